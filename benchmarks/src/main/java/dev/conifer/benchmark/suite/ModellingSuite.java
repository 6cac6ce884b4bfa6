package dev.conifer.benchmark.suite;

import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.algebra.Affine;
import dev.conifer.algebra.Functions;
import dev.conifer.algebra.Problem;
import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Section;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** The modelling layer, in this process. Each figure is the best of a few runs, and the first run is given apart. */
final class ModellingSuite {
    private static final int FEATURES = 200;
    private static final int FACTORS = 20;
    private static final int POINTS = 50;

    private ModellingSuite() {}

    static void run(Bench bench, Section section) throws IOException {
        section.text("Seconds to build a lasso from arrays, with dense data.");
        section.table("Observations x features", "First s", "Best s");
        for (int observations : List.of(bench.scaled(1000), bench.scaled(10_000))) {
            double[][] data = gaussian(observations, FEATURES, 1);
            double[] times = DoubleStream.generate(() -> seconds(() -> buildLasso(data)))
                    .limit(Bench.REPEATS)
                    .toArray();
            section.row(
                    observations + " x " + FEATURES,
                    times[0],
                    Arrays.stream(times).min().orElseThrow());
        }
        frontier(bench, section);
    }

    private static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) * 1e-9;
    }

    private static double[][] gaussian(int rows, int columns, double deviation) {
        Random random = new Random(rows);
        double[][] entries = new double[rows][columns];
        for (double[] row : entries) {
            Arrays.setAll(row, j -> deviation * random.nextGaussian());
        }
        return entries;
    }

    private static void buildLasso(double[][] data) {
        Problem problem = new Problem();
        Affine x = problem.vector("x", FEATURES);
        problem.minimize(
                Functions.sumOfSquares(Affine.of(data).times(x).minus(1)).plus(Functions.norm1(x)));
    }

    /** The least variance of a long portfolio at a given return. */
    private record Portfolio(Problem problem, Affine target) {
        static Portfolio of(Affine covariance, Affine returns) {
            Problem problem = new Problem();
            Affine weights = problem.vector("weight", returns.rows());
            Affine target = problem.parameter("target", 0);
            problem.add(weights.atLeast(0));
            problem.add(weights.sum().equalTo(1));
            problem.add(returns.dot(weights).atLeast(target));
            problem.minimize(Functions.quadraticForm(weights, covariance));
            return new Portfolio(problem, target);
        }

        double varianceAt(int point) {
            problem.set(target, 0.06 + 0.05 * point / POINTS);
            Solution solution = problem.solve();
            return solution.status() == Status.OPTIMAL ? solution.objective() : Double.NaN;
        }
    }

    private static void frontier(Bench bench, Section section) throws IOException {
        int assets = bench.scaled(500);
        Affine loadings = Affine.of(gaussian(assets, FACTORS, 0.05)).plus(0.02);
        Affine covariance = loadings.times(loadings.transpose())
                .plus(Affine.identity(assets).times(0.03));
        Affine returns = Affine.of(gaussian(assets, 1, 0.03)).plus(0.06);
        double[] fresh = new double[POINTS];
        double[] again = new double[POINTS];
        double freshSeconds = Double.POSITIVE_INFINITY;
        double againSeconds = Double.POSITIVE_INFINITY;
        for (int repeat = 0; repeat < 2; repeat++) {
            freshSeconds = Math.min(
                    freshSeconds,
                    seconds(() -> Arrays.setAll(
                            fresh, k -> Portfolio.of(covariance, returns).varianceAt(k))));
            againSeconds = Math.min(
                    againSeconds, seconds(() -> Arrays.setAll(again, Portfolio.of(covariance, returns)::varianceAt)));
        }
        for (int k = 0; k < POINTS; k++) {
            if (!(Math.abs(fresh[k] - again[k]) <= 2e-8)) {
                bench.wrong("point " + k + " of the frontier has the variances " + fresh[k] + " and " + again[k]);
            }
        }
        section.text("Seconds for an efficient frontier of " + POINTS
                + " points with a dense covariance, building included.");
        section.table("Assets", "A new problem for each s", "One problem with a parameter s", "Speed-up");
        section.row(assets, freshSeconds, againSeconds, freshSeconds / againSeconds);
    }
}

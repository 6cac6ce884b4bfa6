package dev.conifer.grouping;

import dev.conifer.Factor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Rounds the vectors of a relaxation to groups of limited room. Each group has a direction, at first its anchor's vector
 * plus a random one, and later the mean of its members (Lloyd). The vertices that lie nearest to a direction choose first,
 * each the nearest group that has room. So the result respects ranges, and seldom overfills a group by much.
 */
final class Clustering {
    private static final int PASSES = 3;

    private final CutProblem problem;
    private final double[][] vectors;
    private final int rank;

    Clustering(CutProblem problem, Factor factor) {
        this.problem = problem;
        rank = factor.rank();
        vectors = new double[problem.vertices()][];
        Arrays.setAll(vectors, factor::row);
    }

    /** The multiplications in one {@link #sample}. */
    long work() {
        return (long) PASSES * vectors.length * problem.groups() * (rank + 1);
    }

    int[] sample(Random random) {
        double[][] directions = new double[problem.groups()][rank];
        for (int group = 0; group < directions.length; group++) {
            double[] anchor = vectors[group];
            Arrays.setAll(directions[group], r -> anchor[r] + random.nextGaussian() / Math.sqrt(rank));
        }
        int[] assignment = assign(directions);
        for (int pass = 1; pass < PASSES; pass++) {
            assignment = assign(centres(assignment));
        }
        return assignment;
    }

    private double[][] centres(int[] assignment) {
        double[][] centres = new double[problem.groups()][rank];
        int[] members = new int[centres.length];
        Arrays.stream(assignment).forEach(group -> members[group]++);
        for (int vertex = 0; vertex < vectors.length; vertex++) {
            int group = assignment[vertex];
            for (int r = 0; r < rank; r++) {
                centres[group][r] += vectors[vertex][r] / members[group];
            }
        }
        return centres;
    }

    private int[] assign(double[][] directions) {
        double[][] nearness = new double[vectors.length][directions.length];
        double[] urgency = new double[vectors.length];
        for (int vertex = 0; vertex < vectors.length; vertex++) {
            for (int group = 0; group < directions.length; group++) {
                for (int r = 0; r < rank; r++) {
                    nearness[vertex][group] += vectors[vertex][r] * directions[group][r];
                }
            }
            urgency[vertex] = vertex < directions.length
                    ? Double.POSITIVE_INFINITY
                    : Arrays.stream(nearness[vertex]).max().orElseThrow();
        }
        int[] assignment = new int[vectors.length];
        Loads loads = new Loads(problem.limits(), directions.length);
        IntStream.range(0, vectors.length)
                .boxed()
                .sorted(Comparator.comparingDouble(vertex -> -urgency[vertex]))
                .forEachOrdered(vertex -> {
                    assignment[vertex] = problem.allowed().get(vertex).stream()
                            .boxed()
                            .max(Comparator.comparing((Integer group) -> loads.fits(vertex, group))
                                    .thenComparingDouble(group -> nearness[vertex][group]))
                            .orElseThrow();
                    loads.add(vertex, assignment[vertex]);
                });
        return assignment;
    }
}

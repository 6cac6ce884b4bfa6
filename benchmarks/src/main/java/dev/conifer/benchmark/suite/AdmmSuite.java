package dev.conifer.benchmark.suite;

import dev.conifer.Method;
import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.ListedProblem;
import dev.conifer.benchmark.Section;
import dev.conifer.io.InputFile;
import dev.conifer.model.Model;
import dev.conifer.relax.MaxCut;
import dev.conifer.relax.OptimalPowerFlow;
import dev.conifer.relax.Theta;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** ADMM: Table I of Madani, Kalbat and Lavaei, the cost of an iteration, and whole solves. */
final class AdmmSuite {
    /** The count after which their table is taken. */
    private static final int ITERATIONS = 5000;

    /** Ten times the tolerance of the solves, which bounds residuals and not the objective. */
    private static final double OBJECTIVE_ERROR = 1e-3;

    private static final String SMALL_OPF = "opf pglib_opf_case(\\d\\d?|118)_.*";
    private static final String ALL_GRIDS = "(maxcut -k 3|theta) case(\\d{1,3}|[12]\\d{3})(\\D.*)?";
    private static final String SOME_GRIDS = "(maxcut -k 3|theta) case(118|300|1354pegase|2383wp|2869pegase)";

    /** A line of their table, with the cost in the case's own unit. */
    private record Published(String name, double coupling, double inequality, double psd, double cost) {}

    private static final List<Published> TABLE = List.of(
            new Published("case1354pegase", 1.0e-1, 1.4e-2, 6.2e-4, 73_810),
            new Published("case2869pegase", 2.3e-1, 7.9e-2, 7.6e-4, 132_852),
            new Published("case9241pegase", 4.2e-1, 2.1e-1, 4.5e-4, 314_025),
            new Published("case13659pegase", 5.8e-1, 1.6e-1, 1.5e-4, 385_071));

    private AdmmSuite() {}

    static void run(Bench bench, Section section) throws IOException {
        published(bench, section);
        speed(bench, section);
        convergence(bench, section);
    }

    private static void published(Bench bench, Section section) throws IOException {
        section.text("""
                Table I of Madani, Kalbat and Lavaei: the iterate after 5,000 iterations, before any repair or
                completion. A cell is ours, then theirs. Rows are scaled to unit norm, as their Algorithm 2 leaves
                them; the paper does not say whether it measures so, and the violation per unit is given too. Their
                coupling is the distance from the copies that the iteration holds, ours that from the nearest
                feasible copies. The error of the cost is relative to the optimum.""");
        section.table("Case", "Coupling", "Inequality", "Per unit", "PSD", "Cost", "Error of cost, %", "Seconds");
        for (Published theirs : TABLE) {
            for (ListedProblem problem : bench.problems("opf", "opf " + theirs.name)) {
                long start = System.nanoTime();
                try (AdmmProbe probe = new AdmmProbe(model(problem), bench.processors())) {
                    probe.iterate(bench.scaled(ITERATIONS));
                    AdmmProbe.Violations ours = probe.violations();
                    double ourError = 100 * (ours.cost() / problem.optimum() - 1);
                    double theirError = 100 * (theirs.cost / problem.optimum() - 1);
                    section.row(
                            theirs.name,
                            pair("%.1e", ours.coupling(), theirs.coupling),
                            pair("%.1e", ours.inequality(), theirs.inequality),
                            ours.unscaled(),
                            pair("%.1e", ours.psd(), theirs.psd),
                            pair("%.0f", ours.cost(), theirs.cost),
                            pair("%+.2f", ourError, theirError),
                            1e-9 * (System.nanoTime() - start));
                }
            }
        }
    }

    private static String pair(String format, double ours, double theirs) {
        return String.format(Locale.ROOT, format + " / " + format, ours, theirs);
    }

    private static void speed(Bench bench, Section section) throws IOException {
        section.text("""
                Milliseconds an iteration, with measuring, acceleration and adaptation included, against Conifer's own
                eigendecomposition of every clique and nothing else. Each is the fastest of five interleaved runs of 100
                iterations, after 500 that warm up.""");
        section.table("Problem", "Eigendecompositions", "One thread", "Two threads", "Overhead", "Speed-up");
        List<ListedProblem> problems = new ArrayList<>(bench.problems("opf", "opf case2869pegase"));
        problems.addAll(bench.problems("grids", "(maxcut -k 3|theta) case2869pegase"));
        for (ListedProblem problem : problems) {
            Model model = model(problem);
            try (AdmmProbe one = new AdmmProbe(model, 1);
                    AdmmProbe two = new AdmmProbe(model, 2)) {
                one.iterate(500);
                two.iterate(500);
                double[] best = fastest(List.of(one.eigendecompositions(), () -> one.iterate(1), () -> two.iterate(1)));
                section.row(problem.name(), best[0], best[1], best[2], best[1] / best[0], best[1] / best[2]);
            }
        }
    }

    /** The milliseconds of each piece of work. */
    private static double[] fastest(List<Runnable> works) {
        double[] best = new double[works.size()];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int run = 0; run < 5; run++) {
            for (int k = 0; k < best.length; k++) {
                long start = System.nanoTime();
                for (int repeat = 0; repeat < 100; repeat++) {
                    works.get(k).run();
                }
                best[k] = Math.min(best[k], 1e-6 * (System.nanoTime() - start) / 100);
            }
        }
        return best;
    }

    private static void convergence(Bench bench, Section section) throws IOException {
        section.text("""
                Solves to a tolerance of 1e-4, in this process and without reading the file. `--full` takes every grid of
                under 3,000 buses.""");
        section.table("Problem", "Status", "Iterations", "Seconds", "Error of objective");
        List<ListedProblem> problems = new ArrayList<>(bench.problems("opf", SMALL_OPF));
        problems.addAll(bench.problems("grids", bench.options().full() ? ALL_GRIDS : SOME_GRIDS));
        Solver solver = new Solver(Settings.defaults()
                .withMethod(Method.ADMM)
                .withTolerance(1e-4)
                .withTimeLimit(bench.options().timeLimit()));
        for (ListedProblem problem : problems) {
            Solution solution = solver.solve(model(problem));
            double error =
                    Math.abs(solution.objective() - problem.optimum()) / Math.max(1, Math.abs(problem.optimum()));
            section.row(
                    problem.name(),
                    solution.status().label(),
                    solution.iterations(),
                    solution.seconds(),
                    String.format(Locale.ROOT, "%.1e", error));
            boolean right = solution.status() == Status.OPTIMAL && error <= OBJECTIVE_ERROR;
            if (solution.status().isConclusive() && !right) {
                bench.wrong(problem.name() + " by ADMM: " + solution + ", but the optimum is " + problem.optimum());
            }
        }
    }

    private static Model model(ListedProblem problem) throws IOException {
        try (InputFile file = InputFile.open(problem.file())) {
            return switch (problem.command()) {
                case "opf" -> OptimalPowerFlow.of(file.readNetwork()).model();
                case "theta" -> Theta.of(file.readGraph()).model();
                default -> MaxCut.of(file.readGraph(), 3).model();
            };
        }
    }
}

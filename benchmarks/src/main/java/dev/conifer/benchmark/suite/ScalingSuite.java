package dev.conifer.benchmark.suite;

import dev.conifer.Method;
import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Figures;
import dev.conifer.benchmark.LogLogPlot;
import dev.conifer.benchmark.PowerLaw;
import dev.conifer.benchmark.Section;
import dev.conifer.benchmark.TimedRun;
import dev.conifer.benchmark.suite.GeneratedProblem.Family;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Time and memory against the order of the matrix, on families whose cliques stay small. */
final class ScalingSuite {
    private ScalingSuite() {}

    static void run(Bench bench, Section section) throws IOException {
        section.text("""
                Zhang and Lavaei's star (their Example 4) and tridiagonal Rayleigh quotient (Example 5), and random graphs of
                bounded treewidth. Each is solved in a fresh JVM and checked against its known optimum. Times leave out the
                JVM's start and the generator; that of an iteration is the median. Live memory is the heap after a full
                collection in mid-solve, model included.""");
        section.table("Family", "n", "Iterations", "Solve s", "Iteration ms", "Live MB", "Peak resident MB");
        List<PowerLaw> laws = Stream.of(
                        measure(bench, section, Family.STAR, 0, List.of(10_000, 30_000, 100_000, 1_000_000)),
                        measure(bench, section, Family.TREEWIDTH, 3, List.of(10_000, 30_000, 100_000, 1_000_000)),
                        measure(bench, section, Family.RAYLEIGH, 0, List.of(10_000, 30_000, 100_000)))
                .filter(law -> Double.isFinite(law.exponent()))
                .toList();
        if (!laws.isEmpty()) {
            section.picture(
                    "scaling.svg", "Time of a solve against n", LogLogPlot.draw(laws, "order n", "seconds a solve"));
            section.text(laws.stream()
                    .map(law -> law.name() + " " + Figures.format(law.exponent()))
                    .collect(Collectors.joining(
                            ", ",
                            "Fitted exponents: ",
                            ". Compilation weighs on the smallest sizes and lowers them.")));
        }
    }

    /** Writes a family's rows, and fits the seconds of its solves to their order. */
    private static PowerLaw measure(Bench bench, Section section, Family family, int shape, List<Integer> orders)
            throws IOException {
        String name = new GeneratedProblem(family, 0, shape).name();
        List<Double> solvedOrders = new ArrayList<>();
        List<Double> seconds = new ArrayList<>();
        for (int order : bench.selects(name) ? orders : List.<Integer>of()) {
            GeneratedProblem instance = new GeneratedProblem(family, bench.scaled(order), shape);
            TimedRun run =
                    Worker.run(bench, instance, Method.AUTO, bench.options().timeLimit(), Double.NaN);
            if (run.solved()) {
                solvedOrders.add((double) instance.order());
                seconds.add(run.number("seconds"));
            }
            section.row(
                    name,
                    instance.order(),
                    run.text("iterations"),
                    run.solved() ? run.number("seconds") : run,
                    1000 * run.number("iteration_seconds"),
                    run.number("live_mb"),
                    run.megabytes());
        }
        return new PowerLaw(name, solvedOrders, seconds);
    }
}

package dev.conifer.benchmark.suite;

import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Figures;
import dev.conifer.benchmark.ListedProblem;
import dev.conifer.benchmark.Section;
import dev.conifer.benchmark.TimedRun;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.backend.SdpaForm;
import dev.conifer.conformance.catalogue.Families;
import dev.conifer.conformance.process.ReferenceSolver;
import dev.conifer.conformance.process.Scratch;
import dev.conifer.conformance.rewrite.LagrangianDual;
import dev.conifer.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The fixed costs of a solve and of a process. */
public final class SmallSuite {
    private static final int ORDER = 10;

    /** An odd number, so that the median is one of them. */
    private static final int PROCESSES = 11;

    /** Time for the optimising compiler to finish. */
    private static final double WARM_UP_SECONDS = 5;

    private static final double TIMED_SECONDS = 1;

    private SmallSuite() {}

    /** A dense problem with a unit diagonal and a known optimum. */
    private static Case problem() {
        return Families.boundedTreewidth(ORDER, ORDER - 1, 1);
    }

    static void run(Bench bench, Section section) throws IOException {
        if (!ReferenceSolver.CSDP.isInstalled()) {
            return;
        }
        section.text("""
                A dense 10 x 10 SDP with a unit diagonal. The warm solve is by a new `Solver` each time, so no analysis is
                reused. Times are medians, after five seconds of warm-up or of eleven processes.""");
        Case problem = problem();
        TimedRun warm = bench.noted(
                "small",
                bench.worker(SmallSuite.class, bench.options().timeLimit())
                        .expecting(problem.expected().objective(), Worker.TOLERANCE));
        List<Double> csdp = new ArrayList<>();
        List<Double> launcher = new ArrayList<>();
        List<Double> java = new ArrayList<>();
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.file("small.dat-s");
            SdpaForm form = new SdpaForm(new LagrangianDual(problem.model()).model());
            form.write(file);
            // The dual maximises, and the file minimises its negative.
            ListedProblem tiny =
                    ListedProblem.unlisted(file, -problem.expected().objective(), Worker.TOLERANCE);
            boolean right = bench.conifer(tiny).solved();
            for (int k = 0; k < PROCESSES; k++) {
                csdp.add(bench.seconds(ReferenceSolver.CSDP.process(file, scratch.folder(), 1, false)));
                launcher.add(
                        right
                                ? bench.seconds(new ProcessBuilder(
                                        bench.options().launcher().toString(), "solve", file.toString()))
                                : Double.NaN);
                java.add(bench.seconds(new ProcessBuilder(Bench.javaProgram(), "-version")));
            }
        }
        section.table("Run", "Milliseconds");
        section.row("Solve in a warm JVM", 1000 * warm.number("seconds"));
        section.row("`csdp`, one thread", 1000 * Figures.median(csdp));
        section.row("`./conifer solve`", 1000 * Figures.median(launcher));
        section.row("`java -version`", 1000 * Figures.median(java));
    }

    /** Times the warm solve, in a JVM of its own. */
    public static void main(String[] arguments) {
        Model model = problem().model();
        solveFor(WARM_UP_SECONDS, model);
        double seconds = Figures.median(solveFor(TIMED_SECONDS, model));
        Solution solution = new Solver().solve(model);
        Worker.print(
                Map.of("status", solution.status().label(), "objective", solution.objective(), "seconds", seconds));
    }

    private static List<Double> solveFor(double duration, Model model) {
        List<Double> times = new ArrayList<>();
        for (double total = 0; total < duration; total += times.get(times.size() - 1)) {
            long start = System.nanoTime();
            new Solver().solve(model);
            times.add((System.nanoTime() - start) / 1e9);
        }
        return times;
    }
}

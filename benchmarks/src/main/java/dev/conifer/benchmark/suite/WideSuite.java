package dev.conifer.benchmark.suite;

import dev.conifer.Method;
import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Figures;
import dev.conifer.benchmark.ListedProblem;
import dev.conifer.benchmark.Section;
import dev.conifer.benchmark.TimedRun;
import dev.conifer.conformance.process.Scratch;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Graphs whose cliques are too wide for an interior-point method. */
final class WideSuite {
    private static final double TOLERANCE_WITH_ROWS = 1e-5;
    private static final double TOLERANCE_AT_SCALE = 1e-4;

    /** An objective may be this many tolerances from its bound, since the rows' violations move it too. */
    private static final double ALLOWANCE = 3;

    /** Enough to show a speed-up of ten. */
    private static final double PATIENCE = 12;

    private static final List<Method> INTERIOR_POINT =
            List.of(Method.DUAL_CTC, Method.STANDARD, Method.CTC, Method.COMPLETION);

    private static final int MEAN_DEGREE = 6;

    /** Reading and rounding a large graph come on top of the solver's time limit. */
    private static final Duration GRACE = Duration.ofMinutes(1);

    private WideSuite() {}

    static void run(Bench bench, Section section) throws IOException {
        againstBaseline(bench, section);
        againstInteriorPoints(bench, section);
        randomGraphs(bench, section);
    }

    private static void againstBaseline(Bench bench, Section section) throws IOException {
        boolean compares = bench.options().baseline().isPresent();
        section.text("MAX-CUT with `auto`, in seconds of the whole process.");
        List<String> headings = new ArrayList<>(List.of("Problem", "Method", "Rank", "Peak resident MB", "Conifer s"));
        if (compares) {
            headings.addAll(List.of("Baseline s", "Speed-up"));
        }
        section.table(headings.toArray(String[]::new));
        for (ListedProblem problem : bench.problems("wide", "maxcut.* G(1|22|35|55|70|81)")) {
            TimedRun ours = bench.conifer(problem);
            List<Object> cells = new ArrayList<>(
                    List.of(problem.name(), ours.text("method"), ours.text("rank"), ours.megabytes(), ours));
            if (compares) {
                TimedRun baseline = bench.baseline(problem);
                cells.addAll(List.of(baseline, Figures.speedUp(ours, baseline)));
            }
            section.row(cells.toArray());
        }
    }

    private static void againstInteriorPoints(Bench bench, Section section) throws IOException {
        section.text("""
                Seconds of the whole process at 1e-5. Each objective must meet the bound that `low-rank` certified. Unless
                `--full` is given, an interior-point method is stopped at 12 times the time of `low-rank`.""");
        section.table("Problem", "Objective", "Rank", "low-rank s", "Best interior-point method", "Its s", "Speed-up");
        Path graph = bench.options().data().resolve("graphs/G22.txt");
        for (String command : List.of("maxcut -k 3", "theta")) {
            String name = command + " G22";
            if (!Files.exists(graph) || !bench.selects(name)) {
                continue;
            }
            String problem = command + " --tol " + TOLERANCE_WITH_ROWS + " --method ";
            TimedRun reported = bench.unchecked(
                    problem + Method.LOW_RANK.label(),
                    graph,
                    Map.of(),
                    bench.options().timeLimit());
            double bound = bound(reported);
            TimedRun ours = bench.noted(name, meeting(reported, bound, TOLERANCE_WITH_ROWS));
            List<Object> cells = new ArrayList<>(List.of(name, ours.text("objective"), ours.text("rank"), ours));
            List<TimedRun> rivals = new ArrayList<>();
            for (Method method : ours.solved() ? INTERIOR_POINT : List.<Method>of()) {
                TimedRun run = bench.unchecked(
                        problem + method.label(), graph, Map.of(), bench.lostAfter(PATIENCE * ours.seconds()));
                rivals.add(bench.noted(name + ", " + method.label(), meeting(run, bound, TOLERANCE_WITH_ROWS)));
            }
            // A run without an answer has the time NaN, which sorts last.
            cells.addAll(rivals.stream()
                    .min(Comparator.comparingDouble(TimedRun::timeAtLeast))
                    .map(best -> List.<Object>of(
                            best.solved() ? best.text("method") : "none", best, Figures.speedUp(ours, best)))
                    .orElse(List.of("-", "-", "-")));
            section.row(cells.toArray());
        }
    }

    private static void randomGraphs(Bench bench, Section section) throws IOException {
        section.text("""
                MAX-CUT of random graphs of mean degree 6 with `auto`, at 1e-4 in a heap of 4 GB. The gap is between the
                objective and the bound, which neither the objective nor the cut may exceed.""");
        section.table("Problem", "Method", "Status", "Gap", "Rank", "Process s", "Iterations", "s an iteration");
        Duration limit = bench.options().timeLimit();
        for (int order : List.of(bench.scaled(100_000), bench.scaled(1_000_000))) {
            String name = "random " + order;
            if (!bench.selects(name)) {
                continue;
            }
            try (Scratch scratch = new Scratch()) {
                TimedRun run = bench.unchecked(
                        "maxcut --tol " + TOLERANCE_AT_SCALE + " --time-limit " + limit.toMillis() / 1e3,
                        writeRandomGraph(order, scratch.file("graph.txt")),
                        Map.of("CONIFER_OPTS", "-Xmx4g"),
                        limit.plus(GRACE));
                double bound = bound(run);
                if (Math.max(run.number("cut"), run.number("objective")) > bound * (1 + Worker.TOLERANCE)) {
                    bench.wrong(name + ": the cut or the objective exceeds the bound " + bound);
                }
                bench.noted(name, meeting(run, bound, TOLERANCE_AT_SCALE));
                section.row(
                        name,
                        run.text("method"),
                        run.text("status"),
                        (bound - run.number("objective")) / bound,
                        run.text("rank"),
                        run,
                        run.text("iterations"),
                        (run.number("phases.trust region") + run.number("phases.least eigenvalue"))
                                / run.number("iterations"));
            }
        }
    }

    /** The certified bound, or the dual objective where the slack was too large to factor. */
    private static double bound(TimedRun run) {
        double certified = run.number("certified_bound");
        return Double.isNaN(certified) ? run.number("dual_objective") : certified;
    }

    /** No other solver's answer to these problems is listed, so an optimum is held to a bound. */
    private static TimedRun meeting(TimedRun run, double bound, double tolerance) {
        return run.text("status").equals("optimal") ? run.expecting(bound, ALLOWANCE * tolerance) : run.unsolved();
    }

    /** An edge list. The few edges that are drawn twice count twice. */
    private static Path writeRandomGraph(int order, Path file) throws IOException {
        Random random = new Random(order);
        long edges = (long) order * MEAN_DEGREE / 2;
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(order + " " + edges + "\n");
            for (long edge = 0; edge < edges; edge++) {
                int one = random.nextInt(order);
                int other = (one + 1 + random.nextInt(order - 1)) % order;
                out.write((one + 1) + " " + (other + 1) + " 1\n");
            }
        }
        return file;
    }
}

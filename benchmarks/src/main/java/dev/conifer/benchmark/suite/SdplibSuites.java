package dev.conifer.benchmark.suite;

import dev.conifer.Method;
import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Figures;
import dev.conifer.benchmark.ListedProblem;
import dev.conifer.benchmark.Section;
import dev.conifer.benchmark.TimedRun;
import dev.conifer.conformance.process.ReferenceSolver;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The SDPLIB problems. */
final class SdplibSuites {
    /** Below this a JVM's start outweighs the solve. */
    private static final double LONG_SECONDS = 1;

    /** A rival is stopped at this multiple of Conifer's time, which can only understate the speed-up. */
    private static final double PATIENCE = 3;

    private SdplibSuites() {}

    private static List<ListedProblem> problems(Bench bench, String namePattern) throws IOException {
        return bench.problems("sdplib", namePattern).stream()
                .filter(ListedProblem::hasOptimum)
                .toList();
    }

    private static TimedRun race(
            Bench bench, List<Rivals.Entrant> entrants, ListedProblem problem, TimedRun ours, double fastEnough)
            throws IOException {
        double patience = Math.max(1.5 * LONG_SECONDS, PATIENCE * ours.seconds());
        return Rivals.race(bench, entrants, problem, patience, fastEnough).run();
    }

    static void againstFastest(Bench bench, Section section) throws IOException {
        List<Rivals.Entrant> entrants =
                Rivals.entrants(bench, ReferenceSolver.DSDP, ReferenceSolver.CSDP, ReferenceSolver.SDPA);
        if (entrants.isEmpty()) {
            return;
        }
        section.text("""
                The problems that no rival solves within a second, on one thread or on all. Unless `--full` is given,
                a rival is stopped at three times Conifer's time, and that counts as its time. Rivals: %s.""".formatted(entrants.stream()
                .map(entrant -> entrant.solver().name())
                .distinct()
                .collect(Collectors.joining(", "))));
        section.table("Problem", "Method", "Conifer s", "Peak resident MB", "Fastest rival", "Rival s", "Speed-up");
        List<Double> speedUps = new ArrayList<>();
        List<ListedProblem> problems = new ArrayList<>(problems(bench, ".*"));
        problems.addAll(bench.problems("sdplib-large", "maxG60"));
        for (ListedProblem problem : problems) {
            // On the many easy problems this spares Conifer's run and the other rivals'.
            Rivals.Entrant first = entrants.get(0);
            Duration brief = Duration.ofMillis((long) (1000 * LONG_SECONDS));
            if (bench.rival(first.solver(), first.threads(), problem, brief).solved()) {
                continue;
            }
            TimedRun ours = bench.conifer(problem);
            TimedRun rival = race(bench, entrants, problem, ours, LONG_SECONDS);
            if (rival.time() < LONG_SECONDS) {
                continue;
            }
            section.row(
                    problem.name(),
                    ours.text("method"),
                    ours,
                    ours.megabytes(),
                    rival.solved() ? rival.text("solver") : "none",
                    rival,
                    Figures.speedUp(ours, rival));
            if (!Double.isNaN(rival.timeAtLeast())) {
                speedUps.add(rival.timeAtLeast() / ours.time());
            }
        }
        section.text("The geometric mean of the speed-ups is " + Figures.format(Figures.geometricMean(speedUps)) + ".");
    }

    static void againstDsdp(Bench bench, Section section) throws IOException {
        if (!ReferenceSolver.DSDP.isInstalled()) {
            return;
        }
        section.text("DSDP's dual scaling suits these problems better than any other rival's method.");
        section.table("Problem", "Method", "Conifer s", "Rival", "Rival s", "Speed-up");
        for (ListedProblem problem : problems(bench, "maxG11|qpG11|maxG32")) {
            TimedRun ours = bench.conifer(problem);
            TimedRun rival = race(bench, Rivals.entrants(bench, ReferenceSolver.DSDP), problem, ours, 0);
            section.row(
                    problem.name(),
                    ours.text("method"),
                    ours,
                    rival.text("solver"),
                    rival,
                    Figures.speedUp(ours, rival));
        }
    }

    static void planner(Bench bench, Section section) throws IOException {
        section.text("""
                Seconds of the whole process, on the problems that take `auto` over a second. Unless `--full` is given,
                the chosen method is not run again, and the others are stopped once they have lost.""");
        FamiliesSuite.methodTable(section, "Problem");
        for (ListedProblem problem : problems(bench, ".*")) {
            TimedRun auto = bench.conifer(problem);
            if (auto.time() < LONG_SECONDS) {
                continue;
            }
            List<Object> cells = new ArrayList<>(List.of(problem.name(), auto.text("method"), auto));
            double best = auto.solved() ? auto.time() : Double.POSITIVE_INFINITY;
            for (Method method : FamiliesSuite.forcedMethods()) {
                boolean chosen = method.label().equals(auto.text("method"))
                        && !bench.options().full();
                TimedRun run =
                        chosen ? auto : bench.conifer(problem, bench.lostAfter(best), "--method", method.label());
                cells.add(run);
                best = run.time() < best ? run.time() : best;
            }
            cells.add(auto.time() / best);
            section.row(cells.toArray());
        }
    }
}

package dev.conifer.benchmark.suite;

import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.ListedProblem;
import dev.conifer.benchmark.TimedRun;
import dev.conifer.conformance.process.ReferenceSolver;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the fastest of several reference solvers and thread counts. */
final class Rivals {
    private Rivals() {}

    record Entrant(ReferenceSolver solver, int threads) {}

    record Winner(Entrant entrant, TimedRun run) {}

    /** The installed solvers, on all processors and on one. */
    static List<Entrant> entrants(Bench bench, ReferenceSolver... solvers) {
        return IntStream.of(bench.processors(), 1)
                .distinct()
                .boxed()
                .flatMap(threads -> Arrays.stream(solvers)
                        .filter(ReferenceSolver::isInstalled)
                        .map(solver -> new Entrant(solver, threads)))
                .toList();
    }

    /**
     * Runs the entrants in turn, each for no longer than the fastest so far. Without a right answer the result is a run that
     * was cut off, if there is one.
     *
     * @param patience the seconds after which the first entrants are stopped; NaN for the time limit
     * @param fastEnough the seconds below which it no longer matters who is fastest
     */
    static Winner race(Bench bench, List<Entrant> entrants, ListedProblem problem, double patience, double fastEnough)
            throws IOException {
        List<Winner> finishers = new ArrayList<>();
        Duration limit = bench.lostAfter(patience);
        for (Entrant entrant : entrants) {
            TimedRun run = bench.rival(entrant.solver, entrant.threads, problem, limit);
            finishers.add(new Winner(entrant, run));
            if (run.time() < fastEnough) {
                break;
            }
            if (run.time() * 1e9 < (double) limit.toNanos()) {
                limit = Duration.ofNanos((long) (run.time() * 1e9));
            }
        }
        return Collections.min(
                finishers,
                Comparator.comparing((Winner w) -> w.run.ending()).thenComparingDouble(w -> w.run.seconds()));
    }
}

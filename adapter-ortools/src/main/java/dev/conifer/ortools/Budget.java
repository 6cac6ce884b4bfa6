package dev.conifer.ortools;

import dev.conifer.Settings;
import dev.conifer.Solver;
import java.time.Duration;

/** Shares one time limit among several solves. */
final class Budget {
    private final long start = System.nanoTime();
    private final Solver solver;

    Budget(Settings settings) {
        this(new Solver(settings));
    }

    private Budget(Solver solver) {
        this.solver = solver;
    }

    /** A solver that may use the time that is left. */
    Solver solver() {
        return solver.withSettings(settings());
    }

    /** The settings, with the time that is left as their limit. */
    Settings settings() {
        return solver.settings().withTimeSpent(Duration.ofNanos(System.nanoTime() - start));
    }

    /** A budget for one step, which leaves some of the time to those that follow. */
    Budget share(int percent) {
        Settings left = settings();
        return new Budget(solver.withSettings(left.timeLimit()
                .map(limit -> left.withTimeLimit(limit.dividedBy(100).multipliedBy(percent)))
                .orElse(left)));
    }

    /** Whether the time is up or the solve was cancelled. */
    boolean isSpent() {
        return Thread.currentThread().isInterrupted()
                || solver.settings().cancellation().getAsBoolean()
                || settings().timeLimit().filter(Duration::isZero).isPresent();
    }
}

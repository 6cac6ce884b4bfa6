package dev.conifer.ortools;

import dev.conifer.Settings;
import dev.conifer.Solver;
import java.time.Duration;

/** Shares one time limit among several solves. */
final class Budget {
    private final long start = System.nanoTime();
    private final Solver solver;

    Budget(Settings settings) {
        this.solver = new Solver(settings);
    }

    /** A solver that may use the time that is left. */
    Solver solver() {
        return solver.withSettings(solver.settings().withTimeSpent(Duration.ofNanos(System.nanoTime() - start)));
    }
}

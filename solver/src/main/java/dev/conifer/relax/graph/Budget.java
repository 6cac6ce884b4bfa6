package dev.conifer.relax.graph;

import java.util.function.BooleanSupplier;

/**
 * The steps that a local search may take: a fixed number a vertex and an edge, with more for small graphs, where it costs no
 * time that anybody would notice. Counting steps instead of seconds keeps results repeatable.
 */
final class Budget {
    /** These take a few hundredths of a second, so not even a stop cuts them short. */
    private static final long UNNOTICED = 4_000_000;

    private static final long STEPS_A_POLL = 1 << 16;

    private final BooleanSupplier stop;
    private long steps;
    private long nextPoll = UNNOTICED;

    Budget(Adjacency graph, BooleanSupplier stop) {
        this.stop = stop;
        long size = (long) graph.vertices() + graph.neighbours.length;
        steps = Math.max(60 * size, Math.min(2000 * size, UNNOTICED));
    }

    /** Whether there may be another start, after so many steps. The starts get a quarter. */
    boolean allowsStart(long spent) {
        return allows(spent) && spent < steps / 4;
    }

    boolean allows(long spent) {
        if (spent >= nextPoll) {
            nextPoll = spent + STEPS_A_POLL;
            steps = stop.getAsBoolean() ? 0 : steps;
        }
        return spent < steps;
    }
}

package dev.conifer.lowrank;

import dev.conifer.parallel.Workers;

/**
 * Shares a range of indices among the threads. Its parts do not depend on how many there are, so neither do sums.
 */
final class Shares {
    /** Less work than this, in numbers touched for each column, does not repay a task. */
    private static final int LEAST_WORK = 4096;

    private static final int MOST_PARTS = 64;

    private final Workers workers;
    private final int parts;
    private final double[] sums;

    /** Work on the indices from {@code from} up to {@code to}, which returns its part of a sum. */
    @FunctionalInterface
    interface Part {
        double run(int from, int to);
    }

    Shares(Workers workers, long work) {
        this.workers = workers;
        parts = (int) Math.max(1, Math.min(MOST_PARTS, work / LEAST_WORK));
        sums = new double[parts];
    }

    double sum(int count, Part part) {
        workers.forEach(
                parts,
                (k, worker) ->
                        sums[k] = part.run((int) ((long) count * k / parts), (int) ((count * (k + 1L)) / parts)));
        double sum = 0;
        for (double term : sums) {
            sum += term;
        }
        return sum;
    }
}

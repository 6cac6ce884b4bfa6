package dev.conifer.verify;

import dev.conifer.dense.KrylovSpace;
import dev.conifer.ldl.RealEntries;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.SparseMatrix;
import dev.conifer.sparse.Triplets;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Bounds the least eigenvalue of a matrix that is too large to factor, by Lanczos steps from a random start. In exact
 * arithmetic a bound is wrong with a probability of at most {@link #RISK}.
 */
final class RandomisedBound {
    /** A solve takes far fewer than a thousand bounds, so that its risk is below 1e-12. */
    private static final double RISK = 1e-15;

    /** The steps grow like the inverse root of the precision, so these resolve about 3e-7 of the norm, at worst. */
    private static final int MOST_STEPS = 30_000;

    private static final int FIRST_STEPS = 16;
    private static final int ROWS_A_TASK = 4096;

    private final SparseMatrix matrix;
    private final Workers workers;
    private final KrylovSpace space;

    /** For a matrix after congruence by the inverse roots of the sizes of its vertices. */
    RandomisedBound(RealEntries entries, double[] sizes, Workers workers) {
        this.workers = workers;
        matrix = scaled(entries, sizes);
        // A hash owes nothing to the eigenvectors, and lets a solve be repeated.
        space = new KrylovSpace(matrix.rows(), this::multiply, new SplittableRandom(Arrays.hashCode(entries.values())));
    }

    /** A row without neighbours is its own eigenvalue. Unless negative it becomes 1, so as not to hold up the steps. */
    private static SparseMatrix scaled(RealEntries entries, double[] sizes) {
        double[] roots = new double[entries.copies() * sizes.length];
        Arrays.setAll(roots, row -> Math.sqrt(sizes[row / entries.copies()]));
        boolean[] matters = new boolean[roots.length];
        for (int k = 0; k < entries.values().length; k++) {
            boolean counts =
                    entries.rows()[k] == entries.columns()[k] ? entries.values()[k] < 0 : entries.values()[k] != 0;
            matters[entries.rows()[k]] |= counts;
            matters[entries.columns()[k]] |= counts;
        }
        Triplets scaled = new Triplets();
        for (int row = 0; row < roots.length; row++) {
            if (!matters[row]) {
                scaled.add(row, row, 1);
            }
        }
        for (int k = 0; k < entries.values().length; k++) {
            int row = entries.rows()[k];
            int column = entries.columns()[k];
            double value = entries.values()[k] / (roots[row] * roots[column]);
            if (matters[row] || row != column) {
                scaled.add(row, column, value);
            }
            if (row != column) {
                scaled.add(column, row, value);
            }
        }
        return scaled.build(roots.length, roots.length);
    }

    private void multiply(double[] vector, double[] into) {
        workers.forEach(
                (into.length + ROWS_A_TASK - 1) / ROWS_A_TASK,
                (task, worker) -> matrix.multiply(
                        vector, into, task * ROWS_A_TASK, Math.min(into.length, (task + 1) * ROWS_A_TASK)));
    }

    /**
     * The least shift, beyond that for rounding, which makes the matrix definite. It lies below {@code high}, and is found within
     * a factor: half of that, in logarithms, by the steps, and half by bisection.
     */
    double deficit(double rounding, double negligible, double high, double factor) {
        double half = Math.sqrt(factor);
        do {
            space.growTo(Math.max(FIRST_STEPS, space.steps() + space.steps() / 8));
        } while (!holds(Math.max(rounding, -half * space.leastValue()))
                && !space.isComplete()
                && space.steps() < MOST_STEPS);
        if (holds(rounding)) {
            return 0;
        }
        double failed = negligible;
        double enough = high;
        while (enough > half * failed) {
            double middle = Math.sqrt(failed) * Math.sqrt(enough);
            if (holds(rounding + middle)) {
                enough = middle;
            } else {
                failed = middle;
            }
        }
        return enough;
    }

    /** Whether the steps so far show the matrix to be definite after a shift. */
    boolean holds(double shift) {
        return space.liesAbove(-shift, RISK);
    }
}

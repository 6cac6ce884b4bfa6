package dev.conifer.verify;

import dev.conifer.dense.KrylovSpace;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.SparseMatrix;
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

    /** For a symmetric matrix with both triangles. The seed must owe nothing to its eigenvectors. */
    RandomisedBound(SparseMatrix matrix, long seed, Workers workers) {
        this.matrix = matrix;
        this.workers = workers;
        space = new KrylovSpace(matrix.rows(), this::multiply, new SplittableRandom(seed));
    }

    private void multiply(double[] vector, double[] into) {
        workers.forEach(
                (into.length + ROWS_A_TASK - 1) / ROWS_A_TASK,
                (task, worker) -> matrix.multiply(
                        vector, into, task * ROWS_A_TASK, Math.min(into.length, (task + 1) * ROWS_A_TASK)));
    }

    /** Takes steps until the matrix is shown to be definite, or its deficit is known within a factor. */
    void refine(double factor) {
        do {
            space.growTo(Math.max(FIRST_STEPS, space.steps() + space.steps() / 8));
        } while (!holds(Math.max(0, -factor * space.leastValue()))
                && !space.isComplete()
                && space.steps() < MOST_STEPS);
    }

    /** Whether the steps so far show the matrix to be definite after a shift. */
    boolean holds(double shift) {
        return space.liesAbove(-shift, RISK);
    }
}

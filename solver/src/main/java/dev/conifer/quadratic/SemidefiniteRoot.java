package dev.conifer.quadratic;

import dev.conifer.dense.Vectors;
import dev.conifer.ldl.Definiteness;
import dev.conifer.sparse.SparseMatrix;

/**
 * The Cholesky factor of a semidefinite matrix P without the rows of its zero pivots, in an order chosen for sparsity.
 *
 * <p>A pivot is {@code v'P v}, for the vector v that the earlier rows annul, and its rounding error is that of {@code v'D v}
 * with D the diagonal of P (Higham 1990). That can be far above its own diagonal entry, so a pivot's size does not tell
 * whether it is zero. But shifting P by {@code s D} adds {@code s v'D v} to it, so a zero pivot is one that grows with s.
 *
 * @param factor F
 * @param doubt a share of D that covers {@code F'F - P}, or 0 if that is small beside P in every direction that F has
 */
record SemidefiniteRoot(SparseMatrix factor, double doubt) {
    /** The ratio of the two shifts that are compared. */
    static final double SHIFT_RATIO = 4;

    /** The root of what replaces a zero pivot: so large that its row changes no other, and a power of 2 to be exact. */
    static final double SKIPPED = 0x1p200;

    /** A pivot grows by this factor if it is at most twice what the smaller shift adds. */
    private static final double ZERO_GROWTH = 2;

    /** A pivot that grows by more has fewer than six digits. */
    private static final double SOUND_GROWTH = 1 + 1e-6;

    /** The share of an entry's size {@code sqrt(Pii Pjj)} that may be lost with the zero pivots. */
    private static final double NEGLIGIBLE = 1e-9;

    /** Factors the matrix of a test, which must hold with the given shift of its diagonal. */
    static SemidefiniteRoot of(Definiteness test, double[] diagonal, double shift) {
        double[] none = new double[diagonal.length];
        test.holds(shift, diagonal);
        SparseMatrix shifted = test.root(none);
        double[] pivots = pivots(shifted);
        if (!test.holds(SHIFT_RATIO * shift, diagonal)) {
            return new SemidefiniteRoot(shifted, shift);
        }
        shifted = test.root(none);
        double[] grown = pivots(shifted);
        double[] skips = new double[diagonal.length];
        boolean sound = true;
        for (int i = 0; i < skips.length; i++) {
            if (grown[i] >= ZERO_GROWTH * pivots[i]) {
                skips[i] = SKIPPED * SKIPPED;
            } else {
                sound &= grown[i] <= SOUND_GROWTH * pivots[i];
            }
        }
        if (test.holds(1, skips) && losesNothing(test.root(none), skips, diagonal)) {
            return new SemidefiniteRoot(test.root(Vectors.times(2, skips)), sound ? 0 : shift);
        }
        // A pivot of 1e-16 can have 1e-8 in its row. Only another order would reveal the rank then.
        return new SemidefiniteRoot(shifted, SHIFT_RATIO * shift);
    }

    /** The pivot of each unknown, which ends its row. */
    private static double[] pivots(SparseMatrix root) {
        double[] pivots = new double[root.columns()];
        for (int k = 0; k < root.rows(); k++) {
            int last = root.end(k) - 1;
            pivots[root.column(last)] = root.value(last) * root.value(last);
        }
        return pivots;
    }

    /** Whether the skipped rows vanish, and the others add up to the diagonal. */
    private static boolean losesNothing(SparseMatrix root, double[] skips, double[] diagonal) {
        double[] lost = diagonal.clone();
        boolean negligible = true;
        for (int k = 0; k < root.rows(); k++) {
            int pivot = root.column(root.end(k) - 1);
            for (int entry = root.start(k); entry < root.end(k); entry++) {
                int j = root.column(entry);
                if (skips[pivot] == 0) {
                    lost[j] -= root.value(entry) * root.value(entry);
                } else if (j != pivot) {
                    negligible &= Math.abs(root.value(entry)) * SKIPPED
                            <= NEGLIGIBLE * Math.sqrt(diagonal[pivot]) * Math.sqrt(diagonal[j]);
                }
            }
        }
        for (int j = 0; j < lost.length; j++) {
            negligible &= Math.abs(lost[j]) <= NEGLIGIBLE * diagonal[j];
        }
        return negligible;
    }
}

package dev.conifer.completion;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;

/**
 * A dense symmetric matrix whose column j holds the rows up to j, and its factorisation {@code U D U'} with U unit upper
 * triangular. Pivots go from the last to the first, so eliminating some leaves their Schur complement in front.
 */
final class Triangle {
    /** The number of columns that one pass of the update kernel takes. */
    private static final int UNBLOCKED = 4;
    /** So large that the row's solution and its column of the factor vanish. */
    private static final double DROPPED_PIVOT = 1e100;

    /** Below this share of its diagonal a pivot counts as zero, and below minus {@link #ROUNDING} times that as negative. */
    private static final double DEPENDENT = 1e-15;

    private static final double ROUNDING = 100;

    /** A few negative pivots are rows that rounding has swallowed. More are errors that feed on each other. */
    private static final int MOST_NEGATIVE = 4;

    final double[][] columns;
    private final Kernels kernels;
    private final double[] weights;

    /** A pivot at or below its floor fails, or, where the floor is positive, is replaced. */
    private final double[] floors;

    private boolean dropping;
    private int negative;

    Triangle(int order, Kernels kernels) {
        this.kernels = kernels;
        columns = new double[order][];
        for (int j = 0; j < order; j++) {
            kernels.workers().checkpoint(j);
            columns[j] = new double[j + 1];
        }
        weights = new double[order];
        floors = new double[order];
    }

    /** Copies a clique's block, with its members rotated so that {@code lead} comes first. */
    void gather(Supernode node, int lead, double[] entries) {
        int size = node.size();
        for (int j = 0; j < size; j++) {
            int[] slots = node.slots()[j];
            for (int i = j; i < size; i++) {
                if (j >= lead) {
                    columns[i - lead][j - lead] = entries[slots[i - j]];
                } else if (i < lead) {
                    columns[i + size - lead][j + size - lead] = entries[slots[i - j]];
                } else {
                    columns[j + size - lead][i - lead] = entries[slots[i - j]];
                }
            }
        }
    }

    /** Copies the block of {@code entries + step * change}, with the members in reverse, which is the quickest. */
    void gatherMoved(Supernode node, double[] entries, double step, double[] change) {
        for (int j = 0, last = node.size() - 1; j <= last; j++) {
            int[] slots = node.slots()[last - j];
            double[] column = columns[j];
            for (int i = 0; i <= j; i++) {
                column[i] = entries[slots[j - i]] + step * change[slots[j - i]];
            }
        }
    }

    /** Eliminates the pivots from {@code first} up to {@code end}; false unless all are positive. */
    boolean eliminate(int first, int end) {
        if (!factor(first, end)) {
            return false;
        }
        if (first > 0 && end > first) {
            kernels.subtractPivots(columns, first, end, 0, first);
        }
        return true;
    }

    /**
     * Factors a semidefinite matrix with a share added to its diagonal; false if it proves indefinite. A pivot that
     * counts as zero is dropped with its row, or raised.
     */
    boolean factorSemidefinite(double lift, boolean drop) {
        dropping = drop;
        negative = 0;
        for (int k = 0; k < columns.length; k++) {
            floors[k] = DEPENDENT * (columns[k][k] > 0 ? columns[k][k] : 1);
            columns[k][k] *= 1 + lift;
        }
        return factor(0, columns.length);
    }

    private boolean factor(int first, int end) {
        if (end - first > UNBLOCKED) {
            int middle = end - ((end - first) / 2 + UNBLOCKED - 1) / UNBLOCKED * UNBLOCKED;
            if (!factor(middle, end)) {
                return false;
            }
            kernels.subtractPivots(columns, middle, end, first, middle);
            return factor(first, middle);
        }
        for (int k = end - 1; k >= first; k--) {
            double[] column = columns[k];
            if (column[k] <= floors[k] && floors[k] > 0) {
                if (column[k] < -ROUNDING * floors[k] && ++negative > MOST_NEGATIVE) {
                    return false;
                }
                column[k] = dropping ? DROPPED_PIVOT : floors[k];
            } else if (!(column[k] > 0)) {
                return false;
            }
            for (int j = first; j < k; j++) {
                Vectors.add(columns[j], -column[j] / column[k], column, 0, j + 1);
            }
            Vectors.scale(column, 1 / column[k], column, 0, k);
        }
        return true;
    }

    /** Solves in place with the whole factorisation. */
    void solve(double[] x) {
        for (int k = x.length - 1; k >= 0; k--) {
            Vectors.add(x, -x[k], columns[k], 0, k);
        }
        for (int k = 0; k < x.length; k++) {
            x[k] = x[k] / columns[k][k] - Vectors.dot(columns[k], x, 0, k);
        }
    }

    /** After {@link #eliminate} of the pivots P, gives {@code F[rest, P] F[P, P]^-1}. */
    void multipliers(int first, int end, Submatrix into) {
        into.shape(first, end - first);
        for (int k = first; k < end; k++) {
            System.arraycopy(columns[k], 0, into.columns[k - first], 0, first);
            substitute(first, k, into, first);
        }
    }

    /** After {@link #eliminate} of the pivots P, gives the V with {@code F[P, P]^-1 = V' V}. */
    void inverseRoot(int first, int end, Submatrix into) {
        into.zero(end - first, end - first);
        for (int k = first; k < end; k++) {
            substitute(first, k, into, k - first);
            into.columns[k - first][k - first] = 1;
        }
        for (int k = 0; k < into.width; k++) {
            weights[k] = 1 / Math.sqrt(columns[first + k][first + k]);
            for (int i = 0; i <= k; i++) {
                into.columns[k][i] *= weights[i];
            }
        }
    }

    /** The step for column k of {@code M U = B}, in place. */
    private void substitute(int first, int k, Submatrix m, int rows) {
        kernels.workers().checkpoint(k);
        for (int l = first; l < k; l++) {
            weights[l - first] = -columns[k][l];
        }
        Vectors.addColumns(m.columns[k - first], 0, rows, m.columns, 0, k - first, weights);
    }
}

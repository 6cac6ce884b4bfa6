package dev.conifer.completion;

import dev.conifer.dense.Kernels;

/**
 * A dense positive definite matrix Z whose inverse is sparse, held as {@code Z^-1 = L D L'} with one block column for
 * each supernode, and by its own entries on the pattern. It is either the inverse of a sparse matrix, or the
 * maximum-determinant completion of a partial one.
 */
final class ImplicitMatrix {
    /** For each supernode {@code L[A, N]}. */
    final Submatrix[] multipliers;
    /** For each supernode {@code D[N, N]^-1}. */
    final Submatrix[] pivotInverses;
    /** Z on the pattern. */
    final double[] entries;

    private final SlotLayout layout;
    private final Kernels kernels;
    private final Triangle front;
    private final Submatrix square = new Submatrix();
    private final Submatrix border = new Submatrix();

    ImplicitMatrix(SlotLayout layout, Triangle front, Kernels kernels) {
        this.layout = layout;
        this.front = front;
        this.kernels = kernels;
        multipliers = new Submatrix[layout.nodes.size()];
        pivotInverses = new Submatrix[layout.nodes.size()];
        for (int k = 0; k < multipliers.length; k++) {
            multipliers[k] = new Submatrix();
            pivotInverses[k] = new Submatrix();
        }
        entries = new double[layout.slots()];
    }

    /**
     * Becomes the maximum-determinant completion of a packed matrix X by the clique factorisation formula: {@code L[A,
     * N] = -X[A, A]^-1 X[A, N]}, and {@code D^-1} is the Schur complement of {@code X[A, A]} in the clique.
     */
    boolean complete(double[] packed) {
        layout.unpack(packed, entries);
        for (int k = 0; k < multipliers.length; k++) {
            kernels.workers().checkpoint();
            Supernode node = layout.nodes.get(k);
            int own = node.own();
            front.gather(node, 0, entries);
            if (!front.eliminate(own, node.size())) {
                return false;
            }
            front.multipliers(own, node.size(), border);
            double[][] below = multipliers[k].shape(node.shared(), own).columns;
            double[][] pivot = pivotInverses[k].shape(own, own).columns;
            for (int j = 0; j < own; j++) {
                for (int i = 0; i < node.shared(); i++) {
                    below[j][i] = -border.columns[i][j];
                }
                for (int i = 0; i <= j; i++) {
                    pivot[j][i] = front.columns[j][i];
                    pivot[i][j] = front.columns[j][i];
                }
            }
        }
        return true;
    }

    /** Becomes the inverse of a packed matrix; false unless that is positive definite. */
    boolean invert(double[] packed) {
        layout.unpack(packed, entries);
        for (int k = 0; k < multipliers.length; k++) {
            Supernode node = layout.nodes.get(k);
            if (!eliminate(node, entries)) {
                return false;
            }
            front.multipliers(node.shared(), node.size(), multipliers[k]);
            front.inverseRoot(node.shared(), node.size(), square);
            pivotInverses[k].zero(node.own(), node.own()).addAtb(1, square, square, kernels);
        }
        for (int k = multipliers.length - 1; k >= 0; k--) {
            selectInverse(k);
        }
        for (int slot : layout.scalars) {
            entries[slot] = 1 / entries[slot];
        }
        return true;
    }

    /** Whether the blocks of order 2 and more of a sparse matrix are positive definite. The entries are overwritten. */
    boolean isPositiveDefinite(double[] sparse) {
        for (Supernode node : layout.nodes) {
            if (!eliminate(node, sparse)) {
                return false;
            }
        }
        return true;
    }

    /** Lets a solve stop before work on a large supernode. */
    void checkpoint(int node) {
        kernels.workers().checkpoint(layout.nodes.get(node).size());
    }

    private boolean eliminate(Supernode node, double[] sparse) {
        kernels.workers().checkpoint();
        front.gather(node, node.own(), sparse);
        if (!front.eliminate(node.shared(), node.size())) {
            return false;
        }
        for (int j = 0; j < node.shared(); j++) {
            int[] slots = node.slots()[node.own() + j];
            for (int i = 0; i < slots.length; i++) {
                sparse[slots[i]] = front.columns[j + i][j];
            }
        }
        return true;
    }

    /** {@code Z[A, N] = -Z[A, A] L} and {@code Z[N, N] = D^-1 - L' Z[A, N]}. */
    private void selectInverse(int k) {
        Supernode node = layout.nodes.get(k);
        square.gather(node, node.own(), node.size(), entries, entries);
        border.zero(node.shared(), node.own()).addAb(-1, square, multipliers[k], kernels);
        border.scatterBorder(node, entries);
        square.shape(node.own(), node.own());
        for (int j = 0; j < node.own(); j++) {
            System.arraycopy(pivotInverses[k].columns[j], 0, square.columns[j], 0, node.own());
        }
        square.addAtb(-1, multipliers[k], border, kernels);
        square.scatter(node, 0, entries, entries);
    }

    /** {@code into = Z x} on the rows of the supernodes; x is overwritten. */
    void multiply(double[] x, double[] into) {
        kernels.workers().checkpoint(x.length);
        for (int k = 0; k < multipliers.length; k++) {
            int[] positions = layout.nodes.get(k).positions();
            Submatrix below = multipliers[k];
            for (int j = 0; j < below.width; j++) {
                double value = x[positions[j]];
                for (int i = 0; i < below.height; i++) {
                    x[positions[below.width + i]] -= below.columns[j][i] * value;
                }
            }
        }
        for (int k = multipliers.length - 1; k >= 0; k--) {
            int[] positions = layout.nodes.get(k).positions();
            Submatrix below = multipliers[k];
            for (int j = 0; j < below.width; j++) {
                double sum = 0;
                for (int i = 0; i < below.width; i++) {
                    sum += pivotInverses[k].columns[j][i] * x[positions[i]];
                }
                for (int i = 0; i < below.height; i++) {
                    sum -= below.columns[j][i] * into[positions[below.width + i]];
                }
                into[positions[j]] = sum;
            }
        }
    }
}

package dev.conifer.recover;

import dev.conifer.chordal.CliqueTree;
import java.util.Arrays;

/**
 * Places the rows of U clique by clique, parents first. With {@code B = V V*} a clique's block, S its separator and N
 * its supernode, the new rows are {@code U_N = V_N Q}, where Q has orthonormal rows and {@code V_S Q} meets {@code U_S}.
 */
final class RowPlacement {
    private final CliqueTree tree;
    private final BlockCholesky factor;
    private final RowSpace space;
    /** U, by position. */
    private final double[][] rows;

    private final double[][] basis;
    private final double[] coordinates;

    RowPlacement(CliqueTree tree, BlockCholesky factor, RowSpace space) {
        this.tree = tree;
        this.factor = factor;
        this.space = space;
        rows = space.zeros(tree.vertices());
        basis = space.zeros(tree.count() > 1 ? space.width() : 0);
        coordinates = space.zeros(1)[0];
    }

    double[][] rows() {
        return rows;
    }

    /**
     * Truncates each V to the width of U and takes the Q that minimises {@code |V_S Q - U_S|}: the orthogonal Procrustes
     * problem. Where a separator is nearly singular this magnifies what was truncated, so every entry is checked.
     *
     * @return the largest error in an entry; it stops at the first that exceeds the allowance
     */
    double approximate(double allowance) {
        double[][] singular = space.zeros(space.width());
        double[][] unitary = space.zeros(space.width());
        double[] weights = new double[space.width()];
        double worst = 0;
        for (int clique = tree.count() - 1; clique >= 0 && worst <= allowance; clique--) {
            factor.load(clique, 0);
            factor.extend(space.width(), roundingLevel(clique));
            if (tree.parent(clique) >= 0) {
                align(clique, singular, unitary, weights);
            }
            place(clique);
            worst = Math.max(worst, error(clique));
        }
        return worst;
    }

    private double roundingLevel(int clique) {
        double largest = 0;
        for (int k = 0; k < tree.size(clique); k++) {
            largest = Math.max(largest, factor.blockReal(k, k));
        }
        return 4 * Math.ulp(largest);
    }

    /** With {@code W V_S* U_S = Sigma Z} a singular value decomposition, {@code Q = W* Z}. */
    private void align(int clique, double[][] singular, double[][] unitary, double[] weights) {
        int rank = factor.rank();
        for (int j = 0; j < rank; j++) {
            Arrays.fill(singular[j], 0);
            for (int k = tree.supernodeSize(clique); k < tree.size(clique); k++) {
                space.add(singular[j], factor.real(k, j), -factor.imaginary(k, j), row(clique, k));
            }
            Arrays.fill(basis[j], 0);
        }
        space.diagonalise(singular, rank, unitary, weights);
        for (int j = 0; j < rank; j++) {
            if (j < tree.separatorSize(clique)) {
                space.orthonormalise(singular, j);
            } else {
                space.freeDirection(singular, j);
            }
            for (int k = 0; k < rank; k++) {
                space.add(basis[k], space.real(unitary[j], k), -space.imaginary(unitary[j], k), singular[j]);
            }
        }
    }

    private double error(int clique) {
        double worst = 0;
        for (int j = 0; j < tree.supernodeSize(clique); j++) {
            factor.spend((long) tree.size(clique) * space.width());
            double[] own = row(clique, j);
            for (int i = j; i < tree.size(clique); i++) {
                double[] other = row(clique, i);
                double real = space.dot(other, own) - factor.blockReal(i, j);
                double imaginary = space.cross(other, own) - factor.blockImaginary(i, j);
                worst = Math.max(worst, real * real + imaginary * imaginary);
            }
        }
        return Math.sqrt(worst);
    }

    /**
     * Factors {@code U_S = L Q} and continues the Cholesky factorisation of the shifted block from {@code V_S = L}. Each
     * new entry is fitted to the rows as they were actually placed, so its error is that of one Cholesky factorisation,
     * however deep the clique lies. U must be as wide as the largest clique.
     *
     * @return false if the shift is too small to make every block positive definite
     */
    boolean exact(double shift) {
        for (int clique = tree.count() - 1; clique >= 0; clique--) {
            factor.load(clique, shift);
            int separator = tree.separatorSize(clique);
            for (int j = 0; j < separator; j++) {
                adopt(clique, j);
            }
            factor.extend(space.width(), shift / 4);
            if (factor.rank() < tree.size(clique)) {
                return false;
            }
            for (int j = separator; separator > 0 && j < factor.rank(); j++) {
                factor.spend((long) j * space.width());
                space.freeDirection(basis, j);
            }
            place(clique);
        }
        return true;
    }

    /** Finds row j of Q and of L from the separator's j-th vertex. */
    private void adopt(int clique, int j) {
        factor.spend((long) j * space.width());
        int member = tree.supernodeSize(clique) + j;
        double[] row = row(clique, member);
        System.arraycopy(row, 0, basis[j], 0, row.length);
        space.orthonormalise(basis, j);
        for (int k = 0; k <= j; k++) {
            space.set(coordinates, k, space.dot(row, basis[k]), space.cross(row, basis[k]));
        }
        factor.prescribe(member, space, coordinates);
    }

    private void place(int clique) {
        boolean root = tree.parent(clique) < 0;
        for (int k = 0; k < tree.supernodeSize(clique); k++) {
            factor.spend((long) factor.rank() * space.width());
            double[] row = row(clique, k);
            Arrays.fill(row, 0);
            for (int j = 0; j < factor.rank(); j++) {
                if (root) {
                    space.set(row, j, factor.real(k, j), factor.imaginary(k, j));
                } else {
                    space.add(row, factor.real(k, j), factor.imaginary(k, j), basis[j]);
                }
            }
        }
    }

    private double[] row(int clique, int member) {
        return rows[tree.cliques().member(tree.cliques().start(clique) + member)];
    }
}

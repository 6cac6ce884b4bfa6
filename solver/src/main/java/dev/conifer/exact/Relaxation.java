package dev.conifer.exact;

import dev.conifer.dense.Algebra;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import java.util.Arrays;

/**
 * A node's relaxation, {@code max <J, X> / 2} over the semidefinite X in the polytope of a unit diagonal and the pool's
 * inequalities. As in MADAM (Hrga and Povh 2021) it is solved by ADMM, here with the steps
 *
 * <pre>
 * P = the point of the polytope nearest to X + sigma (J + S),
 * X - sigma S = P - sigma S(old), split into its positive and negative parts.
 * </pre>
 *
 * The multipliers of the projection, over sigma, are those of the relaxation, and S tends to their slack matrix. All
 * matrices are in the space of a {@link Scaling}, and only their lower triangles are kept up.
 */
final class Relaxation {
    private static final double OVER_RELAXATION = 1.6;

    /** The projection starts from the last multipliers, so two passes over the inequalities are near enough. */
    private static final int SWEEPS = 2;

    /** Sigma times the usual row of J, at the start and at most. */
    private static final double FIRST_SIGMA = 8;

    private static final double MOST_SIGMA = 1000;

    private final Scaling scaling;
    private final CutPool pool;
    private final Kernels kernels;
    private final Algebra algebra;
    private final int order;

    private final double[][] x;
    private final double[][] s;
    private final double[][] work;
    private final double[][] eigenvectors;
    private final double[] eigenvalues;
    private final double[] y;
    private double[][] factor = new double[0][];
    private double sigma;

    /** X and S without the scaling, and sigma times the usual row of J. */
    record Iterate(double[][] x, double[][] s, double sigma) {
        static Iterate first(int order) {
            double[][] identity = new double[order][order];
            for (int v = 0; v < order; v++) {
                identity[v][v] = 1;
            }
            return new Iterate(identity, new double[order][order], FIRST_SIGMA);
        }

        /** S is a quadratic form in the spins like J, and X the products of their vectors, whose sums are cut to length 1. */
        Iterate folded(Folding folding) {
            double[][] products = folding.sum(x);
            double[] scales = new double[products.length];
            for (int v = 0; v < scales.length; v++) {
                scales[v] = 1 / Math.sqrt(Math.max(1, products[v][v]));
            }
            return new Iterate(Scaling.congruence(scales, products), folding.sum(s), sigma);
        }
    }

    Relaxation(Scaling scaling, Iterate start, CutPool pool, Kernels kernels) {
        this.scaling = scaling;
        this.pool = pool;
        this.kernels = kernels;
        order = start.x().length;
        algebra = Algebra.of(order, false, kernels);
        x = scaling.stretched(start.x());
        s = scaling.shrunk(start.s());
        sigma = start.sigma() / scaling.usualRow();
        work = algebra.matrix();
        eigenvectors = algebra.matrix();
        eigenvalues = new double[order];
        y = new double[order];
    }

    void step() {
        projectOnPolytope();
        for (int j = 0; j < order; j++) {
            Vectors.combine(work[j], OVER_RELAXATION, work[j], 1 - OVER_RELAXATION, x[j], j, order);
            Vectors.add(work[j], -sigma, s[j], j, order);
            System.arraycopy(work[j], j, eigenvectors[j], j, order - j);
        }
        keepPositivePart();
        for (int j = 0; j < order; j++) {
            Vectors.combine(s[j], 1 / sigma, x[j], -1 / sigma, work[j], j, order);
        }
    }

    /** The inequalities involve no diagonal entry, so the diagonal is projected apart. */
    private void projectOnPolytope() {
        for (int j = 0; j < order; j++) {
            Vectors.combine(work[j], 1, x[j], sigma, s[j], j, order);
            Vectors.add(work[j], sigma, scaling.couplings()[j], j, order);
            double square = scaling.square(j);
            y[j] = square * (work[j][j] - square) / sigma;
            work[j][j] = square;
        }
        pool.addTo(work, sigma);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            pool.sweep(work, sigma);
        }
    }

    private void keepPositivePart() {
        if (!algebra.eigenvectors(eigenvectors, eigenvalues)) {
            throw new IllegalStateException("the relaxation's iterate is not finite");
        }
        double[][] columns = new double[order][];
        int rank = 0;
        for (int k = 0; k < order; k++) {
            if (eigenvalues[k] > 0) {
                Vectors.scale(eigenvectors[k], Math.sqrt(eigenvalues[k]), eigenvectors[k], 0, order);
                columns[rank++] = eigenvectors[k];
            }
        }
        factor = Arrays.copyOf(columns, rank);
        double[][] rows = new double[order][rank];
        for (int k = 0; k < rank; k++) {
            transpose(factor[k], rows, k);
        }
        kernels.multiply(factor, rows, x, true);
    }

    private static void transpose(double[] column, double[][] rows, int k) {
        for (int i = 0; i < column.length; i++) {
            rows[i][k] = column[i];
        }
    }

    /** Moves sigma towards the value that makes {@code sigma S} twice as large as X. */
    void balance() {
        double primal = 0;
        double dual = 0;
        for (int j = 0; j < order; j++) {
            primal += Vectors.dot(x[j], x[j], j, order);
            dual += Vectors.dot(s[j], s[j], j, order);
        }
        if (dual > 0) {
            scaleSigma(Math.max(0.8, Math.min(1.25, 2 * Math.sqrt(primal / dual) / sigma)));
        }
    }

    /** Raises sigma, which brings S nearer to the slack of the multipliers, for when only their difference spoils a proof. */
    void favourDual() {
        scaleSigma(1.1);
    }

    private void scaleSigma(double factor) {
        sigma = Math.min(factor * sigma, MOST_SIGMA / scaling.usualRow());
    }

    /** The whole of X. */
    double[][] products() {
        algebra.mirror(x);
        return scaling.shrunk(x);
    }

    /** The columns of a factor of the scaled X, until the next step. */
    double[][] factor() {
        return factor;
    }

    /** The multipliers of the diagonal. */
    double[] diagonalMultipliers() {
        return y;
    }

    Iterate iterate() {
        algebra.mirror(s);
        return new Iterate(products(), scaling.stretched(s), sigma * scaling.usualRow());
    }
}

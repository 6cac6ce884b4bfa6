package dev.conifer.exact;

import dev.conifer.dense.Algebra;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Lanes;
import dev.conifer.dense.Vectors;
import java.util.Arrays;

/**
 * The augmented Lagrangian of a node's relaxation at {@code X = V V'}, where V has unit rows (Burer and Monteiro 2003).
 * With multipliers g for the inequalities {@code <A, X> / 2 >= b},
 *
 * <pre>
 * M = J + sum of g A,   y = diag(M X),   estimate = constant - g'b + sum(y) / 2.
 * </pre>
 *
 * The gradient by V is {@code (M - Diag y) V}. Whatever V and {@code g >= 0} are, if {@code Diag(y + shift) - M} is
 * semidefinite then no feasible spins are worth more than {@code estimate + n shift / 2}.
 */
final class Lagrangian {
    private final DenseProblem problem;
    private final CutPool pool;
    private final Kernels kernels;
    private final Algebra algebra;
    private final int order;

    private final double[][] transposed;
    private final double[][] x;
    private final double[][] m;
    private final double[][] slack;
    private final double[] y;
    private double estimate;

    Lagrangian(DenseProblem problem, CutPool pool, int rank, Kernels kernels) {
        this.problem = problem;
        this.pool = pool;
        this.kernels = kernels;
        order = problem.order();
        algebra = Algebra.of(order, false, kernels);
        transposed = new double[order][rank];
        x = algebra.matrix();
        m = algebra.matrix();
        slack = algebra.matrix();
        y = new double[order];
    }

    /** Moves to V, given by its columns, and returns the value there. */
    double evaluate(double[][] v, double penalty, double[][] gradient) {
        for (int k = 0; k < v.length; k++) {
            transpose(v[k], k);
        }
        kernels.multiply(v, transposed, x, true);
        for (int j = 0; j < order; j++) {
            System.arraycopy(problem.couplings()[j], j, m[j], j, order - j);
        }
        CutPool.Terms terms = pool.price(x, penalty, m);
        algebra.mirror(m);
        kernels.multiply(m, v, gradient, false);
        Vectors.clear(y, order);
        for (int k = 0; k < v.length; k++) {
            Lanes.addProduct(y, 1, gradient[k], v[k], order);
        }
        for (int k = 0; k < v.length; k++) {
            Lanes.addProduct(gradient[k], -1, y, v[k], order);
        }
        double trace = 0;
        for (double entry : y) {
            trace += entry;
        }
        estimate = problem.constant() + terms.constant() + trace / 2;
        return estimate + terms.proximity();
    }

    private void transpose(double[] column, int k) {
        for (int i = 0; i < order; i++) {
            transposed[i][k] = column[i];
        }
    }

    /** The bound that a shift of 0 would prove. */
    double estimate() {
        return estimate;
    }

    /** The whole of X. */
    double[][] products() {
        algebra.mirror(x);
        return x;
    }

    /** Each vertex's y, which is how strongly the others hold it. */
    double[] holds() {
        return y;
    }

    /** Whether a Cholesky factor proves a bound. */
    boolean proves(double bound) {
        double shift = 2 * (bound - estimate - roundingError(Math.abs(bound - estimate))) / order;
        return shift >= 0 && algebra.cholesky(slack(shift));
    }

    /** A proven bound within a few hundredths of the best shift, or the given one if that is no worse. */
    double bound(double known) {
        double shift = Math.max(0, -algebra.leastEigenvalue(slack(0)));
        for (double margin = 1.05 * order * shift / 2 + 2 * roundingError(0); estimate + margin < known; margin *= 1.5) {
            if (proves(estimate + margin)) {
                return estimate + margin;
            }
        }
        return known;
    }

    private double[][] slack(double shift) {
        for (int j = 0; j < order; j++) {
            Vectors.scale(slack[j], -1, m[j], 0, order);
            slack[j][j] = y[j] + shift;
        }
        return slack;
    }

    /**
     * An entry of M is a sum with a term from each inequality at most. A Cholesky factor is exact for a matrix whose entries
     * are off by {@code (n + 1) u} times the roots of their diagonal entries (Higham 2002, theorem 10.3), which changes
     * {@code s'Ss} by at most n times that share of the trace.
     */
    private double roundingError(double margin) {
        double trace = 2 * margin;
        for (double entry : y) {
            trace += Math.abs(entry);
        }
        double sums = Math.abs(problem.constant()) + reach() + pool.pricedSize();
        return 0x1p-52 * ((order + 8.0) * order * trace / 2 + (pool.size() + order + 8.0) * sums) + Double.MIN_NORMAL;
    }

    private double reach() {
        return problem.reach();
    }

    /** The inverse of an estimate of the curvature at each vertex. */
    void precondition(double penalty, double floor, double[] inverse) {
        Arrays.fill(inverse, 0);
        pool.addCurvatures(inverse);
        for (int v = 0; v < order; v++) {
            inverse[v] = 1 / (Math.max(y[v], floor) + Knobs.CURV * penalty * inverse[v]);
        }
    }
}

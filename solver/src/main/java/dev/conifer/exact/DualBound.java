package dev.conifer.exact;

import dev.conifer.dense.Algebra;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import java.util.stream.IntStream;

/**
 * Turns any multipliers into a proof. With {@code g >= 0} for the inequalities {@code <A, X> / 2 >= b}, and y for the diagonal,
 *
 * <pre>
 * estimate = constant - g'b + sum(y) / 2,   S = Diag(y) - J - sum of g A.
 * </pre>
 *
 * If {@code S + shift D^2} is semidefinite, for the D of a {@link Scaling}, then no feasible spins are worth more than {@code
 * estimate + shift trace(D^2) / 2}.
 */
final class DualBound {
    private final DenseProblem problem;
    private final CutPool pool;
    private final double[] y;
    private final Algebra algebra;
    private final int order;
    private final double[][] slack;
    private final double reach;
    private final Scaling scaling;
    private final double totalSquare;

    /** It follows the changes of the pool and of y. */
    DualBound(DenseProblem problem, Scaling scaling, CutPool pool, double[] y, Kernels kernels) {
        this.problem = problem;
        this.pool = pool;
        this.y = y;
        this.scaling = scaling;
        totalSquare = IntStream.range(0, y.length).mapToDouble(scaling::square).sum();
        order = problem.order();
        algebra = Algebra.of(order, false, kernels);
        slack = algebra.matrix();
        reach = problem.reach();
    }

    /** The bound that a shift of 0 would prove. */
    double estimate() {
        double trace = 0;
        for (double entry : y) {
            trace += entry;
        }
        return problem.constant() - pool.weightedLimits() + trace / 2;
    }

    /** Whether a Cholesky factor proves a bound. */
    boolean proves(double bound) {
        double margin = bound - estimate();
        double shift = margin > 0 ? 2 * (margin - roundingError(margin)) / totalSquare : -1;
        return shift >= 0 && algebra.cholesky(slack(shift));
    }

    /** What the shift is likely to add to the estimate. */
    private double likelyMargin() {
        algebra.mirror(slack(0));
        return Math.max(0, -algebra.leastEigenvalue(slack)) * totalSquare / 2;
    }

    /** A proven bound within a few hundredths of the best shift, or the given one if that is no worse. */
    double improve(double known) {
        double estimate = estimate();
        for (double margin = 1.04 * likelyMargin() + 2 * roundingError(0); estimate + margin < known; margin *= 1.5) {
            if (proves(estimate + margin)) {
                return estimate + margin;
            }
        }
        return known;
    }

    private double[][] slack(double shift) {
        for (int j = 0; j < order; j++) {
            Vectors.scale(slack[j], -1, scaling.couplings()[j], j, order);
            slack[j][j] = y[j] / scaling.square(j) + shift;
        }
        pool.addTo(slack, -1);
        return slack;
    }

    /**
     * An entry of S is a sum with at most a term from each inequality. A Cholesky factor is exact for a matrix whose entries
     * are off by {@code (n + 1) u} times the roots of their diagonal entries (Higham 2002, theorem 10.3), which changes
     * {@code s'Ss} by at most n times that share of the trace.
     */
    double roundingError(double margin) {
        double trace = 2 * margin;
        for (double entry : y) {
            trace += Math.abs(entry);
        }
        double sums = Math.abs(problem.constant()) + reach + pool.weightedSize();
        return 0x1p-52 * ((order + 8.0) * order * trace / 2 + (pool.size() + order + 8.0) * sums) + Double.MIN_NORMAL;
    }
}

package dev.conifer.extended;

import dev.conifer.parallel.Workers;

/**
 * {@code A = U'D U}, where D has +1 for some leading pivots and -1 for the rest. That fits a positive definite matrix, and a
 * saddle point {@code [H E'; E 0]} with such an H, without pivoting.
 */
final class Cholesky {
    /** The share of its terms that is added to each pivot. One that is lost in rounding would spoil all later ones. */
    private static final double RAISE = 1e-29;

    /** The entries of a row that one thread takes. */
    private static final int CHUNK = 256;

    /** The pivot of a row that is all zero. */
    private static final double LEAST_PIVOT = 1e-60;

    private final RealMatrix upper;
    private final int positives;
    private boolean isDefinite = true;

    private Cholesky(RealMatrix a, int positives, double raise, Workers workers) {
        this.positives = positives;
        upper = new RealMatrix(a.order());
        for (int j = 0; j < a.order(); j++) {
            RealVector rest = rest(a, j, workers);
            double terms = 0;
            for (int k = 0; k < j; k++) {
                terms += upper.row(k).rounded(j) * upper.row(k).rounded(j);
            }
            isDefinite &= rest.rounded(j) > 0;
            Real pivot = rest.rounded(j) > 0 ? rest.get(j) : Real.of(LEAST_PIVOT - rest.rounded(j));
            rest.set(j, pivot.plus(Real.of(raise * terms)));
            upper.row(j).add(Real.ONE.over(rest.get(j).sqrt()), rest);
        }
    }

    /** The factor of a matrix that should be positive definite. Only its lower triangle is read. */
    static Cholesky of(RealMatrix a, Workers workers) {
        return new Cholesky(a, a.order(), 0, workers);
    }

    /** The factor of a matrix near a saddle point, which may be singular. */
    static Cholesky near(RealMatrix a, int positives, Workers workers) {
        return new Cholesky(a, positives, RAISE, workers);
    }

    /** What the pivots before j leave of row j, times its sign. */
    private RealVector rest(RealMatrix a, int j, Workers workers) {
        int order = a.order();
        RealVector rest = new RealVector(order);
        for (int i = j; i < order; i++) {
            rest.add(i, sign(j), a.row(i), j);
        }
        int chunks = (order - j + CHUNK - 1) / CHUNK;
        workers.forEach(chunks, (chunk, worker) -> {
            int from = j + (order - j) * chunk / chunks;
            int to = j + (order - j) * (chunk + 1) / chunks;
            for (int k = 0; k < j; k++) {
                rest.gather(-sign(j) * sign(k), upper.row(k), j, upper.row(k), from, to);
            }
        });
        return rest.settle();
    }

    private int sign(int pivot) {
        return pivot < positives ? 1 : -1;
    }

    /** Whether each pivot had its sign. */
    boolean isDefinite() {
        return isDefinite;
    }

    RealMatrix upper() {
        return upper;
    }

    /** Returns {@code A^-1 b}. */
    RealVector solve(RealVector b) {
        RealVector x = solveTransposed(b);
        for (int i = x.length() - 1; i >= 0; i--) {
            Real known = upper.row(i).dot(x, i + 1, x.length());
            x.set(i, x.get(i).times(sign(i)).minus(known).over(upper.row(i).get(i)));
        }
        return x;
    }

    /** Returns {@code U^-T b}. */
    private RealVector solveTransposed(RealVector b) {
        RealVector x = b.times(Real.ONE);
        for (int i = 0; i < x.length(); i++) {
            x.set(i, x.get(i).over(upper.row(i).get(i)));
            x.gather(-1, x, i, upper.row(i), i + 1, x.length());
        }
        return x;
    }

    /** Returns {@code U^-1}. */
    RealMatrix inverseUpper() {
        RealMatrix identity = RealMatrix.identity(upper.order());
        return RealMatrix.of(upper.order(), i -> solveTransposed(identity.row(i)));
    }
}

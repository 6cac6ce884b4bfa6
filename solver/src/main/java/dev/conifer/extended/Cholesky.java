package dev.conifer.extended;

/**
 * {@code A = U'D U}, where D has +1 for some leading pivots and -1 for the rest. That fits a positive definite matrix, and a
 * saddle point {@code [H E'; E 0]} with such an H, without pivoting.
 */
final class Cholesky {
    /** A pivot is at least this share of its terms. Less is rounding, or a row that depends on the others. */
    private static final double LEAST_SHARE = 1e-31;

    /** The pivot of a row that is all zero. */
    private static final double LEAST_PIVOT = 1e-60;

    private final RealMatrix upper;
    private final int positives;
    private boolean isDefinite = true;

    /** Reads the lower triangle. */
    Cholesky(RealMatrix a, int positives, Runnable checkpoint) {
        this.positives = positives;
        int order = a.order();
        upper = new RealMatrix(order);
        for (int j = 0; j < order; j++) {
            checkpoint.run();
            RealVector rest = new RealVector(order);
            for (int i = j; i < order; i++) {
                rest.add(i, sign(j), a.row(i), j);
            }
            double terms = 0;
            for (int k = 0; k < j; k++) {
                rest.gather(-sign(j) * sign(k), upper.row(k), j, upper.row(k), j, order);
                terms += upper.row(k).rounded(j) * upper.row(k).rounded(j);
            }
            double pivot = rest.settle().rounded(j);
            double least = Math.max(LEAST_PIVOT, LEAST_SHARE * terms);
            isDefinite &= pivot > 0;
            if (!(pivot > least)) {
                rest.set(j, Real.of(Math.max(least, -pivot)));
            }
            upper.row(j).add(Real.ONE.over(rest.get(j).sqrt()), rest);
        }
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

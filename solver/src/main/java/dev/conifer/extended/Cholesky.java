package dev.conifer.extended;

/**
 * {@code A = L D L'}, where D has +1 for some leading pivots and -1 for the rest. That fits a positive definite matrix, and a
 * saddle point {@code [H E'; E 0]} with such an H, without pivoting.
 */
final class Cholesky {
    /** A pivot is at least this share of its terms. Less is rounding, or a row that depends on the others. */
    private static final double LEAST_SHARE = 1e-31;

    /** The pivot of a row that is all zero. */
    private static final double LEAST_PIVOT = 1e-60;

    private final RealMatrix lower;
    private final int positives;
    private boolean isDefinite = true;

    /** Reads the lower triangle. */
    Cholesky(RealMatrix a, int positives, Runnable checkpoint) {
        this.positives = positives;
        lower = new RealMatrix(a.order());
        for (int i = 0; i < a.order(); i++) {
            checkpoint.run();
            RealVector row = lower.row(i);
            for (int j = 0; j < i; j++) {
                row.set(j, rest(a, i, j).over(lower.row(j).get(j)));
            }
            Real pivot = rest(a, i, i);
            double least = Math.max(LEAST_PIVOT, LEAST_SHARE * row.dot(row, 0, i).high());
            isDefinite &= pivot.high() > 0;
            row.set(i, (pivot.high() > least ? pivot : Real.of(Math.max(least, -pivot.high()))).sqrt());
        }
    }

    /** What the columns before j leave of an entry, times the sign of pivot j. */
    private Real rest(RealMatrix a, int i, int j) {
        Real rest = a.row(i).get(j).minus(lower.row(i).dot(lower.row(j), 0, Math.min(j, positives)));
        return j < positives ? rest : rest.plus(lower.row(i).dot(lower.row(j), positives, j)).negated();
    }

    /** Whether each pivot had its sign. */
    boolean isDefinite() {
        return isDefinite;
    }

    RealMatrix lower() {
        return lower;
    }

    /** Returns {@code A^-1 b}. */
    RealVector solve(RealVector b) {
        RealVector x = solveLower(b);
        for (int i = positives; i < x.length(); i++) {
            x.set(i, x.get(i).negated());
        }
        for (int i = x.length() - 1; i >= 0; i--) {
            Real value = x.get(i).over(lower.row(i).get(i));
            x.add(value.negated(), lower.row(i));
            x.set(i, value);
        }
        return x;
    }

    private RealVector solveLower(RealVector b) {
        RealVector x = new RealVector(lower.order());
        for (int i = 0; i < x.length(); i++) {
            x.set(i, b.get(i).minus(lower.row(i).dot(x, 0, i)).over(lower.row(i).get(i)));
        }
        return x;
    }

    /** Returns {@code L^-1}. */
    RealMatrix inverseLower() {
        RealMatrix columns = RealMatrix.identity(lower.order());
        RealMatrix solved = new RealMatrix(lower.order());
        for (int j = 0; j < lower.order(); j++) {
            solved.row(j).add(Real.ONE, solveLower(columns.row(j)));
        }
        return solved.transposed();
    }
}

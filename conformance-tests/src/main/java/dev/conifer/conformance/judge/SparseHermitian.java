package dev.conifer.conformance.judge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;

/**
 * A sparse Hermitian matrix {@code A + iB}, held as the real {@code [A -B; B A]}, which has the same eigenvalues. It
 * measures how far it is from positive semidefinite.
 */
final class SparseHermitian {
    /** Dense eigenvalues cost the cube of the order; beyond this, sparse factorisations are used. */
    private static final int LARGEST_FOR_EIGENVALUES = 400;

    /** A shift below this share of the norm is lost in the factorisation's rounding. */
    private static final double ROUNDING = 1e-15;

    private final int order;
    private final boolean complex;
    private final List<Map<Integer, Double>> rows = new ArrayList<>();

    SparseHermitian(int order, boolean complex) {
        this.order = order;
        this.complex = complex;
        for (int i = 0; i < (complex ? 2 * order : order); i++) {
            rows.add(new HashMap<>(4));
        }
    }

    /** Adds to the real or imaginary part of an entry of the lower triangle, and to its mirror image. */
    void add(int row, int column, boolean imaginary, double value) {
        if (value == 0) {
            return;
        }
        if (imaginary) {
            addReal(order + row, column, value);
            addReal(order + column, row, -value);
        } else {
            addReal(row, column, value);
            if (complex) {
                addReal(order + row, order + column, value);
            }
        }
    }

    private void addReal(int row, int column, double value) {
        rows.get(row).merge(column, value, Double::sum);
        if (row != column) {
            rows.get(column).merge(row, value, Double::sum);
        }
    }

    /** {@code max(0, -least eigenvalue)}; for a large matrix, an upper bound within 5% of it or of rounding. */
    double violation() {
        double norm = 0;
        for (Map<Integer, Double> row : rows) {
            norm = Math.max(norm, row.values().stream().mapToDouble(Math::abs).sum());
        }
        if (norm == 0 || !Double.isFinite(norm)) {
            return norm;
        }
        return rows.size() <= LARGEST_FOR_EIGENVALUES ? byEigenvalues() : byBisection(norm);
    }

    private double byEigenvalues() {
        DMatrixRMaj dense = new DMatrixRMaj(rows.size(), rows.size());
        for (int i = 0; i < rows.size(); i++) {
            for (Map.Entry<Integer, Double> entry : rows.get(i).entrySet()) {
                dense.set(i, entry.getKey(), entry.getValue());
            }
        }
        return ConeMembership.violation(dense);
    }

    /** The least shift that makes the matrix positive definite, by bisection of its logarithm. */
    private double byBisection(double norm) {
        DefinitenessCheck cholesky = new DefinitenessCheck(rows);
        double low = ROUNDING * norm;
        if (cholesky.succeeds(low)) {
            return 0;
        }
        double high = norm;
        while (high > 1.05 * low) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (cholesky.succeeds(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}

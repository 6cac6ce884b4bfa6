package dev.conifer.admm;

import dev.conifer.sparse.SparseMatrix;
import java.io.Serializable;

/**
 * A matrix in compressed rows that can travel. Its last rows, those of the cliques, have at most one entry each. They are
 * padded to exactly one, so that the products run through them without a branch.
 */
final class PaddedRows implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] starts;
    private final int[] columns;
    private final double[] values;
    private final int firstSingle;

    PaddedRows(SparseMatrix matrix) {
        int first = matrix.rows();
        while (first > 0 && matrix.size(first - 1) <= 1 && matrix.entries() > 0) {
            first--;
        }
        firstSingle = first;
        starts = new int[matrix.rows() + 1];
        for (int row = 0; row < matrix.rows(); row++) {
            starts[row + 1] = starts[row] + (row < first ? matrix.size(row) : 1);
        }
        columns = new int[starts[matrix.rows()]];
        values = new double[columns.length];
        for (int row = 0; row < matrix.rows(); row++) {
            if (row >= first) {
                // Padding that all fell on one column would make its additions wait for each other.
                columns[starts[row]] = row % matrix.columns();
            }
            for (int k = 0; k < matrix.size(row); k++) {
                columns[starts[row] + k] = matrix.column(matrix.start(row) + k);
                values[starts[row] + k] = matrix.value(matrix.start(row) + k);
            }
        }
    }

    boolean isZero() {
        return values.length == 0;
    }

    double dot(int row, double[] x) {
        double sum = 0;
        for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
            sum += values[k] * x[columns[k]];
        }
        return sum;
    }

    double absoluteDot(int row, double[] x) {
        double sum = 0;
        for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
            sum += Math.abs(values[k] * x[columns[k]]);
        }
        return sum;
    }

    /** {@code into = A x}. */
    void multiply(double[] x, double[] into) {
        for (int row = 0; row < firstSingle; row++) {
            into[row] = dot(row, x);
        }
        int offset = starts[firstSingle] - firstSingle;
        for (int row = firstSingle; row < into.length; row++) {
            into[row] = values[offset + row] * x[columns[offset + row]];
        }
    }

    /** {@code into += A'z}. Most inequalities are idle, and are skipped. */
    void addTransposed(double[] z, double[] into) {
        for (int row = 0; row < firstSingle; row++) {
            double factor = z[row];
            if (factor != 0) {
                for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
                    into[columns[k]] += factor * values[k];
                }
            }
        }
        int offset = starts[firstSingle] - firstSingle;
        for (int row = firstSingle; row < z.length; row++) {
            into[columns[offset + row]] += z[row] * values[offset + row];
        }
    }

    /** Adds {@code factor |a_j| / divisors[j]} to {@code into[j]} for each entry of a row. */
    void addSizes(int row, double factor, double[] divisors, double[] into) {
        for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
            into[columns[k]] += factor * Math.abs(values[k]) / divisors[columns[k]];
        }
    }
}

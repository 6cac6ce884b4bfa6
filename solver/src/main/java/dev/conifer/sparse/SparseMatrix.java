package dev.conifer.sparse;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** An immutable matrix in compressed rows. No row repeats a column; the columns of a row come in any order. */
public final class SparseMatrix {
    private final int columns;
    private final int[] starts;
    private final int[] indices;
    private final double[] values;

    private SparseMatrix(int columns, int[] starts, int[] indices, double[] values) {
        this.columns = columns;
        this.starts = starts;
        this.indices = indices;
        this.values = values;
    }

    public static SparseMatrix zero(int rows, int columns) {
        return new SparseMatrix(columns, new int[rows + 1], new int[0], new double[0]);
    }

    /** The matrix with the given entries, which must be in distinct places. Each row keeps their order. */
    public static SparseMatrix of(int rows, int columns, int[] rowOf, int[] columnOf, double[] valueOf) {
        int[] starts = new int[rows + 1];
        for (int row : rowOf) {
            starts[row + 1]++;
        }
        for (int row = 0; row < rows; row++) {
            starts[row + 1] += starts[row];
        }
        int[] next = Arrays.copyOf(starts, rows);
        int[] indices = new int[rowOf.length];
        double[] values = new double[rowOf.length];
        for (int k = 0; k < rowOf.length; k++) {
            int place = next[rowOf[k]]++;
            indices[place] = columnOf[k];
            values[place] = valueOf[k];
        }
        return new SparseMatrix(columns, starts, indices, values);
    }

    public int rows() {
        return starts.length - 1;
    }

    public int columns() {
        return columns;
    }

    public int entries() {
        return indices.length;
    }

    /** The entries of a row are those from {@code start(row)} up to {@code end(row)}. */
    public int start(int row) {
        return starts[row];
    }

    public int end(int row) {
        return starts[row + 1];
    }

    public int size(int row) {
        return starts[row + 1] - starts[row];
    }

    public int column(int entry) {
        return indices[entry];
    }

    public double value(int entry) {
        return values[entry];
    }

    /** The columns of each row. */
    public IndexSets pattern() {
        return new IndexSets(starts, indices);
    }

    /** The transpose, whose rows are sorted. */
    public SparseMatrix transpose() {
        return of(columns, rows(), indices, pattern().owners(), values);
    }

    /** So many rows, the k-th being {@code rowAt(k)}, with the columns renamed; those renamed to -1 are left out. */
    public SparseMatrix select(int count, IntUnaryOperator rowAt, int[] renamed, int width) {
        Builder selected = new Builder();
        for (int k = 0; k < count; k++) {
            selected.add(1, this, rowAt.applyAsInt(k), renamed);
            selected.endRow();
        }
        return selected.build(width);
    }

    /** Returns {@code diag(left) A diag(right)}. */
    public SparseMatrix scaled(double[] left, double[] right) {
        double[] scaled = new double[values.length];
        for (int row = 0; row < rows(); row++) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                scaled[k] = left[row] * values[k] * right[indices[k]];
            }
        }
        return new SparseMatrix(columns, starts, indices, scaled);
    }

    /** The sizes of the entries. */
    public SparseMatrix absolute() {
        return new SparseMatrix(
                columns, starts, indices, Arrays.stream(values).map(Math::abs).toArray());
    }

    /** The product of a row with x. */
    public double dot(int row, double[] x) {
        double sum = 0;
        for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
            sum += values[k] * x[indices[k]];
        }
        return sum;
    }

    /** The sum of the sizes of the terms of {@link #dot}. */
    public double absoluteDot(int row, double[] x) {
        double sum = 0;
        for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
            sum += Math.abs(values[k] * x[indices[k]]);
        }
        return sum;
    }

    /** Sets the given rows of {@code y = A x}. */
    public void multiply(double[] x, double[] y, int from, int to) {
        for (int row = from; row < to; row++) {
            y[row] = dot(row, x);
        }
    }

    /** Returns {@code A x}. */
    public double[] times(double[] x) {
        double[] y = new double[rows()];
        multiply(x, y, 0, y.length);
        return y;
    }

    /** Returns {@code A B}, without the entries that cancel. */
    public SparseMatrix times(SparseMatrix other) {
        Builder product = new Builder();
        double[] sums = new double[other.columns];
        for (int row = 0; row < rows(); row++) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                for (int m = other.start(indices[k]); m < other.end(indices[k]); m++) {
                    sums[other.indices[m]] += values[k] * other.values[m];
                }
            }
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                for (int m = other.start(indices[k]); m < other.end(indices[k]); m++) {
                    product.add(other.indices[m], sums[other.indices[m]]);
                    sums[other.indices[m]] = 0;
                }
            }
            product.endRow();
        }
        return product.build(other.columns);
    }

    /** Collects rows one after another. */
    public static final class Builder {
        private final IntList starts = new IntList();
        private final IntList indices = new IntList();
        private final DoubleList values = new DoubleList();

        public Builder() {
            starts.add(0);
        }

        /** Adds an entry to the current row, unless it is zero. */
        public void add(int column, double value) {
            if (value != 0) {
                indices.add(column);
                values.add(value);
            }
        }

        /** Adds a multiple of another matrix's row, with its columns renamed; those renamed to -1 are left out. */
        public void add(double factor, SparseMatrix source, int row, int[] renamed) {
            for (int k = source.start(row); k < source.end(row); k++) {
                if (renamed[source.indices[k]] >= 0) {
                    add(renamed[source.indices[k]], factor * source.values[k]);
                }
            }
        }

        public void endRow() {
            starts.add(indices.size());
        }

        /** The number of rows ended so far. */
        public int rows() {
            return starts.size() - 1;
        }

        public SparseMatrix build(int columns) {
            return new SparseMatrix(columns, starts.toArray(), indices.toArray(), values.toArray());
        }
    }
}

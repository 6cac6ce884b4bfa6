package dev.conifer.algebra;

import java.util.Arrays;

/** Numbers in the shape of the quantity or the condition that they belong to. */
public final class Values {
    /** Larger values print as their shape alone. */
    private static final int MOST_PRINTED = 400;

    private final Shape shape;
    private final Source source;

    /** Numbers are fetched when asked for, since a large sparse problem's matrix would not fit. */
    @FunctionalInterface
    interface Source {
        double at(int row, int column);
    }

    Values(Shape shape, Source source) {
        this.shape = shape;
        this.source = source;
    }

    /** From the entries, row after row. */
    static Values of(Shape shape, double[] entries) {
        return new Values(shape, (i, j) -> entries[i * shape.columns() + j]);
    }

    static Values of(double value) {
        return new Values(Shape.SCALAR, (i, j) -> value);
    }

    /** The number of rows. */
    public int rows() {
        return shape.rows();
    }

    /** The number of columns. */
    public int columns() {
        return shape.columns();
    }

    /** One entry. */
    public double get(int row, int column) {
        shape.requireEntry(row, column);
        return source.at(row, column);
    }

    /** The same, where a scalar stands for all entries. */
    double spread(int row, int column) {
        return shape.isScalar() ? source.at(0, 0) : source.at(row, column);
    }

    /** The one entry of a scalar. */
    public double toDouble() {
        shape.require(shape.isScalar(), "toDouble needs a scalar");
        return source.at(0, 0);
    }

    /** All entries, row after row. */
    public double[] toVector() {
        double[] entries = new double[shape.size()];
        Arrays.setAll(entries, k -> source.at(k / columns(), k % columns()));
        return entries;
    }

    /** An array for each row. */
    public double[][] toMatrix() {
        double[][] matrix = new double[rows()][columns()];
        for (int i = 0; i < matrix.length; i++) {
            int row = i;
            Arrays.setAll(matrix[row], j -> source.at(row, j));
        }
        return matrix;
    }

    @Override
    public String toString() {
        if ((long) rows() * columns() > MOST_PRINTED) {
            return shape + " values";
        }
        if (columns() > 1) {
            return Arrays.deepToString(toMatrix());
        }
        return rows() > 1 ? Arrays.toString(toVector()) : Double.toString(toDouble());
    }
}

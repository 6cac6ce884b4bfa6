package dev.conifer.io.mat;

import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;

/** A matrix of a file, dense or sparse, as the list of its nonzero entries. */
final class NumericArray {
    private final int rows;
    private final int columns;
    private final IntList places = new IntList();
    private final DoubleList values = new DoubleList();
    private boolean isComplex;

    NumericArray(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    void add(int row, int column, double real, double imaginary) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new IllegalArgumentException("an entry lies outside its matrix");
        }
        isComplex |= imaginary != 0;
        if (real != 0) {
            places.add(row);
            places.add(column);
            values.add(real);
        }
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    long length() {
        return (long) rows * columns;
    }

    boolean isComplex() {
        return isComplex;
    }

    int entries() {
        return values.size();
    }

    int row(int entry) {
        return places.get(2 * entry);
    }

    int column(int entry) {
        return places.get(2 * entry + 1);
    }

    /** An entry's place in the one column that MATLAB makes of the matrix. */
    long place(int entry) {
        return (long) column(entry) * rows + row(entry);
    }

    double value(int entry) {
        return values.get(entry);
    }
}

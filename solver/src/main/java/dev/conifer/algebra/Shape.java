package dev.conifer.algebra;

import dev.conifer.model.InvalidModelException;

/** The numbers of rows and columns, and the errors that name them. */
record Shape(int rows, int columns) {
    static final Shape SCALAR = new Shape(1, 1);

    Shape {
        if (rows < 1 || columns < 1) {
            throw new InvalidModelException(
                    "a matrix needs at least one row and one column, not " + rows + " x " + columns);
        }
    }

    static Shape of(Quantity quantity) {
        return new Shape(quantity.rows(), quantity.columns());
    }

    boolean isScalar() {
        return rows == 1 && columns == 1;
    }

    Shape transposed() {
        return new Shape(columns, rows);
    }

    int size() {
        return Math.multiplyExact(rows, columns);
    }

    /** The shape of an operation entry by entry, in which a scalar stands for all. */
    Shape with(Shape other, String verb) {
        require(equals(other) || isScalar() || other.isScalar(), verb, other);
        return isScalar() ? other : this;
    }

    void require(boolean fits, String verb, Shape other) {
        if (!fits) {
            throw new InvalidModelException("cannot " + verb + " the shapes " + this + " and " + other);
        }
    }

    void require(boolean fits, String need) {
        if (!fits) {
            throw new InvalidModelException(need + ", not the shape " + this);
        }
    }

    void requireEntry(int row, int column) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new InvalidModelException("the shape " + this + " has no entry [" + row + "," + column + "]");
        }
    }

    /** How an entry is named: {@code x}, {@code x[3]} or {@code x[3,4]}. */
    String nameOf(String name, int row, int column) {
        return isScalar() ? name : name + "[" + row + (columns == 1 ? "" : "," + column) + "]";
    }

    @Override
    public String toString() {
        return rows + " x " + columns;
    }
}

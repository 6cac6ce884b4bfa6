package dev.conifer.model;

/** The real or imaginary part of an entry in the lower triangle of a matrix variable. */
public final class MatrixEntry extends Variable {
    private final MatrixVariable matrix;
    private final int row;
    private final int column;
    private final boolean imaginary;

    MatrixEntry(MatrixVariable matrix, int row, int column, boolean imaginary) {
        super(matrix.model(), null);
        this.matrix = matrix;
        this.row = row;
        this.column = column;
        this.imaginary = imaginary;
    }

    /** The matrix that this is an entry of. */
    public MatrixVariable matrix() {
        return matrix;
    }

    /** The row, from 0; never less than the column. */
    public int row() {
        return row;
    }

    /** The column, from 0. */
    public int column() {
        return column;
    }

    /** Whether this is the imaginary part. */
    public boolean isImaginary() {
        return imaginary;
    }

    @Override
    public String name() {
        return (imaginary ? "Im " : "") + matrix.name() + "[" + row + "," + column + "]";
    }
}

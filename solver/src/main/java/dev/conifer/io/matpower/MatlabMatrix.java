package dev.conifer.io.matpower;

import dev.conifer.io.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A matrix of the MATLAB language; a number is 1 by 1.
 *
 * @param rows the rows, all of one length
 * @param lines the line on which each row was written, or nothing for a computed matrix
 * @param logical whether all entries are {@code true} or {@code false}, which as an index would be a mask
 */
record MatlabMatrix(List<double[]> rows, int[] lines, boolean logical) {
    static MatlabMatrix of(boolean truth) {
        return new MatlabMatrix(List.of(new double[] {truth ? 1 : 0}), new int[0], true);
    }

    static MatlabMatrix of(double number) {
        return new MatlabMatrix(List.of(new double[] {number}), new int[0], false);
    }

    static MatlabMatrix zeros(int height, int width, Text text) throws IOException {
        text.reserve((long) height * (Double.BYTES * (width + 4L)));
        List<double[]> rows = new ArrayList<>(height);
        for (int row = 0; row < height; row++) {
            rows.add(new double[width]);
        }
        return new MatlabMatrix(rows, new int[0], false);
    }

    /** The same entries as truths or as numbers. */
    MatlabMatrix asLogical(boolean truths) {
        return new MatlabMatrix(rows, lines, truths);
    }

    int height() {
        return rows.size();
    }

    int width() {
        return rows.isEmpty() ? 0 : rows.get(0).length;
    }

    /** The line on which a row was written, or 0 if there is none. */
    int line(int row) {
        return row >= 0 && row < lines.length ? lines[row] : 0;
    }

    boolean isNumber() {
        return height() == 1 && width() == 1;
    }

    /** An entry, from 0; a number stands for a matrix of any shape that is filled with it. */
    double at(int row, int column) {
        return isNumber() ? rows.get(0)[0] : rows.get(row)[column];
    }

    /** Whether {@link #at} serves for a matrix of that shape. */
    boolean fits(int height, int width) {
        return isNumber() || (height() == height && width() == width);
    }

    /** A copy that can be changed, since MATLAB's assignments do not share. */
    MatlabMatrix copy(Text text) throws IOException {
        List<double[]> copies = zeros(height(), width(), text).rows;
        for (int row = 0; row < height(); row++) {
            System.arraycopy(rows.get(row), 0, copies.get(row), 0, width());
        }
        return new MatlabMatrix(copies, lines, logical);
    }
}

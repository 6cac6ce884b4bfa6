package dev.conifer.completion;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import java.util.Arrays;

/** A dense matrix, one array a column, whose storage grows to the largest shape that it has had. */
final class Submatrix {
    /** From here on a product repays copying its operands for the threaded or native kernel. */
    private static final double LARGE_PRODUCT = 2e6;

    /** A thinner product gains nothing from those kernels, however long it is. */
    private static final int LARGE_SIDE = 24;

    double[][] columns = new double[0][];
    int height;
    int width;
    private int room;

    /** Takes a new shape, with undefined entries. */
    Submatrix shape(int rows, int count) {
        if (rows > room || count > columns.length) {
            room = Math.max(room, rows);
            columns = new double[Math.max(columns.length, count)][room];
        }
        height = rows;
        width = count;
        return this;
    }

    Submatrix zero(int rows, int count) {
        shape(rows, count);
        for (int j = 0; j < width; j++) {
            Vectors.clear(columns[j], height);
        }
        return this;
    }

    /** Becomes the whole principal submatrix of a clique on its members from {@code from} up to {@code to}. */
    Submatrix gather(Supernode node, int from, int to, double[] lower, double[] upper) {
        shape(to - from, to - from);
        for (int j = 0; j < width; j++) {
            int[] slots = node.slots()[from + j];
            double[] column = columns[j];
            column[j] = lower[slots[0]];
            for (int i = j + 1; i < height; i++) {
                column[i] = lower[slots[i - j]];
                columns[i][j] = upper[slots[i - j]];
            }
        }
        return this;
    }

    /** The inverse of {@link #gather}. Where both triangles share a vector, the lower one counts. */
    void scatter(Supernode node, int from, double[] lower, double[] upper) {
        for (int j = 0; j < width; j++) {
            int[] slots = node.slots()[from + j];
            double[] column = columns[j];
            lower[slots[0]] = column[j];
            for (int i = j + 1; i < height; i++) {
                upper[slots[i - j]] = columns[i][j];
                lower[slots[i - j]] = column[i];
            }
        }
    }

    /** Becomes the rows A of the columns N of a triangle. */
    Submatrix gatherBorder(Supernode node, double[] triangle) {
        shape(node.shared(), node.own());
        for (int j = 0; j < width; j++) {
            System.arraycopy(triangle, node.slots()[j][0] + width - j, columns[j], 0, height);
        }
        return this;
    }

    void scatterBorder(Supernode node, double[] triangle) {
        for (int j = 0; j < width; j++) {
            System.arraycopy(columns[j], 0, triangle, node.slots()[j][0] + width - j, height);
        }
    }

    /** {@code this += sign A B}. */
    void addAb(double sign, Submatrix a, Submatrix b, Kernels kernels) {
        if (isLarge(a.width)) {
            addLarge(sign, a.copy(), b.copy(), kernels);
            return;
        }
        for (int j = 0; j < width && height > 0; j++) {
            double[] weights = b.columns[j];
            for (int k = 0, depth = a.width; k < depth; k += 4) {
                double w1 = k + 1 < depth ? sign * weights[k + 1] : 0;
                double w2 = k + 2 < depth ? sign * weights[k + 2] : 0;
                double w3 = k + 3 < depth ? sign * weights[k + 3] : 0;
                Vectors.addFour(columns[j], 0, height, a.columns, k, depth, sign * weights[k], w1, w2, w3);
            }
        }
    }

    /** {@code this += sign A B'}. */
    void addAbt(double sign, Submatrix a, Submatrix b, Kernels kernels) {
        if (isLarge(a.width)) {
            addLarge(sign, a.copy(), b.transposed(), kernels);
            return;
        }
        double[][] weights = b.columns;
        for (int j = 0; j < width && height > 0; j++) {
            for (int k = 0, depth = a.width; k < depth; k += 4) {
                double w1 = k + 1 < depth ? sign * weights[k + 1][j] : 0;
                double w2 = k + 2 < depth ? sign * weights[k + 2][j] : 0;
                double w3 = k + 3 < depth ? sign * weights[k + 3][j] : 0;
                Vectors.addFour(columns[j], 0, height, a.columns, k, depth, sign * weights[k][j], w1, w2, w3);
            }
        }
    }

    /** {@code this += sign A' B}. */
    void addAtb(double sign, Submatrix a, Submatrix b, Kernels kernels) {
        if (isLarge(a.height)) {
            addLarge(sign, a.transposed(), b.copy(), kernels);
            return;
        }
        for (int j = 0; j < width && a.height > 0; j++) {
            for (int i = 0; i < height; i++) {
                columns[j][i] += sign * Vectors.dot(a.columns[i], b.columns[j], 0, a.height);
            }
        }
    }

    private boolean isLarge(int depth) {
        return 2.0 * height * width * depth > LARGE_PRODUCT && Math.min(depth, width) >= LARGE_SIDE;
    }

    private void addLarge(double sign, double[][] a, double[][] b, Kernels kernels) {
        double[][] product = new double[width][height];
        kernels.multiply(a, b, product, false);
        for (int j = 0; j < width; j++) {
            Vectors.add(columns[j], sign, product[j], 0, height);
        }
    }

    private double[][] copy() {
        double[][] copy = new double[width][];
        for (int j = 0; j < width; j++) {
            copy[j] = room == height ? columns[j] : Arrays.copyOf(columns[j], height);
        }
        return copy;
    }

    private double[][] transposed() {
        double[][] transposed = new double[height][width];
        for (int first = 0; first < width; first += LARGE_SIDE) {
            for (int i = 0; i < height; i++) {
                for (int j = first, end = Math.min(width, first + LARGE_SIDE); j < end; j++) {
                    transposed[i][j] = columns[j][i];
                }
            }
        }
        return transposed;
    }
}

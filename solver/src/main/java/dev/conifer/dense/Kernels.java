package dev.conifer.dense;

import dev.conifer.parallel.Workers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cubic operations, on the threads of one solve: in Java, or through OpenBLAS where the operands repay staging. */
public final class Kernels {
    /** Columns of the result that stay in cache while those of the left operand stream past. */
    private static final int TILE = 16;

    /** A column up to this length does not repay entering a vector loop. */
    private static final int SHORT_COLUMN = 24;

    /** A smaller operation does not repay waking the threads. */
    private static final double SHARED_FLOPS = 4e5;
    /** Below this depth or order, copying the operands for OpenBLAS costs more than it saves. */
    private static final int NATIVE_DEPTH = 12;

    private static final int NATIVE_ORDER = 32;

    private final Workers workers;
    private final @Nullable NativeKernels openBlas;

    private Kernels(Workers workers, @Nullable NativeKernels openBlas) {
        this.workers = workers;
        this.openBlas = openBlas;
    }

    public static Kernels inJava(Workers workers) {
        return new Kernels(workers, null);
    }

    /** Kernels on OpenBLAS, whose first loading takes about 0.2 s, or in Java where it is absent. */
    public static Kernels preferNative(Workers workers) {
        return preferNative(workers, NativeKernels.BUFFER_LIMIT);
    }

    /** An operation that needs more than {@code bufferLimit} numbers in one buffer runs in Java. */
    static Kernels preferNative(Workers workers, int bufferLimit) {
        return new Kernels(workers, OpenBlas.load() ? new NativeKernels(workers, bufferLimit) : null);
    }

    public boolean isNative() {
        return openBlas != null;
    }

    public Workers workers() {
        return workers;
    }

    /**
     * {@code C = A B}, where A has as many columns as B has rows. With {@code lowerOnly}, C is a real or complex square
     * matrix whose entries above the diagonal are left undefined.
     */
    public void multiply(double[][] a, double[][] b, double[][] c, boolean lowerOnly) {
        int rows = c[0].length;
        if (openBlas != null && rows >= NATIVE_ORDER && a.length >= NATIVE_DEPTH && openBlas.holdsProduct(a.length)) {
            openBlas.multiply(a, b, c, lowerOnly);
        } else if (2.0 * rows * a.length * c.length < SHARED_FLOPS) {
            multiplyTile(a, b, c, lowerOnly, 0, c.length);
        } else {
            workers.forEach(
                    (c.length + TILE - 1) / TILE,
                    (tile, worker) ->
                            multiplyTile(a, b, c, lowerOnly, tile * TILE, Math.min(c.length, (tile + 1) * TILE)));
        }
    }

    private static void multiplyTile(double[][] a, double[][] b, double[][] c, boolean lowerOnly, int first, int end) {
        int rows = c[0].length;
        for (int j = first; j < end; j++) {
            Vectors.clear(c[j], rows);
        }
        for (int k = 0; k < a.length; k += 4) {
            int stop = Math.min(a.length, k + 4);
            int j = first;
            for (; rows <= SHORT_COLUMN && stop == k + 4 && j + 1 < end; j += 2) {
                int top = !lowerOnly || j + 1 == rows ? 0 : j < rows ? j : j - rows;
                Vectors.addFourToBoth(c[j], c[j + 1], top, rows, a, k, b[j], b[j + 1]);
            }
            for (; j < end; j++) {
                int diagonal = j < rows ? j : j - rows;
                Vectors.addColumns(c[j], lowerOnly ? diagonal : 0, rows, a, k, stop, b[j]);
            }
        }
    }

    /**
     * The update of a symmetric elimination, {@code F[:, j] -= sum over k of L[:, k] d[k] L[j, k]}, for columns j from
     * {@code first} up to {@code end}. Column j holds the rows up to j; a pivot's column k holds L and ends with d[k].
     */
    public void subtractPivots(double[][] front, int firstPivot, int endPivot, int first, int end) {
        int depth = endPivot - firstPivot;
        if (openBlas != null
                && depth >= NATIVE_DEPTH
                && end >= 2 * NATIVE_ORDER
                && end - first >= NATIVE_DEPTH
                && openBlas.holdsPivots(end)) {
            openBlas.subtractPivots(front, firstPivot, endPivot, first, end);
        } else if ((double) depth * (end - first) * (end + first) < SHARED_FLOPS) {
            subtractTile(front, firstPivot, endPivot, first, end);
        } else {
            workers.forEach((end - first + TILE - 1) / TILE, (tile, worker) -> {
                int stop = end - tile * TILE;
                subtractTile(front, firstPivot, endPivot, Math.max(first, stop - TILE), stop);
            });
        }
    }

    private static void subtractTile(double[][] front, int firstPivot, int endPivot, int first, int end) {
        for (int k = firstPivot; k < endPivot; k += 4) {
            int k1 = Math.min(k + 1, endPivot - 1);
            int k2 = Math.min(k + 2, endPivot - 1);
            int k3 = Math.min(k + 3, endPivot - 1);
            double[] l0 = front[k];
            double[] l1 = front[k1];
            double[] l2 = front[k2];
            double[] l3 = front[k3];
            double d0 = -l0[k];
            double d1 = k1 > k ? -l1[k1] : 0;
            double d2 = k2 > k1 ? -l2[k2] : 0;
            double d3 = k3 > k2 ? -l3[k3] : 0;
            for (int j = first; j < end; j++) {
                if (l0[j] != 0 || l1[j] != 0 || l2[j] != 0 || l3[j] != 0) {
                    Vectors.addFour(
                            front[j], 0, j + 1, front, k, endPivot, d0 * l0[j], d1 * l1[j], d2 * l2[j], d3 * l3[j]);
                }
            }
        }
    }

    /** {@link Algebra#transform} for a large real matrix; false, with nothing changed, if Java must do it. */
    boolean nativeCongruence(double[][] f, boolean adjoint, double[] packed, double[] into, int offset) {
        if (openBlas == null || f.length != f[0].length || f.length < NATIVE_ORDER || !openBlas.holdsSquare(f.length)) {
            return false;
        }
        openBlas.congruence(f, adjoint, packed, into, offset);
        return true;
    }

    /** Whether {@link #nativeCholesky} serves matrices of an order. */
    boolean factorsNatively(int order) {
        return openBlas != null && order >= 2 * NATIVE_ORDER && openBlas.holdsSquare(order);
    }

    /** {@link Algebra#cholesky} for a real matrix. */
    boolean nativeCholesky(double[][] a) {
        return Objects.requireNonNull(openBlas).cholesky(a);
    }

    /** Replaces a large real symmetric matrix by its eigenvectors; false, with nothing changed, if Java must do it. */
    boolean nativeEigenvectors(double[][] a, double[] values) {
        return openBlas != null
                && a.length >= NATIVE_ORDER
                && openBlas.holdsEigenvectors(a.length)
                && openBlas.eigenvectors(a, values);
    }
}

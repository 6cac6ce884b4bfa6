package dev.conifer.dense;

import dev.conifer.dense.OpenBlas.Transposed;
import dev.conifer.parallel.Workers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * The large operations of {@link Kernels} through OpenBLAS: operands are staged off the heap, a tile a task. Callers
 * first ask whether the buffers hold an operation, which also keeps every offset within an int.
 */
final class NativeKernels {
    /** The most numbers in a direct buffer, whose size in bytes is an int: a square of order 16,383. */
    static final int BUFFER_LIMIT = Integer.MAX_VALUE / Double.BYTES;

    /** The columns of a task, and the pivots staged at once: enough for OpenBLAS to run at speed, few enough to share. */
    private static final int TILE = 192;

    private static final int CONGRUENCE_TILE = 128;
    private static final int DEPTH = 384;
    /** From this order on, the eigenvectors repay sharing among threads. */
    private static final int SHARED_SPECTRUM = 128;
    /** Columns of workspace, for LAPACK's blocked reduction and, beyond a square, for the tridiagonal's eigenvectors. */
    private static final int LAPACK_PANEL = 64;

    private static final int SPECTRUM_EXTRA_COLUMNS = 5;

    private final Workers workers;
    private final int bufferLimit;
    private final Staging[] staging;

    NativeKernels(Workers workers, int bufferLimit) {
        this.workers = workers;
        this.bufferLimit = bufferLimit;
        staging = new Staging[workers.count()];
        Arrays.setAll(staging, worker -> new Staging());
    }

    private boolean holds(int rows, int columns) {
        return (long) rows * columns <= bufferLimit;
    }

    /** The left operand goes in panels of rows, so only a tile of the right one must fit. */
    boolean holdsProduct(int depth) {
        return holds(depth, TILE);
    }

    boolean holdsPivots(int rows) {
        return holds(rows, Math.max(DEPTH, TILE));
    }

    /** For {@link #congruence} and {@link #cholesky}. */
    boolean holdsSquare(int order) {
        return holds(order, order);
    }

    boolean holdsEigenvectors(int order) {
        return holds(order, order + SPECTRUM_EXTRA_COLUMNS);
    }

    /** The bytes to allocate for a matrix, with an eighth to grow into as far as the limit allows. */
    int bytesToReserve(int rows, int columns) {
        if (!holds(rows, columns)) {
            throw new IllegalStateException("no buffer holds " + rows + " by " + columns + " numbers");
        }
        int size = rows * columns;
        return Math.min(bufferLimit, size + size / 8) * Double.BYTES;
    }

    /** A direct buffer that grows on demand. */
    private final class Area {
        private DoubleBuffer buffer = DoubleBuffer.allocate(0);

        DoubleBuffer reserve(int rows, int columns) {
            if (buffer.capacity() < (long) rows * columns) {
                buffer = ByteBuffer.allocateDirect(bytesToReserve(rows, columns))
                        .order(ByteOrder.nativeOrder())
                        .asDoubleBuffer();
            }
            return buffer;
        }

        DoubleBuffer load(double[][] columns, int first, int end, int rows) {
            return load(columns, first, end, 0, rows);
        }

        DoubleBuffer load(double[][] columns, int first, int end, int top, int rows) {
            DoubleBuffer target = reserve(rows, end - first);
            for (int j = first; j < end; j++) {
                target.put((j - first) * rows, columns[j], top, rows);
            }
            return target;
        }
    }

    private final class Staging {
        final Area left = new Area();
        final Area right = new Area();
        final Area product = new Area();
        final Area middle = new Area();
        private double[] column = new double[0];

        double[] column(int length) {
            if (column.length < length) {
                column = new double[length];
            }
            return column;
        }
    }

    /** The width of tiles of at most about the given one, as many for each worker. */
    private int tileWidth(int columns, int most) {
        int rounds = (columns + most * workers.count() - 1) / (most * workers.count());
        int tiles = rounds * workers.count();
        return ((columns + tiles - 1) / tiles + 7) & ~7;
    }

    void multiply(double[][] a, double[][] b, double[][] c, boolean lowerOnly) {
        int rows = c[0].length;
        int panelHeight = bufferLimit / Math.max(a.length, TILE);
        for (int top = 0; top < rows; top += panelHeight) {
            multiplyPanel(a, b, c, lowerOnly && c.length == rows, top, Math.min(rows, top + panelHeight));
        }
    }

    private void multiplyPanel(double[][] a, double[][] b, double[][] c, boolean lowerOnly, int panelTop, int bottom) {
        int rows = bottom - panelTop;
        int depth = a.length;
        int columns = lowerOnly ? bottom : c.length;
        int width = tileWidth(columns, TILE);
        DoubleBuffer left = staging[workers.current()].left.load(a, 0, depth, panelTop, rows);
        workers.forEach((columns + width - 1) / width, (tile, worker) -> {
            int first = tile * width;
            int end = Math.min(columns, first + width);
            int top = lowerOnly ? Math.max(panelTop, first) : panelTop;
            int height = bottom - top;
            DoubleBuffer right = staging[worker].right.load(b, first, end, depth);
            DoubleBuffer product = staging[worker].product.reserve(height, end - first);
            DoubleBuffer lower = from(left, top - panelTop);
            OpenBlas.multiply(height, end - first, depth, lower, rows, right, depth, Transposed.NEITHER, product);
            for (int j = first; j < end; j++) {
                product.get((j - first) * height, c[j], top, height);
            }
        });
    }

    private static DoubleBuffer from(DoubleBuffer buffer, int index) {
        return buffer.slice(index, buffer.capacity() - index);
    }

    /** The packed form is the matrix times the root of 2 but for its diagonal, so its columns are staged as they are. */
    void congruence(double[][] f, boolean adjoint, double[] packed, double[] into, int offset) {
        int n = f.length;
        Staging shared = staging[workers.current()];
        DoubleBuffer factor = shared.left.load(f, 0, n, n);
        FewEntries few = adjoint ? FewEntries.of(packed, offset, n) : null;
        DoubleBuffer middle = shared.middle.reserve(n, n);
        for (int j = 0; j < n && few == null; j++) {
            int diagonal = offset + Packing.index(n, false, j, j);
            middle.put(j * n + j, packed, diagonal, n - j).put(j * n + j, Packing.ROOT_TWO * packed[diagonal]);
        }
        int width = tileWidth(n, CONGRUENCE_TILE);
        workers.forEach((n + width - 1) / width, (tile, worker) -> {
            int first = tile * width;
            int count = Math.min(width, n - first);
            int height = n - first;
            DoubleBuffer half = staging[worker].right.reserve(n, count);
            DoubleBuffer product = staging[worker].product.reserve(height, count);
            DoubleBuffer rest = from(factor, adjoint ? first * n : first);
            if (few != null) {
                double[] column = staging[worker].column(n);
                for (int j = 0; j < count; j++) {
                    few.multiply(f[first + j], column);
                    half.put(j * n, column, 0, n);
                }
            } else {
                OpenBlas.multiplySymmetric(adjoint ? n : count, adjoint ? count : n, middle, adjoint, rest, n, half);
            }
            OpenBlas.multiply(
                    height,
                    count,
                    n,
                    rest,
                    n,
                    half,
                    adjoint ? n : count,
                    adjoint ? Transposed.LEFT : Transposed.RIGHT,
                    product);
            for (int j = 0; j < count; j++) {
                int diagonal = offset + Packing.index(n, false, first + j, first + j);
                product.get(j * height + j, into, diagonal, height - j);
                into[diagonal] *= Packing.ROOT_HALF;
            }
        });
    }

    void subtractPivots(double[][] front, int firstPivot, int endPivot, int first, int end) {
        int width = tileWidth(end - first, TILE);
        for (int k = firstPivot; k < endPivot; k += DEPTH) {
            int low = k;
            int high = Math.min(endPivot, k + DEPTH);
            DoubleBuffer left = staging[workers.current()].left.load(front, low, high, end);
            workers.forEach((end - first + width - 1) / width, (tile, worker) -> {
                int stop = end - tile * width;
                subtractTile(front, left, end, low, high, Math.max(first, stop - width), stop, staging[worker]);
            });
        }
    }

    private static void subtractTile(
            double[][] front,
            DoubleBuffer left,
            int stride,
            int firstPivot,
            int endPivot,
            int first,
            int end,
            Staging own) {
        if (isZero(front, firstPivot, endPivot, first, end)) {
            return;
        }
        int width = end - first;
        double[] column = own.column(end);
        DoubleBuffer right = own.right.reserve(width, endPivot - firstPivot);
        for (int k = firstPivot; k < endPivot; k++) {
            Vectors.scale(column, front[k][k], front[k], first, end);
            right.put((k - firstPivot) * width, column, first, width);
        }
        DoubleBuffer product = own.product.reserve(end, width);
        OpenBlas.multiply(end, width, endPivot - firstPivot, left, stride, right, width, Transposed.RIGHT, product);
        for (int j = first; j < end; j++) {
            product.get((j - first) * end, column, 0, j + 1);
            Vectors.add(front[j], -1, column, 0, j + 1);
        }
    }

    /** At the start the scaling is the identity, and a dense front is often nearly diagonal. */
    private static boolean isZero(double[][] columns, int firstColumn, int endColumn, int firstRow, int endRow) {
        for (int k = firstColumn; k < endColumn; k++) {
            if (Vectors.largest(columns[k], firstRow, endRow) != 0) {
                return false;
            }
        }
        return true;
    }

    boolean cholesky(double[][] a) {
        int n = a.length;
        DoubleBuffer matrix = staging[workers.current()].left.reserve(n, n);
        for (int j = 0; j < n; j++) {
            matrix.put(j * n + j, a[j], j, n - j);
        }
        boolean definite = new Panels(n, matrix, workers::checkpoint).cholesky();
        for (int j = 0; j < n && definite; j++) {
            Arrays.fill(a[j], 0, j, 0);
            matrix.get(j * n + j, a[j], j, n - j);
            definite = a[j][j] > 0;
        }
        return definite;
    }

    boolean eigenvectors(double[][] a, double[] values) {
        int n = a.length;
        Staging own = staging[workers.current()];
        DoubleBuffer matrix = own.left.load(a, 0, n, n);
        if (n > Panels.ONE_CALL || (n >= SHARED_SPECTRUM && workers.canShare())) {
            return isFinite(a) && shareEigenvectors(matrix, own, a, values);
        }
        DoubleBuffer spectrum = own.right.reserve(n, 1);
        if (!OpenBlas.eigenvectors(n, matrix, spectrum)) {
            return false;
        }
        spectrum.get(0, values, 0, n);
        for (int j = 0; j < n; j++) {
            matrix.get(j * n, a[j], 0, n);
        }
        return true;
    }

    private static boolean isFinite(double[][] lower) {
        for (int j = 0; j < lower.length; j++) {
            if (!Double.isFinite(Vectors.dot(lower[j], lower[j], j, lower.length))) {
                return false;
            }
        }
        return true;
    }

    /**
     * With {@code A = Q T Q'}, one thread forms Q while another finds the eigenvectors V of T, and all form Q V. To form a
     * large Q would be one long call, so its reflections are applied to V instead.
     */
    private boolean shareEigenvectors(DoubleBuffer q, Staging own, double[][] into, double[] values) {
        int n = into.length;
        DoubleBuffer small = own.right.reserve(n, 3 + LAPACK_PANEL);
        DoubleBuffer diagonal = small.slice(0, n);
        DoubleBuffer off = small.slice(n, n);
        DoubleBuffer tau = small.slice(2 * n, n);
        DoubleBuffer panel = from(small, 3 * n);
        DoubleBuffer v = own.middle.reserve(n, n);
        DoubleBuffer work = own.product.reserve(n, n + SPECTRUM_EXTRA_COLUMNS);
        new Panels(n, q, workers::checkpoint).tridiagonalize(diagonal, off, tau, panel);
        boolean formsQ = n <= Panels.ONE_CALL;
        boolean[] converged = new boolean[1];
        workers.forEach(formsQ ? 2 : 1, (task, worker) -> {
            if (task == 0) {
                converged[0] = OpenBlas.tridiagonalEigenvectors(n, diagonal, off, v, work);
            } else {
                OpenBlas.multiplyReflections(n, q, tau, panel);
            }
        });
        if (!converged[0]) {
            return false;
        }
        diagonal.get(0, values, 0, n);
        int width = tileWidth(n, TILE);
        workers.forEach((n + width - 1) / width, (tile, worker) -> {
            int first = tile * width;
            int count = Math.min(width, n - first);
            DoubleBuffer product = from(work, first * n);
            if (formsQ) {
                OpenBlas.multiply(n, count, n, q, n, from(v, first * n), n, Transposed.NEITHER, product);
            } else {
                // With less room LAPACK would take its unblocked path, which may write to the shared reflections.
                DoubleBuffer scratch = product.slice(0, Math.max(count, SPECTRUM_EXTRA_COLUMNS) * n);
                product = from(v, first * n);
                OpenBlas.applyReflections(n, q, tau, count, product, scratch);
            }
            for (int j = 0; j < count; j++) {
                product.get(j * n, into[first + j], 0, n);
            }
        });
        return true;
    }
}

package dev.conifer.dense;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dlarfg_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsytrd_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_daxpy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ddot;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsymv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyr2k;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;

import java.nio.DoubleBuffer;

/**
 * Reduces the lower triangle of a square matrix in a direct buffer. A native call cannot be cancelled, so a large matrix
 * goes a panel of columns at a time, with checkpoints between, until the rest is small enough for one call of LAPACK.
 */
final class Panels {
    /** Up to this order a call of LAPACK takes about a tenth of a second at most. */
    static final int ONE_CALL = 1024;

    private static final int CHOLESKY_WIDTH = 192;
    private static final int REDUCTION_WIDTH = 32;
    private static final byte LOWER = 'L';

    private final int n;
    private final DoubleBuffer a;
    private final Runnable checkpoint;

    Panels(int order, DoubleBuffer matrix, Runnable checkpoint) {
        n = order;
        a = matrix;
        this.checkpoint = checkpoint;
    }

    private DoubleBuffer at(DoubleBuffer matrix, int row, int column) {
        return matrix.slice(column * n + row, matrix.capacity() - column * n - row);
    }

    /** Replaces the triangle by its Cholesky factor; false at a pivot that is not positive. NaN may pass. */
    boolean cholesky() {
        int k = 0;
        for (; n - k > ONE_CALL; k += CHOLESKY_WIDTH) {
            checkpoint.run();
            int next = k + CHOLESKY_WIDTH;
            if (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, LOWER, CHOLESKY_WIDTH, at(a, k, k), n) != 0) {
                return false;
            }
            DoubleBuffer below = at(a, next, k);
            cblas_dtrsm(
                    CblasColMajor,
                    CblasRight,
                    CblasLower,
                    CblasTrans,
                    CblasNonUnit,
                    n - next,
                    CHOLESKY_WIDTH,
                    1,
                    at(a, k, k),
                    n,
                    below,
                    n);
            cblas_dsyrk(
                    CblasColMajor,
                    CblasLower,
                    CblasNoTrans,
                    n - next,
                    CHOLESKY_WIDTH,
                    -1,
                    below,
                    n,
                    1,
                    at(a, next, next),
                    n);
        }
        return LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, LOWER, n - k, at(a, k, k), n) == 0;
    }

    /**
     * {@code A = Q T Q'} for a tridiagonal T. The triangle and tau receive Q as reflections {@code I - tau v v'}, as LAPACK
     * stores them. A panel's reflections V change the rest by {@code -V W' - W V'} (Dongarra, Sorensen and Hammarling 1989).
     *
     * @param w room for 32 columns or more
     */
    void tridiagonalize(DoubleBuffer diagonal, DoubleBuffer off, DoubleBuffer tau, DoubleBuffer w) {
        int k = 0;
        for (; n - k > ONE_CALL; k += REDUCTION_WIDTH) {
            int next = k + REDUCTION_WIDTH;
            for (int j = k; j < next; j++) {
                checkpoint.run();
                off.put(j, reflect(k, j, at(tau, j, 0), w));
                diagonal.put(j, a.get(j * n + j));
            }
            cblas_dsyr2k(
                    CblasColMajor,
                    CblasLower,
                    CblasNoTrans,
                    n - next,
                    REDUCTION_WIDTH,
                    -1,
                    at(a, next, k),
                    n,
                    at(w, next, 0),
                    n,
                    1,
                    at(a, next, next),
                    n);
        }
        LAPACKE_dsytrd_work(
                LAPACK_COL_MAJOR,
                LOWER,
                n - k,
                at(a, k, k),
                n,
                at(diagonal, k, 0),
                at(off, k, 0),
                at(tau, k, 0),
                w,
                w.capacity());
    }

    /** Finds column j of V and of W for the panel that starts at k, and returns T's entry below the diagonal. */
    private double reflect(int k, int j, DoubleBuffer tau, DoubleBuffer w) {
        int done = j - k;
        cblas_dgemv(CblasColMajor, CblasNoTrans, n - j, done, -1, at(a, j, k), n, at(w, j, 0), n, 1, at(a, j, j), 1);
        cblas_dgemv(CblasColMajor, CblasNoTrans, n - j, done, -1, at(w, j, 0), n, at(a, j, k), n, 1, at(a, j, j), 1);
        int length = n - j - 1;
        DoubleBuffer v = at(a, j + 1, j);
        LAPACKE_dlarfg_work(length, v, at(a, j + 2, j), 1, tau);
        double below = v.get(0);
        v.put(0, 1);

        double scale = tau.get(0);
        DoubleBuffer column = at(w, j + 1, done);
        cblas_dsymv(CblasColMajor, CblasLower, length, scale, at(a, j + 1, j + 1), n, v, 1, 0, column, 1);
        // The rows of W above the diagonal are free to hold the short products.
        DoubleBuffer products = at(w, 0, done);
        DoubleBuffer[] earlier = {at(a, j + 1, k), at(w, j + 1, 0)};
        for (int side = 0; side < 2; side++) {
            cblas_dgemv(CblasColMajor, CblasTrans, length, done, scale, earlier[side], n, v, 1, 0, products, 1);
            cblas_dgemv(CblasColMajor, CblasNoTrans, length, done, -1, earlier[1 - side], n, products, 1, 1, column, 1);
        }
        cblas_daxpy(length, -scale / 2 * cblas_ddot(length, column, 1, v, 1), v, 1, column, 1);
        return below;
    }
}

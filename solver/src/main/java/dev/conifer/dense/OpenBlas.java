package dev.conifer.dense;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dorgtr_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dormtr_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dstedc_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevd;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_set_num_threads;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsymm;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;

/**
 * The optional native library, on direct buffers in column-major order. It runs single-threaded, and the solver's own
 * workers share out the calls, so that the thread count is obeyed and results are repeatable.
 */
final class OpenBlas {
    private static final byte LOWER = 'L';

    private OpenBlas() {}

    /** Loads the library once; false if it is absent or does not link. */
    static boolean load() {
        return Holder.LOADED;
    }

    private static final class Holder {
        static final boolean LOADED = link();

        private static boolean link() {
            try {
                blas_set_num_threads(1);
                return true;
            } catch (LinkageError absent) {
                return false;
            }
        }
    }

    /** Which operand of a product is read as its transpose. */
    enum Transposed {
        NEITHER,
        LEFT,
        RIGHT
    }

    /** {@code C = A B}, a sum of k terms, with C of m by n and contiguous. */
    static void multiply(
            int m,
            int n,
            int k,
            DoubleBuffer a,
            int lda,
            DoubleBuffer b,
            int ldb,
            Transposed transposed,
            DoubleBuffer c) {
        int left = transposed == Transposed.LEFT ? CblasTrans : CblasNoTrans;
        int right = transposed == Transposed.RIGHT ? CblasTrans : CblasNoTrans;
        cblas_dgemm(CblasColMajor, left, right, m, n, k, 1, a, lda, b, ldb, 0, c, m);
    }

    /** {@code C = S B}, or {@code C = B S}, with C of m by n and contiguous, and S given by its lower triangle. */
    static void multiplySymmetric(
            int m, int n, DoubleBuffer s, boolean onLeft, DoubleBuffer b, int ldb, DoubleBuffer c) {
        cblas_dsymm(
                CblasColMajor,
                onLeft ? CblasLeft : CblasRight,
                CblasLower,
                m,
                n,
                1,
                s,
                onLeft ? m : n,
                b,
                ldb,
                0,
                c,
                m);
    }

    /** Replaces a symmetric matrix by its eigenvectors; false if that fails. */
    static boolean eigenvectors(int n, DoubleBuffer a, DoubleBuffer values) {
        return LAPACKE_dsyevd(LAPACK_COL_MAJOR, (byte) 'V', LOWER, n, a, n, values) == 0;
    }

    /** Multiplies some columns by the Q of {@link Panels#tridiagonalize}. */
    static void applyReflections(
            int n, DoubleBuffer a, DoubleBuffer tau, int count, DoubleBuffer columns, DoubleBuffer work) {
        LAPACKE_dormtr_work(
                LAPACK_COL_MAJOR,
                (byte) 'L',
                LOWER,
                (byte) 'N',
                n,
                count,
                a,
                n,
                tau,
                columns,
                n,
                work,
                work.capacity());
    }

    /** Replaces those reflections by Q. */
    static void multiplyReflections(int n, DoubleBuffer a, DoubleBuffer tau, DoubleBuffer work) {
        LAPACKE_dorgtr_work(LAPACK_COL_MAJOR, LOWER, n, a, n, tau, work, work.capacity());
    }

    /** The eigenvectors of T, with its eigenvalues in place of the diagonal. Takes n^2 + 4n + 1 numbers of work. */
    static boolean tridiagonalEigenvectors(
            int n, DoubleBuffer diagonal, DoubleBuffer off, DoubleBuffer vectors, DoubleBuffer work) {
        int[] indices = new int[5 * n + 3];
        return 0
                == LAPACKE_dstedc_work(
                        LAPACK_COL_MAJOR,
                        (byte) 'I',
                        n,
                        diagonal,
                        off,
                        vectors,
                        n,
                        work,
                        work.capacity(),
                        IntBuffer.wrap(indices),
                        indices.length);
    }
}

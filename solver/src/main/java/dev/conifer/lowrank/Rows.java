package dev.conifer.lowrank;

import dev.conifer.recover.LowRankFactor;

/**
 * Operations on the rows of tall matrices. Each is one array, row after row, and its width is a multiple of {@link #PANEL}.
 * The rows are too short to repay the JIT's vector loops, so the loops keep a panel in registers instead.
 */
final class Rows {
    static final int PANEL = 8;

    private Rows() {}

    /** The least permitted width that holds so many columns. */
    static int widthFor(double columns) {
        return PANEL * (int) Math.max(1, Math.ceil(columns / PANEL));
    }

    /** A matrix with so many rows as a factor, which shares its array. */
    static LowRankFactor asFactor(double[] y, int order) {
        return new LowRankFactor(order, y.length / order, y, new double[0]);
    }

    /** The inner product of row i of one matrix and row j of another. */
    static double dot(double[] a, int i, double[] b, int j, int width) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int p = i * width, q = j * width, end = p + width; p < end; p += PANEL, q += PANEL) {
            s0 += a[p + 7] * b[q + 7] + a[p] * b[q];
            s1 += a[p + 1] * b[q + 1] + a[p + 4] * b[q + 4];
            s2 += a[p + 2] * b[q + 2] + a[p + 5] * b[q + 5];
            s3 += a[p + 3] * b[q + 3] + a[p + 6] * b[q + 6];
        }
        return s0 + s1 + (s2 + s3);
    }

    /** {@code into = a x + b y} in row i; {@code into} may be either operand. */
    static void combine(double[] into, double a, double[] x, double b, double[] y, int i, int width) {
        for (int p = i * width, end = p + width; p < end; p += PANEL / 2) {
            into[p + 3] = a * x[p + 3] + b * y[p + 3];
            into[p] = a * x[p] + b * y[p];
            into[p + 1] = a * x[p + 1] + b * y[p + 1];
            into[p + 2] = a * x[p + 2] + b * y[p + 2];
        }
    }
}

package dev.conifer.dense;

import dev.conifer.parallel.Workers;

/** The implicit QR algorithm with Wilkinson's shift on a symmetric tridiagonal (Golub and Van Loan, section 8.3.5). */
final class Tridiagonal {
    /** Numbers whose squares would underflow. */
    static final double NEGLIGIBLE = 1e-140;

    private static final double ROUNDING = 0x1p-53;
    /** Both iterations converge cubically at a simple eigenvalue, so these limits are far above the usual need. */
    private static final int MOST_SWEEPS_A_VALUE = 30;

    private static final int MOST_LAGUERRE_STEPS = 100;

    private Tridiagonal() {}

    /**
     * Turns the diagonal into the eigenvalues, and applies the same rotations to the columns of a real or complex
     * matrix, which may have none. False if the data is not finite.
     */
    static boolean diagonalize(int order, double[] diagonal, double[] off, double[][] vectors, Workers workers) {
        int sweeps = 0;
        int last = order - 1;
        while (last > 0) {
            int first = last;
            while (first > 0 && !splits(diagonal, off, first)) {
                first--;
            }
            if (first == last) {
                last--;
            } else if (sweeps++ == MOST_SWEEPS_A_VALUE * order) {
                return false;
            } else {
                workers.checkpoint(order);
                sweep(order, diagonal, off, vectors, first, last);
            }
        }
        return true;
    }

    /**
     * The least eigenvalue alone, by Laguerre's iteration on the determinant, which rises to it from Gershgorin's bound.
     * The determinant is the product of the pivots q, and a and b are {@code q' / q} and {@code q'' / q}.
     */
    static double leastEigenvalue(int order, double[] diagonal, double[] off) {
        double reach = Vectors.largest(diagonal, 0, order) + 2 * Vectors.largest(off, 0, order - 1);
        double x = -reach;
        for (int step = 0; step < MOST_LAGUERRE_STEPS; step++) {
            double inverse = 0;
            double a = 0;
            double b = 0;
            double sum = 0;
            double squares = 0;
            for (int k = 0; k < order; k++) {
                double ratio = k == 0 ? 0 : off[k - 1] * off[k - 1] * inverse;
                double pivot = diagonal[k] - x - ratio;
                if (!(pivot > NEGLIGIBLE)) {
                    return x;
                }
                inverse = 1 / pivot;
                b = ratio * (b - 2 * a * a) * inverse;
                a = (ratio * a - 1) * inverse;
                sum -= a;
                squares += a * a - b;
            }
            double rise = order / (sum + Math.sqrt(Math.max(0, (order - 1) * (order * squares - sum * sum))));
            if (!(rise > ROUNDING * reach)) {
                break;
            }
            x += rise;
        }
        return x;
    }

    private static boolean splits(double[] diagonal, double[] off, int k) {
        return Math.abs(off[k - 1]) <= ROUNDING * (Math.abs(diagonal[k - 1]) + Math.abs(diagonal[k])) + NEGLIGIBLE;
    }

    /** Chases the bulge that the shift makes at the top of an unreduced block out at its bottom. */
    private static void sweep(int order, double[] d, double[] e, double[][] vectors, int first, int last) {
        double gap = (d[last - 1] - d[last]) / 2;
        double square = e[last - 1] * e[last - 1];
        double shift = d[last] - square / (gap + Math.copySign(Math.sqrt(gap * gap + square), gap));
        double x = d[first] - shift;
        double bulge = e[first];
        for (int k = first; k < last; k++) {
            double r = Math.sqrt(x * x + bulge * bulge);
            double c = r < NEGLIGIBLE ? 1 : x / r;
            double s = r < NEGLIGIBLE ? 0 : bulge / r;
            if (k > first) {
                e[k - 1] = r;
            }
            double mixed = s * (d[k + 1] - d[k]) + 2 * c * e[k];
            d[k] += s * mixed;
            d[k + 1] -= s * mixed;
            x = c * mixed - e[k];
            e[k] = x;
            if (k + 1 < last) {
                bulge = s * e[k + 1];
                e[k + 1] *= c;
            }
            for (int column = k; column < vectors.length; column += order) {
                rotate(vectors[column], vectors[column + 1], c, s);
            }
        }
    }

    private static void rotate(double[] x, double[] y, double c, double s) {
        for (int i = 0; i < x.length; i++) {
            double first = x[i];
            double second = y[i];
            x[i] = c * first + s * second;
            y[i] = c * second - s * first;
        }
    }
}

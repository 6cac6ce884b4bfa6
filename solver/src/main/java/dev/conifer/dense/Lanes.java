package dev.conifer.dense;

/** Elementwise loops over the first n numbers of their arrays, each simple enough for the JIT to vectorise. */
public final class Lanes {
    private Lanes() {}

    /** {@code y += sign a b}. */
    public static void addProduct(double[] y, double sign, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            y[i] += sign * a[i] * b[i];
        }
    }

    /** {@code y *= a}. */
    static void multiply(double[] y, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            y[i] *= a[i];
        }
    }

    /** {@code y = 1 / sqrt(a)}. */
    static void inverseRoot(double[] y, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            y[i] = 1 / Math.sqrt(a[i]);
        }
    }

    /** {@code (x, y) = (c x + s y, c y - s x)}, with s times a sign. */
    static void rotate(double[] x, double[] y, double[] c, double sign, double[] s, int n) {
        for (int i = 0; i < n; i++) {
            double sine = sign * s[i];
            double first = x[i];
            double second = y[i];
            x[i] = c[i] * first + sine * second;
            y[i] = c[i] * second - sine * first;
        }
    }

    /** Whether all are positive, which NaN is not. */
    static boolean arePositive(double[] a, int n) {
        for (int i = 0; i < n; i++) {
            if (!(a[i] > 0)) {
                return false;
            }
        }
        return true;
    }
}

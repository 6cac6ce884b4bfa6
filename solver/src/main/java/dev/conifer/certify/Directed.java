package dev.conifer.certify;

/**
 * Arithmetic rounded towards plus or minus infinity. The JVM rounds to nearest only, so each operation recovers its own
 * error exactly and steps to the next number if that error points outwards. Exact results stay exact.
 */
public final class Directed {
    /** Below this size the error of a product may itself underflow. */
    private static final double TINY = 0x1p-900;

    private Directed() {}

    public static double addUp(double a, double b) {
        double sum = a + b;
        if (Math.abs(sum) == Double.POSITIVE_INFINITY) {
            return a == sum || b == sum ? sum : Math.nextUp(sum);
        }
        double error = Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b);
        return error > 0 ? Math.nextUp(sum) : sum;
    }

    public static double addDown(double a, double b) {
        return -addUp(-a, -b);
    }

    /** Zero times infinity is zero, as befits the ends of intervals. */
    public static double multiplyUp(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        return Math.abs(product) < TINY || Math.fma(a, b, -product) > 0 ? Math.nextUp(product) : product;
    }

    public static double multiplyDown(double a, double b) {
        return -multiplyUp(-a, b);
    }

    /** The divisor must be finite and not zero. */
    public static double divideUp(double a, double b) {
        double quotient = a / b;
        boolean above = b > 0 ? multiplyDown(quotient, b) >= a : multiplyUp(quotient, b) <= a;
        return above ? quotient : Math.nextUp(quotient);
    }

    public static double divideDown(double a, double b) {
        return -divideUp(-a, b);
    }

    static double sqrtUp(double a) {
        double root = Math.sqrt(a);
        return multiplyDown(root, root) >= a ? root : Math.nextUp(root);
    }

    /** The library's exp and log are within one ulp, which beside a power of two is two steps. */
    static double expUp(double a) {
        return Math.nextUp(Math.nextUp(StrictMath.exp(a)));
    }

    static double expDown(double a) {
        return Math.max(0, Math.nextDown(Math.nextDown(StrictMath.exp(a))));
    }

    static double logUp(double a) {
        return Math.nextUp(Math.nextUp(StrictMath.log(a)));
    }

    static double logDown(double a) {
        return Math.nextDown(Math.nextDown(StrictMath.log(a)));
    }

    /** A lower bound on {@code a x} for x in {@code [lower, upper]}. */
    static double least(double a, double lower, double upper) {
        return multiplyDown(a, a > 0 ? lower : upper);
    }

    /** A lower bound on {@code a x} for a in {@code [low, high]} and x in {@code [lower, upper]}. */
    static double least(double low, double high, double lower, double upper) {
        return Math.min(least(low, lower, upper), least(high, lower, upper));
    }

    /**
     * A bound on the error of an inner product, relative to the sum of its terms' sizes. It is twice what the terms and
     * a few more operations need, which leaves room for rounding in the estimate that it multiplies.
     */
    static double dotProductError(int terms) {
        return (terms + 8.0) * 0x1p-52;
    }

    /** An upper bound on {@code a x} for x in {@code [lower, upper]}. */
    static double most(double a, double lower, double upper) {
        return multiplyUp(a, a > 0 ? upper : lower);
    }
}

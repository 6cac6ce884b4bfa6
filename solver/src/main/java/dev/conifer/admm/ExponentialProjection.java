package dev.conifer.admm;

/**
 * The nearest point of the exponential cone or its dual, after Friberg (Optim. Methods Softw. 38, 2023). Away from the
 * flat faces, a point splits into orthogonal parts on the cone and on its polar, which is minus the dual:
 *
 * <pre>
 * (t, y, x) = a (exp(r), 1, r) + b (-exp(-r), 1 - r, 1)
 * </pre>
 *
 * The last two rows give {@code a q = (r - 1) x + y} and {@code b q = x - r y} with {@code q = r^2 - r + 1}. The first
 * then has one root r at which both are positive.
 */
final class ExponentialProjection extends RootSearch {
    /** Beyond this size of r, one of the two rays is the t axis to within rounding. */
    private static final double RANGE = 50;

    private double t;
    private double y;
    private double x;

    /** Projects three members in place. */
    void project(double[] v, int first, boolean onDual) {
        double sign = onDual ? -1 : 1;
        t = sign * v[first];
        y = sign * v[first + 1];
        x = sign * v[first + 2];
        if (y <= 0 && x <= 0) {
            set(v, first, Math.max(v[first], 0), onDual ? -y : 0, onDual ? 0 : x);
            return;
        }
        double low = x > 0 ? 1 - y / x : Double.NEGATIVE_INFINITY;
        double high = y > 0 ? x / y : Double.POSITIVE_INFINITY;
        // The least t of the cone and the least -t of the polar, for this y and x.
        double ofCone = y > 0 ? y * StrictMath.exp(high) : Double.POSITIVE_INFINITY;
        double ofPolar = x > 0 ? x * StrictMath.exp(-low) : Double.POSITIVE_INFINITY;
        boolean nearCone = t >= ofCone || high <= -RANGE;
        if (nearCone || -t >= ofPolar || low >= RANGE) {
            // One part keeps y and x, and the other lies on the t axis.
            if (nearCone != onDual) {
                v[first] = Math.max(v[first], onDual ? ofPolar : ofCone);
            } else {
                set(v, first, Math.max(v[first], 0), 0, 0);
            }
            return;
        }
        double r = root(Math.max(low, -RANGE), Math.min(high, RANGE));
        if (onDual) {
            projectOnRay(v, first, StrictMath.exp(-r), r - 1, -1);
        } else {
            projectOnRay(v, first, StrictMath.exp(r), 1, r);
        }
    }

    /** The first row times {@code q exp(-|r|)}, which is nearly linear far out, and up to that factor. */
    @Override
    double evaluate(double r) {
        double growth = StrictMath.exp(r);
        double a = (r - 1) * x + y;
        double b = x - r * y;
        double value = a * growth - b / growth - t * (r * (r - 1) + 1);
        slope = (a + x) * growth + (b + y) / growth - t * (2 * r - 1) - Math.signum(r) * value;
        return value;
    }

    /** The formulas for a and b cancel where the ray is long, and an inner product does not. */
    private static void projectOnRay(double[] v, int first, double p, double q, double r) {
        double length = Math.max(0, v[first] * p + v[first + 1] * q + v[first + 2] * r) / (p * p + q * q + r * r);
        set(v, first, length * p, length * q, length * r);
    }

    private static void set(double[] v, int first, double p, double q, double r) {
        v[first] = p;
        v[first + 1] = q;
        v[first + 2] = r;
    }
}

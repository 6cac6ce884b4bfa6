package dev.conifer.admm;

/**
 * The nearest point of the cone {@code x^alpha y^beta >= |z|} or its dual, after Hien (Math. Methods Oper. Res. 82, 2015).
 * A point outside the cone and its polar gives a part r of {@code |z|} to the cone and the rest m to the polar, with
 *
 * <pre>
 * X (X - x) = alpha r m,    Y (Y - y) = beta r m,    X^alpha Y^beta = r
 * </pre>
 *
 * for the bases X and Y of the projection. The unknown is {@code log(r / m)}, which keeps the digits of both parts.
 */
final class PowerProjection extends RootSearch {
    /** Beyond this size of the unknown, even the root of {@code r m} is lost in rounding. */
    private static final double RANGE = 80;

    /** A z below this share of the largest member counts as 0, so that {@code r m} cannot underflow. */
    private static final double NEGLIGIBLE = 1e-30;

    private double alpha;
    private double beta;
    private double x;
    private double y;
    private double z;

    /** Projects three members in place. */
    void project(double[] v, int first, double alpha, double beta, boolean onDual) {
        this.alpha = alpha;
        this.beta = beta;
        double unit = Math.max(Math.abs(v[first + 2]), Math.max(Math.abs(v[first]), Math.abs(v[first + 1])));
        double sign = onDual ? -1 : 1;
        x = sign * v[first] / unit;
        y = sign * v[first + 1] / unit;
        z = Math.abs(v[first + 2]) / unit;
        boolean inCone = x >= 0 && y >= 0 && mean(x, y) >= z;
        boolean inPolar = x <= 0 && y <= 0 && mean(-x / alpha, -y / beta) >= z;
        if (onDual ? inPolar : inCone) {
            return;
        }
        if (inCone || inPolar || !(z > NEGLIGIBLE)) {
            v[first] = Math.max(v[first], 0);
            v[first + 1] = Math.max(v[first + 1], 0);
            v[first + 2] = 0;
            return;
        }
        double ratio = StrictMath.exp(root(-RANGE, RANGE));
        double m = z / (1 + ratio);
        double r = ratio * m;
        // X - x solves the equation of X with -x in place of x.
        v[first] = unit * base(sign * x, alpha * r * m);
        v[first + 1] = unit * base(sign * y, beta * r * m);
        v[first + 2] = Math.copySign(unit * (onDual ? m : r), v[first + 2]);
    }

    /** {@code log(r / (X^alpha Y^beta))}, which rises. */
    @Override
    double evaluate(double logRatio) {
        double ratio = StrictMath.exp(logRatio);
        double m = z / (1 + ratio);
        double r = ratio * m;
        double baseX = base(x, alpha * r * m);
        double baseY = base(y, beta * r * m);
        slope = alpha * rate(baseX, alpha * r * m, r, m) + beta * rate(baseY, beta * r * m, r, m);
        return alpha * StrictMath.log(r / baseX) + beta * StrictMath.log(r / baseY);
    }

    /** The derivative of {@code log(r / base)}, as a sum of positive terms. */
    private double rate(double base, double product, double r, double m) {
        return (base * base * m + product * r) / ((base * base + product) * z);
    }

    /** The positive root X of {@code X (X - given) = product}, without cancellation. */
    private static double base(double given, double product) {
        double larger = (Math.abs(given) + Math.sqrt(given * given + 4 * product)) / 2;
        return given >= 0 ? larger : product / larger;
    }

    private double mean(double first, double second) {
        return StrictMath.pow(first, alpha) * StrictMath.pow(second, beta);
    }
}

package dev.conifer.cones;

/**
 * The power cone, {@code |w| <= phi = u^a v^b} with {@code a + b = 1}, and Chares's barrier (2009) {@code F = -log(phi^2 - w^2)
 * - b log u - a log v}.
 */
final class PowerBarrier extends Barrier {
    /** Beyond this margin, z2 is lost in rounding beside the mean of z0 and z1. */
    private static final double LARGEST_MARGIN = 40;

    PowerBarrier() {
        super(2);
    }

    private static double mean(double a, double u, double v) {
        return v * Math.pow(u / v, a);
    }

    @Override
    boolean isInside(double a, double u, double v, double w) {
        return u > 0 && v > 0 && mean(a, u, v) > Math.abs(w);
    }

    @Override
    boolean isInsideDual(double a, double u, double v, double w) {
        return isInside(a, u / a, v / (1 - a), w);
    }

    @Override
    void centre(double a, double[] into) {
        into[0] = Math.sqrt(1 + a);
        into[1] = Math.sqrt(2 - a);
        into[2] = 0;
    }

    /**
     * With {@code r = -1 / (z2 s2)}, {@code p = 1 + 1/a} and {@code q = 1 + 1/b}, the equations reduce to
     *
     * <pre>a log(1 + p r) + b log(1 + q r) - log(1 + 2 r) / 2 = log(the dual's mean / |z2|).</pre>
     *
     * The left side is concave, so Newton's method rises to the root from any lower bound.
     */
    @Override
    void shadow(double a, double[] z, double[] into) {
        double b = 1 - a;
        double p = 1 + 1 / a;
        double q = 1 + 1 / b;
        double margin = Math.min(LARGEST_MARGIN, Math.log(mean(a, z[0] / a, z[1] / b) / Math.abs(z[2])));
        double r =
                margin < 1 ? margin / 2 : Math.max(margin / 2, 2 * Math.pow(Math.exp(margin) / mean(a, p, q), 2) - 0.5);
        double step = r;
        for (int k = 0; k < MOST_NEWTON_STEPS && step > SETTLED * r; k++) {
            double value = a * Math.log1p(p * r) + b * Math.log1p(q * r) - Math.log1p(2 * r) / 2;
            step = (margin - value) / (a * p / (1 + p * r) + b * q / (1 + q * r) - 1 / (1 + 2 * r));
            r += step;
        }
        into[0] = a * (p + 1 / r) / z[0];
        into[1] = b * (q + 1 / r) / z[1];
        double phiThere = mean(a, into[0], into[1]);
        into[2] = -z[2] * phiThere * phiThere / (2 + 1 / r);
    }

    @Override
    void describe(double a, double u, double v) {
        phi = mean(a, u, v);
        slopeU = a * phi;
        slopeV = (1 - a) * phi;
        curvature = a * slopeV;
        tilt = a;
        weightU = 1 - a;
        weightV = a;
    }
}

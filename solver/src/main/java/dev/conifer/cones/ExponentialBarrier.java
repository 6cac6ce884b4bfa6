package dev.conifer.cones;

/** The exponential cone, {@code w <= phi = v log(u / v)}, with {@code F = -log(phi - w) - log u - log v}. */
final class ExponentialBarrier extends Barrier {
    private static final double[] CENTRE = {1.290927709856958, 0.8051020015847954, -0.8278383990656786};

    ExponentialBarrier() {
        super(1);
        weightU = 1;
        weightV = 1;
    }

    @Override
    boolean isInside(double exponent, double u, double v, double w) {
        return u > 0 && v > 0 && v * Math.log(u / v) > w;
    }

    @Override
    boolean isInsideDual(double exponent, double u, double v, double w) {
        return u > 0 && w < 0 && dualMargin(u, v, w) > 0;
    }

    private static double dualMargin(double u, double v, double w) {
        return 1 - v / w + Math.log(-u / w);
    }

    @Override
    void centre(double exponent, double[] into) {
        System.arraycopy(CENTRE, 0, into, 0, 3);
    }

    /** With {@code r = -1 / (z2 s1)} the equations reduce to {@code r + log(1 + r) = z's margin}, which is concave in r. */
    @Override
    void shadow(double exponent, double[] z, double[] into) {
        double margin = dualMargin(z[0], z[1], z[2]);
        double r = margin / 2;
        double step = r;
        for (int k = 0; k < MOST_NEWTON_STEPS && step > SETTLED * r; k++) {
            step = (margin - r - Math.log1p(r)) * (1 + r) / (2 + r);
            r += step;
        }
        into[0] = (1 + 1 / r) / z[0];
        into[1] = -1 / (r * z[2]);
        into[2] = into[1] * Math.log(into[0] / into[1]) + 1 / z[2];
    }

    @Override
    void describe(double exponent, double u, double v) {
        phi = v * Math.log(u / v);
        slopeU = v;
        slopeV = phi - v;
        curvature = v;
    }
}

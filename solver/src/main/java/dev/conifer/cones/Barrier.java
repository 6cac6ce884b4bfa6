package dev.conifer.cones;

import java.util.Arrays;

/**
 * The barrier of a three-dimensional cone of points (u, v, w), at one point. With a concave and homogeneous phi it is
 *
 * <pre>
 * F = -sum of log(phi(u, v) - sign w) - cu log u - cv log v,    over one or both signs.
 * </pre>
 *
 * Its derivatives are taken in the <em>relative</em> coordinates {@code (du / u, dv / v, dw)}, in which
 *
 * <pre>
 * phi'' [d, d] = -curvature (d0 - d1)^2,    phi''' [d, d, d] = phi'' [d, d] ((tilt - 2) d0 - (tilt + 1) d1).
 * </pre>
 *
 * The Hessian is kept as a triangular factor, since near the boundary its eigenvalues span the square of the precision. One
 * object serves many cones in turn, on one thread.
 */
abstract sealed class Barrier permits ExponentialBarrier, PowerBarrier {
    /** Newton's method stops when the next step would be lost in rounding. */
    static final double SETTLED = 1e-9;

    static final int MOST_NEWTON_STEPS = 100;

    // What describe() sets.
    double phi;
    double slopeU;
    double slopeV;
    double curvature;
    double tilt;
    double weightU;
    double weightV;

    private final int signs;
    private double w;

    /** R with {@code F'' = R'R}, upper triangular and by rows. */
    private final double[] root = new double[9];

    private final double[] row = new double[3];

    Barrier(int signs) {
        this.signs = signs;
    }

    /** Whether a point is in the interior of the cone. The exponent is that of a power cone. */
    abstract boolean isInside(double exponent, double u, double v, double w);

    abstract boolean isInsideDual(double exponent, double u, double v, double w);

    /** Writes the point e with {@code -F'(e) = e}. */
    abstract void centre(double exponent, double[] into);

    /** Writes the point s with {@code -F'(s) = z}, in plain coordinates. */
    abstract void shadow(double exponent, double[] z, double[] into);

    /** Sets phi and its derivatives. */
    abstract void describe(double exponent, double u, double v);

    /** Moves to an interior point. */
    final void moveTo(double exponent, double[] point) {
        describe(exponent, point[0], point[1]);
        w = point[2];
        Arrays.fill(root, 0);
        double bend = 0;
        for (int k = 0; k < signs; k++) {
            addRow(slopeU / margin(k), slopeV / margin(k), -sign(k) / margin(k));
            bend += curvature / margin(k);
        }
        addRow(Math.sqrt(bend), -Math.sqrt(bend), 0);
        addRow(Math.sqrt(weightU), 0, 0);
        addRow(0, Math.sqrt(weightV), 0);
    }

    private static int sign(int k) {
        return 1 - 2 * k;
    }

    private double margin(int k) {
        return phi - sign(k) * w;
    }

    /** Adds a square to the Hessian, by Givens rotations. */
    private void addRow(double a, double b, double c) {
        row[0] = a;
        row[1] = b;
        row[2] = c;
        for (int i = 0; i < 3; i++) {
            if (row[i] != 0) {
                double length = Math.sqrt(root[4 * i] * root[4 * i] + row[i] * row[i]);
                double cosine = root[4 * i] / length;
                double sine = row[i] / length;
                for (int j = i; j < 3; j++) {
                    double above = root[3 * i + j];
                    root[3 * i + j] = cosine * above + sine * row[j];
                    row[j] = cosine * row[j] - sine * above;
                }
            }
        }
    }

    /** {@code d = R d}. */
    final void multiplyByRoot(double[] d) {
        d[0] = root[0] * d[0] + root[1] * d[1] + root[2] * d[2];
        d[1] = root[4] * d[1] + root[5] * d[2];
        d[2] = root[8] * d[2];
    }

    /** {@code d = R'd}. */
    final void multiplyByRootTransposed(double[] d) {
        d[2] = root[2] * d[0] + root[5] * d[1] + root[8] * d[2];
        d[1] = root[1] * d[0] + root[4] * d[1];
        d[0] = root[0] * d[0];
    }

    /** {@code d = R^-1 d}. */
    final void divideByRoot(double[] d) {
        d[2] = d[2] / root[8];
        d[1] = (d[1] - root[5] * d[2]) / root[4];
        d[0] = (d[0] - root[1] * d[1] - root[2] * d[2]) / root[0];
    }

    /** {@code d = R^-T d}. */
    final void divideByRootTransposed(double[] d) {
        d[0] = d[0] / root[0];
        d[1] = (d[1] - root[1] * d[0]) / root[4];
        d[2] = (d[2] - root[2] * d[0] - root[5] * d[1]) / root[8];
    }

    /** Writes {@code -F'}. */
    final void descent(double[] into) {
        into[0] = weightU;
        into[1] = weightV;
        into[2] = 0;
        for (int k = 0; k < signs; k++) {
            into[0] += slopeU / margin(k);
            into[1] += slopeV / margin(k);
            into[2] -= sign(k) / margin(k);
        }
    }

    /** Adds a multiple of {@code F'''[d, e]}. */
    final void addThird(double factor, double[] d, double[] e, double[] into) {
        double twistD = d[0] - d[1];
        double twistE = e[0] - e[1];
        double leanD = (tilt - 2) * d[0] - (tilt + 1) * d[1];
        double leanE = (tilt - 2) * e[0] - (tilt + 1) * e[1];
        for (int k = 0; k < signs; k++) {
            double inverse = 1 / margin(k);
            double bend = curvature * inverse;
            double riseD = (slopeU * d[0] + slopeV * d[1] - sign(k) * d[2]) * inverse;
            double riseE = (slopeU * e[0] + slopeV * e[1] - sign(k) * e[2]) * inverse;
            double ofSlope = -factor * (2 * riseD * riseE + bend * twistD * twistE) * inverse;
            double ofTwist = factor * bend * (twistD * (leanE / 3 - riseE) + twistE * (leanD / 3 - riseD));
            double ofLean = factor * bend * twistD * twistE / 3;
            into[0] += ofSlope * slopeU + ofTwist + ofLean * (tilt - 2);
            into[1] += ofSlope * slopeV - ofTwist - ofLean * (tilt + 1);
            into[2] -= ofSlope * sign(k);
        }
        into[0] -= 2 * factor * weightU * d[0] * e[0];
        into[1] -= 2 * factor * weightV * d[1] * e[1];
    }
}

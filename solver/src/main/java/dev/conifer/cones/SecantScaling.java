package dev.conifer.cones;

import dev.conifer.dense.Vectors;

/**
 * The primal-dual scaling of a three-dimensional cone, after Tuncel (2001) and Dahl and Andersen (2022). With the shadows {@code
 * z~ = -F'(s)} and {@code s~ = -F*'(z)} and with {@code mu = s'z / 3}, it is the BFGS update of {@code mu F''(s)} that takes s to
 * z and s~ to z~:
 *
 * <pre>
 * W'W = z z' / s'z + dz dz' / ds'dz + mu n n',    ds = s - mu s~,    dz = z - mu z~.
 * </pre>
 *
 * This holds in the coordinates in which {@code F''(s)} is the identity, with n the unit normal of s and s~. There all three terms
 * are of one size, so it is computed there. Each is a row of W, which makes {@code lambda = (sqrt(s'z), 0, 0)}.
 */
final class SecantScaling {
    /** Where {@code ds'dz} is a smaller share of mu, the cone is central, and ds and dz are mostly rounding. */
    private static final double CENTRAL = 1e-8;

    private final Barrier barrier;
    private final double[] s = new double[3];
    private final double[] shadow = new double[3];
    private final double[][] rows = new double[3][3];
    private final double[] column = new double[3];

    SecantScaling(Barrier barrier) {
        this.barrier = barrier;
    }

    /**
     * Writes W by rows and then its inverse by columns, for interior points. Returns {@code s'z}.
     *
     * @param oneSided leaves out the second secant, which makes W that of s alone, and more forgiving far from the centre
     */
    double compute(double exponent, double[] primal, double[] dual, boolean oneSided, double[] into, int at) {
        barrier.shadow(exponent, dual, shadow);
        barrier.moveTo(exponent, primal);
        double[] z = rows[0];
        for (int i = 0; i < 3; i++) {
            s[i] = primal[i] / unit(primal, i);
            shadow[i] /= unit(primal, i);
            z[i] = dual[i] * unit(primal, i);
        }
        barrier.multiplyByRoot(s);
        barrier.multiplyByRoot(shadow);
        barrier.divideByRootTransposed(z);
        double product = Vectors.dot(s, z);
        findOtherRows(product / Vectors.dot(s, s), oneSided);
        Vectors.scale(z, 1 / Math.sqrt(product), z, 0, 3);
        for (int k = 0; k < 3; k++) {
            cross(rows[(k + 1) % 3], rows[(k + 2) % 3], column);
            Vectors.scale(column, 1 / Vectors.dot(column, rows[k]), column, 0, 3);
            barrier.divideByRoot(column);
            for (int i = 0; i < 3; i++) {
                into[at + 9 + 3 * k + i] = column[i] * unit(primal, i);
            }
        }
        for (int k = 0; k < 3; k++) {
            barrier.multiplyByRootTransposed(rows[k]);
            for (int i = 0; i < 3; i++) {
                into[at + 3 * k + i] = rows[k][i] / unit(primal, i);
            }
        }
        return product;
    }

    /** The unit of a relative coordinate. */
    static double unit(double[] point, int i) {
        return i < 2 ? point[i] : 1;
    }

    /** In these coordinates z~ is s. */
    private void findOtherRows(double mu, boolean oneSided) {
        double[] dz = rows[1];
        double[] normal = rows[2];
        double[] ds = shadow;
        Vectors.combine(dz, 1, rows[0], -mu, s);
        Vectors.combine(ds, 1, s, -mu, shadow);
        double secant = Vectors.dot(ds, dz);
        boolean both = !oneSided && secant > CENTRAL * mu;
        if (!both) {
            // Any direction beside s will do.
            int least = Math.abs(s[0]) < Math.abs(s[1]) ? 0 : 1;
            ds[least] = 1;
            ds[1 - least] = 0;
            ds[2] = 0;
        }
        cross(s, ds, normal);
        Vectors.scale(normal, Math.sqrt(mu) / Vectors.norm(normal), normal, 0, 3);
        if (!both) {
            cross(s, normal, dz);
        }
        Vectors.scale(dz, 1 / Math.sqrt(both ? secant : Vectors.dot(s, s)), dz, 0, 3);
    }

    private static void cross(double[] a, double[] b, double[] into) {
        into[0] = a[1] * b[2] - a[2] * b[1];
        into[1] = a[2] * b[0] - a[0] * b[2];
        into[2] = a[0] * b[1] - a[1] * b[0];
    }
}

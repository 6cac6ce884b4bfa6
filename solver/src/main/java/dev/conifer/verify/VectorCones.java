package dev.conifer.verify;

import dev.conifer.dense.Packing;
import dev.conifer.dense.Vectors;
import dev.conifer.program.Cones;

/** Membership in the cones that come before the matrices. */
final class VectorCones {
    private VectorCones() {}

    /** What s lacks of its cones: itself on an equality, its negative part, and a cone's least eigenvalue at its head. */
    static double[] violations(Cones cones, double[] s) {
        double[] violations = new double[cones.firstMatrixRow()];
        int head = cones.firstSecondOrderRow();
        for (int row = 0; row < head; row++) {
            violations[row] = row < cones.zeros() ? s[row] : Math.min(0, s[row]);
        }
        for (int cone = 0; cone < cones.secondOrder().length; cone++) {
            int end = head + cones.secondOrder()[cone];
            violations[head] = Math.min(
                    0, cones.rotated()[cone] ? leastOfRotated(s, head, end) : s[head] - norm(s, head + 1, end));
            head = end;
        }
        return violations;
    }

    /** That of the cone turned by 45 degrees, as its determinant over the other eigenvalue where a difference cancels. */
    private static double leastOfRotated(double[] s, int head, int end) {
        double w = norm(s, head + 2, end);
        double mean = Packing.ROOT_HALF * (s[head] + s[head + 1]);
        double radius = Math.hypot(Packing.ROOT_HALF * (s[head] - s[head + 1]), w);
        return mean > 0 ? (2 * s[head] * s[head + 1] - w * w) / (mean + radius) : mean - radius;
    }

    private static double norm(double[] s, int from, int to) {
        return Math.sqrt(Vectors.dot(s, s, from, to));
    }

    /** Moves z into the dual cones, so that any violation shows in the residual instead. */
    static void moveInto(Cones cones, double[] z) {
        int head = cones.firstSecondOrderRow();
        for (int row = cones.zeros(); row < head; row++) {
            z[row] = Math.max(0, z[row]);
        }
        for (int cone = 0; cone < cones.secondOrder().length; cone++) {
            int end = head + cones.secondOrder()[cone];
            if (cones.rotated()[cone]) {
                z[head] = Math.max(0, z[head]);
                z[head + 1] = Math.max(0, z[head + 1]);
                double room = Math.sqrt(2 * z[head] * z[head + 1]);
                double w = norm(z, head + 2, end);
                Vectors.scale(z, w > room ? room / w : 1, z, head + 2, end);
            } else {
                z[head] = Math.max(z[head], norm(z, head + 1, end));
            }
            head = end;
        }
    }

    /**
     * The user gets one multiplier y for a quadratic row {@code (t, 1/2, w)}, and it goes with the row's gradient at x.
     * Sets z to what that implies, {@code y (1, 2 |w|^2, -2 w)}.
     */
    static void followGradient(double[] s, int head, int end, double[] z) {
        z[head + 1] = 2 * z[head] * Vectors.dot(s, s, head + 2, end);
        Vectors.scale(z, -2 * z[head], s, head + 2, end);
    }
}

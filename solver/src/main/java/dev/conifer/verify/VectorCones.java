package dev.conifer.verify;

import dev.conifer.dense.Packing;
import dev.conifer.dense.Vectors;
import dev.conifer.program.Cones;
import dev.conifer.program.Membership;
import dev.conifer.program.VectorCone;

/** Membership in the cones that come before the matrices. */
final class VectorCones {
    private VectorCones() {}

    /** What s lacks of its cones: itself on an equality, its negative part, and a cone's least eigenvalue at its head. */
    static double[] violations(Cones cones, double[] s) {
        double[] violations = new double[cones.firstMatrixRow()];
        for (int row = 0; row < cones.firstVectorRow(); row++) {
            violations[row] = row < cones.zeros() ? s[row] : Math.min(0, s[row]);
        }
        for (VectorCone cone : cones.vectors()) {
            int head = cone.first();
            double least =
                    switch (cone.kind()) {
                        case SECOND_ORDER -> s[head] - norm(s, head + 1, cone.end());
                        case ROTATED -> leastOfRotated(s, head, cone.end());
                        // What these lack depends on the sizes of their members, which the inspection knows.
                        case EXPONENTIAL, DUAL_EXPONENTIAL, POWER, DUAL_POWER -> 0;
                    };
            violations[head] = Math.min(0, least);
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
        for (int row = cones.zeros(); row < cones.firstVectorRow(); row++) {
            z[row] = Math.max(0, z[row]);
        }
        for (VectorCone cone : cones.vectors()) {
            int head = cone.first();
            z[head] = switch (cone.kind()) {
                case SECOND_ORDER -> Math.max(z[head], norm(z, head + 1, cone.end()));
                case ROTATED -> {
                    double u = Math.max(0, z[head]);
                    z[head + 1] = Math.max(0, z[head + 1]);
                    double room = Math.sqrt(2 * u * z[head + 1]);
                    double w = norm(z, head + 2, cone.end());
                    Vectors.scale(z, w > room ? room / w : 1, z, head + 2, cone.end());
                    yield u;
                }
                case EXPONENTIAL, DUAL_EXPONENTIAL, POWER, DUAL_POWER -> {
                    Membership.moveInto(cone.dual(), z);
                    yield z[head];
                }
            };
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

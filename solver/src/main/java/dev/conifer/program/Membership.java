package dev.conifer.program;

import dev.conifer.dense.Vectors;
import java.util.Arrays;

/**
 * How far a vector is from an exponential or power cone, or the dual of one: the least share of its size by which each member
 * must be allowed to move. The best point of such a box is known, so the share is found by bisection.
 */
public final class Membership {
    private static final double LEAST_SHARE = 1e-30;

    /** The share is found from above, within a percent. */
    private static final int BISECTIONS = 13;

    private final VectorCone cone;
    private final double[] given;
    private final double[] sizes;
    private final double[] noise;
    private final double[] moved;

    /** For the members of a cone, the size of each, and how far each may move for nothing. */
    public Membership(VectorCone cone, double[] members, double[] sizes, double[] noise) {
        this.cone = cone;
        this.sizes = sizes;
        this.noise = noise;
        given = members;
        moved = new double[members.length];
    }

    /** Moves a cone's rows of a vector into it. Signs are mended first, since that takes no other member along. */
    public static void moveInto(VectorCone cone, double[] v) {
        double[] members = Arrays.copyOfRange(v, cone.first(), cone.end());
        for (int i = 0; i < members.length; i++) {
            members[i] = cone.signOf(i) * members[i] < 0 ? 0 : members[i];
        }
        double[] sizes = Vectors.filled(members.length, Vectors.largest(members));
        Membership membership = new Membership(cone, members, sizes, new double[members.length]);
        membership.violation();
        System.arraycopy(membership.moved, 0, v, cone.first(), members.length);
    }

    /** The share, which is at most 1 if no member exceeds its size. It is not a number if a member is not. */
    public double violation() {
        if (reaches(0)) {
            return 0;
        }
        double low = LEAST_SHARE;
        double high = 1;
        if (!reaches(high)) {
            return Double.isNaN(Vectors.norm(given)) ? Double.NaN : Double.POSITIVE_INFINITY;
        }
        for (int count = 0; count < BISECTIONS; count++) {
            double middle = Math.sqrt(low * high);
            if (reaches(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        reaches(high);
        return high;
    }

    /** After {@link #violation}, a member of the point in the cone. */
    public double moved(int member) {
        return moved[member];
    }

    /** Moves to the best point within a share of the sizes, and says whether that is in the cone. */
    private boolean reaches(double share) {
        double infinity = Double.POSITIVE_INFINITY;
        return switch (cone.kind()) {
            case EXPONENTIAL -> {
                double t = move(0, infinity, share);
                double x = move(2, -infinity, share);
                double y = move(1, Math.max(x, 0), share);
                yield t >= 0 && (y == 0 ? x <= 0 : y > 0 && x <= y * Math.log(t / y));
            }
            case DUAL_EXPONENTIAL -> {
                double u = move(0, infinity, share);
                double v = move(1, infinity, share);
                double w = move(2, -u, share);
                yield u >= 0 && (w == 0 ? v >= 0 : w < 0 && v >= w * (1 + Math.log(-u / w)));
            }
            case POWER, DUAL_POWER -> {
                int bases = cone.exponents().length;
                boolean signed = true;
                for (int i = 0; i < moved.length; i++) {
                    signed &= move(i, i < bases ? infinity : 0, share) >= 0 || i >= bases;
                }
                yield signed && cone.mean(moved, 0) >= Math.sqrt(Vectors.dot(moved, moved, bases, moved.length));
            }
            case SECOND_ORDER, ROTATED -> throw new IllegalArgumentException("a symmetric cone has eigenvalues");
        };
    }

    /** Moves a member as far towards a value as it may. */
    private double move(int i, double towards, double share) {
        double room = noise[i] + share * sizes[i];
        moved[i] = Math.max(given[i] - room, Math.min(given[i] + room, towards));
        return moved[i];
    }
}

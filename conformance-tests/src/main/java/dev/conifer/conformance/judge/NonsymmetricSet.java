package dev.conifer.conformance.judge;

import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.PowerCone;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An exponential or power cone, or the dual of one. Their inequalities are infinitely steep at the edges, so the amount by
 * which one fails means little. A vector is measured by how far its members must move, each by its own size.
 */
sealed interface NonsymmetricSet {
    /** Where the constraint's members must lie. */
    static NonsymmetricSet of(NonsymmetricCone cone) {
        return of(cone, cone.isDual());
    }

    private static NonsymmetricSet of(NonsymmetricCone cone, boolean dual) {
        return cone instanceof PowerCone power ? new Power(power.exponents(), dual) : new Exponential(dual);
    }

    /** Where its multipliers must lie. */
    static NonsymmetricSet dualOf(NonsymmetricCone cone) {
        return of(cone, !cone.isDual());
    }

    /** Whether the cone has a point within {@code reach[k]} of each {@code v[k]}. */
    boolean meets(double[] v, double[] reach);

    /** A point of the cone near v, and v itself if that is one. */
    double[] movedInto(double[] v);

    /** For a point of the cone, the size against which each member's error is seen. */
    double[] magnitudes(double[] v);

    /** The least share of its size by which each member must move, beyond its rounding, to three digits. */
    default double share(double[] v, double[] rounding, double[] sizes) {
        double[] reach = rounding.clone();
        if (meets(v, reach)) {
            return 0;
        }
        // Positive doubles are in the order of their bits, so this bisects the exponent first.
        long tooLittle = 0;
        long enough = Double.doubleToLongBits(Double.POSITIVE_INFINITY);
        while (enough - tooLittle > 1L << 40) {
            long middle = (tooLittle + enough) >>> 1;
            Arrays.setAll(reach, k -> rounding[k] + Double.longBitsToDouble(middle) * sizes[k]);
            if (meets(v, reach)) {
                enough = middle;
            } else {
                tooLittle = middle;
            }
        }
        return Double.longBitsToDouble(enough);
    }

    /** The distance to the cone in the maximum norm. */
    default double distance(double[] v) {
        double[] ones = new double[v.length];
        Arrays.fill(ones, 1);
        return share(v, new double[v.length], ones);
    }

    /** {@code x <= y log(t / y)} for {@code (t, y, x)}. The dual holds {@code (u, v, w)} if this holds {@code (eu, -w, -v)}. */
    record Exponential(boolean dual) implements NonsymmetricSet {
        @Override
        public boolean meets(double[] v, double[] reach) {
            double[] p = turned(v, Math.E);
            double[] r = absolute(turned(reach, Math.E));
            double t = p[0] + r[0];
            // y log(t / y) is concave in y, and largest at t / e.
            double y = Math.min(Math.max(t / Math.E, p[1] - r[1]), p[1] + r[1]);
            return t >= 0 && y >= 0 && p[2] - r[2] <= largestX(t, y);
        }

        /** The shortest of three moves: x down, y to zero, or t up. */
        @Override
        public double[] movedInto(double[] v) {
            double[] p = turned(v, Math.E);
            double t = Math.max(0, p[0]);
            double y = Math.max(0, p[1]);
            double x = p[2];
            double[] moved = Stream.of(
                            new double[] {t, y, Math.min(x, largestX(t, y))},
                            new double[] {t, 0, Math.min(x, 0)},
                            new double[] {y > 0 ? y * Math.exp(x / y) : Double.POSITIVE_INFINITY, y, x})
                    .min(Comparator.comparingDouble(q -> Math.abs(q[0] - t) + (y - q[1]) + (x - q[2])))
                    .orElseThrow();
            return turned(moved, 1 / Math.E);
        }

        /** A relative change in t is worth that share of y in x. */
        @Override
        public double[] magnitudes(double[] v) {
            double[] p = absolute(turned(v, 1));
            p[2] = Math.max(p[2], p[1]);
            return absolute(turned(p, 1));
        }

        private double[] turned(double[] v, double factor) {
            return dual ? new double[] {factor * v[0], -v[2], -v[1]} : v;
        }

        private static double largestX(double t, double y) {
            return y == 0 ? 0 : y * (Math.log(t) - Math.log(y));
        }

        private static double[] absolute(double[] v) {
            return Arrays.stream(v).map(Math::abs).toArray();
        }
    }

    /** The norm of the tail is at most the weighted geometric mean of the bases; in the dual, of each over its exponent. */
    record Power(double[] exponents, boolean dual) implements NonsymmetricSet {
        @Override
        public boolean meets(double[] v, double[] reach) {
            double[] best = new double[v.length];
            Arrays.setAll(best, k -> isBase(k) ? v[k] + reach[k] : Math.max(0, Math.abs(v[k]) - reach[k]));
            return Arrays.stream(best).allMatch(member -> member >= 0) && tail(best) <= radius(best);
        }

        /** Negative bases go to zero and the tail is shortened to fit, which ignores units. */
        @Override
        public double[] movedInto(double[] v) {
            double[] moved = new double[v.length];
            Arrays.setAll(moved, k -> isBase(k) ? Math.max(0, v[k]) : v[k]);
            double tail = tail(moved);
            double radius = radius(moved);
            for (int k = exponents.length; tail > radius && k < moved.length; k++) {
                moved[k] *= radius / tail;
            }
            return moved;
        }

        @Override
        public double[] magnitudes(double[] v) {
            double radius = radius(v);
            return IntStream.range(0, v.length)
                    .mapToDouble(k -> isBase(k) ? v[k] : radius)
                    .toArray();
        }

        private boolean isBase(int k) {
            return k < exponents.length;
        }

        private double tail(double[] v) {
            return Arrays.stream(v, exponents.length, v.length).reduce(0, Math::hypot);
        }

        private double radius(double[] v) {
            double mean = 1;
            for (int k = 0; k < exponents.length; k++) {
                mean *= Math.pow(dual ? v[k] / exponents[k] : v[k], exponents[k]);
            }
            return mean;
        }
    }
}

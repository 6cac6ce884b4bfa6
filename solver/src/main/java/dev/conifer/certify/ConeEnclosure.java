package dev.conifer.certify;

import dev.conifer.program.VectorCone;
import java.util.Arrays;
import java.util.List;

/**
 * An exponential or power cone, or the dual of one, with its inequality rounded to either side: inwards for a point that
 * must lie in it, and outwards for limits on all its points.
 *
 * <p>Both exponential cones read {@code t >= y exp(x / y - shift)}. The primal one has the members {@code (t, y, x)} and
 * no shift, and the dual one {@code (t, -x, -y)} and the shift 1. The exponents of a power cone count as divided by their
 * exact sum, which rounding may have left beside 1.
 */
record ConeEnclosure(VectorCone cone) {
    /** Relative room by which a raised base passes the rounding of the mean. */
    private static final double MARGIN = 1e-13;

    /** A move of an unbounded member's multiplier may cost the whole bound, so these outweigh any finite reach. */
    private static final double SHRINKING = 1e30;

    private static final double GROWING = 1e60;

    /**
     * A point of the cone near a multiplier. Several members could give way, and the one that costs the bound least does.
     *
     * @param reach for each member, the largest size of what it multiplies
     */
    double[] admit(double[] multiplier, double[] reach) {
        double[] z = Arrays.copyOf(multiplier, cone.size());
        Arrays.setAll(z, m -> Double.isFinite(z[m]) && cone.signOf(m) * z[m] >= 0 ? z[m] : 0);
        double[] best = new double[z.length];
        double least = Double.POSITIVE_INFINITY;
        for (double[] candidate : cone.kind().isPower() ? inPowerCone(z, reach) : inExponentialCone(z)) {
            double cost = 0;
            for (int m = 0; m < z.length; m++) {
                double unbounded = Math.abs(candidate[m]) > Math.abs(z[m]) ? GROWING : SHRINKING;
                cost += Math.abs(candidate[m] - z[m]) * Math.min(reach[m], unbounded);
            }
            // A candidate that is not finite has no finite cost.
            if (cost < least) {
                least = cost;
                best = candidate;
            }
        }
        return best;
    }

    /** Clears y, raises t, or lowers x. */
    private List<double[]> inExponentialCone(double[] z) {
        boolean dual = cone.kind().isDual();
        double t = z[0];
        double y = dual ? -z[2] : z[1];
        double x = dual ? -z[1] : z[2];
        double[] flat = exponential(t, 0, Math.min(x, 0));
        if (y == 0) {
            return List.of(flat);
        }
        double shift = dual ? 1 : 0;
        double leastT = Directed.multiplyUp(y, Directed.expUp(Directed.addUp(Directed.divideUp(x, y), -shift)));
        double mostX = Directed.multiplyDown(y, Directed.addDown(Directed.logDown(Directed.divideDown(t, y)), shift));
        return List.of(exponential(Math.max(t, leastT), y, x), exponential(t, y, Math.min(x, mostX)), flat);
    }

    private double[] exponential(double t, double y, double x) {
        return cone.kind().isDual() ? new double[] {t, -x, -y} : new double[] {t, y, x};
    }

    /** Shortens the tail, or first raises the base that is cheapest to raise. */
    private List<double[]> inPowerCone(double[] z, double[] reach) {
        double[] exponents = cone.exponents();
        int base = 0;
        for (int i = 1; i < exponents.length; i++) {
            base = z[i] * reach[i] / exponents[i] < z[base] * reach[base] / exponents[base] ? i : base;
        }
        double[] raised = z.clone();
        raised[base] *= StrictMath.pow(Math.max(1, (1 + MARGIN) * tailUp(z) / mean(z, -1)), 1 / exponents[base]);
        return List.of(shortened(z), shortened(raised));
    }

    private double[] shortened(double[] z) {
        double mean = mean(z, -1);
        double tail = tailUp(z);
        double share = tail <= mean ? 1 : Math.max(0, Directed.divideDown(mean, tail));
        double[] inside = z.clone();
        for (int m = cone.exponents().length; m < z.length; m++) {
            inside[m] = Math.copySign(Math.max(0, Directed.multiplyDown(Math.abs(z[m]), share)), z[m]);
        }
        return inside;
    }

    private double tailUp(double[] z) {
        double squares = 0;
        for (int m = cone.exponents().length; m < z.length; m++) {
            squares = Directed.addUp(squares, Directed.multiplyUp(z[m], z[m]));
        }
        return Directed.sqrtUp(squares);
    }

    /** The mean of bases that are not negative, from above for the side 1 and from below for -1. */
    private double mean(double[] bases, int side) {
        double logarithm = 0;
        double above = -1;
        double below = 1;
        for (int i = 0; i < cone.exponents().length; i++) {
            double exponent = cone.exponents()[i];
            double base = cone.kind().isDual() ? side * Directed.divideUp(side * bases[i], exponent) : bases[i];
            double term = side > 0 ? Directed.logUp(base) : -Directed.logDown(base);
            logarithm = Directed.addUp(logarithm, Directed.multiplyUp(exponent, term));
            above = Directed.addUp(above, exponent);
            below = Directed.addUp(below, -exponent);
        }
        // For the exponents' sum S, both 1 / S - 1 and log S are within twice S - 1.
        double slack = Directed.multiplyUp(2 * Math.max(above, below), Directed.addUp(Math.abs(logarithm), 1));
        logarithm = Directed.addUp(logarithm, slack);
        return side > 0 ? Directed.expUp(logarithm) : Directed.expDown(-logarithm);
    }

    /** Narrows an interval for each member to what the cone and the other intervals allow. */
    void narrow(double[] low, double[] high) {
        for (int m = 0; m < low.length; m++) {
            if (cone.signOf(m) != 0) {
                double[] ends = cone.signOf(m) > 0 ? low : high;
                ends[m] = cone.signOf(m) * Math.max(0, cone.signOf(m) * ends[m]);
            }
        }
        if (cone.kind().isPower()) {
            double radius =
                    mean(Arrays.stream(high).map(end -> Math.max(0, end)).toArray(), 1);
            Arrays.fill(low, cone.exponents().length, low.length, -radius);
            Arrays.fill(high, cone.exponents().length, low.length, radius);
        } else if (cone.kind().isDual()) {
            double t = Directed.multiplyUp(high[0], Directed.expUp(1));
            low[2] = Math.max(low[2], -Directed.addUp(t, high[1]));
            low[1] = -mostX(t, -high[2], -low[2]);
        } else {
            // y exp(x / y) >= y + x
            high[1] = Math.min(high[1], Directed.addUp(high[0], -low[2]));
            high[2] = mostX(high[0], low[1], high[1]);
        }
    }

    /** Bounds {@code y log(t / y)} over an interval of y. Over all y its largest value is {@code t / e}. */
    private static double mostX(double t, double leastY, double mostY) {
        double peak = Directed.multiplyUp(t, Directed.expUp(-1));
        return t > 0 && leastY > 0
                ? Math.min(peak, Directed.most(Directed.logUp(Directed.divideUp(t, leastY)), leastY, mostY))
                : peak;
    }
}

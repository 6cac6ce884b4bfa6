package dev.conifer.admm;

/**
 * Finds where a smooth function turns from negative to positive, by Newton's method inside a bracket. Bisection takes
 * over whenever two steps fail to halve the step. A subclass holds the function's data, so a search allocates nothing.
 */
abstract class RootSearch {
    /** Newton's method squares the error, so what is left after a step this short is rounding. */
    private static final double LAST_STEP = 1e-9;

    private static final double NARROWEST = 1e-15;

    /** Twice what bisection alone would need. */
    private static final int MOST_STEPS = 120;

    /** The derivative at the point last evaluated. */
    double slope;

    /** The function's value. It also sets the slope. */
    abstract double evaluate(double at);

    /** The root, or the end beyond which it lies. The search starts as near to 0 as it can. */
    final double root(double from, double to) {
        double low = from;
        double high = to;
        double at = Math.max(low, Math.min(high, 0));
        double last = Double.POSITIVE_INFINITY;
        double beforeLast = last;
        for (int count = 0; count < MOST_STEPS && high - low > NARROWEST * (1 + Math.abs(at)); count++) {
            double value = evaluate(at);
            if (value < 0) {
                low = at;
            } else {
                high = at;
            }
            double next = Math.max(low, Math.min(high, at - value / slope));
            if (slope > 0 && Math.abs(value) <= LAST_STEP * slope) {
                return next;
            }
            if (!(slope > 0 && Math.abs(next - at) <= beforeLast / 2)) {
                next = (low + high) / 2;
            }
            beforeLast = last;
            last = Math.abs(next - at);
            at = next;
        }
        return at;
    }
}

package dev.conifer.exact;

/**
 * The bound that closes a node: the incumbent's value plus a gap. The relative gap is of the least size that the whole objective
 * can have, so it stays right however the other blocks turn out.
 *
 * @param low the least that the rest of the problem adds to a block's value
 * @param high the most that it adds
 * @param offset the objective's constant, which counts only where it makes the objective smaller
 */
record Cutoff(double absolute, double relative, double low, double high, double offset) {
    double above(double value) {
        double size = Math.min(leastSize(value), leastSize(value + offset));
        return value + Math.max(absolute, relative * size);
    }

    private double leastSize(double value) {
        return Math.max(0, Math.max(value + low, -value - high));
    }
}

package dev.conifer.verify;

import dev.conifer.dense.Vectors;
import dev.conifer.program.Ending;
import dev.conifer.program.Sizes;

/**
 * The rows {@code A x + b} at a point, or the columns {@code Q x + c - A'z}, each with the size at which it is judged.
 *
 * @param values the rows' slacks, or the columns' residuals
 */
record Lines(double[] values, double[] constants, Sizes sizes, Ending ending) {
    /** The share of a line's terms that is put down to rounding. */
    static final double ROUNDING = 1e-14;

    /** Large terms that cancel must not excuse a line, so its size exceeds its constant, its value and 1 only so far. */
    private static final double MOST_CANCELLATION = 100;

    /** The size of a line with the given terms, or floor, and the given larger of its constant and its value. */
    double capped(double terms, double net) {
        return ending == Ending.SOLUTION ? Math.min(terms, MOST_CANCELLATION * Math.max(1, net)) : terms;
    }

    double size(int line) {
        return capped(sizes.of(line), Math.max(Math.abs(constants[line]), Math.abs(values[line])));
    }

    double noise(int line) {
        return ROUNDING * sizes.terms()[line];
    }

    /** How far a line is from zero. */
    double asEquality(int line) {
        return share(Math.abs(values[line]) - noise(line), size(line));
    }

    /** How far a line is below zero. */
    double asInequality(int line) {
        return share(-values[line] - noise(line), size(line));
    }

    static double share(double excess, double size) {
        return excess <= 0 ? 0 : excess / size;
    }

    /** How far the lines of a range are from the cone {@code t >= |w|}. */
    double asCone(int head, int end) {
        double terms = Vectors.largest(sizes.terms(), head, end);
        double floor = sizes.floors()[head];
        for (int line = head + 1; line < end; line++) {
            floor = Math.min(floor, sizes.floors()[line]);
        }
        double excess = tail(head + 1, end) - values[head] - noise(head);
        return share(excess, capped(Math.max(terms, floor), Math.abs(values[head])));
    }

    /** The same for {@code 2 u v >= |w|^2}: minus the least eigenvalue of {@code [u w; w v]} at the sizes of u and v. */
    double asRotatedCone(int head, int end) {
        if (size(head) == 0 || size(head + 1) == 0) {
            double worst = Math.max(asInequality(head), asInequality(head + 1));
            for (int line = head + 2; line < end; line++) {
                worst = Math.max(worst, asEquality(line));
            }
            return worst;
        }
        double u = (values[head] + noise(head)) / size(head);
        double v = (values[head + 1] + noise(head + 1)) / size(head + 1);
        double w = tail(head + 2, end) / (Math.sqrt(2 * size(head)) * Math.sqrt(size(head + 1)));
        return Math.max(0, Math.hypot((u - v) / 2, w) - (u + v) / 2);
    }

    /** The norm of a range, less its rounding. */
    private double tail(int from, int to) {
        double rounding = ROUNDING * Math.sqrt(Vectors.dot(sizes.terms(), sizes.terms(), from, to));
        return Math.max(0, Math.sqrt(Vectors.dot(values, values, from, to)) - rounding);
    }
}

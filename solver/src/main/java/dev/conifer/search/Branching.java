package dev.conifer.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Splits nodes. It chooses by pseudo-costs (Benichou et al. 1971): a variable's score is the product of the gains in the
 * bound that its earlier splits predict for the two children. A variable not yet split is taken to be average.
 */
final class Branching {
    /** Nearer to an integer than this, a value is tried as that integer. It need not be tight: the trial decides. */
    private static final double NEARLY_INTEGER = 1e-4;

    /** Beyond this size the error of a solve spans many integers, so a fraction says nothing. */
    private static final double LARGEST_SPLIT = 0x1p31;

    /** Splitting an infinite range without guidance from the relaxation need never end. */
    private static final int MOST_BLIND_SPLITS = 100;

    /** Keeps a child that is predicted to gain nothing from wiping out its sibling's gain in the product. */
    private static final double LEAST_GAIN = 1e-6;

    /** What a closed child counts for, in average gains. It has no gain to measure, and is the best that can happen. */
    private static final double CLOSED_GAIN = 5;

    private final double[] gains;
    private final int[] splits;
    private double allGains;
    private double allSplits;
    private int blindSplits;
    private long made;

    Branching(int integers) {
        gains = new double[integers];
        splits = new int[integers];
    }

    static boolean looksInteger(double[] point) {
        return Arrays.stream(point).allMatch(value -> fraction(value) <= NEARLY_INTEGER);
    }

    /** Learns from a node that stays open with this bound. */
    void recordGain(SearchNode node, double bound) {
        if (node.depth() > 0 && node.bound() > Double.NEGATIVE_INFINITY) {
            double gain = (bound - node.bound()) / node.displacement();
            gains[node.variable()] += gain;
            splits[node.variable()]++;
            allGains += gain;
            allSplits++;
        }
    }

    /** Learns from a node that is infeasible or has an integer optimum. */
    void recordClosed(SearchNode node) {
        if (allSplits > 0) {
            gains[node.variable()] += CLOSED_GAIN * allGains / allSplits;
            splits[node.variable()]++;
        }
    }

    /** The two halves of a node's box, the one nearer to its point first; none if no variable can be split. */
    List<SearchNode> split(SearchNode node, IntegerBox box, double[] point, double bound) {
        boolean blind = looksInteger(point);
        int k = highest(point.length, j -> blind ? blindScore(box.width(j), point[j]) : score(j, point[j]));
        if (k < 0 || Math.abs(point[k]) >= LARGEST_SPLIT) {
            return List.of();
        }
        double below = Math.min(Math.floor(point[k]), box.upper()[k] - 1);
        // A blind split moves the point by next to nothing, which would make its gain per unit look huge.
        double down = blind ? (point[k] < below + 0.5 ? 0.25 : 0.75) : distanceDown(point[k]);
        blindSplits += blind && Double.isInfinite(box.width(k)) ? 1 : 0;
        SearchNode lower = new SearchNode(box.copy(), k, down, bound, node.depth() + 1, ++made);
        SearchNode upper = new SearchNode(box.copy(), k, 1 - down, bound, node.depth() + 1, ++made);
        lower.box().upper()[k] = below;
        upper.box().lower()[k] = below + 1;
        return down < 0.5 ? List.of(lower, upper) : List.of(upper, lower);
    }

    /** The first variable with the highest score; -1 if every score is negative. */
    private static int highest(int variables, IntToDoubleFunction score) {
        return IntStream.range(0, variables)
                .filter(k -> score.applyAsDouble(k) >= 0)
                .reduce((first, later) -> score.applyAsDouble(later) > score.applyAsDouble(first) ? later : first)
                .orElse(-1);
    }

    private double score(int k, double value) {
        if (fraction(value) <= NEARLY_INTEGER || Math.abs(value) >= LARGEST_SPLIT) {
            return -1;
        }
        double down = distanceDown(value);
        boolean known = splits[k] > 0 && allGains > 0;
        double rate = known ? (gains[k] / splits[k]) / (allGains / allSplits) : 1;
        return Math.max(LEAST_GAIN, rate * down) * Math.max(LEAST_GAIN, rate * (1 - down));
    }

    /** For a point that looks integer but settles nothing, the free variable furthest from an integer is best. */
    private double blindScore(double width, double value) {
        return width > 0 && (Double.isFinite(width) || blindSplits < MOST_BLIND_SPLITS) ? fraction(value) : -1;
    }

    /**
     * The distance to the integer below. A value midway counts as nearer to the odd integer (1, for a binary variable), or
     * rounding errors would choose among equal optima.
     */
    private static double distanceDown(double value) {
        double below = Math.floor(value);
        if (fraction(value) < 0.5 - NEARLY_INTEGER) {
            return value - below;
        }
        return 0.5 + (below % 2 == 0 ? NEARLY_INTEGER : -NEARLY_INTEGER);
    }

    private static double fraction(double value) {
        return Math.abs(value - Math.rint(value));
    }
}

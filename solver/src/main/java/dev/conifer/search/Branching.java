package dev.conifer.search;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Splits nodes. It chooses by pseudo-costs (Benichou et al. 1971): a variable's score is the product of the gains in the
 * bound that its earlier splits predict for the two children. A variable not yet split is taken to be average.
 */
final class Branching {
    /** Nearer to an integer than this, a value is tried as that integer. It need not be tight: the trial decides. */
    private static final double NEARLY_INTEGER = 1e-4;

    /** A solve that stops early leaves every value a little off, so a fraction below this share of the largest is ignored. */
    private static final double NOISE = 0.05;

    /** Beyond this size the error of a solve spans many integers, so a fraction says nothing. */
    private static final double LARGEST_SPLIT = 0x1p31;

    /** Splitting an infinite range without guidance from the relaxation need never end. */
    private static final int MOST_BLIND_SPLITS = 100;

    /** Keeps a child that is predicted to gain nothing from wiping out its sibling's gain in the product. */
    private static final double LEAST_GAIN = 1e-6;

    /** What a closed child counts for, in average gains. It has no gain to measure, and is the best that can happen. */
    private static final double CLOSED_GAIN = 5;

    private final PseudoCosts downwards;
    private final PseudoCosts upwards;
    private int blindSplits;
    private long made;

    /** The mean gain of the splits in one direction, for each unit by which they moved their variable. */
    private static final class PseudoCosts {
        private final double[] gains;
        private final int[] splits;
        private double allGains;
        private double allSplits;

        PseudoCosts(int integers) {
            gains = new double[integers];
            splits = new int[integers];
        }

        void add(int k, double gain) {
            gains[k] += gain;
            splits[k]++;
            allGains += gain;
            allSplits++;
        }

        void addClosed(int k) {
            gains[k] += CLOSED_GAIN * average();
            splits[k]++;
        }

        double average() {
            return allGains > 0 ? allGains / allSplits : 0;
        }

        /** As a multiple of the average. */
        double rate(int k) {
            return splits[k] > 0 && allGains > 0 ? gains[k] / splits[k] / average() : 1;
        }
    }

    Branching(int integers) {
        downwards = new PseudoCosts(integers);
        upwards = new PseudoCosts(integers);
    }

    static boolean looksInteger(double[] point) {
        return largestFraction(point) <= NEARLY_INTEGER;
    }

    private static double largestFraction(double[] point) {
        double largest = 0;
        for (double value : point) {
            largest = Math.max(largest, fraction(value));
        }
        return largest;
    }

    /** Learns from a node that has this objective. */
    void recordGain(SearchNode node, double objective) {
        if (node.depth() > 0 && Double.isFinite(objective - node.estimate())) {
            costsOf(node).add(node.variable(), Math.max(0, objective - node.estimate()) / node.displacement());
        }
    }

    /** Learns from a node that is closed with a bound. Any gain beyond the best objective is of no use. */
    void recordClosed(SearchNode node, double bound, double best) {
        if (Double.isFinite(best)) {
            recordGain(node, Math.min(bound, best));
        } else if (node.depth() > 0 && costsOf(node).average() > 0) {
            costsOf(node).addClosed(node.variable());
        }
    }

    private PseudoCosts costsOf(SearchNode node) {
        return node.up() ? upwards : downwards;
    }

    /** The two halves of a node's box, the one nearer to its point first; none if no variable can be split. */
    List<SearchNode> split(SearchNode node, IntegerBox box, double[] point, double bound, double objective) {
        boolean blind = looksInteger(point);
        double noise = Math.max(NEARLY_INTEGER, NOISE * largestFraction(point));
        int k = highest(point.length, j -> blind ? blindScore(box.width(j), point[j]) : score(j, point[j], noise));
        if (k < 0 || Math.abs(point[k]) >= LARGEST_SPLIT) {
            return List.of();
        }
        double below = Math.min(Math.floor(point[k]), box.upper()[k] - 1);
        // A blind split moves the point by next to nothing, which would make its gain per unit look huge.
        double down = blind ? (point[k] < below + 0.5 ? 0.25 : 0.75) : distanceDown(point[k]);
        blindSplits += blind && Double.isInfinite(box.width(k)) ? 1 : 0;
        SearchNode lower = new SearchNode(box.copy(), k, false, down, bound, objective, node.depth() + 1, ++made, null);
        SearchNode upper =
                new SearchNode(box.copy(), k, true, 1 - down, bound, objective, node.depth() + 1, ++made, null);
        lower.box().upper()[k] = below;
        upper.box().lower()[k] = below + 1;
        return down < 0.5 ? List.of(lower, upper) : List.of(upper, lower);
    }

    /** The first variable with the highest score; -1 if every score is negative. */
    private static int highest(int variables, IntToDoubleFunction score) {
        int first = -1;
        double highest = -1;
        for (int k = 0; k < variables; k++) {
            double next = score.applyAsDouble(k);
            if (next > highest) {
                first = k;
                highest = next;
            }
        }
        return first;
    }

    private double score(int k, double value, double noise) {
        if (fraction(value) <= noise || Math.abs(value) >= LARGEST_SPLIT) {
            return -1;
        }
        double down = distanceDown(value);
        return Math.max(LEAST_GAIN, downwards.rate(k) * down) * Math.max(LEAST_GAIN, upwards.rate(k) * (1 - down));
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

    static double fraction(double value) {
        return Math.abs(value - Math.rint(value));
    }
}

package dev.conifer.exact;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * A node's inequalities, each written as {@code sum of a Xij >= limit} below the diagonal, with a multiplier that is never
 * negative. The entries lie in flat arrays, since every step of the ascent reads them all.
 */
final class CutPool {
    private final Set<Inequality> known = new HashSet<>();
    private Inequality[] cuts = new Inequality[64];
    private double[] limits = new double[64];
    private double[] squaredNorms = new double[64];
    private double[] multipliers = new double[64];
    private double[] trials = new double[64];
    private int[] starts = new int[65];
    private int count;

    private int[] columns = new int[256];
    private int[] rows = new int[256];
    private double[] entries = new double[256];

    /** What a node hands to its children. */
    record Heritage(Inequality[] cuts, double[] multipliers) {
        CutPool folded(Folding folding) {
            CutPool pool = new CutPool();
            for (int t = 0; t < cuts.length; t++) {
                pool.add(cuts[t].folded(folding), multipliers[t]);
            }
            return pool;
        }
    }

    Heritage heritage() {
        return new Heritage(Arrays.copyOf(cuts, count), Arrays.copyOf(multipliers, count));
    }

    int size() {
        return count;
    }

    Inequality cut(int t) {
        return cuts[t];
    }

    /** Whether the inequality is new and involves X. */
    boolean add(Inequality cut, double multiplier) {
        if (!known.add(cut)) {
            return false;
        }
        LinearForm left = cut.left();
        LinearForm right = cut.right();
        reserve(left.size() * right.size());
        int next = starts[count];
        double limit = cut.least();
        double squares = 0;
        for (int p = 0; p < left.size(); p++) {
            for (int q = cut.isSquare() ? p : 0; q < right.size(); q++) {
                double product = left.coefficient(p) * right.coefficient(q);
                if (left.vertex(p) == right.vertex(q)) {
                    limit -= product;
                } else {
                    columns[next] = Math.min(left.vertex(p), right.vertex(q));
                    rows[next] = Math.max(left.vertex(p), right.vertex(q));
                    entries[next] = cut.isSquare() ? 2 * product : product;
                    squares += entries[next] * entries[next];
                    next++;
                }
            }
        }
        if (squares < Double.MIN_NORMAL) {
            return false;
        }
        cuts[count] = cut;
        limits[count] = limit;
        squaredNorms[count] = squares;
        multipliers[count] = multiplier;
        starts[++count] = next;
        return true;
    }

    private void reserve(int more) {
        if (count == cuts.length) {
            cuts = Arrays.copyOf(cuts, 2 * count);
            limits = Arrays.copyOf(limits, 2 * count);
            squaredNorms = Arrays.copyOf(squaredNorms, 2 * count);
            multipliers = Arrays.copyOf(multipliers, 2 * count);
            trials = Arrays.copyOf(trials, 2 * count);
            starts = Arrays.copyOf(starts, 2 * count + 1);
        }
        if (starts[count] + more > entries.length) {
            int room = 2 * (starts[count] + more);
            columns = Arrays.copyOf(columns, room);
            rows = Arrays.copyOf(rows, room);
            entries = Arrays.copyOf(entries, room);
        }
    }

    /**
     * The terms that multipliers add to the Lagrangian apart from X.
     *
     * @param constant minus the sum of multiplier times limit
     * @param proximity the distance from the last multipliers, squared and over twice the penalty
     */
    record Terms(double constant, double proximity) {}

    /** Adds the inequalities to the lower triangle of M, with trial multipliers {@code max(0, last + penalty violation)}. */
    Terms price(double[][] x, double penalty, double[][] m) {
        double constant = 0;
        double proximity = 0;
        for (int t = 0; t < count; t++) {
            double trial = multipliers[t] + penalty * (limits[t] - sum(t, x)) / squaredNorms[t];
            if (trial > 0) {
                scatter(t, trial, m);
            } else {
                trial = 0;
            }
            trials[t] = trial;
            constant -= trial * limits[t];
            proximity += (trial - multipliers[t]) * (trial - multipliers[t]) * squaredNorms[t];
        }
        return new Terms(constant, proximity / (2 * penalty));
    }

    private double sum(int t, double[][] x) {
        double sum = 0;
        for (int k = starts[t]; k < starts[t + 1]; k++) {
            sum += entries[k] * x[columns[k]][rows[k]];
        }
        return sum;
    }

    private void scatter(int t, double multiplier, double[][] m) {
        for (int k = starts[t]; k < starts[t + 1]; k++) {
            m[columns[k]][rows[k]] += multiplier * entries[k];
        }
    }

    /** A bound on the sum of the sizes of all that the last pricing added. */
    double pricedSize() {
        double size = 0;
        for (int t = 0; t < count; t++) {
            size += trials[t] * (Math.abs(limits[t]) + 2 * Math.sqrt((starts[t + 1] - starts[t]) * squaredNorms[t]));
        }
        return size;
    }

    /** Adds to each vertex the curvature of the penalties that hold it, for a penalty of 1. */
    void addCurvatures(double[] curvatures) {
        for (int t = 0; t < count; t++) {
            for (int k = starts[t]; k < starts[t + 1]; k++) {
                double share = entries[k] * entries[k] / squaredNorms[t];
                curvatures[columns[k]] += share;
                curvatures[rows[k]] += share;
            }
        }
    }

    /** Adopts the trial multipliers, and drops the inequalities that have none. */
    void advance() {
        int kept = 0;
        for (int t = 0; t < count; t++) {
            if (trials[t] == 0) {
                known.remove(cuts[t]);
                continue;
            }
            int length = starts[t + 1] - starts[t];
            System.arraycopy(columns, starts[t], columns, starts[kept], length);
            System.arraycopy(rows, starts[t], rows, starts[kept], length);
            System.arraycopy(entries, starts[t], entries, starts[kept], length);
            cuts[kept] = cuts[t];
            limits[kept] = limits[t];
            squaredNorms[kept] = squaredNorms[t];
            multipliers[kept] = trials[t];
            starts[kept + 1] = starts[kept] + length;
            kept++;
        }
        count = kept;
    }
}

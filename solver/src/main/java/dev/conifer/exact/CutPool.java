package dev.conifer.exact;

import dev.conifer.dense.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * A node's inequalities, each written as {@code sum of a Xij >= limit} below the diagonal of the scaled X, with a multiplier that is never
 * negative. The entries lie in flat arrays, since every step reads them all.
 */
final class CutPool {
    private final Scaling scaling;
    private final Set<Inequality> known = new HashSet<>();
    private Inequality[] cuts = new Inequality[64];
    private double[] limits = new double[64];
    private double[] squaredNorms = new double[64];
    private double[] multipliers = new double[64];
    private int[] starts = new int[65];
    private int count;

    private int[] columns = new int[256];
    private int[] rows = new int[256];
    private double[] entries = new double[256];

    CutPool(Scaling scaling) {
        this.scaling = scaling;
    }

    /** What a node hands to its children. */
    record Heritage(Inequality[] cuts, double[] multipliers) {
        static final Heritage NONE = new Heritage(new Inequality[0], new double[0]);

        CutPool folded(Folding folding, Scaling scaling) {
            CutPool pool = new CutPool(scaling);
            for (int t = 0; t < cuts.length; t++) {
                pool.add(cuts[t].folded(folding), multipliers[t]);
            }
            return pool;
        }
    }

    Heritage heritage() {
        purge();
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
                    entries[next] = (cut.isSquare() ? 2 * product : product) / (scaling.length(columns[next]) * scaling.length(rows[next]));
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
            starts = Arrays.copyOf(starts, 2 * count + 1);
        }
        if (starts[count] + more > entries.length) {
            int room = 2 * (starts[count] + more);
            columns = Arrays.copyOf(columns, room);
            rows = Arrays.copyOf(rows, room);
            entries = Arrays.copyOf(entries, room);
        }
    }

    /** Adds the inequalities, times their multipliers and a factor, to the lower triangle of a matrix. */
    void addTo(double[][] matrix, double factor) {
        for (int t = 0; t < count; t++) {
            if (multipliers[t] > 0) {
                scatter(t, factor * multipliers[t], matrix);
            }
        }
    }

    /**
     * One pass of Hildreth's method (1957) for the nearest point of the polytope: each multiplier in turn takes its best
     * value. The matrix holds the inequalities times their multipliers and sigma, before and after.
     */
    void sweep(double[][] matrix, double sigma) {
        for (int t = 0; t < count; t++) {
            double change = (limits[t] - sum(t, matrix)) / (sigma * squaredNorms[t]);
            change = change > -multipliers[t] ? change : -multipliers[t];
            if (change != 0) {
                scatter(t, sigma * change, matrix);
                multipliers[t] += change;
            }
        }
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

    double weightedLimits() {
        return Vectors.dot(multipliers, limits, 0, count);
    }

    /** A bound on the sum of the sizes of all limits and entries, times their multipliers. */
    double weightedSize() {
        double size = 0;
        for (int t = 0; t < count; t++) {
            size += multipliers[t] * (cuts[t].least() + cuts[t].left().weight() * cuts[t].right().weight());
        }
        return size;
    }

    /** Drops the inequalities that have no multiplier. */
    void purge() {
        int kept = 0;
        for (int t = 0; t < count; t++) {
            if (multipliers[t] == 0) {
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
            multipliers[kept] = multipliers[t];
            starts[kept + 1] = starts[kept] + length;
            kept++;
        }
        count = kept;
    }
}

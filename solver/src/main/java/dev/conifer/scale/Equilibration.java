package dev.conifer.scale;

import dev.conifer.dense.Vectors;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Brings down the large entries that a {@link RobustFit} has ignored, so that the largest of each row and column is near 1
 * (Ruiz 2001). A loose bound then scales its own row and a penalty its own column, and neither anything else.
 */
final class Equilibration {
    /** Each pass halves the excess of an entry, or removes it if it leads both its row and its column. */
    private static final int PASSES = 6;

    /** Exponents are rounded, so smaller moves are not worth a pass. */
    private static final double SETTLED = 0.25;

    /** The share of the columns whose multipliers the start should cover. The rest may be penalties that go unused. */
    private static final double COVERED = 0.9;

    /** In binary digits: the margin over those multipliers, and the most that they count for. */
    private static final double MARGIN = 2;

    private static final double LARGEST_MULTIPLIER = 13;

    private Equilibration() {}

    static void apply(Logarithms logarithms, double[] exponents) {
        double move = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < PASSES && move > SETTLED; pass++) {
            move = halveExcess(logarithms, exponents);
        }
        // An interior-point method starts at the identity, and does best if the solution lies below that.
        double[] scaled = logarithms.at(exponents);
        double constants = largest(scaled, logarithms.firstConstant, logarithms.firstCost);
        for (int i = 0; i < logarithms.ofCosts(); i++) {
            exponents[i] += i < logarithms.axes() ? -constants : constants;
        }
        scaled = logarithms.at(exponents);
        double costs = largest(scaled, logarithms.firstCost, scaled.length);
        exponents[logarithms.ofCosts()] -=
                costs + MARGIN + Math.max(0, Math.min(LARGEST_MULTIPLIER, multipliers(logarithms, scaled) - costs));
    }

    /** To balance a cost, a multiplier must be at least the cost over the largest coefficient of its column. */
    private static double multipliers(Logarithms logarithms, double[] scaled) {
        double[] largest = Vectors.filled(logarithms.costEntries.length, Double.NEGATIVE_INFINITY);
        for (int entry = 0; entry < logarithms.firstConstant; entry++) {
            int j = logarithms.coefficientVariables.get(entry);
            if (j >= 0) {
                largest[j] = Math.max(largest[j], scaled[entry]);
            }
        }
        DoubleList ratios = new DoubleList();
        for (int j = 0; j < largest.length; j++) {
            if (logarithms.costEntries[j] >= 0 && Double.isFinite(largest[j])) {
                ratios.add(scaled[logarithms.costEntries[j]] - largest[j]);
            }
        }
        double[] sorted = ratios.toArray();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NEGATIVE_INFINITY : sorted[(int) (COVERED * (sorted.length - 1))];
    }

    /** Returns the largest move. */
    private static double halveExcess(Logarithms logarithms, double[] exponents) {
        SparseMatrix slopes = logarithms.slopes;
        double[] scaled = logarithms.at(exponents);
        double[] excess = Vectors.filled(exponents.length, Double.NEGATIVE_INFINITY);
        for (int entry = 0; entry < scaled.length; entry++) {
            for (int k = slopes.start(entry); k < slopes.end(entry); k++) {
                if (slopes.value(k) > 0) {
                    int i = slopes.column(k);
                    excess[i] = Math.max(excess[i], scaled[entry] / Math.max(1, slopes.value(k)));
                } else {
                    // Raising a vertex of a matrix variable would shrink the columns of its entries.
                    excess[slopes.column(k)] = Math.max(excess[slopes.column(k)], 0);
                }
            }
        }
        double largest = 0;
        for (int i = 0; i < logarithms.ofCosts(); i++) {
            double move = Double.isFinite(excess[i]) ? excess[i] / 2 : 0;
            exponents[i] -= move;
            largest = Math.max(largest, Math.abs(move));
        }
        return largest;
    }

    private static double largest(double[] logarithms, int from, int to) {
        double largest = from < to ? logarithms[from] : 0;
        for (int k = from; k < to; k++) {
            largest = Math.max(largest, logarithms[k]);
        }
        return largest;
    }
}

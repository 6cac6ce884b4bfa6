package dev.conifer.certify;

import java.util.concurrent.CancellationException;

/**
 * Bounds {@code -<S, X>}, the <em>loss</em>, over {@code X >= 0} with limits on its diagonal and trace. It looks for
 * the least shift with which S has a Cholesky factor.
 */
final class ShiftSearch {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    /** The search ends once the loss is known within this factor. */
    private static final double PRECISION = 1.2;
    /** A loss within this multiple of the negligible one is not worth another factorisation. */
    private static final double CLOSE = 30;
    /** The greatest loss worth trying, as a multiple of the negligible one. */
    private static final double RANGE = 1e24;

    private final Minorant matrix;
    private final double[] limits;
    private final double trace;
    /** The shifts that lose 1. They are inversely proportional to the limits, so scaling X changes nothing. */
    private final double[] unitShifts;
    /** A row without a limit may have no deficit, so its rounding errors are taken off beforehand. */
    private final double[] margins;

    private double best = INFINITY;

    ShiftSearch(Minorant matrix, double[] limits, double trace) {
        this.matrix = matrix;
        this.limits = limits;
        this.trace = trace;
        margins = new double[limits.length];
        unitShifts = new double[limits.length];
        for (int i = 0; i < limits.length; i++) {
            unitShifts[i] = 1 / Math.max(limits[i], 1e-20);
        }
        double unit = loss(unitShifts);
        for (int i = 0; unit > 0 && i < limits.length; i++) {
            unitShifts[i] /= unit;
        }
    }

    /**
     * The least loss that could be proved; infinite if none. One near {@code negligible} is not improved on. A cancelled
     * search gives what it has, which is Gershgorin's bound at worst.
     */
    double leastLoss(Factoriser factoriser, double negligible) {
        best = loss(matrix.gershgorinDeficits());
        try {
            VerifiedCholesky cholesky = best <= negligible || matrix.isDiagonal() ? null : factoriser.prepare(matrix);
            if (cholesky != null) {
                cholesky.search(unitShifts, PRECISION, CLOSE * negligible)
                        .between(negligible, Math.min(best, RANGE * negligible), target -> suffices(cholesky, target));
            }
            return best;
        } catch (CancellationException stopped) {
            return best;
        }
    }

    private boolean suffices(VerifiedCholesky cholesky, double target) {
        double[] shifts = new double[limits.length];
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < shifts.length; i++) {
                shifts[i] = target * unitShifts[i] - margins[i];
            }
            double[] deficits = cholesky.deficits(shifts);
            if (deficits == null) {
                break;
            }
            double loss = loss(deficits);
            if (loss < INFINITY) {
                best = Math.min(best, loss);
                return true;
            }
            for (int i = 0; i < shifts.length; i++) {
                margins[i] = limits[i] == INFINITY ? 2 * (deficits[i] - shifts[i]) : 0;
            }
        }
        return false;
    }

    /** Bounds {@code sum of ei Xii} by the limits alone, by the trace alone, and by the trace where a row has no less. */
    private double loss(double[] deficits) {
        double largest = 0;
        double largestUnlimited = 0;
        for (int i = 0; i < deficits.length; i++) {
            largest = Math.max(largest, deficits[i]);
            largestUnlimited = limits[i] < trace ? largestUnlimited : Math.max(largestUnlimited, deficits[i]);
        }
        if (Double.isNaN(largest)) {
            return INFINITY;
        }
        double loss = Math.min(loss(deficits, 0), Directed.multiplyUp(largest, trace));
        return largestUnlimited > 0 && trace < INFINITY ? Math.min(loss, loss(deficits, largestUnlimited)) : loss;
    }

    /** Charges each deficit to the trace up to a level, and the rest to its row's limit. */
    private double loss(double[] deficits, double level) {
        double sum = Directed.multiplyUp(level, trace);
        for (int i = 0; i < deficits.length; i++) {
            if (deficits[i] > level) {
                sum = Directed.addUp(sum, Directed.multiplyUp(Directed.addUp(deficits[i], -level), limits[i]));
            }
        }
        return sum;
    }
}

package dev.conifer.admm;

import java.util.Arrays;

/**
 * The penalties R, one a block, and a diagonal {@code D >= Q + A'RA}.
 *
 * <p>For any positive spans g, Cauchy-Schwarz gives {@code (a'x)^2 <= (|a|'g) sum |a_j| x_j^2 / g_j}. That is what a
 * private copy of the variables for each row achieves in Madani, Kalbat and Lavaei, and it is exact for the rows of a
 * clique, which hold one variable each.
 *
 * <p>ADMM's error bound grows with {@code dx'D dx + dz'R^-1 dz}, for the distances dx and dz to a solution. That is
 * least when {@code g = |dx|} and each block's penalty is {@code |dz| / ||A| g|}. The movement in the last epoch stands
 * in for the distances, and the metric goes part of the way to what they suggest.
 */
final class Metric {
    /** The share of the way, on a logarithmic scale, that a span or a block's factor goes. */
    private static final double TRUST = 0.4;

    /** Everything counts as having moved by this share of the mean, so that nothing freezes. */
    private static final double FLOOR = 0.1;

    /** The weight of the movement in z against that in x. */
    private static final double BIAS = 0.3;

    /** Spans and factors stay within this ratio of 1. */
    private static final double RANGE = 1e12;

    /** Stands in for D of a variable in no row. */
    private static final double LEAST_DIAGONAL = 1e-9;

    /** The penalty of each row. */
    final double[] penalties;

    /** The square roots of the penalties. */
    final double[] roots;

    /** D, once the terms of other parts have been added. */
    final double[] diagonal;

    final double[] spans;

    /** The penalty of each row over the level that all parts have in common. */
    final double[] factors;

    private final Piece piece;
    private double level;

    /**
     * What the coordinator concludes from an epoch.
     *
     * @param level the new level of all penalties
     * @param primalMean the mean of {@code D dx^2} over all variables, or 0 to change nothing but the level
     * @param dualMean the mean of {@code dz^2 / R} over all rows
     */
    record Advice(double level, double primalMean, double dualMean) {
        static Advice of(double[] message) {
            return new Advice(message[0], message[1], message[2]);
        }

        double[] toMessage() {
            return new double[] {level, primalMean, dualMean};
        }
    }

    Metric(Piece piece) {
        this.piece = piece;
        penalties = new double[piece.rowCount()];
        factors = new double[piece.rowCount()];
        roots = new double[piece.rowCount()];
        diagonal = new double[piece.variables()];
        spans = new double[piece.variables()];
    }

    /** The weight of a coordinate of (x, z) in the norm. A shared variable counts in its owner alone. */
    double weight(int i) {
        if (i >= diagonal.length) {
            return 1 / roots[i - diagonal.length];
        }
        return piece.owned[i] ? Math.sqrt(diagonal[i]) : 0;
    }

    void adapt(double[] dx, double[] dz, Advice advice) {
        if (advice.primalMean > 0 && advice.dualMean > 0) {
            double[] moved = new double[dx.length];
            Arrays.setAll(moved, j -> Math.sqrt(dx[j] * dx[j] / advice.primalMean + FLOOR / diagonal[j]));
            double[] primal = new double[dz.length];
            double[] dual = new double[dz.length];
            for (int row = 0; row < dz.length; row++) {
                double reach = piece.rows.absoluteDot(row, moved);
                primal[row] = penalties[row] * reach * reach;
                dual[row] = BIAS * (dz[row] * dz[row] / (penalties[row] * advice.dualMean) + FLOOR);
            }
            for (MetricBlock block : piece.blocks) {
                if (block.isMatrix()) {
                    adaptMatrix(block, primal, dual);
                } else {
                    adaptVector(block, primal, dual);
                }
            }
            Arrays.setAll(spans, j -> approach(spans[j], Math.sqrt(level) * moved[j] / spans[j]));
        }
        assemble(advice.level);
    }

    private void adaptVector(MetricBlock block, double[] primal, double[] dual) {
        double primalSum = 0;
        double dualSum = 0;
        for (int row = block.first(); row < block.end(); row++) {
            primalSum += primal[row];
            dualSum += dual[row];
        }
        Arrays.fill(factors, block.first(), block.end(), balance(factors[block.first()], primalSum, dualSum));
    }

    /** Each vertex has its factor, and an entry the geometric mean of two. That is a congruence, which keeps the cone. */
    private void adaptMatrix(MetricBlock block, double[] primal, double[] dual) {
        double[] primalSums = new double[block.order()];
        double[] dualSums = new double[block.order()];
        block.forEachRow((row, i, j) -> {
            primalSums[i] += primal[row];
            primalSums[j] += primal[row];
            dualSums[i] += dual[row];
            dualSums[j] += dual[row];
        });
        double[] halves = new double[block.order()];
        Arrays.setAll(halves, i -> Math.sqrt(balance(factors[block.row(i, i)], primalSums[i], dualSums[i])));
        block.forEachRow((row, i, j) -> factors[row] = halves[i] * halves[j]);
    }

    private static double balance(double factor, double primal, double dual) {
        return primal > 0 ? approach(factor, Math.sqrt(dual / primal)) : factor;
    }

    private static double approach(double value, double ratio) {
        return Math.max(1 / RANGE, Math.min(RANGE, value * StrictMath.pow(ratio, TRUST)));
    }

    /** Sets the penalties, and this part's terms of D. */
    void assemble(double newLevel) {
        level = newLevel;
        PaddedRows rows = piece.rows;
        for (int j = 0; j < diagonal.length; j++) {
            diagonal[j] =
                    piece.quadratic.absoluteDot(j, spans) / spans[j] + (piece.owned[j] ? LEAST_DIAGONAL * level : 0);
        }
        for (int row = 0; row < penalties.length; row++) {
            penalties[row] = level * factors[row];
            roots[row] = Math.sqrt(penalties[row]);
            rows.addSizes(row, penalties[row] * rows.absoluteDot(row, spans), spans, diagonal);
        }
    }
}

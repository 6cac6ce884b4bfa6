package dev.conifer.admm;

import java.io.Serializable;

/**
 * The data of one part of a program, in its own numbering: some blocks of rows, and every variable that they touch.
 * It holds plain arrays, so that it can be sent to another process.
 */
public final class Piece implements Serializable {
    private static final long serialVersionUID = 1L;

    final MetricBlock[] blocks;
    final PaddedRows rows;
    final double[] constants;

    /** The rows of Q for the variables owned; empty rows for the others. */
    final PaddedRows quadratic;

    /** c for the variables owned; 0 for the others. */
    final double[] linear;

    final double[] lower;
    final double[] upper;

    /** The first so many variables occur in other parts too. */
    final int shared;

    /** Each variable is owned by one part, which counts it in sums. */
    final boolean[] owned;

    /** The rounds that acceleration remembers. */
    final int depth;

    Piece(
            MetricBlock[] blocks,
            PaddedRows rows,
            double[] constants,
            PaddedRows quadratic,
            double[] linear,
            double[] lower,
            double[] upper,
            int shared,
            boolean[] owned,
            int depth) {
        this.depth = depth;
        this.blocks = blocks;
        this.rows = rows;
        this.constants = constants;
        this.quadratic = quadratic;
        this.linear = linear;
        this.lower = lower;
        this.upper = upper;
        this.shared = shared;
        this.owned = owned;
    }

    /** The number of values that the part sends, and receives, in an iteration. */
    public int shared() {
        return shared;
    }

    int variables() {
        return linear.length;
    }

    int rowCount() {
        return constants.length;
    }

    double clip(int variable, double value) {
        return value < lower[variable] ? lower[variable] : value > upper[variable] ? upper[variable] : value;
    }
}

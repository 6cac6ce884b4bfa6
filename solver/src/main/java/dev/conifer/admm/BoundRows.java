package dev.conifer.admm;

import dev.conifer.dense.Vectors;
import dev.conifer.program.ConicProgram;
import dev.conifer.sparse.SparseMatrix;
import java.util.BitSet;

/**
 * The nonnegative rows that hold one variable. The step in x is separable, so it meets them exactly by clipping, and
 * they need no penalty.
 */
final class BoundRows {
    final double[] lower;
    final double[] upper;

    private final SparseMatrix rows;
    private final int[] lowerRow;
    private final int[] upperRow;
    private final BitSet taken = new BitSet();

    BoundRows(ConicProgram program) {
        rows = program.rows();
        lower = Vectors.filled(program.variables(), Double.NEGATIVE_INFINITY);
        upper = Vectors.filled(program.variables(), Double.POSITIVE_INFINITY);
        lowerRow = new int[lower.length];
        upperRow = new int[lower.length];
        for (int row = program.cones().zeros(); row < program.cones().firstVectorRow(); row++) {
            if (rows.size(row) == 1) {
                offer(row, program.constants()[row]);
            }
        }
    }

    /** A bound that contradicts the other one stays a row, so that its dual can grow into a certificate. */
    private void offer(int row, double constant) {
        int variable = rows.column(rows.start(row));
        double limit = -constant / coefficient(row);
        if (coefficient(row) > 0 && limit <= upper[variable]) {
            taken.set(row);
            if (limit > lower[variable]) {
                lower[variable] = limit;
                lowerRow[variable] = row;
            }
        } else if (coefficient(row) < 0 && limit >= lower[variable]) {
            taken.set(row);
            if (limit < upper[variable]) {
                upper[variable] = limit;
                upperRow[variable] = row;
            }
        }
    }

    private double coefficient(int row) {
        return rows.value(rows.start(row));
    }

    boolean holds(int row) {
        return taken.get(row);
    }

    /** Writes into z the duals of the rows, from multipliers that are positive at a lower bound. */
    void restoreDuals(double[] multipliers, double[] z) {
        for (int variable = 0; variable < multipliers.length; variable++) {
            if (multipliers[variable] > 0 || multipliers[variable] < 0) {
                int row = multipliers[variable] > 0 ? lowerRow[variable] : upperRow[variable];
                z[row] = multipliers[variable] / coefficient(row);
            }
        }
    }
}

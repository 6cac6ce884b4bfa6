package dev.conifer.verify;

import dev.conifer.dense.Vectors;
import dev.conifer.program.Axes;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.Objective;
import dev.conifer.sparse.SparseMatrix;

/** Sets the multipliers of bounds to what their columns leave, as a simplex method does with its reduced costs. */
final class BoundMultipliers {
    /** Raising the multiplier of a far bound lowers the dual objective. This share of it may go that way, or of a gain. */
    private static final double SHARE_OF_OBJECTIVE = 1e-9;

    private static final double SHARE_OF_GAIN = 0.1;

    private BoundMultipliers() {}

    /** Moves each column's residual into the inequalities on that variable alone, as far as their signs allow. */
    static void absorb(ConicProgram program, SparseMatrix columns, Axes axes, Ending ending, double[] x, double[] z) {
        SparseMatrix rows = program.rows();
        Objective objective = program.objective();
        double budget = Math.abs(Vectors.dot(program.constants(), z))
                * (ending == Ending.SOLUTION ? SHARE_OF_OBJECTIVE : SHARE_OF_GAIN);
        for (int row = program.cones().zeros(); row < program.cones().firstVectorRow(); row++) {
            int j = rows.size(row) == 1 ? rows.column(rows.start(row)) : -1;
            if (j < 0 || axes.entryRow(j) >= 0) {
                continue;
            }
            double a = rows.value(rows.start(row));
            double b = program.constants()[row];
            double change = (objective.quadratic().dot(j, x)
                            + ending.weight() * objective.linear()[j]
                            - columns.dot(j, z))
                    / a;
            double loss = change > 0 && b > Math.abs(a * x[j]) ? change * b : 0;
            if (loss <= budget) {
                budget -= loss;
                z[row] = Math.max(0, z[row] + change);
            }
        }
    }
}

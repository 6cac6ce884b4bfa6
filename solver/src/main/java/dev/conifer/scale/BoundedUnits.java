package dev.conifer.scale;

import dev.conifer.program.Axes;
import dev.conifer.program.ConicProgram;
import dev.conifer.sparse.SparseMatrix;

/**
 * Keeps the unit of each diagonal entry of a matrix variable within that entry's bounds. Where large terms cancel, as in a
 * power flow, a fit takes the small constants for a sign of small values.
 */
final class BoundedUnits {
    private BoundedUnits() {}

    static void apply(ConicProgram program, Axes axes, double[] exponents) {
        SparseMatrix rows = program.rows();
        for (int row = program.cones().zeros(); row < program.cones().firstVectorRow(); row++) {
            int entry = rows.size(row) == 1 ? axes.entryRow(rows.column(rows.start(row))) : -1;
            if (entry >= 0 && axes.first(entry) == axes.second(entry)) {
                double coefficient = rows.value(rows.start(row));
                double bound = -program.constants()[row] / coefficient;
                int axis = axes.first(entry);
                if (bound > 0) {
                    // The entry's unit is the inverse of its axis's factor.
                    double limit = -Logarithms.log2(bound);
                    exponents[axis] =
                            coefficient > 0 ? Math.min(exponents[axis], limit) : Math.max(exponents[axis], limit);
                }
            }
        }
    }
}

package dev.conifer.node;

import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.PrimalDual;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;

/**
 * A {@link Relaxation} within a box, less the columns that the box fixes and the linear rows that it settles. It only
 * supplies a point: what that proves is judged on the whole program, so no slip here can make a bound wrong.
 */
final class Restriction {
    /** The source of a row that stands for a bound. */
    private static final int BOUND = -1;

    private final ConicProgram whole;
    private final Box box;
    private final int[] renamed;
    /** The values of the fixed columns, and zero for the others. */
    private final double[] fixed;

    private final IntList sources = new IntList();
    private final SparseMatrix.Builder rows = new SparseMatrix.Builder();
    private final DoubleList constants = new DoubleList();
    private final ConicProgram program;

    Restriction(Relaxation relaxation, Box box) {
        this.box = box;
        whole = relaxation.program;
        renamed = new int[whole.variables()];
        fixed = new double[renamed.length];
        int variables = 0;
        for (int j = 0; j < renamed.length; j++) {
            renamed[j] = box.isFixed(j) ? -1 : variables++;
            fixed[j] = box.isFixed(j) ? box.lower()[j] : 0;
        }
        Cones cones = whole.cones();
        int zeros = 0;
        for (int row = 0; row < cones.firstVectorRow(); row++) {
            if (!relaxation.isBound(row) && matters(row)) {
                keep(row);
                zeros += row < cones.zeros() ? 1 : 0;
            }
        }
        for (int j = 0; j < renamed.length; j++) {
            addBound(renamed[j], 1, -box.lower()[j]);
            addBound(renamed[j], -1, box.upper()[j]);
        }
        int nonnegatives = sources.size() - zeros;
        for (int row = cones.firstVectorRow(); row < whole.rows().rows(); row++) {
            keep(row);
        }
        program = new ConicProgram(
                whole.objective().fixing(fixed, renamed, variables),
                rows.build(variables),
                constants.toArray(),
                cones.withLinear(zeros, nonnegatives));
    }

    ConicProgram program() {
        return program;
    }

    /** Whether a linear row has a free column and can fail within the box. */
    private boolean matters(int row) {
        SparseMatrix all = whole.rows();
        double least = whole.constants()[row];
        boolean free = false;
        for (int k = all.start(row); k < all.end(row); k++) {
            int j = all.column(k);
            free |= renamed[j] >= 0;
            least += all.value(k) * (all.value(k) > 0 ? box.lower()[j] : box.upper()[j]);
        }
        return free && (row < whole.cones().zeros() || least < 0);
    }

    private void keep(int row) {
        rows.add(1, whole.rows(), row, renamed);
        endRow(row, whole.constants()[row] + whole.rows().dot(row, fixed));
    }

    /** The method starts with every slack at 1, so the row of a distant bound is scaled down to suit that. */
    private void addBound(int column, int sign, double constant) {
        if (column >= 0 && Double.isFinite(constant)) {
            double scale = 1 / Math.max(1, constant);
            rows.add(column, sign * scale);
            endRow(BOUND, scale * constant);
        }
    }

    private void endRow(int source, double constant) {
        rows.endRow();
        sources.add(source);
        constants.add(constant);
    }

    /** A start from a point of the whole program. Each bound takes what the other rows leave of its column's cost. */
    PrimalDual near(PrimalDual start) {
        double[] x = new double[program.variables()];
        for (int j = 0; j < renamed.length; j++) {
            if (renamed[j] >= 0) {
                x[renamed[j]] = Math.max(box.lower()[j], Math.min(start.x()[j], box.upper()[j]));
            }
        }
        SparseMatrix kept = program.rows();
        double[] residuals = program.objective().linear().clone();
        double[] z = new double[kept.rows()];
        for (int row = 0; row < z.length; row++) {
            if (sources.get(row) != BOUND) {
                z[row] = start.z()[sources.get(row)];
                for (int k = kept.start(row); k < kept.end(row); k++) {
                    residuals[kept.column(k)] -= kept.value(k) * z[row];
                }
            }
        }
        for (int row = 0; row < z.length; row++) {
            if (sources.get(row) == BOUND) {
                z[row] = Math.max(0, residuals[kept.column(kept.start(row))] / kept.value(kept.start(row)));
            }
        }
        return start.with(x, z);
    }

    /** The whole program's columns at a point of this one. */
    double[] wholeX(double[] x) {
        double[] all = fixed.clone();
        for (int j = 0; j < all.length; j++) {
            if (renamed[j] >= 0) {
                all[j] = x[renamed[j]];
            }
        }
        return all;
    }

    /** The multipliers of the whole program's rows, with zero for the bounds and for the rows left out. */
    double[] wholeZ(double[] z) {
        double[] all = new double[whole.rows().rows()];
        for (int row = 0; row < z.length; row++) {
            if (sources.get(row) != BOUND) {
                all[sources.get(row)] = z[row];
            }
        }
        return all;
    }
}

package dev.conifer.presolve;

import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Objective;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;

/**
 * Removes the variables that an equality fixes or that nothing uses, and the linear rows that are then empty or repeat
 * an equality. An equality on one entry of a matrix leaves a constant in that cone. An empty row that does not hold
 * stays, as an inequality, for the method to find its certificate.
 *
 * <p>Equalities that depend on several others stay too: the factorisation meets them as vanishing pivots.
 */
public final class Presolve implements Rewrite {
    /** A sum this small against its terms is taken to be zero. */
    private static final double CANCELLED = 1e-12;

    private final ConicProgram original;
    private final SparseMatrix rows;
    private final SparseMatrix columns;
    private final int zeros;
    private final ConicProgram reduced;

    /** The values of the removed variables, and zero for the others. */
    private final double[] values;

    /** What the {@linkplain ConicProgram#rounding rounding} of the rows that fixed them leaves open in each. */
    private final double[] doubts;

    private final boolean[] removed;
    private final int[] remaining;
    private final IntList fixingRows = new IntList();
    private final IntList fixedEntries = new IntList();
    private final int[] renamed;
    private final IntList keptRows = new IntList();
    private final DoubleList keptSigns = new DoubleList();

    public Presolve(ConicProgram program) {
        original = program;
        rows = program.rows();
        columns = rows.transpose();
        zeros = program.cones().zeros();
        values = new double[program.variables()];
        doubts = new double[values.length];
        removed = new boolean[values.length];
        remaining = new int[program.cones().firstVectorRow()];
        renamed = new int[values.length];
        fixVariables();
        int count = 0;
        for (int j = 0; j < values.length; j++) {
            renamed[j] = removed[j] || isUnused(j) ? -1 : count++;
        }
        reduced = reduce(count);
    }

    @Override
    public ConicProgram program() {
        return reduced;
    }

    private boolean isUnused(int variable) {
        Objective objective = original.objective();
        return columns.size(variable) == 0
                && objective.linear()[variable] == 0
                && objective.quadratic().size(variable) == 0;
    }

    private void fixVariables() {
        boolean[] needed = SemidefiniteRows.variablesOf(original);
        IntList singletons = new IntList();
        for (int row = 0; row < remaining.length; row++) {
            remaining[row] = rows.size(row);
            if (row < zeros && remaining[row] == 1 && original.rounding(row) == 0) {
                singletons.add(row);
            }
        }
        // Where two rows fix a variable, the more exact one gives its value.
        for (int row = 0; row < zeros; row++) {
            if (remaining[row] == 1 && original.rounding(row) > 0) {
                singletons.add(row);
            }
        }
        for (int next = 0; next < singletons.size(); next++) {
            int row = singletons.get(next);
            for (int k = rows.start(row); k < rows.end(row) && remaining[row] == 1; k++) {
                if (!removed[rows.column(k)] && !needed[rows.column(k)]) {
                    fix(row, k, singletons);
                }
            }
        }
    }

    private void fix(int row, int entry, IntList singletons) {
        int variable = rows.column(entry);
        values[variable] = -constant(row) / rows.value(entry);
        doubts[variable] = doubt(row) / Math.abs(rows.value(entry));
        removed[variable] = true;
        fixingRows.add(row);
        fixedEntries.add(entry);
        for (int k = columns.start(variable); k < columns.end(variable); k++) {
            int other = columns.column(k);
            if (other < remaining.length && --remaining[other] == 1 && other < zeros) {
                singletons.add(other);
            }
        }
    }

    /** The constant of a row once the variables fixed so far are put in. */
    private double constant(int row) {
        double constant = original.constants()[row];
        double sum = constant + rows.dot(row, values);
        double noise = CANCELLED * (Math.abs(constant) + rows.absoluteDot(row, values)) + doubt(row);
        return Math.abs(sum) <= noise ? 0 : sum;
    }

    private double doubt(int row) {
        return original.rounding(row) + rows.absoluteDot(row, doubts);
    }

    private ConicProgram reduce(int variables) {
        double[] constants = new double[rows.rows()];
        for (int row = 0; row < constants.length; row++) {
            constants[row] = constant(row);
        }
        boolean[] repeated = RepeatedRows.find(rows, zeros, renamed, constants);
        for (int row = 0; row < zeros; row++) {
            if (remaining[row] > 0 && !repeated[row]) {
                keep(row, 1);
            }
        }
        int keptZeros = keptRows.size();
        for (int row = 0; row < remaining.length; row++) {
            if (row < zeros ? remaining[row] == 0 && constants[row] != 0 : remaining[row] > 0 || constants[row] < 0) {
                keep(row, row < zeros ? -Math.signum(constants[row]) : 1);
            }
        }
        Cones cones = original.cones().withLinear(keptZeros, keptRows.size() - keptZeros);
        for (int row = remaining.length; row < constants.length; row++) {
            keep(row, 1);
        }
        SparseMatrix.Builder kept = new SparseMatrix.Builder();
        double[] keptConstants = new double[keptRows.size()];
        for (int k = 0; k < keptConstants.length; k++) {
            kept.add(keptSigns.get(k), rows, keptRows.get(k), renamed);
            kept.endRow();
            keptConstants[k] = keptSigns.get(k) * constants[keptRows.get(k)];
        }
        return new ConicProgram(
                original.objective().fixing(values, renamed, variables), kept.build(variables), keptConstants, cones);
    }

    private void keep(int row, double sign) {
        keptRows.add(row);
        keptSigns.add(sign);
    }

    /** Last fixed first, each fixing row takes the multiplier that balances its variable's column. */
    @Override
    public PrimalDual restore(PrimalDual point) {
        double weight = point.ending().weight();
        double[] x = new double[values.length];
        for (int j = 0; j < x.length; j++) {
            x[j] = renamed[j] < 0 ? weight * values[j] : point.x()[renamed[j]];
        }
        double[] z = new double[rows.rows()];
        for (int k = 0; k < keptRows.size(); k++) {
            z[keptRows.get(k)] = keptSigns.get(k) * point.z()[k];
        }
        Objective objective = original.objective();
        for (int k = fixingRows.size() - 1; k >= 0; k--) {
            int variable = rows.column(fixedEntries.get(k));
            double gradient = weight
                    * (objective.linear()[variable] + objective.quadratic().dot(variable, x));
            z[fixingRows.get(k)] = (gradient - columns.dot(variable, z)) / rows.value(fixedEntries.get(k));
        }
        return point.with(x, z);
    }

    @Override
    public PrimalDual forward(PrimalDual point) {
        double[] x = new double[reduced.variables()];
        for (int j = 0; j < renamed.length; j++) {
            if (renamed[j] >= 0) {
                x[renamed[j]] = point.x()[j];
            }
        }
        double[] z = new double[keptRows.size()];
        for (int k = 0; k < z.length; k++) {
            z[k] = keptSigns.get(k) * point.z()[keptRows.get(k)];
        }
        return point.with(x, z);
    }
}

package dev.conifer.formulate;

import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.Objective;
import dev.conifer.program.PatternedCone;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import dev.conifer.sparse.Triplets;
import java.util.Arrays;
import java.util.List;

/**
 * The Lagrangian dual as a program of the same form: minimise {@code b'z + w'Qw/2} subject to {@code A'z = c + Q w} and
 * z in K*. A completable matrix becomes a sparse one, and the reverse.
 *
 * <p>A cone's row that holds one variable <em>defines</em> it. That variable's equality is then solved for the row's z,
 * which takes both out of the dual. So a standard form becomes an LMI and an LMI a standard form, and nothing is added.
 */
public final class Dualization implements Rewrite {
    private final ConicProgram primal;
    private final SparseMatrix rows;
    private final SparseMatrix columns;
    private final ConicProgram dual;

    /** For each variable the row that defines it, or -1. */
    private final int[] definingRow;

    /** For each row the dual's variable that is its z, or -1 if it defines a variable. */
    private final int[] zOf;

    /** For each variable the dual's variable that is its w, or -1 if Q does not touch it. */
    private final int[] wOf;

    /** The variables that keep their equalities. */
    private final IntList undefined = new IntList();

    public Dualization(ConicProgram primal) {
        this.primal = primal;
        rows = primal.rows();
        columns = rows.transpose();
        definingRow = new int[primal.variables()];
        zOf = new int[rows.rows()];
        wOf = new int[definingRow.length];
        chooseDefiningRows();
        int count = 0;
        for (int row = 0; row < zOf.length; row++) {
            zOf[row] = zOf[row] < 0 ? -1 : count++;
        }
        for (int j = 0; j < wOf.length; j++) {
            wOf[j] = primal.objective().quadratic().size(j) == 0 ? -1 : count++;
            if (definingRow[j] < 0) {
                undefined.add(j);
            }
        }
        dual = build(count);
    }

    @Override
    public ConicProgram program() {
        return dual;
    }

    private void chooseDefiningRows() {
        Arrays.fill(definingRow, -1);
        Cones cones = primal.cones();
        for (PatternedCone cone : cones.patterned()) {
            for (int row = cone.first(); row < cone.end(); row++) {
                // An entry of the dual's completable matrix must not become a sum: that would tie its cliques together.
                if (rows.size(row) == 1 && (cone.completable() || columns.size(rows.column(rows.start(row))) == 1)) {
                    define(row);
                }
            }
        }
        for (int row = cones.firstMatrixRow() - 1; row >= cones.zeros(); row--) {
            // A row that is small for its column, such as a loose bound, would be a poor pivot.
            if (rows.size(row) == 1 && Math.abs(rows.value(rows.start(row))) > 0.1) {
                define(row);
            }
        }
    }

    private void define(int row) {
        int variable = rows.column(rows.start(row));
        if (definingRow[variable] < 0) {
            definingRow[variable] = row;
            zOf[row] = -1;
        }
    }

    private ConicProgram build(int variables) {
        Objective objective = primal.objective();
        Cones cones = primal.cones();
        SparseMatrix.Builder dualRows = new SparseMatrix.Builder();
        double[] constants = new double[undefined.size() + rows.rows() - cones.zeros()];
        for (int k = 0; k < undefined.size(); k++) {
            constants[k] = addBalance(undefined.get(k), 1, dualRows);
        }
        for (int row = cones.zeros(); row < rows.rows(); row++) {
            if (zOf[row] < 0) {
                int entry = rows.start(row);
                constants[dualRow(row)] = addBalance(rows.column(entry), 1 / rows.value(entry), dualRows);
            } else {
                dualRows.add(zOf[row], 1);
                dualRows.endRow();
            }
        }
        SparseMatrix matrix = dualRows.build(variables);
        double[] linear = new double[variables];
        double settled = 0;
        for (int row = 0; row < rows.rows(); row++) {
            double b = primal.constants()[row];
            if (zOf[row] >= 0) {
                linear[zOf[row]] += b;
            } else if (b != 0) {
                settled += b * constants[dualRow(row)];
                for (int k = matrix.start(dualRow(row)); k < matrix.end(dualRow(row)); k++) {
                    linear[matrix.column(k)] += b * matrix.value(k);
                }
            }
        }
        Triplets quadratic = new Triplets();
        for (int j = 0; j < wOf.length; j++) {
            quadratic.add(wOf[j], 1, objective.quadratic(), j, wOf);
        }
        List<VectorCone> vectors =
                cones.vectors().stream().map(VectorCone::dual).toList();
        List<PatternedCone> matrices =
                cones.patterned().stream().map(PatternedCone::dual).toList();
        return new ConicProgram(
                new Objective(
                        quadratic.build(variables, variables),
                        linear,
                        -objective.unit(),
                        objective.inModelTerms(-settled)),
                matrix,
                constants,
                new Cones(undefined.size(), cones.nonnegatives(), vectors, matrices, List.of()));
    }

    /** Adds the row {@code factor * (c + Q w - A'z)} of a variable, less its defining row, and returns the constant. */
    private double addBalance(int variable, double factor, SparseMatrix.Builder into) {
        into.add(-factor, columns, variable, zOf);
        into.add(factor, primal.objective().quadratic(), variable, wOf);
        into.endRow();
        return factor * primal.objective().linear()[variable];
    }

    private int dualRow(int row) {
        return row - primal.cones().zeros() + undefined.size();
    }

    /** The dual's multipliers are x on its equalities and s on its cones. */
    @Override
    public PrimalDual restore(PrimalDual point) {
        Ending ending = point.ending().dual();
        double[] x = new double[definingRow.length];
        for (int k = 0; k < undefined.size(); k++) {
            x[undefined.get(k)] = point.z()[k];
        }
        double[] slacks = dual.slacks(point.x(), ending.weight());
        double[] z = new double[zOf.length];
        for (int row = 0; row < z.length; row++) {
            z[row] = zOf[row] < 0 ? slacks[dualRow(row)] : point.x()[zOf[row]];
            if (zOf[row] < 0) {
                int entry = rows.start(row);
                x[rows.column(entry)] =
                        (point.z()[dualRow(row)] - ending.weight() * primal.constants()[row]) / rows.value(entry);
            }
        }
        return new PrimalDual(ending, x, z, point.matrices());
    }

    @Override
    public PrimalDual forward(PrimalDual point) {
        double[] x = new double[dual.variables()];
        double[] z = new double[dual.rows().rows()];
        double[] slacks = primal.slacks(point.x(), point.ending().weight());
        for (int row = 0; row < zOf.length; row++) {
            if (zOf[row] >= 0) {
                x[zOf[row]] = point.z()[row];
            }
            if (row >= primal.cones().zeros()) {
                z[dualRow(row)] = slacks[row];
            }
        }
        for (int j = 0; j < wOf.length; j++) {
            if (wOf[j] >= 0) {
                x[wOf[j]] = point.x()[j];
            }
        }
        for (int k = 0; k < undefined.size(); k++) {
            z[k] = point.x()[undefined.get(k)];
        }
        return new PrimalDual(point.ending().dual(), x, z, point.matrices());
    }
}

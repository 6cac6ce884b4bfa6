package dev.conifer.formulate;

import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Coupling;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Gives a slack variable and an equality to each inequality that would tie too many variables together, and to each such
 * row of a large second-order cone. A row that is short, or lies within one clique, needs none.
 *
 * <p>The equality's multiplier then adds one row to each front on the row's subtree of cliques, and is eliminated at its
 * top. That is Algorithm 3 of Zhang and Lavaei (2020), seen from the dual side.
 */
public final class Slacks implements Rewrite {
    private static final int SHORT_ROW = 3;

    /** A free variable has no safe pivot unless its rows stay as they are, so longer ones do. */
    private static final int SHORT_ROW_OF_FREE_VARIABLE = 40;

    private final SparseMatrix rows;
    private final int zeros;
    private final Coupling before;
    private final IntList longRows = new IntList();
    private final ConicProgram rewritten;

    public Slacks(ConicProgram program) {
        rows = program.rows();
        Cones cones = program.cones();
        zeros = cones.zeros();
        before = new Coupling(program);
        findLongRows(zeros, cones.firstVectorRow());
        for (int index = 0; index < cones.vectors().size(); index++) {
            VectorCone cone = cones.vectors().get(index);
            if (!before.isSmall(index)) {
                findLongRows(cone.first(), cone.end());
            }
        }
        rewritten = longRows.size() == 0 ? program : rewrite(program);
    }

    @Override
    public ConicProgram program() {
        return rewritten;
    }

    /** The coupling of the rewritten program. */
    public Coupling coupling() {
        return longRows.size() == 0 ? before : new Coupling(rewritten);
    }

    private void findLongRows(int first, int end) {
        IndexSets variables = rows.pattern();
        for (int row = first; row < end; row++) {
            if (rows.size(row) > SHORT_ROW
                    && !(rows.size(row) <= SHORT_ROW_OF_FREE_VARIABLE && hasFreeVariable(row))
                    && !before.isWithinOneMatrix(variables, row)) {
                longRows.add(row);
            }
        }
    }

    private boolean hasFreeVariable(int row) {
        for (int k = rows.start(row); k < rows.end(row); k++) {
            if (before.isFree(rows.column(k))) {
                return true;
            }
        }
        return false;
    }

    /** The slacks become the first variables, and their equalities the first rows. */
    private ConicProgram rewrite(ConicProgram program) {
        int count = longRows.size();
        int variables = count + rows.columns();
        int[] renamed = new int[rows.columns()];
        Arrays.setAll(renamed, j -> count + j);
        double[] constants = new double[count + rows.rows()];
        System.arraycopy(program.constants(), 0, constants, count, rows.rows());
        SparseMatrix.Builder matrix = new SparseMatrix.Builder();
        for (int slack = 0; slack < count; slack++) {
            matrix.add(slack, -1);
            matrix.add(1, rows, longRows.get(slack), renamed);
            matrix.endRow();
            constants[slack] = program.constants()[longRows.get(slack)];
        }
        int slack = 0;
        for (int row = 0; row < rows.rows(); row++) {
            if (slack < count && longRows.get(slack) == row) {
                matrix.add(slack++, 1);
                constants[count + row] = 0;
            } else {
                matrix.add(1, rows, row, renamed);
            }
            matrix.endRow();
        }
        Cones cones = program.cones();
        return new ConicProgram(
                program.objective().renamed(renamed, variables),
                matrix.build(variables),
                constants,
                cones.withLinear(count + zeros, cones.nonnegatives()));
    }

    @Override
    public PrimalDual restore(PrimalDual point) {
        double[] x = Arrays.copyOfRange(point.x(), longRows.size(), point.x().length);
        double[] z = Arrays.copyOfRange(point.z(), longRows.size(), point.z().length);
        return point.with(x, z);
    }

    @Override
    public PrimalDual forward(PrimalDual point) {
        int count = longRows.size();
        double[] x = new double[count + point.x().length];
        double[] z = new double[count + point.z().length];
        System.arraycopy(point.x(), 0, x, count, point.x().length);
        System.arraycopy(point.z(), 0, z, count, point.z().length);
        for (int slack = 0; slack < count; slack++) {
            int row = longRows.get(slack);
            x[slack] = rows.dot(row, point.x())
                    + point.ending().weight() * rewritten.constants()[slack];
            z[slack] = point.z()[row];
        }
        return point.with(x, z);
    }
}

package dev.conifer.verify;

import dev.conifer.program.Axes;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Objective;
import dev.conifer.program.Pattern;
import dev.conifer.sparse.SparseMatrix;
import java.util.BitSet;

/**
 * The parts of cones that a certificate need not meet, because a diagonal entry there grows at no cost. The certificate
 * is then the limit of ever larger ones, and no finite one passes at its own size.
 */
final class FreeDiagonals {
    private FreeDiagonals() {}

    /** The vertices of a matrix variable with an equality {@code X[v, v] = 0}, on whose rows any dual slack vanishes. */
    static BitSet zeroVertices(ConicProgram program, SparseMatrix columns, Pattern pattern, int[] variables) {
        BitSet vertices = new BitSet();
        for (int place = 0; place < variables.length; place++) {
            int j = variables[place];
            for (int k = columns.start(j); k < columns.end(j); k++) {
                int row = columns.column(k);
                if (pattern.rows()[place] == pattern.columns()[place]
                        && row < program.cones().zeros()
                        && program.rows().size(row) == 1
                        && program.constants()[row] == 0) {
                    vertices.set(pattern.rows()[place]);
                }
            }
        }
        return vertices;
    }

    /** Whether a rotated cone is a parabola {@code u >= |w|^2 / 2v} whose u can follow any w, as in {@code x^2 <= y}. */
    static boolean isOpenParabola(ConicProgram program, SparseMatrix columns, Axes axes, int u, int v) {
        SparseMatrix rows = program.rows();
        boolean open = false;
        for (int k = rows.start(u); k < rows.end(u) && rows.size(v) == 0 && program.constants()[v] > 0; k++) {
            open |= onlyHelps(program, columns, axes, rows.column(k), Math.signum(rows.value(k)));
        }
        return open;
    }

    private static boolean onlyHelps(ConicProgram program, SparseMatrix columns, Axes axes, int j, double sign) {
        Objective objective = program.objective();
        boolean helps = objective.linear()[j] == 0 && objective.quadratic().size(j) == 0 && axes.entryRow(j) < 0;
        for (int k = columns.start(j); k < columns.end(j); k++) {
            int row = columns.column(k);
            helps &= row >= program.cones().zeros()
                    && axes.leader(axes.first(row)) == row
                    && sign * columns.value(k) > 0;
        }
        return helps;
    }
}

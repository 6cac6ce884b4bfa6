package dev.conifer.presolve;

import dev.conifer.dense.Packing;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns each rotated cone {@code (u, v, w)} by 45 degrees, to the plain one {@code ((u + v) / sqrt 2, (u - v) / sqrt 2,
 * w)}. The sums lose the smaller of u and v, so this comes after the scaling, which makes them alike.
 */
public final class Rotation implements Rewrite {
    private final IntList heads = new IntList();
    private final ConicProgram turned;

    public Rotation(ConicProgram program) {
        Cones cones = program.cones();
        List<VectorCone> plain = new ArrayList<>();
        for (VectorCone cone : cones.vectors()) {
            boolean rotated = cone.kind() == VectorCone.Kind.ROTATED;
            if (rotated) {
                heads.add(cone.first());
            }
            plain.add(rotated ? new VectorCone(cone.size(), VectorCone.Kind.SECOND_ORDER) : cone);
        }
        turned = heads.size() == 0
                ? program
                : new ConicProgram(
                        program.objective(),
                        turn(program.rows()),
                        turn(program.constants()),
                        new Cones(cones.zeros(), cones.nonnegatives(), plain, cones.patterned(), cones.dense()));
    }

    @Override
    public ConicProgram program() {
        return turned;
    }

    private SparseMatrix turn(SparseMatrix rows) {
        SparseMatrix.Builder result = new SparseMatrix.Builder();
        double[] sums = new double[rows.columns()];
        int next = 0;
        while (result.rows() < rows.rows()) {
            int row = result.rows();
            if (next < heads.size() && heads.get(next) == row) {
                addTurned(rows, row, 1, sums, result);
                addTurned(rows, row, -1, sums, result);
                next++;
            } else {
                for (int k = rows.start(row); k < rows.end(row); k++) {
                    result.add(rows.column(k), rows.value(k));
                }
                result.endRow();
            }
        }
        return result.build(rows.columns());
    }

    /** Adds the row {@code (u + sign v) / sqrt 2}. The sums are zero before and after. */
    private static void addTurned(SparseMatrix rows, int head, int sign, double[] sums, SparseMatrix.Builder into) {
        for (int k = rows.start(head); k < rows.end(head + 1); k++) {
            sums[rows.column(k)] += k < rows.end(head) ? rows.value(k) : sign * rows.value(k);
        }
        for (int k = rows.start(head); k < rows.end(head + 1); k++) {
            into.add(rows.column(k), Packing.ROOT_HALF * sums[rows.column(k)]);
            sums[rows.column(k)] = 0;
        }
        into.endRow();
    }

    /** The turn is its own inverse and its own transpose. */
    private double[] turn(double[] byRow) {
        double[] result = byRow.clone();
        for (int k = 0; k < heads.size(); k++) {
            int head = heads.get(k);
            result[head] = Packing.ROOT_HALF * (byRow[head] + byRow[head + 1]);
            result[head + 1] = Packing.ROOT_HALF * (byRow[head] - byRow[head + 1]);
        }
        return result;
    }

    @Override
    public PrimalDual restore(PrimalDual point) {
        return point.with(point.x(), turn(point.z()));
    }

    @Override
    public PrimalDual forward(PrimalDual point) {
        return restore(point);
    }
}

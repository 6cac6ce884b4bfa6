package dev.conifer.scale;

import dev.conifer.program.ConicProgram;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import dev.conifer.sparse.Triplets;

/**
 * Completes the scaling of exponential cones. If t has k times the factor of y and x, then {@code (t, y, x + y log k)} is in the cone
 * again. So a t of any size gets a unit of its own. In a dual cone, {@code (u, v + w log k, w)} is.
 */
final class Shear implements Rewrite {
    private final ConicProgram sheared;

    /** Each of these rows gains a multiple of a neighbour. */
    private final IntList targets = new IntList();

    private final IntList neighbours = new IntList();
    private final DoubleList multiples = new DoubleList();

    /** For a program whose rows have been multiplied by the scales. */
    Shear(ConicProgram program, double[] rowScales) {
        for (VectorCone cone : program.cones().vectors()) {
            int head = cone.first();
            if (cone.kind().isExponential() && rowScales[head] != rowScales[head + 1]) {
                targets.add(head + (cone.kind().isDual() ? 1 : 2));
                neighbours.add(head + (cone.kind().isDual() ? 2 : 1));
                multiples.add(Math.log(rowScales[head] / rowScales[head + 1]));
            }
        }
        sheared = targets.size() == 0 ? program : shear(program);
    }

    private ConicProgram shear(ConicProgram program) {
        Triplets operation = new Triplets();
        int rows = program.rows().rows();
        for (int row = 0; row < rows; row++) {
            operation.add(row, row, 1);
        }
        for (int k = 0; k < targets.size(); k++) {
            operation.add(targets.get(k), neighbours.get(k), multiples.get(k));
        }
        SparseMatrix matrix = operation.build(rows, rows);
        return new ConicProgram(
                program.objective(), matrix.times(program.rows()), matrix.times(program.constants()), program.cones());
    }

    @Override
    public ConicProgram program() {
        return sheared;
    }

    @Override
    public PrimalDual restore(PrimalDual point) {
        return map(point, 1);
    }

    @Override
    public PrimalDual forward(PrimalDual point) {
        return map(point, -1);
    }

    private PrimalDual map(PrimalDual point, int direction) {
        double[] z = point.z().clone();
        for (int k = 0; k < targets.size(); k++) {
            z[neighbours.get(k)] += direction * multiples.get(k) * z[targets.get(k)];
        }
        return point.with(point.x(), z);
    }
}

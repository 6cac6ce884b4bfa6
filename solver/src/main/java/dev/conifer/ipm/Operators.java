package dev.conifer.ipm;

import dev.conifer.parallel.Workers;
import dev.conifer.program.ConicProgram;
import dev.conifer.sparse.SparseMatrix;

/** Products with a program's matrices, shared among threads by rows. */
final class Operators {
    /** Enough work to outweigh handing it to a thread. */
    private static final int ENTRIES_A_TASK = 30_000;

    final int variables;
    final int equalities;
    final int rows;
    final double[] constants;
    final double[] costs;
    private final SparseMatrix quadratic;
    private final SparseMatrix matrix;
    final SparseMatrix transpose;
    private final Workers workers;

    Operators(ConicProgram program, Workers workers) {
        this.workers = workers;
        matrix = program.rows();
        transpose = matrix.transpose();
        quadratic = program.objective().quadratic();
        variables = matrix.columns();
        rows = matrix.rows();
        equalities = program.cones().zeros();
        constants = program.constants();
        costs = program.objective().linear();
    }

    /** {@code into = A x}. Like the other products, it ignores what lies beyond the matrix in either vector. */
    void multiply(double[] x, double[] into) {
        apply(matrix, x, into);
    }

    /** {@code into = A'z}. */
    void multiplyTransposed(double[] z, double[] into) {
        apply(transpose, z, into);
    }

    /** {@code into += factor * Q x}. */
    void addQuadratic(double factor, double[] x, double[] into) {
        for (int row = 0; row < variables && quadratic.entries() > 0; row++) {
            into[row] += factor * quadratic.dot(row, x);
        }
    }

    private void apply(SparseMatrix operand, double[] v, double[] into) {
        long height = operand.rows();
        int tasks = (int) (1 + (operand.entries() + height) / ENTRIES_A_TASK);
        workers.forEach(
                tasks,
                (task, worker) ->
                        operand.multiply(v, into, (int) (height * task / tasks), (int) (height * (task + 1) / tasks)));
    }
}

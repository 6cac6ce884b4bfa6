package dev.conifer.program;

import dev.conifer.dense.Vectors;
import dev.conifer.sparse.SparseMatrix;

/**
 * The problem and its dual:
 *
 * <pre>
 * minimise  x'Qx/2 + c'x      subject to  s = A x + b  in K
 * maximise -x'Qx/2 - b'z      subject to  Q x + c = A'z,  z in K*
 * </pre>
 *
 * @param rows A
 * @param constants b
 */
public record ConicProgram(Objective objective, SparseMatrix rows, double[] constants, Cones cones) {
    public int variables() {
        return rows.columns();
    }

    /** The question whether any point is feasible. It has the same certificates of infeasibility. */
    public ConicProgram withoutObjective() {
        Objective none = new Objective(
                SparseMatrix.zero(variables(), variables()), new double[variables()], objective.unit(), 0);
        return new ConicProgram(none, rows, constants, cones);
    }

    /** Returns {@code A x + weight * b}. */
    public double[] slacks(double[] x, double weight) {
        double[] s = rows.times(x);
        Vectors.add(s, weight, constants);
        return s;
    }

    /** The program {@code R A C}, {@code R b}, {@code gamma C c} and {@code gamma C Q C}, for diagonal R and C that keep the cones. */
    public ConicProgram scaled(double[] rowScales, double[] columnScales, double gamma) {
        double[] costScales = Vectors.times(gamma, columnScales);
        Objective scaled = new Objective(
                objective.quadratic().scaled(costScales, columnScales),
                Vectors.product(costScales, objective.linear()),
                objective.unit() / gamma,
                objective.offset());
        return new ConicProgram(
                scaled, rows.scaled(rowScales, columnScales), Vectors.product(rowScales, constants), cones);
    }
}

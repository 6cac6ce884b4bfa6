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
 * @param roundings for the first rows, how far b may be from what was meant, beyond its own last digit
 */
public record ConicProgram(Objective objective, SparseMatrix rows, double[] constants, Cones cones, double[] roundings) {
    public ConicProgram(Objective objective, SparseMatrix rows, double[] constants, Cones cones) {
        this(objective, rows, constants, cones, new double[0]);
    }

    /** A row's constant and limit each bring their last digit into their difference. Integers are taken as meant. */
    public static double roundingOfDifference(double constant, double limit) {
        boolean whole = constant == Math.rint(constant) && limit == Math.rint(limit);
        return whole || constant == 0 || limit == 0 || Double.isInfinite(limit)
                ? 0
                : Math.ulp(constant) + Math.ulp(limit);
    }

    public double rounding(int row) {
        return row < roundings.length ? roundings[row] : 0;
    }

    public int variables() {
        return rows.columns();
    }

    /** The question whether any point is feasible. It has the same certificates of infeasibility. */
    public ConicProgram withoutObjective() {
        Objective none = new Objective(
                SparseMatrix.zero(variables(), variables()), new double[variables()], objective.unit(), 0);
        return new ConicProgram(none, rows, constants, cones, roundings);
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

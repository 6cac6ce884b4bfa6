package dev.conifer.completion;

import dev.conifer.dense.Vectors;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Measures;
import dev.conifer.program.Objective;
import dev.conifer.sparse.SparseMatrix;

/** The point of the method, with its residuals. S and Z are packed, by slot. */
final class Iterate {
    /** A, with a row for each slot, and its transpose. */
    final SparseMatrix rows;

    final SparseMatrix columns;
    final double[] x;
    final double[] s;
    final double[] z;
    /** {@code r = A x + b - S}. */
    final double[] slackResidual;
    /** {@code q = c - A'Z}. */
    final double[] costResidual;
    /** The slack of the duality gap in the homogeneous embedding, whose tau is kept at 1; 0 without the embedding. */
    double kappa;

    private final Objective objective;
    private final double[] b;
    private final double[] c;

    /** Starts from multiples of the identity that are large for the data. */
    Iterate(ConicProgram program, SlotLayout layout, SparseMatrix columns) {
        this.columns = columns;
        rows = columns.transpose();
        objective = program.objective();
        c = objective.linear();
        b = new double[layout.slots()];
        for (int row = 0; row < layout.slotOfRow.length; row++) {
            b[layout.slotOfRow[row]] = program.constants()[row];
        }
        double dual = 1;
        for (int p = 0; p < c.length; p++) {
            double squares = 0;
            for (int k = columns.start(p); k < columns.end(p); k++) {
                squares += columns.value(k) * columns.value(k);
            }
            dual = Math.max(dual, squares == 0 ? 0 : Math.abs(c[p]) / Math.sqrt(squares));
        }
        x = new double[c.length];
        s = layout.identity(Math.max(1, Vectors.norm(b)));
        z = layout.identity(10 * dual);
        slackResidual = new double[b.length];
        costResidual = new double[c.length];
        updateResiduals();
    }

    void move(Increment direction, double slackStep, double dualStep) {
        double tau = 1 + slackStep * direction.tau;
        Vectors.combine(x, 1 / tau, x, slackStep / tau, direction.x);
        Vectors.combine(s, 1 / tau, s, slackStep / tau, direction.s);
        Vectors.combine(z, 1 / tau, z, dualStep / tau, direction.z);
        kappa = (kappa + slackStep * direction.kappa) / tau;
        updateResiduals();
    }

    private void updateResiduals() {
        rows.multiply(x, slackResidual, 0, b.length);
        Vectors.add(slackResidual, 1, b);
        Vectors.add(slackResidual, -1, s);
        columns.multiply(z, costResidual, 0, c.length);
        Vectors.combine(costResidual, 1, c, -1, costResidual);
    }

    /** {@code S . Z + kappa}. */
    double complementarity() {
        return Vectors.dot(s, z) + kappa;
    }

    Measures measures(double step) {
        double cost = Vectors.dot(c, x);
        double revenue = -Vectors.dot(b, z);
        double value = objective.inModelTerms(cost);
        double dualValue = objective.inModelTerms(revenue);
        double unit = Math.abs(objective.unit());
        double hidden = Math.max(Math.abs(Vectors.dot(slackResidual, z)), Math.abs(Vectors.dot(costResidual, x)));
        double gap = unit * Math.max(Math.abs(cost - revenue), Math.max(hidden, Vectors.dot(s, z)));
        double[] rayViolation = rows.times(x);
        Vectors.add(rayViolation, -1, s);
        return new Measures(
                value,
                dualValue,
                Vectors.largest(slackResidual) / (1 + Vectors.largest(b)),
                Vectors.largest(costResidual) / (1 + Vectors.largest(c)),
                gap / Math.max(Math.min(1, unit), Math.min(Math.abs(value), Math.abs(dualValue))),
                revenue > 0 ? Vectors.largest(columns.times(z)) / revenue : Double.POSITIVE_INFINITY,
                cost < 0 ? Vectors.largest(rayViolation) / -cost : Double.POSITIVE_INFINITY,
                step);
    }
}

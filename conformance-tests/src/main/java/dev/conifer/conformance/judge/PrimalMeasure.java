package dev.conifer.conformance.judge;

import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Matrix;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;

/**
 * How far a point is from feasible, in norms.
 *
 * @param residual the 2-norm of the violations of rows, bounds and integrality, and of disagreements between values and matrices
 * @param cone the largest violation of a cone, an LMI or a matrix variable
 */
record PrimalMeasure(double residual, double cone) {
    static PrimalMeasure ofPoint(Model model, Answer.Primal point) {
        double squares = squaredMismatch(model, point);
        double[] x = point.values();
        for (Variable variable : model.variables()) {
            double value = x[variable.index()];
            squares += squaredExcess(value, variable.lower(), variable.upper());
            squares += variable.isInteger() ? squaredExcess(value, Math.rint(value), Math.rint(value)) : 0;
        }
        for (Row row : model.rows()) {
            squares += squaredExcess(Polynomials.value(row.expression(), x), row.lower(), row.upper());
        }
        return new PrimalMeasure(Math.sqrt(squares), coneViolation(model, point));
    }

    private static double squaredExcess(double value, double lower, double upper) {
        double excess = Math.max(0, Math.max(lower - value, value - upper));
        return excess * excess;
    }

    private static double squaredMismatch(Model model, Answer.Primal point) {
        double squares = 0;
        for (MatrixVariable variable : model.matrices()) {
            Matrix matrix = point.matrices().get(variable.index());
            for (MatrixEntry entry : variable.entries()) {
                double value = ConeMembership.part(matrix, entry.row(), entry.column(), entry.isImaginary());
                squares += squaredExcess(point.values()[entry.index()], value, value);
            }
        }
        return squares;
    }

    private static double coneViolation(Model model, Answer.Primal point) {
        double[] x = point.values();
        double worst = 0;
        for (Matrix matrix : point.matrices()) {
            worst = Math.max(worst, ConeMembership.violation(matrix));
        }
        for (SecondOrderCone cone : model.cones()) {
            worst = Math.max(worst, ConeMembership.violation(cone, Polynomials.values(cone.members(), x)));
        }
        for (NonsymmetricCone cone : model.nonsymmetricCones()) {
            worst = Math.max(worst, NonsymmetricSet.of(cone).distance(Polynomials.values(cone.members(), x)));
        }
        for (Lmi lmi : model.lmis()) {
            SparseHermitian slack = new SparseHermitian(lmi.order(), lmi.isHermitian());
            for (Lmi.Term term : lmi.terms()) {
                Variable variable = term.variable();
                double factor = variable == null ? 1 : x[variable.index()];
                slack.add(term.row(), term.column(), term.imaginary(), factor * term.coefficient());
            }
            worst = Math.max(worst, slack.violation());
        }
        return worst;
    }
}

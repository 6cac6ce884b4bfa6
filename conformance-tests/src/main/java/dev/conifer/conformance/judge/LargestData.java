package dev.conifer.conformance.judge;

import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.stream.DoubleStream;

/**
 * The largest sizes in a model's data.
 *
 * @param constant among the finite limits and the constraints' constants
 * @param cost among the objective's coefficients
 */
record LargestData(double constant, double cost) {
    static LargestData of(Model model) {
        double constant = 0;
        for (Variable variable : model.variables()) {
            constant = Math.max(constant, finiteSize(variable.lower(), variable.upper()));
        }
        for (Row row : model.rows()) {
            double offset = row.expression().constant();
            constant = Math.max(constant, finiteSize(row.lower() - offset, row.upper() - offset));
        }
        for (SecondOrderCone cone : model.cones()) {
            for (Expression member : cone.members()) {
                constant = Math.max(constant, Math.abs(member.constant()));
            }
        }
        for (NonsymmetricCone cone : model.nonsymmetricCones()) {
            for (Expression member : cone.members()) {
                constant = Math.max(constant, Math.abs(member.constant()));
            }
        }
        for (Lmi lmi : model.lmis()) {
            for (Lmi.Term term : lmi.terms()) {
                if (term.variable() == null) {
                    constant = Math.max(constant, Math.abs(term.coefficient()));
                }
            }
        }
        return new LargestData(constant, largestCoefficient(model.objective()));
    }

    private static double finiteSize(double lower, double upper) {
        return Math.max(Double.isFinite(lower) ? Math.abs(lower) : 0, Double.isFinite(upper) ? Math.abs(upper) : 0);
    }

    private static double largestCoefficient(Expression expression) {
        return DoubleStream.concat(
                        expression.terms().stream().mapToDouble(Expression.Term::coefficient),
                        expression.products().stream().mapToDouble(Expression.Product::coefficient))
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}

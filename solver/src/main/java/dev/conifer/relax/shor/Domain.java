package dev.conifer.relax.shor;

import dev.conifer.certify.ImpliedBounds;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import java.util.List;

/**
 * The values that a variable of a QCQP can take.
 *
 * @param kind what lies between the ends
 * @param lower the least value, or minus infinity
 * @param upper the largest value, or infinity
 */
public record Domain(Kind kind, double lower, double upper) {
    /** A bound this close to a whole number, or to a root, admits it. */
    private static final double SLACK = 1e-9;

    public enum Kind {
        /** Every number. */
        CONTINUOUS,
        /** The whole numbers. */
        INTEGER,
        /** Nothing: the ends are the roots of a row such as {@code x^2 = 1}. */
        ROOTS
    }

    /** The domain of each variable, with infinite bounds replaced by those that the rows imply. */
    public static Domain[] of(Model problem) {
        ImpliedBounds box = ImpliedBounds.of(problem);
        Domain[] domains = new Domain[problem.variables().size()];
        for (Variable variable : problem.variables()) {
            int j = variable.index();
            double lower = Double.isFinite(variable.lower()) ? variable.lower() : box.lower(j);
            double upper = Double.isFinite(variable.upper()) ? variable.upper() : box.upper(j);
            domains[j] = variable.isInteger()
                    ? new Domain(Kind.INTEGER, Math.ceil(lower - SLACK) + 0.0, Math.floor(upper + SLACK))
                    : new Domain(Kind.CONTINUOUS, lower, upper);
        }
        for (Row row : problem.rows()) {
            List<Expression.Product> products = row.expression().products();
            if (row.lower() == row.upper() && products.size() == 1) {
                int j = products.get(0).first().index();
                domains[j] = domains[j].restrictedBy(row, products.get(0));
            }
        }
        return domains;
    }

    /** The two roots of an equation {@code a x^2 + b x + c = 0}, if the row is one and this domain holds both. */
    private Domain restrictedBy(Row row, Expression.Product square) {
        double b = 0;
        for (Expression.Term term : row.expression().terms()) {
            if (!term.variable().equals(square.first())) {
                return this;
            }
            b = term.coefficient();
        }
        double middle = -b / (2 * square.coefficient());
        double c = row.expression().constant() - row.lower();
        double half = Math.sqrt(middle * middle - c / square.coefficient());
        boolean admitted = half > 0 && admits(middle - half) && admits(middle + half);
        return square.first().equals(square.second()) && admitted
                ? new Domain(Kind.ROOTS, middle - half, middle + half)
                : this;
    }

    private boolean admits(double value) {
        return Math.abs(nearest(value) - value) <= SLACK;
    }

    boolean isFixed() {
        return lower == upper;
    }

    public boolean isTwoValued() {
        return kind == Kind.ROOTS || (kind == Kind.INTEGER && upper - lower == 1);
    }

    public double nearest(double value) {
        if (kind == Kind.ROOTS) {
            return value > (lower + upper) / 2 ? upper : lower;
        }
        return Math.max(lower, Math.min(upper, kind == Kind.INTEGER ? Math.rint(value) : value)) + 0.0;
    }
}

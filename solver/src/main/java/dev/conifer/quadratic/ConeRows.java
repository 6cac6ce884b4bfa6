package dev.conifer.quadratic;

import dev.conifer.model.Constraint;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Recognises second-order cones among quadratic rows. With s a sum of squares of affine functions, these are {@code s <=
 * a (t - t0)^2} and {@code s <= a (u - u0) (v - v0)}, where bounds settle the sign of each bracket.
 */
public final class ConeRows {
    private final List<Variable> variables;
    private final TightenedBounds bounds;

    /** For a model that has its variables and is about to get the rows. */
    public ConeRows(Model model, List<Row> rows) {
        variables = model.variables();
        bounds = new TightenedBounds(model, rows);
    }

    /**
     * The cone that a row describes, or else the row without its fixed factors.
     *
     * @throws InvalidModelException if it describes both halves of a double cone
     */
    public Constraint convert(String name, Row row) {
        if (row.expression().products().isEmpty()) {
            return row;
        }
        Row reduced = withoutFixedFactors(row.expression()).between(row.lower(), row.upper());
        Optional<SecondOrderCone> cone = recognise(name, reduced);
        return cone.isPresent() ? cone.get() : reduced;
    }

    /** A product with a fixed factor is linear, and need not be convex. */
    public static Expression withoutFixedFactors(Expression function) {
        if (function.products().isEmpty()) {
            return function;
        }
        Expression.Builder sum = Expression.builder().add(function.constant());
        function.terms().forEach(term -> sum.add(term.coefficient(), term.variable()));
        for (Expression.Product product : function.products()) {
            Variable first = product.first();
            Variable second = product.second();
            if (isFixed(first) && isFixed(second)) {
                sum.add(product.coefficient() * first.lower() * second.lower());
            } else if (isFixed(first)) {
                sum.add(product.coefficient() * first.lower(), second);
            } else if (isFixed(second)) {
                sum.add(product.coefficient() * second.lower(), first);
            } else {
                sum.add(product.coefficient(), first, second);
            }
        }
        return sum.build();
    }

    /** Whether the bounds leave one value. */
    public static boolean isFixed(Variable variable) {
        return variable.lower() == variable.upper();
    }

    private Optional<SecondOrderCone> recognise(String name, Row row) {
        boolean hasUpper = Double.isFinite(row.upper());
        if (row.expression().products().isEmpty() || hasUpper == Double.isFinite(row.lower())) {
            return Optional.empty();
        }
        Expression excess = hasUpper
                ? row.expression().minus(row.upper())
                : row.expression().minus(row.lower()).times(-1);
        List<Expression.Product> nonconvex = nonconvexProducts(excess);
        return nonconvex.size() == 1 ? cone(name, excess, nonconvex.get(0)) : Optional.empty();
    }

    /** The negative squares, and the products of two variables that have no square. */
    private static List<Expression.Product> nonconvexProducts(Expression function) {
        BitSet squared = new BitSet();
        function.products().stream()
                .filter(ConeRows::isSquare)
                .forEach(square -> squared.set(square.first().index()));
        return function.products().stream()
                .filter(product -> isSquare(product)
                        ? product.coefficient() < 0
                        : !squared.get(product.first().index())
                                && !squared.get(product.second().index()))
                .toList();
    }

    private static boolean isSquare(Expression.Product product) {
        return product.first().equals(product.second());
    }

    /** Splits {@code excess <= 0} as {@code s + k (u - u0) (v - v0) <= 0}, where u and v may be one variable. */
    private Optional<SecondOrderCone> cone(String name, Expression excess, Expression.Product head) {
        Variable u = head.first();
        Variable v = head.second();
        double k = head.coefficient();
        double derivative = isSquare(head) ? 2 * k : k;
        double u0 = -coefficient(excess, v) / derivative;
        double v0 = -coefficient(excess, u) / derivative;

        Expression.Builder rest = Expression.builder().add(excess.constant() - k * u0 * v0);
        excess.terms().stream()
                .filter(term -> !term.variable().equals(u) && !term.variable().equals(v))
                .forEach(term -> rest.add(term.coefficient(), term.variable()));
        excess.products().stream()
                .filter(product -> !product.equals(head))
                .forEach(product -> rest.add(product.coefficient(), product.first(), product.second()));
        Optional<List<Expression>> roots =
                SumOfSquares.exactRoots(rest.build(), Math.abs(excess.constant()) + Math.abs(k * u0 * v0), variables);
        if (roots.isEmpty()) {
            return Optional.empty();
        }

        int uSign = sign(name, u, u0);
        if (isSquare(head)) {
            return Optional.of(SecondOrderCone.of(u.minus(u0).times(uSign * Math.sqrt(-k)), roots.get()));
        }
        int vSign = sign(name, v, v0);
        if (k * uSign * vSign > 0) {
            return Optional.empty();
        }
        double scale = Math.sqrt(Math.abs(k) / 2);
        return Optional.of(SecondOrderCone.rotated(
                u.minus(u0).times(uSign * scale), v.minus(v0).times(vSign * scale), roots.get()));
    }

    private static double coefficient(Expression function, Variable variable) {
        return function.terms().stream()
                .filter(term -> term.variable().equals(variable))
                .mapToDouble(Expression.Term::coefficient)
                .sum();
    }

    /** The sign of {@code variable - apex}, allowing for the rounding in the apex. */
    private int sign(String name, Variable variable, double apex) {
        double rounding = 4 * Math.ulp(apex);
        if (bounds.lower(variable) >= apex - rounding) {
            return 1;
        }
        if (bounds.upper(variable) <= apex + rounding) {
            return -1;
        }
        throw new InvalidModelException("constraint " + name + " is not convex: it is a second-order cone only if "
                + variable + " is bounded to one side of " + (apex + 0.0));
    }
}

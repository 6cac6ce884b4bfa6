package dev.conifer.cli;

import dev.conifer.conformance.Answer;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.quadratic.SumOfSquares;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A copy of a model whose quadratic forms are convex only up to rounding, with their diagonals raised as in a solve. */
final class MendedModel {
    private final Model written;
    private final Model mended = new Model();
    private final List<String> warnings = new ArrayList<>();

    private MendedModel(Model written) {
        this.written = written;
        for (Variable variable : written.variables()) {
            mended.variable(variable.name(), variable.lower(), variable.upper());
        }
        mended.optimize(
                written.sense(),
                copy(convex(written.objective(), written.sense().sign())));
        for (Row row : written.rows()) {
            Expression function = row.expression();
            function = Double.isFinite(row.upper()) ? convex(function, 1) : function;
            function = Double.isFinite(row.lower()) ? convex(function, -1) : function;
            mended.add(row.name(), copy(function).between(row.lower(), row.upper()));
        }
        for (SecondOrderCone cone : written.cones()) {
            List<Expression> members = cone.members().stream().map(this::copy).toList();
            mended.add(
                    cone.name(),
                    cone.isRotated()
                            ? SecondOrderCone.rotated(
                                    members.get(0), members.get(1), members.subList(2, members.size()))
                            : SecondOrderCone.of(members.get(0), members.subList(1, members.size())));
        }
    }

    /**
     * Nothing if the model needs no mending. No file format has quadratic terms beside matrices or nonsymmetric cones.
     *
     * @throws InvalidModelException if it is not convex
     */
    static Optional<MendedModel> of(Model written) {
        boolean quadratic = Stream.concat(
                        Stream.of(written.objective()), written.rows().stream().map(Row::expression))
                .anyMatch(function -> !function.products().isEmpty());
        return quadratic
                ? Optional.of(new MendedModel(written)).filter(copy -> !copy.warnings.isEmpty())
                : Optional.empty();
    }

    Model model() {
        return mended;
    }

    /** What the mending adds to the objective at a point. */
    double addedCost(double[] x) {
        return mended.objective().evaluate(x) - written.objective().evaluate(x);
    }

    /** How far the mending moves the optimum to first order, by the objective and by the rows at their prices. */
    double effect(double[] x, Answer.Dual dual) {
        double effect = Math.abs(addedCost(x));
        for (Row row : written.rows()) {
            double added = mended.rows().get(row.index()).expression().evaluate(x)
                    - row.expression().evaluate(x);
            effect += Math.abs(dual.rows()[row.index()] * added);
        }
        return effect;
    }

    private Expression convex(Expression function, int sign) {
        return SumOfSquares.mended(function, sign, written.variables(), warnings);
    }

    private Expression copy(Expression function) {
        List<Variable> x = mended.variables();
        Expression.Builder sum = Expression.builder().add(function.constant());
        for (Expression.Term term : function.terms()) {
            sum.add(term.coefficient(), x.get(term.variable().index()));
        }
        for (Expression.Product product : function.products()) {
            sum.add(
                    product.coefficient(),
                    x.get(product.first().index()),
                    x.get(product.second().index()));
        }
        return sum.build();
    }
}

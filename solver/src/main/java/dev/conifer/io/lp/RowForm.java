package dev.conifer.io.lp;

import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A model as MPS and LP hold it: scalar variables, and linear or quadratic rows without constants, all with names that the
 * format allows. The model's variables and rows come first and keep their order.
 *
 * <p>A second-order cone becomes the row {@code x'x - t^2 <= 0} with {@code t >= 0}, and a rotated one {@code x'x - 2uv <=
 * 0} with {@code u, v >= 0}. A member that is not such a variable already gets a new one, and an equality.
 */
final class RowForm {
    /** From here on, a reader takes a limit for infinite. */
    private static final double LARGEST_LIMIT = 1e20;

    private final Model model = new Model();
    private final Names format;
    private final List<Variable> images = new ArrayList<>();
    private final List<String> variableNames;

    /** The objective's name is last. */
    private final List<String> rowNames;

    /** @throws IllegalArgumentException if the format cannot hold the model */
    RowForm(Model source, Names format) {
        this.format = format;
        checkKinds(source);
        for (Variable variable : source.variables()) {
            images.add(model.variable(variable.name(), variable.lower(), variable.upper())
                    .setInteger(variable.isInteger()));
        }
        model.optimize(source.sense(), image(source.objective()));
        source.rows().forEach(row -> addRow(row.name(), image(row.expression()), row.lower(), row.upper()));
        source.cones().forEach(this::addCone);
        if (variables().isEmpty()) {
            // Readers refuse a file without variables, and an LP row needs one.
            model.variable("zero", 0, 0);
        }
        variableNames = format.assign(variables().stream().map(Variable::name).toList());
        rowNames = format.assign(
                Stream.concat(rows().stream().map(Row::name), Stream.of("obj")).toList());
    }

    private void checkKinds(Model source) {
        if (!source.matrices().isEmpty()) {
            throw cannotHold("the matrix variable " + source.matrices().get(0).name(), ".dat-s or .cbf");
        }
        if (!source.lmis().isEmpty()) {
            throw cannotHold("the matrix inequality " + source.lmis().get(0).name(), ".dat-s or .cbf");
        }
        if (!source.nonsymmetricCones().isEmpty()) {
            var cone = source.nonsymmetricCones().get(0);
            throw cannotHold(
                    "the " + (cone instanceof ExponentialCone ? "exponential" : "power") + " cone " + cone.name(),
                    ".cbf");
        }
    }

    private IllegalArgumentException cannotHold(String part, String extensions) {
        return new IllegalArgumentException(format + " cannot hold " + part + "; write " + extensions);
    }

    private Expression image(Expression function) {
        Expression.Builder sum = Expression.builder().add(function.constant());
        function.terms().forEach(term -> sum.add(term.coefficient(), image(term.variable())));
        function.products()
                .forEach(product -> sum.add(product.coefficient(), image(product.first()), image(product.second())));
        return sum.build();
    }

    private Variable image(Variable variable) {
        return images.get(variable.index());
    }

    /** Only MPS has ranges, and only for linear rows, with a width that is positive and counts as finite. */
    private void addRow(String name, Expression function, double lowerLimit, double upperLimit) {
        Expression terms = function.minus(function.constant());
        double lower = shifted(name, lowerLimit, function.constant());
        double upper = shifted(name, upperLimit, function.constant());
        boolean twoLimits = Double.isFinite(lower) && Double.isFinite(upper) && lower != upper;
        boolean range =
                format == Names.MPS && function.products().isEmpty() && lower < upper && upper - lower < LARGEST_LIMIT;
        if (twoLimits && !range) {
            model.add(name + "_lower", terms.atLeast(lower));
            model.add(name + "_upper", terms.atMost(upper));
        } else {
            model.add(name, terms.between(lower, upper));
        }
    }

    private double shifted(String name, double limit, double constant) {
        if (Double.isFinite(limit) && Math.abs(limit - constant) >= LARGEST_LIMIT) {
            throw cannotHold("the constraint " + name + ", whose right-hand side would count as infinite", ".cbf");
        }
        return limit - constant;
    }

    private void addCone(SecondOrderCone cone) {
        int heads = cone.isRotated() ? 2 : 1;
        List<Variable> members = new ArrayList<>();
        Set<Variable> used = new HashSet<>();
        for (Expression member : cone.members()) {
            double lower = members.size() < heads ? 0 : Double.NEGATIVE_INFINITY;
            members.add(asVariable(cone.name() + "_" + members.size(), image(member), lower, used));
        }
        Expression.Builder excess = Expression.builder().add(-heads, members.get(0), members.get(heads - 1));
        members.subList(heads, members.size()).forEach(member -> excess.add(1, member, member));
        model.add(cone.name(), excess.build().atMost(0));
    }

    /** A variable that is fixed, or stands in the cone twice, would hide the row's form from a reader. */
    private Variable asVariable(String name, Expression member, double lower, Set<Variable> used) {
        if (member.constant() == 0 && member.terms().size() == 1) {
            Expression.Term term = member.terms().get(0);
            Variable variable = term.variable();
            if (term.coefficient() == 1
                    && variable.lower() >= lower
                    && variable.lower() < variable.upper()
                    && used.add(variable)) {
                return variable;
            }
        }
        Variable copy = model.variable(name, lower, Double.POSITIVE_INFINITY);
        addRow(name, copy.minus(member), 0, 0);
        return copy;
    }

    Sense sense() {
        return model.sense();
    }

    Expression objective() {
        return model.objective();
    }

    List<Variable> variables() {
        return model.variables();
    }

    List<Row> rows() {
        return model.rows();
    }

    String name(Variable variable) {
        return variableNames.get(variable.index());
    }

    String name(Row row) {
        return rowNames.get(row.index());
    }

    String objectiveName() {
        return rowNames.get(rowNames.size() - 1);
    }

    /** A sentence for each name that had to change. */
    List<String> renamings() {
        return Stream.concat(
                        variables().stream().flatMap(x -> renaming("variable", name(x), x.name())),
                        rows().stream().flatMap(row -> renaming("row", name(row), row.name())))
                .toList();
    }

    private static Stream<String> renaming(String kind, String name, String wanted) {
        return name.equals(wanted)
                ? Stream.empty()
                : Stream.of("The " + kind + " " + name + " stands for " + Names.quoted(wanted));
    }
}

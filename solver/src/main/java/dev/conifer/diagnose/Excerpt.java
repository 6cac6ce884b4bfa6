package dev.conifer.diagnose;

import dev.conifer.model.Constraint;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A model of some members of another and of the variables that they use, without an objective or integer markers. */
final class Excerpt {
    private final Model model = new Model();
    private final Map<Variable, Variable> variables = new HashMap<>();
    private final Map<MatrixVariable, MatrixVariable> matrices = new HashMap<>();

    private Excerpt() {}

    static Model of(List<Member> members) {
        Excerpt excerpt = new Excerpt();
        members.forEach(member -> excerpt.model.add(excerpt.copy(member)));
        return excerpt.model;
    }

    private Constraint copy(Member member) {
        if (member instanceof Member.Bound bound) {
            Variable original = bound.variable();
            return bound.upper()
                    ? copy(original).atMost(original.upper())
                    : copy(original).atLeast(original.lower());
        }
        Constraint constraint = ((Member.Stated) member).constraint();
        if (constraint instanceof Row row) {
            return copy(row.expression()).between(row.lower(), row.upper());
        }
        if (constraint instanceof NonsymmetricCone cone) {
            return cone.withMembers(cone.members().stream().map(this::copy).toList());
        }
        if (constraint instanceof SecondOrderCone cone) {
            List<Expression> s = cone.members().stream().map(this::copy).toList();
            return cone.isRotated()
                    ? SecondOrderCone.rotated(s.get(0), s.get(1), s.subList(2, s.size()))
                    : SecondOrderCone.of(s.get(0), s.subList(1, s.size()));
        }
        return copy((Lmi) constraint);
    }

    private Lmi copy(Lmi lmi) {
        Lmi.Builder copy = lmi.isHermitian() ? Lmi.hermitianBuilder(lmi.order()) : Lmi.builder(lmi.order());
        for (Lmi.Term term : lmi.terms()) {
            Variable variable = term.variable();
            Expression addend = (variable == null ? Expression.of(1) : image(variable)).times(term.coefficient());
            if (term.imaginary()) {
                copy.addImaginary(term.row(), term.column(), addend);
            } else {
                copy.add(term.row(), term.column(), addend);
            }
        }
        return copy.build();
    }

    private Expression copy(Expression expression) {
        Expression.Builder copy = Expression.builder().add(expression.constant());
        expression.terms().forEach(term -> copy.add(term.coefficient(), image(term.variable())));
        expression.products().forEach(term -> copy.add(term.coefficient(), image(term.first()), image(term.second())));
        return copy.build();
    }

    private Variable image(Variable variable) {
        return variables.computeIfAbsent(
                variable, absent -> absent instanceof MatrixEntry entry ? image(entry) : model.variable());
    }

    private Variable image(MatrixEntry entry) {
        MatrixVariable matrix = matrices.computeIfAbsent(
                entry.matrix(),
                given -> given.isHermitian()
                        ? model.hermitianPsdMatrix(given.name(), given.order())
                        : model.psdMatrix(given.name(), given.order()));
        return (Variable)
                (entry.isImaginary()
                        ? matrix.imaginary(entry.row(), entry.column())
                        : matrix.entry(entry.row(), entry.column()));
    }
}

package dev.conifer.conformance.judge;

import dev.conifer.conformance.Answer;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a point must meet: each side of each bound and row, each cone, LMI and matrix variable. A ray d must meet the same
 * without the constants, and {@code Q d = 0} for each quadratic form.
 */
final class PrimalConditions {
    private final boolean ray;
    private final Unknown[] unknowns;
    private final List<Condition> conditions = new ArrayList<>();

    private PrimalConditions(Model model, Answer.Primal primal, boolean ray) {
        this.ray = ray;
        List<GivenMatrix> matrices = model.matrices().stream()
                .map(x ->
                        new GivenMatrix("matrix " + x.name(), primal.matrices().get(x.index()), x))
                .toList();
        conditions.addAll(matrices);
        unknowns = new Unknown[model.variables().size()];
        for (Variable x : model.variables()) {
            double value = primal.values()[x.index()];
            if (x instanceof MatrixEntry entry) {
                Unknown inMatrix = matrices.get(entry.matrix().index()).at(Position.of(entry));
                unknowns[x.index()] = inMatrix;
                if (value != inMatrix.value()) {
                    Line mismatch = new Line().add(1, inMatrix).addProduct(-value, Math.abs(value));
                    conditions.add(new Condition.Zero("the value of " + x.name(), mismatch));
                }
            } else {
                unknowns[x.index()] = new Unknown(value, x);
            }
        }
        Set<Object> exempt = ray ? Exemptions.ofRay(model) : Set.of();
        for (Variable x : model.variables()) {
            if (Double.isFinite(x.lower()) || Double.isFinite(x.upper())) {
                addLimits("the bounds of " + x.name(), x, x.lower(), x.upper());
            }
        }
        for (Row row : model.rows()) {
            if (!exempt.contains(row) && (Double.isFinite(row.lower()) || Double.isFinite(row.upper()))) {
                addLimits(row.toString(), row.expression(), row.lower(), row.upper());
                addFlatness(row.toString(), row.expression());
            }
        }
        addFlatness("the objective", model.objective());
        model.cones().stream().filter(cone -> !exempt.contains(cone)).forEach(this::add);
        model.nonsymmetricCones().forEach(this::add);
        model.lmis().forEach(this::add);
    }

    /** The worst violation by a point. Integrality has no size: it is absolute. */
    static Shortfall worstAt(Model model, Answer.Primal point) {
        Shortfall worst = Shortfall.worstOf(new PrimalConditions(model, point, false).conditions);
        for (Variable x : model.variables()) {
            double value = point.values()[x.index()];
            if (x.isInteger()) {
                worst = worst.worse(
                        new Shortfall("the integrality of " + x.name(), Math.abs(value - Math.rint(value))));
            }
        }
        return worst;
    }

    /** A ray as a proof, which gains what the objective improves by. */
    static Proof ofRay(Model model, Answer.Primal ray) {
        PrimalConditions primal = new PrimalConditions(model, ray, true);
        return new Proof(primal.conditions, primal.line(-model.sense().sign(), model.objective(), 0));
    }

    /** The line {@code sign * (expression - limit)}; for a ray, its linear part. */
    private Line line(int sign, Expression expression, double limit) {
        Line line = new Line();
        for (Expression.Term term : expression.terms()) {
            line.add(sign * term.coefficient(), unknowns[term.variable().index()]);
        }
        if (ray) {
            return line;
        }
        for (Expression.Product product : expression.products()) {
            Unknown first = unknowns[product.first().index()];
            Unknown second = unknowns[product.second().index()];
            line.addProduct(
                    sign * product.coefficient() * first.value() * second.value(),
                    Math.abs(product.coefficient()) * first.magnitude() * second.magnitude());
        }
        return line.addConstant(sign * (expression.constant() - limit));
    }

    private void addLimits(String name, Expression limited, double lower, double upper) {
        if (Double.isFinite(lower)) {
            conditions.add(new Condition.Nonnegative(name, line(1, limited, lower)));
        }
        if (Double.isFinite(upper)) {
            conditions.add(new Condition.Nonnegative(name, line(-1, limited, upper)));
        }
    }

    private void addFlatness(String name, Expression expression) {
        if (!ray) {
            return;
        }
        Map<Variable, Line> slopes = new LinkedHashMap<>();
        for (Expression.Product product : expression.products()) {
            slopes.computeIfAbsent(product.first(), key -> new Line())
                    .add(product.coefficient(), unknowns[product.second().index()]);
            slopes.computeIfAbsent(product.second(), key -> new Line())
                    .add(product.coefficient(), unknowns[product.first().index()]);
        }
        slopes.values().forEach(slope -> conditions.add(new Condition.Zero("the curvature of " + name, slope)));
    }

    private void add(SecondOrderCone cone) {
        List<Line> members =
                cone.members().stream().map(member -> line(1, member, 0)).toList();
        conditions.add(
                cone.isRotated()
                        ? new Condition.InRotatedCone(
                                cone.toString(), members.get(0), members.get(1), members.subList(2, members.size()))
                        : new Condition.InCone(cone.toString(), members));
    }

    private void add(NonsymmetricCone cone) {
        List<Line> members =
                cone.members().stream().map(member -> line(1, member, 0)).toList();
        conditions.add(new Condition.InNonsymmetricCone(cone.toString(), NonsymmetricSet.of(cone), members));
    }

    private void add(Lmi lmi) {
        SemidefiniteSlack slack = new SemidefiniteSlack(lmi.toString(), lmi.order(), lmi.isHermitian(), 1);
        for (Lmi.Term term : lmi.terms()) {
            Variable x = term.variable();
            if (x != null) {
                slack.at(Position.of(term)).add(term.coefficient(), unknowns[x.index()]);
            } else if (!ray) {
                slack.at(Position.of(term)).addConstant(term.coefficient());
            }
        }
        conditions.add(slack);
    }
}

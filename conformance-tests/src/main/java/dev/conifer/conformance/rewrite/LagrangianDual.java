package dev.conifer.conformance.rewrite;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Capability;
import dev.conifer.conformance.Matrix;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Row;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The Lagrangian dual of a linear conic model, as a model of the opposite sense with the same optimum. With s the sign of
 * the sense, it optimises {@code c0 + s (sum y (limit - constant) - sum <z, constants>)} subject to
 *
 * <pre>
 * s c - sum y grad g - sum &lt;z, grad h&gt; = 0 on the scalars, and positive semidefinite on each matrix.
 * </pre>
 *
 * A scalar with a single bound is shifted to it and gives an inequality, so that the standard form has a standard dual.
 */
public final class LagrangianDual {
    private final Model primal;
    private final Model dual = new Model();
    private final Expression.Builder value = Expression.builder();
    private final List<Expression.Builder> gradient = new ArrayList<>();
    private final List<Expression> rowMultipliers = new ArrayList<>();
    private final List<Expression> boundMultipliers = new ArrayList<>();
    private final List<List<Variable>> coneMultipliers = new ArrayList<>();

    /** For each scalar of the primal, the index of its row in the dual. */
    private final int[] stationarityRow;

    /** Forms the dual of a model for which {@link #appliesTo} holds. */
    public LagrangianDual(Model primal) {
        if (!appliesTo(primal)) {
            throw new IllegalArgumentException("only models without quadratic terms are dualized");
        }
        this.primal = primal;
        int sign = primal.sense().sign();
        stationarityRow = new int[primal.variables().size()];
        primal.variables().forEach(variable -> gradient.add(Expression.builder()));
        subtract(Expression.of(-sign), primal.objective());
        for (Row row : primal.rows()) {
            rowMultipliers.add(limitMultiplier(row.expression(), row.lower(), row.upper()));
        }
        primal.cones().forEach(cone -> dual.add(ModelCopy.sameKind(cone, multipliersOf(cone.members()))));
        primal.nonsymmetricCones().forEach(cone -> dual.add(dualCone(cone, multipliersOf(cone.members()))));
        primal.lmis().forEach(this::addMultiplier);
        primal.variables().forEach(this::addBounds);
        primal.matrices().forEach(this::addSlack);
        dual.optimize(sign > 0 ? Sense.MAXIMIZE : Sense.MINIMIZE, value.build().times(sign));
    }

    /** Whether the model is free of quadratic terms. */
    public static boolean appliesTo(Model model) {
        Set<Capability> needed = Capability.neededBy(model);
        return !needed.contains(Capability.QUADRATIC_OBJECTIVE) && !needed.contains(Capability.QUADRATIC_ROWS);
    }

    /** The dual model. */
    public Model model() {
        return dual;
    }

    /** Subtracts {@code multiplier * affine} from the Lagrangian. */
    private void subtract(Expression multiplier, Expression affine) {
        value.add(-affine.constant(), multiplier);
        for (Expression.Term term : affine.terms()) {
            gradient.get(term.variable().index()).add(-term.coefficient(), multiplier);
        }
    }

    private Expression limitMultiplier(Expression limited, double lower, double upper) {
        Expression.Builder multiplier = Expression.builder();
        if (Double.isFinite(lower)) {
            Variable y =
                    dual.variable().setBounds(lower == upper ? Double.NEGATIVE_INFINITY : 0, Double.POSITIVE_INFINITY);
            subtract(y, limited.minus(lower));
            multiplier.add(1, y);
        }
        if (Double.isFinite(upper) && lower != upper) {
            Variable y = dual.variable().setBounds(Double.NEGATIVE_INFINITY, 0);
            subtract(y, limited.minus(upper));
            multiplier.add(1, y);
        }
        return multiplier.build();
    }

    private List<Variable> multipliersOf(List<Expression> members) {
        List<Variable> z = new ArrayList<>();
        for (Expression member : members) {
            Variable component = dual.variable();
            subtract(component, member);
            z.add(component);
        }
        coneMultipliers.add(z);
        return z;
    }

    private static NonsymmetricCone dualCone(NonsymmetricCone cone, List<Variable> z) {
        if (cone instanceof PowerCone power) {
            double[] exponents = power.exponents();
            List<Variable> bases = z.subList(0, exponents.length);
            List<Variable> tail = z.subList(exponents.length, z.size());
            return cone.isDual() ? PowerCone.of(exponents, bases, tail) : PowerCone.dualOf(exponents, bases, tail);
        }
        return cone.isDual()
                ? ExponentialCone.of(z.get(0), z.get(1), z.get(2))
                : ExponentialCone.dualOf(z.get(0), z.get(1), z.get(2));
    }

    private void addMultiplier(Lmi lmi) {
        MatrixVariable z = lmi.isHermitian()
                ? dual.hermitianPsdMatrix(lmi.name(), lmi.order())
                : dual.psdMatrix(lmi.name(), lmi.order());
        for (Lmi.Term term : lmi.terms()) {
            Expression part =
                    term.imaginary() ? z.imaginary(term.row(), term.column()) : z.entry(term.row(), term.column());
            Variable variable = term.variable();
            subtract(
                    part.times(term.coefficient() * (term.row() == term.column() ? 1 : 2)),
                    variable == null ? Expression.of(1) : variable);
        }
    }

    private void addBounds(Variable variable) {
        Expression.Builder slope = gradient.get(variable.index());
        stationarityRow[variable.index()] = dual.rows().size();
        if (isShifted(variable)) {
            Expression reducedCost = slope.build();
            value.add(shift(variable), reducedCost);
            dual.add(Double.isFinite(variable.lower()) ? reducedCost.atLeast(0) : reducedCost.atMost(0));
            boundMultipliers.add(reducedCost);
            return;
        }
        boundMultipliers.add(limitMultiplier(variable, variable.lower(), variable.upper()));
        if (!(variable instanceof MatrixEntry)) {
            dual.add(slope.build().equalTo(0));
        }
    }

    private static boolean isShifted(Variable variable) {
        return !(variable instanceof MatrixEntry)
                && Double.isFinite(variable.lower()) != Double.isFinite(variable.upper());
    }

    private static double shift(Variable variable) {
        return Double.isFinite(variable.lower()) ? variable.lower() : variable.upper();
    }

    private void addSlack(MatrixVariable matrix) {
        Lmi.Builder slack = matrix.isHermitian() ? Lmi.hermitianBuilder(matrix.order()) : Lmi.builder(matrix.order());
        for (MatrixEntry entry : matrix.entries()) {
            Expression slope = gradient.get(entry.index()).build();
            ModelCopy.add(
                    slack,
                    entry.row(),
                    entry.column(),
                    entry.isImaginary(),
                    slope.times(entry.row() == entry.column() ? 1 : 0.5));
        }
        dual.add(slack.build());
    }

    /** The status of the dual, given that of a model that is feasible or has a feasible dual; and the reverse. */
    public static Status opposite(Status status) {
        return switch (status) {
            case INFEASIBLE -> Status.UNBOUNDED;
            case UNBOUNDED -> Status.INFEASIBLE;
            default -> status;
        };
    }

    /** Reads an answer to the dual as one to the original model. */
    public Answer original(Answer ofDual) {
        Status status = opposite(ofDual.status());
        double weightOfConstants = status == Status.INFEASIBLE || status == Status.UNBOUNDED ? 0 : 1;
        return new Answer(
                status,
                ofDual.objective(),
                ofDual.dual().map(multipliers -> values(multipliers, weightOfConstants)),
                ofDual.primal().map(point -> multipliers(point, weightOfConstants)));
    }

    private Answer.Primal values(Answer.Dual multipliers, double weightOfConstants) {
        double[] x = new double[primal.variables().size()];
        for (Variable variable : primal.variables()) {
            if (variable instanceof MatrixEntry entry) {
                Matrix matrix = multipliers.lmis().get(entry.matrix().index());
                x[entry.index()] = entry.isImaginary()
                        ? matrix.imaginary(entry.row(), entry.column())
                        : matrix.real(entry.row(), entry.column());
            } else {
                x[variable.index()] = dual.sense().sign() * multipliers.rows()[stationarityRow[variable.index()]]
                        + (isShifted(variable) ? weightOfConstants * shift(variable) : 0);
            }
        }
        return new Answer.Primal(x, multipliers.lmis());
    }

    private Answer.Dual multipliers(Answer.Primal point, double weightOfConstants) {
        double[] y = point.values();
        ToDoubleFunction<Expression> inModelSense = multiplier ->
                primal.sense().sign() * (multiplier.evaluate(y) - (1 - weightOfConstants) * multiplier.constant());
        return new Answer.Dual(
                rowMultipliers.stream().mapToDouble(inModelSense).toArray(),
                boundMultipliers.stream().mapToDouble(inModelSense).toArray(),
                coneMultipliers.stream()
                        .map(z -> z.stream().mapToDouble(v -> y[v.index()]).toArray())
                        .toList(),
                point.matrices());
    }
}

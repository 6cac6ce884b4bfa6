package dev.conifer.conformance.judge;

import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Matrix;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What multipliers must meet: the gradient of the {@link ModelLagrangian} at a point vanishes in each scalar, and is a positive
 * semidefinite matrix in each matrix variable. A multiplier of the wrong sign or outside its cone is first
 * moved into it, so that the fault shows in the gradient.
 */
final class DualConditions {
    private final Model model;
    private final double[] point;
    private final double[] magnitudes;
    private final Line[] gradient;
    private final Line objective = new Line();
    private final List<Condition> conditions = new ArrayList<>();

    private DualConditions(Model model, Answer.Dual dual, double[] point, double[] magnitudes) {
        this.model = model;
        this.point = point;
        this.magnitudes = magnitudes;
        gradient = Stream.generate(Line::new).limit(point.length).toArray(Line[]::new);
        int sign = model.sense().sign();
        for (Variable x : model.variables()) {
            subtractLimited(new Unknown(sign * dual.bounds()[x.index()], x), x, x.lower(), x.upper());
        }
        for (Row row : model.rows()) {
            Unknown y = new Unknown(sign * dual.rows()[row.index()], row);
            subtractLimited(y, row.expression(), row.lower(), row.upper());
        }
        model.cones().forEach(cone -> subtract(cone, dual.cones().get(cone.index())));
        model.nonsymmetricCones().forEach(cone -> subtract(cone, dual.of(model, cone)));
        model.lmis().forEach(lmi -> subtract(lmi, dual.lmis().get(lmi.index())));
    }

    /** The worst violation by the duals of an optimum. */
    static Shortfall worstAt(Model model, Answer.Primal primal, Answer.Dual dual) {
        return Shortfall.worstOf(ofOptimum(model, primal, dual).conditions(Set.of()));
    }

    /**
     * The duals without the reduced costs that are rounding error in their own equation and point at a distant bound. A
     * simplex code leaves such on basic variables, and times a bound of 1e14 they would count as a gap.
     */
    static Answer.Dual withoutRounding(Model model, Answer.Primal primal, Answer.Dual dual) {
        Line[] gradient = ofOptimum(model, primal, dual).gradient;
        double[] bounds = dual.bounds().clone();
        for (Variable x : model.variables()) {
            int j = x.index();
            double limit = model.sense().sign() * bounds[j] > 0 ? x.lower() : x.upper();
            if (Math.abs(bounds[j]) <= gradient[j].rounding() && Math.abs(limit) > 2 * Math.abs(primal.values()[j])) {
                bounds[j] = 0;
            }
        }
        return new Answer.Dual(dual.rows(), bounds, dual.cones(), dual.lmis());
    }

    private static DualConditions ofOptimum(Model model, Answer.Primal primal, Answer.Dual dual) {
        DualConditions lagrangian =
                new DualConditions(model, feasible(model, dual), primal.values(), magnitudes(model, primal));
        int sign = model.sense().sign();
        for (Expression.Term term : model.objective().terms()) {
            lagrangian.gradient[term.variable().index()].addConstant(sign * term.coefficient());
        }
        lagrangian.addProducts(sign, model.objective());
        return lagrangian;
    }

    /** A certificate as a proof, which gains its dual objective. Quadratic rows are linearised at the point. */
    static Proof ofCertificate(Model model, Answer.Dual dual, double[] point) {
        DualConditions lagrangian = new DualConditions(
                model,
                feasible(model, dual),
                point,
                Arrays.stream(point).map(Math::abs).toArray());
        return new Proof(lagrangian.conditions(Exemptions.ofCertificate(model)), lagrangian.objective);
    }

    /** Drops multipliers that point at an infinite limit, and moves those of cones into them. */
    static Answer.Dual feasible(Model model, Answer.Dual dual) {
        int sign = model.sense().sign();
        return new Answer.Dual(
                model.rows().stream()
                        .mapToDouble(row -> signed(dual.rows()[row.index()], sign, row.lower(), row.upper()))
                        .toArray(),
                model.variables().stream()
                        .mapToDouble(x -> signed(dual.bounds()[x.index()], sign, x.lower(), x.upper()))
                        .toArray(),
                Stream.concat(
                                model.cones().stream()
                                        .map(cone -> ConeMembership.movedInto(
                                                cone, dual.cones().get(cone.index()))),
                                model.nonsymmetricCones().stream()
                                        .map(cone ->
                                                NonsymmetricSet.dualOf(cone).movedInto(dual.of(model, cone))))
                        .toList(),
                dual.lmis());
    }

    private static double signed(double y, int sign, double lower, double upper) {
        return Double.isFinite(sign * y > 0 ? lower : upper) ? y : 0;
    }

    private static double[] magnitudes(Model model, Answer.Primal primal) {
        double[] magnitudes = Arrays.stream(primal.values()).map(Math::abs).toArray();
        for (MatrixVariable x : model.matrices()) {
            GivenMatrix given = new GivenMatrix(x.name(), primal.matrices().get(x.index()), x);
            x.entries()
                    .forEach(entry -> magnitudes[entry.index()] =
                            given.at(Position.of(entry)).magnitude());
        }
        return magnitudes;
    }

    private void subtractLimited(Unknown y, Expression limited, double lower, double upper) {
        if (Double.isFinite(lower) || Double.isFinite(upper)) {
            double limit = y.value() == 0 ? 0 : y.value() > 0 ? lower : upper;
            subtract(y, limited, limit);
            addProducts(-y.value(), limited);
        }
    }

    private void subtract(Unknown multiplier, Expression expression, double limit) {
        objective.add(limit - expression.constant(), multiplier);
        for (Expression.Term term : expression.terms()) {
            gradient[term.variable().index()].add(-term.coefficient(), multiplier);
        }
    }

    private void addProducts(double factor, Expression expression) {
        for (Expression.Product product : expression.products()) {
            int i = product.first().index();
            int j = product.second().index();
            double q = factor * product.coefficient();
            gradient[i].addProduct(q * point[j], Math.abs(q) * magnitudes[j]);
            gradient[j].addProduct(q * point[i], Math.abs(q) * magnitudes[i]);
            objective.addProduct(-q * point[i] * point[j], Math.abs(q) * magnitudes[i] * magnitudes[j]);
        }
    }

    private void subtract(SecondOrderCone cone, double[] z) {
        for (int k = 0; k < z.length; k++) {
            double magnitude = k < ConeMembership.heads(cone) ? z[k] : ConeMembership.radius(cone, z);
            subtract(new Unknown(z[k], magnitude, cone), cone.members().get(k), 0);
        }
    }

    private void subtract(NonsymmetricCone cone, double[] z) {
        double[] sizes = NonsymmetricSet.dualOf(cone).magnitudes(z);
        for (int k = 0; k < z.length; k++) {
            subtract(new Unknown(z[k], sizes[k], cone), cone.members().get(k), 0);
        }
    }

    private void subtract(Lmi lmi, Matrix z) {
        GivenMatrix given = new GivenMatrix("the dual of " + lmi, z, lmi);
        conditions.add(given);
        for (Lmi.Term term : lmi.terms()) {
            Variable x = term.variable();
            Line line = x == null ? objective : gradient[x.index()];
            line.add(
                    -ConeMembership.multiplicity(term.row(), term.column()) * term.coefficient(),
                    given.at(Position.of(term)));
        }
    }

    /** All conditions, without the rows and columns of dual slacks that belong to the given diagonal entries. */
    private List<Condition> conditions(Set<MatrixEntry> exempt) {
        List<Condition> all = new ArrayList<>(conditions);
        for (Variable x : model.variables()) {
            if (!(x instanceof MatrixEntry)) {
                all.add(new Condition.Zero("the dual equation of " + x.name(), gradient[x.index()]));
            }
        }
        for (MatrixVariable x : model.matrices()) {
            boolean[] leftOut = new boolean[x.order()];
            x.entries().stream().filter(exempt::contains).forEach(entry -> leftOut[entry.row()] = true);
            SemidefiniteSlack slack =
                    new SemidefiniteSlack("the dual slack of " + x.name(), x.order(), x.isHermitian(), 0.5);
            for (MatrixEntry entry : x.entries()) {
                if (!leftOut[entry.row()] && !leftOut[entry.column()]) {
                    slack.put(Position.of(entry), gradient[entry.index()]);
                }
            }
            all.add(slack);
        }
        return all;
    }
}

package dev.conifer;

import dev.conifer.access.ModelAccess;
import dev.conifer.chordal.Graph;
import dev.conifer.lower.Point;
import dev.conifer.model.Expression;
import dev.conifer.model.FacialStep;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import dev.conifer.recover.LowRankFactor;
import dev.conifer.run.Result;
import dev.conifer.verify.Assessment;
import dev.conifer.verify.Breach;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The immutable result of a solve.
 *
 * <p>The dual of a row or bound is the derivative of the optimal objective by that limit, in the model's own sense. The
 * dual of a cone or LMI lies in that cone in either sense. With {@code f} the objective, {@code g} the rows and {@code
 * h} the members of cones, {@code grad f = sum dual * grad g + reducedCost + sense.sign() * sum <dual, grad h>}.
 *
 * <p>When the model is {@linkplain Status#INFEASIBLE infeasible}, the duals satisfy that equation with {@code f = 0} and
 * give the dual objective {@code sense.sign()}. When it is {@linkplain Status#UNBOUNDED unbounded}, the values are a
 * ray that improves the objective by 1. The other half of the point is then zero.
 *
 * <p>A model without an interior may have no such duals. A warning then says so, and {@link #facialSteps} stand in.
 */
public final class Solution {
    private final Subject subject;
    private final Result result;
    private final Point point;
    private final Assessment assessment;
    private final Plan plan;

    /** The parts of the model at the time of the solve, so that keys from elsewhere are noticed. */
    record Subject(
            Sense sense,
            List<Variable> variables,
            List<MatrixVariable> matrices,
            List<Row> rows,
            List<SecondOrderCone> cones,
            List<NonsymmetricCone> nonsymmetricCones,
            List<Lmi> lmis) {
        static Subject of(Model model) {
            return new Subject(
                    model.sense(),
                    List.copyOf(model.variables()),
                    List.copyOf(model.matrices()),
                    List.copyOf(model.rows()),
                    List.copyOf(model.cones()),
                    List.copyOf(model.nonsymmetricCones()),
                    List.copyOf(model.lmis()));
        }
    }

    Solution(Model model, Method asked, Result result) {
        ModelAccess.<Model, Variable>get().markSolved(model);
        this.result = result;
        subject = Subject.of(model);
        point = result.point();
        assessment = result.assessment();
        plan = result.choice() == null ? Plan.unmade(asked) : Plan.of(result.choice(), model);
    }

    /** How the solve ended. */
    public Status status() {
        return Status.valueOf(result.termination().name());
    }

    /** The objective at the values. Infinite if infeasible or unbounded; NaN if a stop left no time to find it. */
    public double objective() {
        return assessment.objective();
    }

    /** The objective of the dual problem at the duals. */
    public double dualObjective() {
        return assessment.dualObjective();
    }

    /** A bound that the optimum provably does not pass, whatever the status, rounding included; empty if none follows. */
    public OptionalDouble certifiedBound() {
        return result.certifiedBound();
    }

    /** The DIMACS errors on the model's own data. For a certificate, its worst violation, with a gap of 0. */
    public Errors errors() {
        return new Errors(assessment.primal(), assessment.dual(), assessment.gap());
    }

    /** The worst violation by the values or the duals. No large number elsewhere in the model makes it look smaller. */
    public WorstViolation worstViolation() {
        return exported(assessment.violation());
    }

    /** The worst violation by the values alone, which tells whether they are feasible after a solve that stopped short. */
    public WorstViolation worstPrimalViolation() {
        return exported(assessment.primalViolation());
    }

    private static WorstViolation exported(Breach violation) {
        return new WorstViolation(violation.name(), violation.share());
    }

    /**
     * A sentence for each liberty taken with the model, such as a covariance matrix that rounding had left indefinite, and for what
     * was seen if the solve gave up.
     */
    public List<String> warnings() {
        return result.warnings();
    }

    /**
     * The chain of facial reduction that the status rests on, which is mostly empty. It ends in a contradiction, or it leads to
     * the face on which the model was solved, and the duals are then those of that smaller problem.
     */
    public List<FacialStep> facialSteps() {
        return result.facialSteps();
    }

    /** The value of a variable, of any entry of a matrix variable, or of an expression in them. */
    public double value(Expression expression) {
        double value = expression.constant();
        for (Expression.Term term : expression.terms()) {
            value += term.coefficient() * valueOf(term.variable());
        }
        for (Expression.Product product : expression.products()) {
            value += product.coefficient() * valueOf(product.first()) * valueOf(product.second());
        }
        return value;
    }

    private double valueOf(Variable variable) {
        if (variable instanceof MatrixEntry entry) {
            Factor factor = factor(entry.matrix());
            return entry.isImaginary()
                    ? factor.imaginaryEntry(entry.row(), entry.column())
                    : factor.entry(entry.row(), entry.column());
        }
        return point.values()[known(subject.variables, variable, variable.index())];
    }

    /** A copy of the values of all variables, by {@link Variable#index()}. */
    public double[] values() {
        return point.values().clone();
    }

    /** The value of a matrix variable. */
    public Factor factor(MatrixVariable matrix) {
        return new Factor(point.factors().get(known(subject.matrices, matrix, matrix.index())), matrix.isHermitian());
    }

    /** The derivative of the optimal objective by the row's active limit. */
    public double dual(Row row) {
        return inModelSense(point.rowDuals()[known(subject.rows, row, row.index())]);
    }

    /** The derivative of the optimal objective by the variable's active bound. */
    public double reducedCost(Variable variable) {
        int index = ModelAccess.<Model, Variable>get().indexIfUsed(variable);
        return inModelSense(point.boundDuals()[known(subject.variables, variable, index)]);
    }

    /** The dual vector of a cone, one number a member. */
    public double[] dual(SecondOrderCone cone) {
        return point.coneDuals()[known(subject.cones, cone, cone.index())].clone();
    }

    /** The multipliers of the members of an exponential or power cone, which lie in its dual cone. */
    public double[] dual(NonsymmetricCone cone) {
        return point.coneDuals()[subject.cones.size() + known(subject.nonsymmetricCones, cone, cone.index())].clone();
    }

    /** The dual matrix of an LMI. */
    public Factor dual(Lmi lmi) {
        return new Factor(point.lmiDuals().get(known(subject.lmis, lmi, lmi.index())), lmi.isHermitian());
    }

    /** The value of a matrix variable, with the entries that the model does not use chosen for the largest determinant. */
    public MaxDeterminantCompletion maxDeterminantCompletion(MatrixVariable matrix) {
        LowRankFactor factor = point.factors().get(known(subject.matrices, matrix, matrix.index()));
        List<MatrixEntry> used = matrix.entries().stream()
                .filter(entry -> entry.index() < subject.variables.size())
                .toList();
        int[] rows = used.stream().mapToInt(MatrixEntry::row).toArray();
        int[] columns = used.stream().mapToInt(MatrixEntry::column).toArray();
        return new MaxDeterminantCompletion(factor, matrix.isHermitian(), Graph.of(matrix.order(), rows, columns));
    }

    /** The dual matrix of an LMI, with the entries where the LMI is zero chosen for the largest determinant. */
    public MaxDeterminantCompletion maxDeterminantCompletion(Lmi lmi) {
        LowRankFactor factor = point.lmiDuals().get(known(subject.lmis, lmi, lmi.index()));
        int[] rows = lmi.terms().stream().mapToInt(Lmi.Term::row).toArray();
        int[] columns = lmi.terms().stream().mapToInt(Lmi.Term::column).toArray();
        return new MaxDeterminantCompletion(factor, lmi.isHermitian(), Graph.of(lmi.order(), rows, columns));
    }

    /** The largest rank among the matrix variables and the duals of the LMIs; 0 without any. */
    public int rank() {
        int rank = 0;
        for (List<LowRankFactor> factors : List.of(point.factors(), point.lmiDuals())) {
            for (LowRankFactor factor : factors) {
                rank = Math.max(rank, factor.rank());
            }
        }
        return rank;
    }

    /** The method that ran; the one asked for if the solve stopped before a choice was made. */
    public Method method() {
        return plan.choice().method();
    }

    /** The cliques and the estimates behind the choice of method. */
    public Plan plan() {
        return plan;
    }

    /** The number of iterations. */
    public int iterations() {
        return result.iterations();
    }

    /** The wall-clock time of the solve. */
    public double seconds() {
        return result.seconds();
    }

    /** The seconds spent in each phase, in order. The names are for people and may change. */
    public Map<String, Double> phaseSeconds() {
        return Collections.unmodifiableMap(result.phases());
    }

    Result result() {
        return result;
    }

    private double inModelSense(double dual) {
        // Adding 0 turns -0.0 into 0.0.
        return subject.sense.sign() * dual + 0.0;
    }

    private static <T> int known(List<T> parts, T part, int index) {
        // A constraint's index falls when a problem drops the functions of an earlier objective.
        int found = index >= 0 && index < parts.size() && parts.get(index).equals(part) ? index : parts.indexOf(part);
        if (found < 0) {
            throw new IllegalArgumentException(part + " was not part of the model that was solved");
        }
        return found;
    }

    @Override
    public String toString() {
        return status().label() + ", objective " + objective();
    }
}

package dev.conifer.relax.power;

import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.certify.Minorant;
import dev.conifer.model.Expression;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Looks for an operating point near a solution of the relaxation that is not of rank one, by sequential quadratic
 * programming.
 *
 * <p>Each step is the relaxation's own model with W replaced by the tangent {@code V V* + V d* + d V*}. The curvature
 * that this drops is {@code d* S d} in the Lagrangian, where S is the relaxation's dual slack; it is added to the cost,
 * and is convex because S is semidefinite. A damping term that grows from step to step makes the steps die out, and the
 * error of the tangent with them.
 */
public final class LocalRecovery {
    /** By then the damping has grown five million times, and a step hardly moves. */
    private static final int MOST_STEPS = 15;

    /** Relative to the stiffness, and small so that the first steps follow the cost. */
    private static final double FIRST_DAMPING = 1e-4;

    private static final double DAMPING_GROWTH = 3;

    private final Model relaxation;
    private final MatrixVariable matrix;
    /** The derivative of the Lagrangian by each variable. On the entries of W that is the dual slack. */
    private final double[] slack;
    /** What the slack's diagonal needs to be semidefinite in spite of the dual residual. */
    private final double shift;
    /** The mean of that diagonal, which is the unit of damping. */
    private final double stiffness;

    /** Judges the voltages and the values of the scalar variables, by their index in the relaxation. */
    public interface Acceptance {
        Optional<AcCheck.Passed> verify(Phasor[] voltages, double[] values);
    }

    public LocalRecovery(Model relaxation, MatrixVariable matrix, Solution solution) {
        this.relaxation = relaxation;
        this.matrix = matrix;
        slack = new double[relaxation.variables().size()];
        for (Row row : relaxation.rows()) {
            subtract(solution.dual(row), row.expression());
        }
        for (SecondOrderCone cone : relaxation.cones()) {
            double[] dual = solution.dual(cone);
            for (int k = 0; k < dual.length; k++) {
                subtract(dual[k], cone.members().get(k));
            }
        }
        Minorant dualSlack = new Minorant(matrix.order());
        double trace = 0;
        for (MatrixEntry entry : matrix.entries()) {
            double s = slack[entry.index()];
            dualSlack.add(entry.row(), entry.column(), entry.isImaginary(), s, s);
            trace += entry.row() == entry.column() ? Math.abs(s) : 0;
        }
        stiffness = Math.max(trace / matrix.order(), 1e-9);
        shift = dualSlack.indefiniteness(FIRST_DAMPING * stiffness / 100);
    }

    public static boolean isSolved(Solution solution) {
        return solution.status() == Status.OPTIMAL || solution.status() == Status.NEAR_OPTIMAL;
    }

    private void subtract(double dual, Expression expression) {
        for (Expression.Term term : expression.terms()) {
            slack[term.variable().index()] -= dual * term.coefficient();
        }
    }

    /** The first point that the judge accepts, if the steps reach one. */
    public Optional<AcCheck.Passed> from(Phasor[] start, Solver solver, Acceptance judge) {
        Phasor[] voltages = start;
        double damping = FIRST_DAMPING;
        for (int count = 0; count < MOST_STEPS; count++) {
            Subproblem step = new Subproblem(voltages, damping);
            Solution solution = solver.solve(step.model);
            // The judge has the last word, so a step that stalled short of optimality is worth taking.
            if (!isSolved(solution)
                    && (solution.status() != Status.NUMERICAL_FAILURE || !Double.isFinite(solution.objective()))) {
                break;
            }
            voltages = step.voltages(solution);
            Optional<AcCheck.Passed> point = judge.verify(voltages, step.values(solution));
            if (point.isPresent()) {
                return point;
            }
            damping *= DAMPING_GROWTH;
        }
        return Optional.empty();
    }

    /** The convex program of one step. */
    private final class Subproblem {
        private final Model model = new Model();
        private final Phasor[] v;
        private final Variable[] real;
        private final Variable[] imaginary;
        /** What each variable of the relaxation becomes. */
        private final List<Expression> images = new ArrayList<>();

        Subproblem(Phasor[] v, double damping) {
            this.v = v;
            real = new Variable[v.length];
            imaginary = new Variable[v.length];
            for (int i = 0; i < v.length; i++) {
                real[i] = model.variable();
                imaginary[i] = model.variable();
            }
            for (Variable variable : relaxation.variables()) {
                images.add(
                        variable instanceof MatrixEntry entry
                                ? tangent(entry)
                                : model.variable(variable.name(), variable.lower(), variable.upper()));
            }
            for (Row row : relaxation.rows()) {
                model.add(substitute(row.expression()).between(row.lower(), row.upper()));
            }
            for (SecondOrderCone cone : relaxation.cones()) {
                List<Expression> members =
                        cone.members().stream().map(this::substitute).toList();
                model.add(SecondOrderCone.of(members.get(0), members.subList(1, members.size())));
            }
            model.minimize(substitute(relaxation.objective()).plus(curvature(damping)));
        }

        private Expression tangent(MatrixEntry entry) {
            int i = entry.row();
            int j = entry.column();
            // The imaginary part of a number is the real part of -i times it.
            Phasor turn = entry.isImaginary() ? new Phasor(0, -1) : new Phasor(1, 0);
            Phasor byRow = turn.times(v[j].conjugate());
            Phasor byColumn = turn.times(v[i]);
            return Expression.builder()
                    .add(byRow.times(v[i]).real())
                    .add(byRow.real(), real[i])
                    .add(-byRow.imaginary(), imaginary[i])
                    .add(byColumn.real(), real[j])
                    .add(byColumn.imaginary(), imaginary[j])
                    .build();
        }

        private Expression curvature(double damping) {

            Expression.Builder form = Expression.builder();
            for (MatrixEntry entry : matrix.entries()) {
                int i = entry.row();
                int j = entry.column();
                double s = slack[entry.index()] + (i == j ? shift + damping * stiffness : 0);
                if (entry.isImaginary()) {
                    form.add(s, imaginary[i], real[j]).add(-s, real[i], imaginary[j]);
                } else {
                    form.add(s, real[i], real[j]).add(s, imaginary[i], imaginary[j]);
                }
            }
            return form.build();
        }

        private Expression substitute(Expression expression) {
            Expression.Builder result = Expression.builder().add(expression.constant());
            for (Expression.Term term : expression.terms()) {
                result.add(term.coefficient(), images.get(term.variable().index()));
            }
            for (Expression.Product product : expression.products()) {
                Expression first = images.get(product.first().index());
                result.add(
                        product.coefficient(),
                        first.times(images.get(product.second().index())));
            }
            return result.build();
        }

        Phasor[] voltages(Solution solution) {
            Phasor[] next = new Phasor[v.length];
            for (int i = 0; i < next.length; i++) {
                next[i] = v[i].plus(new Phasor(solution.value(real[i]), solution.value(imaginary[i])));
            }
            return next;
        }

        double[] values(Solution solution) {
            return images.stream().mapToDouble(solution::value).toArray();
        }
    }
}

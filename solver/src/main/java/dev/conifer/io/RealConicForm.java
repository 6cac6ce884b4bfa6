package dev.conifer.io;

import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.parallel.Workers;
import dev.conifer.quadratic.SumOfSquares;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Rewrites a model with only what the file formats know, keeping its optimal objective. The scalar variables come first
 * and keep their order.
 *
 * <ul>
 *   <li>A Hermitian variable X becomes a real Y of twice the order, with {@code 2 X = Y11 + Y22 + i (Y21 - Y12)}.
 *   <li>A Hermitian LMI {@code A + iB} becomes {@code [A, -B; B, A]}.
 *   <li>A convex quadratic term becomes a rotated cone, with the same mending of rounded entries as in a solve.
 *   <li>The bounds of a matrix entry become a row. An entry that is integer or stands in an LMI gets a scalar copy.
 * </ul>
 */
final class RealConicForm {
    private final Model target = new Model();
    private final List<Variable> variables;
    private final Expression[] images;
    private final Map<Variable, Variable> scalarCopies = new HashMap<>();

    private RealConicForm(Model source) {
        variables = source.variables();
        images = new Expression[variables.size()];
        for (Variable variable : variables) {
            if (!(variable instanceof MatrixEntry)) {
                images[variable.index()] = target.variable()
                        .setBounds(variable.lower(), variable.upper())
                        .setInteger(variable.isInteger());
            }
        }
        for (MatrixVariable matrix : source.matrices()) {
            MatrixVariable real = target.psdMatrix(matrix.name(), matrix.order() * (matrix.isHermitian() ? 2 : 1));
            for (MatrixEntry entry : matrix.entries()) {
                images[entry.index()] = image(entry, real);
            }
        }
    }

    static Model of(Model source) {
        RealConicForm form = new RealConicForm(source);
        form.setObjective(source);
        source.rows().forEach(form::addRow);
        source.matrices().forEach(matrix -> matrix.entries().forEach(form::restrict));
        for (SecondOrderCone cone : source.cones()) {
            List<Expression> members =
                    cone.members().stream().map(form::affinePart).toList();
            form.target.add(
                    cone.isRotated()
                            ? SecondOrderCone.rotated(
                                    members.get(0), members.get(1), members.subList(2, members.size()))
                            : SecondOrderCone.of(members.get(0), members.subList(1, members.size())));
        }
        for (NonsymmetricCone cone : source.nonsymmetricCones()) {
            form.target.add(cone.withMembers(
                    cone.members().stream().map(form::affinePart).toList()));
        }
        source.lmis().forEach(form::addLmi);
        return form.target;
    }

    private static Expression image(MatrixEntry entry, MatrixVariable y) {
        int n = entry.matrix().order();
        int i = entry.row();
        int j = entry.column();
        if (!entry.matrix().isHermitian()) {
            return y.entry(i, j);
        }
        return entry.isImaginary()
                ? y.entry(n + i, j).minus(y.entry(i, n + j)).times(0.5)
                : y.entry(i, j).plus(y.entry(n + i, n + j)).times(0.5);
    }

    private Expression affinePart(Expression expression) {
        Expression.Builder sum = Expression.builder().add(expression.constant());
        expression
                .terms()
                .forEach(term ->
                        sum.add(term.coefficient(), images[term.variable().index()]));
        return sum.build();
    }

    private void setObjective(Model source) {
        Expression objective = affinePart(source.objective());
        if (!source.objective().products().isEmpty()) {
            int sign = source.sense().sign();
            Variable bound = target.variable();
            addEpigraph("the objective", source.objective().times(sign), bound);
            objective = objective.plus(bound.times(sign));
        }
        target.optimize(source.sense(), objective);
    }

    private void addRow(Row row) {
        Expression affine = affinePart(row.expression());
        if (row.expression().products().isEmpty()) {
            target.add(affine.between(row.lower(), row.upper()));
            return;
        }
        if (Double.isFinite(row.upper())) {
            addEpigraph(row.toString(), row.expression(), affine.times(-1).plus(row.upper()));
        }
        if (Double.isFinite(row.lower())) {
            addEpigraph(row.toString(), row.expression().times(-1), affine.minus(row.lower()));
        }
    }

    /** Keeps the quadratic part of an expression of the source at or below an expression of the target. */
    private void addEpigraph(String owner, Expression quadratic, Expression bound) {
        SumOfSquares form = new SumOfSquares(quadratic.products(), 1);
        SparseMatrix root =
                form.root(owner + " is not convex, so no conic format can hold it", new ArrayList<>(), Workers.alone());
        List<Expression> members = new ArrayList<>();
        for (int k = 0; k < root.rows(); k++) {
            members.add(affinePart(form.function(root, k, variables)));
        }
        target.add(SecondOrderCone.rotated(bound, Expression.of(0.5), members));
    }

    private void restrict(MatrixEntry entry) {
        if (Double.isFinite(entry.lower()) || Double.isFinite(entry.upper())) {
            target.add(images[entry.index()].between(entry.lower(), entry.upper()));
        }
        if (entry.isInteger()) {
            scalar(entry).setInteger(true);
        }
    }

    private Variable scalar(Variable variable) {
        if (!(variable instanceof MatrixEntry)) {
            return (Variable) images[variable.index()];
        }
        return scalarCopies.computeIfAbsent(variable, entry -> {
            Variable copy = target.variable();
            target.add(copy.equalTo(images[entry.index()]));
            return copy;
        });
    }

    private void addLmi(Lmi lmi) {
        int n = lmi.order();
        Lmi.Builder real = Lmi.builder(lmi.isHermitian() ? 2 * n : n);
        for (Lmi.Term term : lmi.terms()) {
            Variable variable = term.variable();
            Expression value = variable == null
                    ? Expression.of(term.coefficient())
                    : scalar(variable).times(term.coefficient());
            if (term.imaginary()) {
                real.add(n + term.row(), term.column(), value).add(n + term.column(), term.row(), value.times(-1));
            } else if (lmi.isHermitian()) {
                real.add(term.row(), term.column(), value).add(n + term.row(), n + term.column(), value);
            } else {
                real.add(term.row(), term.column(), value);
            }
        }
        target.add(real.build());
    }
}

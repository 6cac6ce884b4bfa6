package dev.conifer.conformance.catalogue;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.Matrix;
import dev.conifer.conformance.rewrite.ModelCopy;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a problem with a known solution into an infeasible or an unbounded one. */
final class Unsolvable {
    private Unsolvable() {}

    /** Demands an objective better than the optimum by 1. The known duals and 1 for the new row are a certificate. */
    static Model beyondOptimum(Case solvable) {
        Model model = ModelCopy.of(solvable.model()).target();
        int sign = model.sense().sign();
        model.add(
                model.objective().times(sign).atMost(sign * solvable.expected().objective() - 1));
        return model;
    }

    /** The certificate for {@link #beyondOptimum}, with the point at which to linearise it. */
    static Answer certificate(Case solvable) {
        Answer solution = solvable.expected().solution().orElseThrow();
        Answer.Dual dual = solution.dual().orElseThrow();
        double[] rows =
                PlainVectors.append(dual.rows(), -solvable.model().sense().sign());
        return Answer.of(
                Status.INFEASIBLE,
                Double.NaN,
                solution.primal().orElseThrow(),
                new Answer.Dual(rows, dual.bounds(), dual.cones(), dual.lmis()));
    }

    /** The ray of {@link #withRay}. */
    static Answer ray(Case solvable) {
        Answer.Primal solution =
                solvable.expected().solution().flatMap(Answer::primal).orElseThrow();
        double[] d = direction(solvable.model(), solution.values());
        List<Matrix> matrices = solvable.model().matrices().stream()
                .map(x -> x.entries().stream().allMatch(entry -> d[entry.index()] == 0)
                        ? new Matrix.Diagonal(new double[x.order()])
                        : solution.matrices().get(x.index()))
                .toList();
        Answer.Primal ray = new Answer.Primal(PlainVectors.append(d, 1), matrices);
        return new Answer(Status.UNBOUNDED, Double.NaN, Optional.of(ray), Optional.empty());
    }

    /**
     * Adds a variable t whose column makes {@code (d, 1)} a ray that improves the objective by 1. The direction d is the
     * known solution, except on bounded variables and those in quadratic terms. Along the ray, rows stay as they are and
     * the members of cones and LMIs grow by their value at the solution.
     */
    static Model withRay(Case solvable) {
        Model source = solvable.model();
        double[] x = solvable.expected()
                .solution()
                .flatMap(Answer::primal)
                .orElseThrow()
                .values();
        double[] d = direction(source, x);
        ModelCopy copy = ModelCopy.withVariablesOf(source);
        Model model = copy.target();
        Variable t = model.variable("t", 0, Double.POSITIVE_INFINITY);
        UnaryOperator<Expression> level = f -> copy.image(f).plus(t.times(f.constant() - f.evaluate(d)));
        for (Row row : source.rows()) {
            model.add(level.apply(row.expression()).between(row.lower(), row.upper()));
        }
        UnaryOperator<Expression> growing = member -> level.apply(member).plus(t.times(member.evaluate(x)));
        for (SecondOrderCone cone : source.cones()) {
            copy.copy(cone, growing);
        }
        for (NonsymmetricCone cone : source.nonsymmetricCones()) {
            copy.copy(cone, growing);
        }
        for (Lmi lmi : source.lmis()) {
            Lmi.Builder builder = copy.builder(lmi);
            for (Lmi.Term term : lmi.terms()) {
                Variable variable = term.variable();
                double weight = variable == null ? 1 : x[variable.index()] - d[variable.index()];
                ModelCopy.add(
                        builder, term.row(), term.column(), term.imaginary(), t.times(weight * term.coefficient()));
            }
            model.add(builder.build());
        }
        model.optimize(
                source.sense(),
                level.apply(source.objective()).minus(t.times(source.sense().sign())));
        return model;
    }

    private static double[] direction(Model model, double[] x) {
        Set<Variable> still = Stream.concat(
                        Stream.of(model.objective()), model.rows().stream().map(Row::expression))
                .flatMap(expression -> expression.products().stream())
                .flatMap(product -> Stream.of(product.first(), product.second()))
                .collect(Collectors.toCollection(HashSet::new));
        for (MatrixVariable matrix : model.matrices()) {
            if (matrix.entries().stream().anyMatch(still::contains)) {
                still.addAll(matrix.entries());
            }
        }
        return model.variables().stream()
                .mapToDouble(v -> still.contains(v) || Double.isFinite(v.lower()) || Double.isFinite(v.upper())
                        ? 0
                        : x[v.index()])
                .toArray();
    }
}

package dev.conifer.conformance.rewrite;

import dev.conifer.conformance.Capability;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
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
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A change to a problem that leaves its answer as it is, and so must leave a solver's. */
public enum Variation {
    /** The variables, the constraints, and the rows and columns of every matrix come in another order. */
    PERMUTED,
    /** Each variable and constraint has another unit, from a tenth to ten times the old; half the rows change sign. */
    SCALED,
    /** One more row follows from the others. */
    REDUNDANT,
    /** The Lagrangian dual stands for the problem. Infeasible and unbounded change places. */
    DUALIZED;

    private static final long SEED = 1;

    /** The changed case; empty if the change does not apply, as none does to integer variables. */
    public Optional<Case> of(Case original) {
        Model model = original.model();
        if (Capability.neededBy(model).contains(Capability.INTEGERS)) {
            return Optional.empty();
        }
        Random random = new Random(SEED);
        Optional<Model> changed =
                switch (this) {
                    case PERMUTED -> Optional.of(permuted(model, random));
                    case SCALED -> Optional.of(scaled(model, random, 10, 10));
                    case REDUNDANT -> withRedundantRow(model);
                    case DUALIZED ->
                        LagrangianDual.appliesTo(model)
                                ? Optional.of(new LagrangianDual(model).model())
                                : Optional.empty();
                };
        Expected known = original.expected();
        Expected expected = new Expected(
                known.status().map(status -> this == DUALIZED ? LagrangianDual.opposite(status) : status),
                known.objective(),
                Optional.empty(),
                known.regular());
        return changed.map(
                result -> new Case(original.name() + "+" + name().toLowerCase(Locale.ROOT), result, expected));
    }

    private static Model permuted(Model model, Random random) {
        ModelCopy copy = new ModelCopy(model);
        for (MatrixVariable matrix : shuffled(model.matrices(), random)) {
            MatrixVariable fresh = copy.blank(matrix);
            List<Integer> place = permutation(matrix.order(), random);
            for (MatrixEntry entry : shuffled(matrix.entries(), random)) {
                copy.copyEntry(entry, fresh, place.get(entry.row()), place.get(entry.column()), 1);
            }
        }
        shuffled(scalars(model), random).forEach(variable -> copy.copyScalar(variable, 1));
        shuffled(model.rows(), random).forEach(row -> copy.copy(row, 1));
        shuffled(model.cones(), random).forEach(cone -> copy.copy(cone, copy::image));
        shuffled(model.nonsymmetricCones(), random).forEach(cone -> copy.copy(cone, copy::image));
        for (Lmi lmi : shuffled(model.lmis(), random)) {
            copy.copy(lmi, permutation(lmi.order(), random)::get, Lmi.Term::coefficient);
        }
        copy.target().optimize(model.sense(), copy.image(model.objective()));
        return copy.target();
    }

    /** The model in random units, up to the given factors larger or smaller. Matrices change by a diagonal congruence. */
    public static Model scaled(Model model, Random random, double ofVariables, double ofConstraints) {
        DoubleSupplier unit = () -> Math.pow(ofVariables, random.nextDouble(-1, 1));
        DoubleSupplier factor = () -> Math.pow(ofConstraints, random.nextDouble(-1, 1));
        ModelCopy copy = new ModelCopy(model);
        for (MatrixVariable matrix : model.matrices()) {
            MatrixVariable fresh = copy.blank(matrix);
            double[] d = DoubleStream.generate(unit)
                    .limit(matrix.order())
                    .map(Math::sqrt)
                    .toArray();
            for (MatrixEntry entry : matrix.entries()) {
                copy.copyEntry(entry, fresh, entry.row(), entry.column(), d[entry.row()] * d[entry.column()]);
            }
        }
        scalars(model).forEach(variable -> copy.copyScalar(variable, unit.getAsDouble()));
        model.rows().forEach(row -> copy.copy(row, (random.nextBoolean() ? 1 : -1) * factor.getAsDouble()));
        for (SecondOrderCone cone : model.cones()) {
            double common = factor.getAsDouble();
            copy.copy(cone, member -> copy.image(member).times(common));
        }
        for (NonsymmetricCone cone : model.nonsymmetricCones()) {
            double common = factor.getAsDouble();
            copy.copy(cone, member -> copy.image(member).times(common));
        }
        for (Lmi lmi : model.lmis()) {
            double common = factor.getAsDouble();
            copy.copy(lmi, i -> i, term -> common * term.coefficient());
        }
        copy.target().optimize(model.sense(), copy.image(model.objective()));
        return copy.target();
    }

    /** Adds the sum of two equalities if there are two, else a linear row again, else an LMI's first diagonal entry. */
    private static Optional<Model> withRedundantRow(Model model) {
        ModelCopy copy = ModelCopy.of(model);
        Model target = copy.target();
        List<Row> linear = model.rows().stream()
                .filter(row -> row.expression().products().isEmpty())
                .toList();
        List<Row> equalities =
                linear.stream().filter(row -> row.lower() == row.upper()).toList();
        if (equalities.size() >= 2) {
            Row first = equalities.get(0);
            Row last = equalities.get(equalities.size() - 1);
            target.add(copy.image(first.expression().plus(last.expression())).equalTo(first.lower() + last.lower()));
        } else if (!linear.isEmpty()) {
            copy.copy(linear.get(0), 2);
        } else if (!model.lmis().isEmpty()) {
            Expression.Builder corner = Expression.builder();
            for (Lmi.Term term : target.lmis().get(0).terms()) {
                Variable variable = term.variable();
                if (term.row() == 0) {
                    corner.add(term.coefficient(), variable == null ? Expression.of(1) : variable);
                }
            }
            target.add(corner.build().atLeast(0));
        } else {
            return Optional.empty();
        }
        return Optional.of(target);
    }

    private static List<Variable> scalars(Model model) {
        return model.variables().stream()
                .filter(variable -> !(variable instanceof MatrixEntry))
                .toList();
    }

    private static List<Integer> permutation(int size, Random random) {
        return shuffled(IntStream.range(0, size).boxed().toList(), random);
    }

    private static <T> List<T> shuffled(List<T> items, Random random) {
        List<T> shuffled = new ArrayList<>(items);
        Collections.shuffle(shuffled, random);
        return shuffled;
    }
}

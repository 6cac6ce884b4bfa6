package dev.conifer.algebra;

import dev.conifer.Solution;
import dev.conifer.dense.Vectors;
import dev.conifer.model.InvalidModelException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a quantity enters a problem, and how it is evaluated. It enters as its <em>stand-in</em>: expressions in new variables, which
 * new constraints hold at or above a convex quantity and at or below a concave one, and which can reach it. A stand-in may be
 * quadratic, since the objective and the rows take that as it is.
 *
 * <p>A sum keeps a chain of its addends, so that adding one costs little and a long sum needs no deep recursion.
 */
final class Recipe {
    private final Shape shape;
    private final Function<Problem, Table> standIn;
    private final Function<Solution, Values> value;

    /** The addends before this one. */
    private final @Nullable Recipe earlier;

    Recipe(Shape shape, Function<Problem, Table> standIn, Function<Solution, Values> value) {
        this(shape, standIn, value, null);
    }

    private Recipe(
            Shape shape, Function<Problem, Table> standIn, Function<Solution, Values> value, @Nullable Recipe earlier) {
        this.shape = shape;
        this.standIn = standIn;
        this.value = value;
        this.earlier = earlier;
    }

    static Recipe of(Quantity quantity) {
        if (quantity instanceof Affine affine) {
            return new Recipe(affine.table.shape, problem -> affine.table, affine::value);
        }
        return quantity instanceof ConvexFunction convex ? convex.recipe() : ((ConcaveFunction) quantity).recipe();
    }

    static Recipe stack(List<Recipe> parts) {
        parts.forEach(part ->
                part.shape.require(part.shape.columns() == parts.get(0).shape.columns(), "stack", parts.get(0).shape));
        Shape shape = new Shape(
                parts.stream().mapToInt(part -> part.shape.rows()).sum(),
                parts.isEmpty() ? 0 : parts.get(0).shape.columns());
        return new Recipe(
                shape,
                problem -> Affine.stack(parts.stream()
                                .map(part -> new Affine(part.standIn(problem)))
                                .toArray(Affine[]::new))
                        .table,
                solution -> Values.of(
                        shape,
                        parts.stream()
                                .flatMapToDouble(part ->
                                        Arrays.stream(part.value(solution).toVector()))
                                .toArray()));
    }

    Shape shape() {
        return shape;
    }

    private List<Recipe> addends() {
        List<Recipe> addends = new ArrayList<>();
        for (Recipe link = this; link != null; link = link.earlier) {
            addends.add(link);
        }
        Collections.reverse(addends);
        return addends;
    }

    Table standIn(Problem problem) {
        if (earlier == null) {
            return standIn.apply(problem);
        }
        // Adding in pairs keeps a long sum from being collected again for each addend.
        Deque<Table> tables = new ArrayDeque<>();
        addends().forEach(addend -> tables.add(addend.standIn.apply(problem)));
        while (tables.size() > 1) {
            tables.add(tables.remove().plus(tables.remove()));
        }
        return tables.remove();
    }

    Values value(Solution solution) {
        List<Values> parts =
                addends().stream().map(addend -> addend.value.apply(solution)).toList();
        return new Values(
                shape,
                (i, j) -> parts.stream().mapToDouble(part -> part.spread(i, j)).sum());
    }

    Recipe plus(Recipe other) {
        Recipe longer = earlier == null ? other : this;
        Recipe shorter = earlier == null ? this : other;
        return new Recipe(shape.with(other.shape, "add"), shorter::standIn, shorter::value, longer);
    }

    Recipe times(double factor) {
        if (!(factor >= 0)) {
            throw new InvalidModelException(
                    "the factor " + factor + " would turn the curvature over; multiply by its size and use negate()");
        }
        return factor == 0 ? of(Affine.filled(shape.rows(), shape.columns(), 0)) : scaled(factor);
    }

    Recipe negate() {
        return scaled(-1);
    }

    private Recipe scaled(double factor) {
        return new Recipe(shape, problem -> standIn(problem).times(factor), solution -> {
            Values values = value(solution);
            return new Values(shape, (i, j) -> factor * values.get(i, j));
        });
    }

    Recipe sum() {
        return new Recipe(
                Shape.SCALAR,
                problem -> standIn(problem).sum(),
                solution -> Values.of(Arrays.stream(value(solution).toVector()).sum()));
    }

    Recipe weightedSum(Affine weights) {
        shape.require(shape.equals(weights.table.shape), "take the weighted sum of", weights.table.shape);
        weights.table.forEach((i, j, weight) -> {
            if (!Table.isNumber(weight) || weight.constant() < 0) {
                throw new InvalidModelException(
                        "the weight " + weight + " at [" + i + "," + j + "] must be a number that is not negative");
            }
        });
        return new Recipe(
                Shape.SCALAR,
                problem -> weights.table.timesElementwise(standIn(problem)).sum(),
                solution -> Values.of(Vectors.dot(
                        weights.value(solution).toVector(), value(solution).toVector())));
    }
}

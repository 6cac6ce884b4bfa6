package dev.conifer.algebra;

import dev.conifer.Solution;
import dev.conifer.model.Expression;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * One use of one of the {@link Functions}.
 *
 * @param writing adds the variables and constraints of the {@linkplain Recipe stand-in}, and returns it
 */
record Atom(String name, Shape shape, Function<Writer, Table> writing, Function<Solution, Values> value) {
    /** A scalar function of all entries of one argument. */
    static Atom ofEntries(
            String name,
            Quantity x,
            BiFunction<Writer, List<Expression>, Expression> writing,
            ToDoubleFunction<double[]> value) {
        return scalar(
                name,
                writer -> writing.apply(writer, writer.affine(x).entries()),
                solution -> value.applyAsDouble(x.value(solution).toVector()));
    }

    static Atom scalar(String name, Function<Writer, Expression> writing, ToDoubleFunction<Solution> value) {
        return new Atom(
                name,
                Shape.SCALAR,
                writer -> Table.dense(Shape.SCALAR, (i, j) -> writing.apply(writer)),
                solution -> Values.of(value.applyAsDouble(solution)));
    }

    /** A function of each entry. */
    static Atom elementwise(
            String name, Quantity x, BiFunction<Writer, Expression, Expression> writing, DoubleUnaryOperator value) {
        return pairwise(
                name, x, Affine.of(0), (writer, a, b) -> writing.apply(writer, a), (a, b) -> value.applyAsDouble(a));
    }

    /** A function of corresponding entries. */
    static Atom pairwise(String name, Quantity x, Quantity y, PairWriting writing, DoubleBinaryOperator value) {
        Shape shape = Shape.of(x).with(Shape.of(y), "take the " + name + " of");
        return new Atom(
                name,
                shape,
                writer -> {
                    Table a = writer.affine(x).spreadTo(shape);
                    Table b = writer.affine(y).spreadTo(shape);
                    return Table.dense(shape, (i, j) -> writing.write(writer, a.at(i, j), b.at(i, j)));
                },
                solution -> {
                    Values a = x.value(solution);
                    Values b = y.value(solution);
                    return new Values(shape, (i, j) -> value.applyAsDouble(a.spread(i, j), b.spread(i, j)));
                });
    }

    @FunctionalInterface
    interface PairWriting {
        Expression write(Writer writer, Expression a, Expression b);
    }

    Convex convex() {
        return new ConvexFunction(recipe());
    }

    Concave concave() {
        return new ConcaveFunction(recipe());
    }

    private Recipe recipe() {
        // A function that others share is evaluated once.
        Map<Solution, Values> known = Collections.synchronizedMap(new WeakHashMap<>());
        return new Recipe(
                shape,
                problem -> problem.standIn(this),
                solution -> known.computeIfAbsent(
                        solution, at -> Values.of(shape, value.apply(at).toVector())));
    }
}

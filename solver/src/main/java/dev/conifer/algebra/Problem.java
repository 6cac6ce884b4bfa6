package dev.conifer.algebra;

import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A convex problem in vectors and matrices, which writes itself into a {@link Model}.
 *
 * <pre>{@code
 * import static dev.conifer.algebra.Functions.*;
 *
 * Problem lasso = new Problem();
 * Affine x = lasso.vector("x", 200);
 * lasso.minimize(sumOfSquares(a.times(x).minus(b)).plus(norm1(x).times(0.1)));
 * double[] best = x.value(lasso.solve()).toVector();
 * }</pre>
 *
 * <p>To solve again, {@link #set} a {@link #parameter} or state another objective. A function that is used again is not written
 * again, and each solve starts from the last. A problem is not thread-safe.
 */
public final class Problem {
    private final Model model;
    private final Ledger ledger = new Ledger(this);
    private final IdentityHashMap<Affine, List<Variable>> parameters = new IdentityHashMap<>();
    private final Solver solver = new Solver();
    private @Nullable Solution last;
    private int conditions;

    /** An empty problem. */
    public Problem() {
        this(new Model());
    }

    /** A problem that adds to a model. {@link Affine#of(Expression)} and its kin bring the model's own variables in. */
    public Problem(Model model) {
        this.model = model;
    }

    /** The model, which can be added to, exported, or given to another solver such as {@code BranchAndBound}. */
    public Model model() {
        return model;
    }

    /** A new free variable. */
    public Affine scalar(String name) {
        return matrix(name, 1, 1);
    }

    /** A new vector of free variables. */
    public Affine vector(String name, int size) {
        return matrix(name, size, 1);
    }

    /** A new matrix of free variables. */
    public Affine matrix(String name, int rows, int columns) {
        Shape shape = new Shape(rows, columns);
        return new Affine(Table.dense(shape, (i, j) -> model.variable(shape.nameOf(name, i, j))));
    }

    /** A new symmetric matrix of free variables. */
    public Affine symmetricMatrix(String name, int order) {
        Shape shape = new Shape(order, order);
        Table lower = Table.stored(
                shape,
                row -> IntStream.rangeClosed(0, row).toArray(),
                (i, j) -> model.variable(shape.nameOf(name, i, j)));
        return new Affine(Table.dense(shape, (i, j) -> lower.at(Math.max(i, j), Math.min(i, j))));
    }

    /** A new positive semidefinite matrix. It may be large, as only the entries that are used become variables. */
    public Affine psdMatrix(String name, int order) {
        return Affine.of(model.psdMatrix(name, order));
    }

    /** A scalar or a vector of numbers that {@link #set} can change. It may be added to variables, but not multiply them. */
    public Affine parameter(String name, double... values) {
        Affine parameter = vector(name, values.length);
        parameters.put(
                parameter,
                parameter.table.entries().stream().map(Variable.class::cast).toList());
        set(parameter, values);
        return parameter;
    }

    /** Changes the numbers of a {@link #parameter}. */
    public void set(Affine parameter, double... values) {
        List<Variable> variables = parameters.get(parameter);
        if (variables == null) {
            throw new InvalidModelException(parameter + " is not a parameter of this problem");
        }
        Shape given = Affine.vector(values).table.shape;
        given.require(values.length == variables.size(), "the parameter takes " + variables.size() + " numbers");
        for (int k = 0; k < values.length; k++) {
            variables.get(k).setBounds(values[k], values[k]);
        }
    }

    /** Adds a condition, and returns it for its {@linkplain Condition#dual duals}. */
    public Condition add(Condition condition) {
        return add("condition" + conditions, condition);
    }

    /** The same with a name, which messages and conflicts then use. */
    public Condition add(String name, Condition condition) {
        ledger.write(name, false, () -> condition.attach(this, name));
        conditions++;
        return condition;
    }

    /** Makes a scalar the objective, in place of any earlier one. */
    public void minimize(Convex cost) {
        optimize(Sense.MINIMIZE, cost);
    }

    /** Makes a scalar the objective, in place of any earlier one. */
    public void maximize(Concave reward) {
        optimize(Sense.MAXIMIZE, reward);
    }

    private void optimize(Sense sense, Quantity quantity) {
        Shape.of(quantity).require(Shape.of(quantity).isScalar(), "the objective must be a scalar, such as a sum()");
        ledger.write(
                "the objective",
                true,
                () -> model.optimize(sense, Recipe.of(quantity).standIn(this).at(0, 0)));
    }

    /** Solves with the default settings. */
    public Solution solve() {
        return solve(Settings.defaults());
    }

    /** Solves, from the last solution if there is one. Look at the status before the values. */
    public Solution solve(Settings settings) {
        Solver now = solver.withSettings(settings);
        last = last == null ? now.solve(model) : now.solve(model, last);
        return last;
    }

    /** The stand-in of a function, which is written only once. */
    Table standIn(Atom atom) {
        return ledger.standIn(atom);
    }
}

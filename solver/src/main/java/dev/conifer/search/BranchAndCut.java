package dev.conifer.search;

import dev.conifer.Settings;
import dev.conifer.Status;
import dev.conifer.exact.ExactSearch;
import dev.conifer.exact.SpinProblem;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/**
 * Solves MAX-CUT and binary quadratic models exactly, convex or not, on semidefinite bounds with cutting planes. It is meant
 * for up to a few hundred variables that are tightly linked, and for any number that are not.
 *
 * <pre>{@code
 * BinarySolution solution = new BranchAndCut(Settings.defaults()).solve(model);
 * }</pre>
 *
 * <p>It obeys the time limit, the threads and the cancellation of the settings, and tells the listener its progress.
 */
public final class BranchAndCut {
    private final Settings settings;
    private final long nodeLimit;

    /** A search without a limit on its nodes. */
    public BranchAndCut(Settings settings) {
        this(settings, Long.MAX_VALUE);
    }

    private BranchAndCut(Settings settings, long nodeLimit) {
        this.settings = Objects.requireNonNull(settings);
        this.nodeLimit = nodeLimit;
    }

    /** A copy that stops after so many nodes, with {@link Status#ITERATION_LIMIT}. The root is always solved. */
    public BranchAndCut withNodeLimit(long nodes) {
        if (nodes < 0) {
            throw new IllegalArgumentException("the node limit must not be negative");
        }
        return new BranchAndCut(settings, nodes);
    }

    /** Whether all of a model's variables are integers that can only be 0 or 1, and all its constraints linear rows. */
    public static boolean accepts(Model model) {
        return obstacle(model).isEmpty();
    }

    private static Optional<String> obstacle(Model model) {
        if (!model.matrices().isEmpty()
                || !model.lmis().isEmpty()
                || !model.cones().isEmpty()
                || !model.nonsymmetricCones().isEmpty()) {
            return Optional.of("the model has a cone or a matrix");
        }
        for (Variable variable : model.variables()) {
            if (!variable.isInteger() || variable.lower() <= -1 || variable.upper() >= 2) {
                return Optional.of(variable + " is not an integer between 0 and 1");
            }
        }
        for (Row row : model.rows()) {
            if (!row.expression().products().isEmpty()) {
                return Optional.of(row + " is quadratic");
            }
        }
        return Optional.empty();
    }

    /**
     * Solves a model.
     *
     * @throws InvalidModelException unless the search {@link #accepts} it
     * @throws IllegalArgumentException if the variables that are left after the reductions do not fit in the heap
     */
    public BinarySolution solve(Model model) {
        long start = System.nanoTime();
        Optional<String> obstacle = obstacle(model);
        if (obstacle.isPresent()) {
            throw new InvalidModelException("branch and cut takes binary variables and linear rows, but " + obstacle.get());
        }
        ExactSearch.Result result = new ExactSearch(SpinProblem.of(model), settings).run(nodeLimit);
        double[] sides = result.sides();
        if (sides == null) {
            double bound = model.objective().constant() + result.bound();
            double objective = result.status() == Status.INFEASIBLE ? bound : Double.NaN;
            return new BinarySolution(result.status(), null, objective, bound, result.nodes(), start);
        }
        double[] values = Arrays.copyOfRange(sides, 1, sides.length);
        double objective = model.objective().evaluate(values);
        return new BinarySolution(result.status(), values, objective, objective + result.slack(), result.nodes(), start);
    }

    /**
     * Finds the heaviest cut of a graph. The values are the side of each vertex.
     *
     * @throws IllegalArgumentException if the vertices that are left after the reductions do not fit in the heap
     */
    public BinarySolution maxCut(WeightedGraph graph) {
        long start = System.nanoTime();
        ExactSearch.Result result = new ExactSearch(SpinProblem.of(graph), settings).run(nodeLimit);
        double[] sides = Objects.requireNonNull(result.sides());
        double weight = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            weight += sides[graph.from(edge)] == sides[graph.to(edge)] ? 0 : graph.weight(edge);
        }
        return new BinarySolution(result.status(), sides, weight, weight + result.slack(), result.nodes(), start);
    }
}

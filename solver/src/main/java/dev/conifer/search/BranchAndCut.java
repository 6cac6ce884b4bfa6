package dev.conifer.search;

import dev.conifer.Settings;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.exact.ExactSearch;
import dev.conifer.exact.SpinProblem;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import dev.conifer.relax.Cut;
import dev.conifer.relax.MaxCut;
import dev.conifer.search.IntegerSolution.Milestone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
    /** Beyond this order the search is likely to be stopped, and the sparse relaxation gives a bound much sooner. */
    private static final int LARGE_BLOCK = 400;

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
        Run run = new Run();
        Optional<String> obstacle = obstacle(model);
        if (obstacle.isPresent()) {
            throw new InvalidModelException(
                    "branch and cut takes binary variables and linear rows, but " + obstacle.get());
        }
        ExactSearch.Result result = run.finish(new ExactSearch(SpinProblem.of(model), settings));
        double[] sides = result.sides();
        if (sides == null) {
            double objective = result.status() == Status.INFEASIBLE ? result.bound() : Double.NaN;
            return run.solution(result.status(), null, objective, result.bound());
        }
        double[] values = Arrays.copyOfRange(sides, 1, sides.length);
        double objective = model.objective().evaluate(values);
        return run.solution(result.status(), values, objective, objective + result.slack());
    }

    /**
     * Finds the heaviest cut of a graph. The values are the side of each vertex.
     *
     * @throws IllegalArgumentException if the vertices that are left after the reductions do not fit in the heap
     */
    public BinarySolution maxCut(WeightedGraph graph) {
        Run run = new Run();
        SpinProblem problem = SpinProblem.of(graph);
        ExactSearch search = new ExactSearch(problem, settings);
        double[] sides = new double[graph.vertexCount()];
        double weight = 0;
        double bound = Double.POSITIVE_INFINITY;
        if (search.largestBlock() > LARGE_BLOCK) {
            MaxCut relaxation = MaxCut.of(graph);
            Settings silent = settings.withListener(progress -> {});
            Cut cut = relaxation.round(new Solver(silent).solve(relaxation.model()), 0, search::mustStop);
            sides = Arrays.stream(cut.assignment()).asDoubleStream().toArray();
            weight = cut.weight();
            bound = weight + problem.attainableGain(cut.bound().orElse(bound) - weight);
            if (bound == weight) {
                return run.solution(Status.OPTIMAL, sides, weight, bound);
            }
        }
        ExactSearch.Result result = run.finish(search);
        double[] searched = Objects.requireNonNull(result.sides());
        double found = weight(graph, searched);
        bound = Math.min(bound, found + result.slack());
        if (found >= weight) {
            sides = searched;
            weight = found;
        }
        Status status = bound <= weight ? Status.OPTIMAL : result.status();
        return run.solution(status, sides, weight, Math.max(weight, bound));
    }

    private static double weight(WeightedGraph graph, double[] sides) {
        double weight = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            weight += sides[graph.from(edge)] == sides[graph.to(edge)] ? 0 : graph.weight(edge);
        }
        return weight;
    }

    /** The clock and the history of one call. */
    private final class Run implements ExactSearch.Watcher {
        private final long start = System.nanoTime();
        private final History history = new History(settings.listener());
        private long visited = 1;

        ExactSearch.Result finish(ExactSearch search) {
            settings.listener()
                    .onMessage("branch and cut, with " + search.largestBlock() + " vertices in the largest block");
            ExactSearch.Result result = search.run(nodeLimit, this);
            visited = result.nodes();
            return result;
        }

        @Override
        public void see(long nodes, int open, double bound, double best) {
            if (history.isDue(nodes, seconds())) {
                history.add(new Milestone(seconds(), nodes, bound, best), open);
            }
        }

        private double seconds() {
            return 1e-9 * (System.nanoTime() - start);
        }

        BinarySolution solution(Status status, double @Nullable [] values, double objective, double bound) {
            List<Milestone> milestones = new ArrayList<>(history.milestones());
            milestones.add(new Milestone(seconds(), visited, bound, objective));
            return new BinarySolution(status, values, List.copyOf(milestones));
        }
    }
}

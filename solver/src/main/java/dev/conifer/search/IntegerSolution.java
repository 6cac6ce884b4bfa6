package dev.conifer.search;

import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.model.Variable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The immutable result of a {@link BranchAndBound}. */
public final class IntegerSolution {
    private final Status status;
    private final Solution relaxation;
    private final @Nullable Solution best;
    private final double bound;
    private final long nodes;
    private final long iterations;
    private final double seconds;
    private final int[] integers;
    private final List<Milestone> history;

    /**
     * The state of a search at one time.
     *
     * @param bound the {@linkplain #dualBound() dual bound} by then
     * @param objective that of the best point by then; NaN if there was none
     */
    public record Milestone(double seconds, long nodes, double bound, double objective) {}

    IntegerSolution(
            Status status,
            Solution root,
            @Nullable Solution best,
            double bound,
            long nodes,
            List<Milestone> history,
            NodeSolver solves) {
        this.status = status;
        this.relaxation = root;
        this.best = best;
        this.bound = bound;
        this.nodes = nodes;
        this.history = history;
        this.iterations = solves.iterations();
        this.seconds = solves.seconds();
        this.integers = solves.integers().stream().mapToInt(Variable::index).toArray();
    }

    /**
     * How the search ended. It is optimal when the bound is within the gap tolerance of the objective. A limit on nodes
     * gives {@link Status#ITERATION_LIMIT}, and nodes that could be neither solved nor split give {@link
     * Status#NEAR_OPTIMAL} or {@link Status#NUMERICAL_FAILURE}, by the gap that they leave.
     */
    public Status status() {
        return status;
    }

    /** The objective of the best point. Infinite if infeasible or unbounded; NaN if stopped before finding a point. */
    public double objective() {
        if (status == Status.INFEASIBLE || status == Status.UNBOUNDED) {
            return bound;
        }
        return best == null ? Double.NaN : best.objective();
    }

    /** The objective that no integer point passes, up to the tolerance of the solves. */
    public double dualBound() {
        return bound;
    }

    /** The best point by {@link Variable#index()}, with exact integers; for an unbounded model, a feasible point. */
    public Optional<double[]> values() {
        return best().map(solution -> {
            double[] values = solution.values();
            for (int index : integers) {
                values[index] = Math.rint(values[index]) + 0.0;
            }
            return values;
        });
    }

    /** The solve with the integer variables fixed at their best values, which has the factors and the duals. */
    public Optional<Solution> best() {
        return Optional.ofNullable(best);
    }

    /** The solve of the continuous relaxation. Its certified bound holds for the integer points too. */
    public Solution relaxation() {
        return relaxation;
    }

    /** The number of nodes visited. */
    public long nodes() {
        return nodes;
    }

    /** The number of interior-point iterations, over all nodes. */
    public long iterations() {
        return iterations;
    }

    /** The wall-clock time. */
    public double seconds() {
        return seconds;
    }

    /**
     * How the gap closed: the state after the root, after each better point, whenever the nodes had grown by a tenth or a
     * second had passed, and at the end. It is empty if the relaxation is unbounded.
     */
    public List<Milestone> history() {
        return history;
    }

    @Override
    public String toString() {
        return status.label() + ", objective " + objective();
    }
}

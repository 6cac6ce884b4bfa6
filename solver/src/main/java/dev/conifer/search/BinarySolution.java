package dev.conifer.search;

import dev.conifer.Status;
import dev.conifer.search.IntegerSolution.Milestone;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The immutable result of a {@link BranchAndCut}. */
public final class BinarySolution {
    private final Status status;
    private final double @Nullable [] values;
    private final List<Milestone> history;
    private final Milestone end;

    BinarySolution(Status status, double @Nullable [] values, List<Milestone> history) {
        this.status = status;
        this.values = values;
        this.history = history;
        end = history.get(history.size() - 1);
    }

    /**
     * How the search ended. Optimal means that no point is better, where the objective's coefficients are integers or have a
     * few decimals, and rounding resolves their step. Otherwise none is better by more than the tolerance of the settings.
     */
    public Status status() {
        return status;
    }

    /** The objective of the best point. Infinite if infeasible; NaN if stopped before finding a point. */
    public double objective() {
        return end.objective();
    }

    /** The certified objective that no point passes. */
    public double bound() {
        return end.bound();
    }

    /** The best point, with a 0 or a 1 for each variable or vertex. */
    public Optional<double[]> values() {
        return Optional.ofNullable(values).map(double[]::clone);
    }

    /** The number of nodes visited. */
    public long nodes() {
        return end.nodes();
    }

    /** The wall-clock time. */
    public double seconds() {
        return end.seconds();
    }

    /** How the gap closed, from the root to the end. */
    public List<Milestone> history() {
        return history;
    }

    @Override
    public String toString() {
        return status.label() + ", objective " + objective();
    }
}

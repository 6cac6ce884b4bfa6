package dev.conifer.search;

import dev.conifer.Status;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The immutable result of a {@link BranchAndCut}. */
public final class BinarySolution {
    private final Status status;
    private final double @Nullable [] values;
    private final double objective;
    private final double bound;
    private final long nodes;
    private final double seconds;

    BinarySolution(Status status, double @Nullable [] values, double objective, double bound, long nodes, long start) {
        this.status = status;
        this.values = values;
        this.objective = objective;
        this.bound = bound;
        this.nodes = nodes;
        this.seconds = 1e-9 * (System.nanoTime() - start);
    }

    /**
     * How the search ended. Optimal means that no point is better, where the objective's coefficients are integers or have a
     * few decimals. Otherwise none is better by more than the tolerance of the settings.
     */
    public Status status() {
        return status;
    }

    /** The objective of the best point. Infinite if infeasible; NaN if stopped before finding a point. */
    public double objective() {
        return objective;
    }

    /** The certified objective that no point passes. */
    public double bound() {
        return bound;
    }

    /** The best point, with a 0 or a 1 for each variable or vertex. */
    public Optional<double[]> values() {
        return Optional.ofNullable(values).map(double[]::clone);
    }

    /** The number of nodes visited. */
    public long nodes() {
        return nodes;
    }

    /** The wall-clock time. */
    public double seconds() {
        return seconds;
    }

    @Override
    public String toString() {
        return status.label() + ", objective " + objective;
    }
}

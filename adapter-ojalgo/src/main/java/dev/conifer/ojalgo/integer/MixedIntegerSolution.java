package dev.conifer.ojalgo.integer;

import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.search.IntegerSolution;
import java.util.Optional;

/**
 * The result of a {@link MixedIntegerSolver}.
 *
 * @deprecated Use {@link IntegerSolution}, which has the same methods.
 */
@Deprecated
public final class MixedIntegerSolution {
    private final IntegerSolution solution;

    MixedIntegerSolution(IntegerSolution solution) {
        this.solution = solution;
    }

    /** See {@link IntegerSolution#status}. */
    public Status status() {
        return solution.status();
    }

    /** See {@link IntegerSolution#objective}. */
    public double objective() {
        return solution.objective();
    }

    /** See {@link IntegerSolution#dualBound}. */
    public double dualBound() {
        return solution.dualBound();
    }

    /** See {@link IntegerSolution#values}. */
    public Optional<double[]> values() {
        return solution.values();
    }

    /** See {@link IntegerSolution#best}. */
    public Optional<Solution> best() {
        return solution.best();
    }

    /** See {@link IntegerSolution#relaxation}. */
    public Solution relaxation() {
        return solution.relaxation();
    }

    /** See {@link IntegerSolution#nodes}. */
    public long nodes() {
        return solution.nodes();
    }

    /** See {@link IntegerSolution#iterations}. */
    public long iterations() {
        return solution.iterations();
    }

    /** See {@link IntegerSolution#seconds}. */
    public double seconds() {
        return solution.seconds();
    }

    @Override
    public String toString() {
        return solution.toString();
    }
}

package dev.conifer.ojalgo.integer;

import dev.conifer.Settings;
import dev.conifer.model.Model;
import dev.conifer.ojalgo.translate.SearchOptions;
import dev.conifer.search.BranchAndBound;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;

/**
 * Solves a Conifer model with integer markers by branch and bound.
 *
 * @deprecated Use {@link BranchAndBound}, which needs no ojAlgo.
 */
@Deprecated
public final class MixedIntegerSolver {
    private final Settings settings;
    private final Optimisation.@Nullable Options options;

    /** See {@link BranchAndBound#BranchAndBound(Settings)}. */
    public MixedIntegerSolver(Settings settings) {
        this.settings = Objects.requireNonNull(settings);
        this.options = null;
    }

    /**
     * A solver that takes from ojAlgo's options the gap tolerance, the first order of nodes, {@code time_suffice}, and
     * {@code iterations_abort} and {@code iterations_suffice} as limits on the number of nodes.
     */
    public MixedIntegerSolver(Settings settings, Optimisation.Options options) {
        this.settings = Objects.requireNonNull(settings);
        this.options = Objects.requireNonNull(options);
    }

    /** See {@link BranchAndBound#solve}. */
    public MixedIntegerSolution solve(Model model) {
        BranchAndBound search = options == null ? new BranchAndBound(settings) : SearchOptions.of(settings, options);
        return new MixedIntegerSolution(search.solve(model));
    }
}

package dev.conifer.ortools;

import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_UNBOUNDED;

import dev.conifer.Settings;
import dev.conifer.Status;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.search.BinarySolution;
import dev.conifer.search.BranchAndBound;
import dev.conifer.search.BranchAndCut;
import dev.conifer.search.IntegerSolution;
import java.time.Duration;
import java.util.Optional;

/** Searches a model with integer variables for its optimum. */
final class IntegerSolve {
    /** A search can take years, so one for which the user set no limit gets this. */
    private static final Duration DEFAULT_LIMIT = Duration.ofMinutes(1);

    private final ProtoTranslation problem;
    private final Model model;
    private final boolean limitedByDefault;
    private final Settings settings;
    private final long nodeLimit;

    IntegerSolve(ProtoTranslation problem, Parameters parameters, Budget budget) {
        this.problem = problem;
        model = problem.model();
        Settings left = budget.settings();
        limitedByDefault = left.timeLimit().isEmpty() && parameters.nodeLimit().isEmpty();
        settings = limitedByDefault ? left.withTimeLimit(DEFAULT_LIMIT) : left;
        nodeLimit = parameters.nodeLimit().orElse(Long.MAX_VALUE);
    }

    /** For a model that {@link BranchAndCut} accepts. */
    Finding branchAndCut() {
        BinarySolution found =
                new BranchAndCut(settings).withNodeLimit(nodeLimit).solve(model);
        return finding("branch and cut", found.status(), found.values(), found.bound());
    }

    /** Throws {@link InvalidModelException} if a quadratic term is not convex. */
    Finding branchAndBound(Hint start) {
        BranchAndBound search = new BranchAndBound(settings).withNodeLimit(nodeLimit);
        // Half of what is allowed, since rounding the integers moves the objective a little.
        AllowedGap gap = AllowedGap.of(model.objective());
        search = gap.isExact()
                ? search.withGap(0, gap.step() / 4)
                : search.withGap(AllowedGap.TOLERANCE / 2, AllowedGap.TOLERANCE / 2);
        IntegerSolution found = withoutOffset(start.isEmpty() ? search : search.withHint(start.values()));
        // The search holds its points to the tolerance of its solves, which the user may have loosened.
        Optional<double[]> point = found.values()
                .filter(values -> settings.tolerance() <= Feasibility.TOLERANCE || problem.accepts(values));
        return finding("branch and bound", found.status(), point, found.dualBound() + gap.offset());
    }

    /** The search's accuracy is relative to the objective, so a large offset would hide a gap. */
    private IntegerSolution withoutOffset(BranchAndBound search) {
        Expression objective = model.objective();
        if (objective.constant() != 0) {
            settings.listener().onMessage("the search's objective leaves out the offset " + objective.constant());
        }
        model.optimize(model.sense(), objective.minus(objective.constant()));
        try {
            return search.solve(model);
        } finally {
            model.optimize(model.sense(), objective);
        }
    }

    private Finding finding(String method, Status status, Optional<double[]> point, double bound) {
        Finding finding = new Finding(
                model,
                status == Status.UNBOUNDED ? MPSOLVER_UNBOUNDED : Responses.withoutPoint(status),
                point,
                bound,
                method + ": " + status.label());
        return limitedByDefault && status == Status.TIME_LIMIT
                ? finding.noting("a search without a limit stops after " + DEFAULT_LIMIT.toSeconds()
                        + " s; set a time limit or node_limit to go on")
                : finding;
    }
}

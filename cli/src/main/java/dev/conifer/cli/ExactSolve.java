package dev.conifer.cli;

import dev.conifer.Settings;
import dev.conifer.WorstViolation;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.search.BinarySolution;
import dev.conifer.search.BranchAndCut;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The part of {@code conifer maxcut} and {@code conifer solve} that runs the branch and cut. */
final class ExactSolve {
    private static final double[] NONE = {};

    private ExactSolve() {}

    /** The keys of any solve, with null for those that describe a single relaxation. */
    static Summary summary(BinarySolution found) {
        return new Summary()
                .put("status", found.status().label())
                .put("objective", found.objective())
                .put("dual_objective", found.bound())
                .putBound("certified_bound", found.bound())
                .putNull("iterations")
                .put("seconds", Math.rint(found.seconds() * 1e4) / 1e4)
                .put("method", "branch-and-cut")
                .putNull("cliques")
                .putNull("max_clique")
                .putNull("rank")
                .put("errors", new Summary().putNull("primal").putNull("dual").putNull("gap"))
                .putViolation(new WorstViolation("", Double.NaN))
                .putTexts("warnings", List.of())
                .putPhases(Map.of())
                .put("nodes", found.nodes());
    }

    /** A cut as a point of the relaxation: X has the one column of the sides' signs. */
    static SolutionFile cutFile(BinarySolution found) {
        List<double[]> signs = Arrays.stream(found.values().orElseThrow())
                .mapToObj(side -> new double[] {1 - 2 * side})
                .toList();
        List<SolutionFile.Rows> factors = List.of(new SolutionFile.Rows(signs, List.of()));
        return new SolutionFile(
                found.status().label(), found.objective(), NONE, NONE, NONE, List.of(), List.of(), factors);
    }

    /** Solves a model that the search accepts, reports the result and returns the exit code. */
    static int run(SolveSession run, Model model) throws IOException {
        Settings settings = run.settings();
        BinarySolution found = new BranchAndCut(settings)
                .withNodeLimit(settings.iterationLimit())
                .solve(model);
        Listing listing = new ModelListing(model, found.status(), found.values(), Optional.empty());
        run.finishSearch(summary(found), listing, found.history(), () -> solutionFile(model, found));
        return ExitCode.of(found.status());
    }

    private static SolutionFile solutionFile(Model model, BinarySolution found) {
        // With all variables fixed, the bounds alone answer for the objective's slope.
        double[] values = found.values().orElse(NONE);
        boolean hasPoint = found.values().isPresent();
        return new SolutionFile(
                found.status().label(),
                found.objective(),
                values,
                hasPoint ? new double[model.rows().size()] : NONE,
                hasPoint ? gradient(model.objective(), values) : NONE,
                List.of(),
                List.of(),
                List.of());
    }

    private static double[] gradient(Expression function, double[] point) {
        double[] gradient = new double[point.length];
        function.terms().forEach(term -> gradient[term.variable().index()] += term.coefficient());
        for (Expression.Product product : function.products()) {
            gradient[product.first().index()] +=
                    product.coefficient() * point[product.second().index()];
            gradient[product.second().index()] +=
                    product.coefficient() * point[product.first().index()];
        }
        return gradient;
    }
}

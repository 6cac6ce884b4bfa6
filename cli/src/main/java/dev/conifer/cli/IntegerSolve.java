package dev.conifer.cli;

import dev.conifer.WorstViolation;
import dev.conifer.model.Model;
import dev.conifer.search.BranchAndBound;
import dev.conifer.search.IntegerSolution;
import java.io.IOException;
import java.util.List;

/** The part of {@code conifer solve} for models with integer markers. */
final class IntegerSolve {
    private IntegerSolve() {}

    /** Solves by branch and bound, reports the result and returns the exit code. */
    static int run(SolveSession run, Model model, boolean irreducible) throws IOException {
        IntegerSolution found = new BranchAndBound(run.settings()).solve(model);
        Summary summary = Summary.of(found.best().orElse(found.relaxation()))
                .put("status", found.status().label())
                .put("objective", found.objective())
                .put("dual_objective", found.dualBound())
                .put("certified_bound", found.relaxation().certifiedBound().orElse(Double.NaN))
                .put("iterations", found.iterations())
                .put("seconds", Math.rint(found.seconds() * 1e4) / 1e4)
                .put("nodes", found.nodes());
        if (found.best().isEmpty()) {
            // These would describe the relaxation's point, which is no answer.
            summary.put("rank", 0)
                    .put(
                            "errors",
                            new Summary().putNull("primal").putNull("dual").putNull("gap"))
                    .putViolation(new WorstViolation("", Double.NaN));
        }
        if (found.status() == found.relaxation().status()) {
            Explanation.add(model, found.relaxation(), run.settings(), irreducible, summary);
        }
        run.warnOf(found.relaxation());
        Listing listing = new ModelListing(model, found.status(), found.values(), found.best());
        run.finishSearch(summary, listing, found.history(), () -> solutionFile(model, found));
        return ExitCode.of(found.status());
    }

    /** The best point, with the duals and factors of the model whose integers are fixed there; empty without one. */
    private static SolutionFile solutionFile(Model model, IntegerSolution found) {
        String status = found.status().label();
        if (found.best().isEmpty()) {
            double[] none = {};
            return new SolutionFile(status, found.objective(), none, none, none, List.of(), List.of(), List.of());
        }
        SolutionFile fixed = SolutionFile.of(model, found.best().get());
        double[] all = found.values().orElseThrow();
        return new SolutionFile(
                status,
                found.objective(),
                SolutionFile.scalars(model).stream()
                        .mapToDouble(variable -> all[variable.index()])
                        .toArray(),
                fixed.duals(),
                fixed.reducedCosts(),
                fixed.coneDuals(),
                fixed.nonsymmetricConeDuals(),
                fixed.factors());
    }
}

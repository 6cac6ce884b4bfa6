package dev.conifer.cli;

import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.diagnose.Conflict;
import dev.conifer.diagnose.Ray;
import dev.conifer.model.Model;

/** Says why a problem has no solution. */
final class Explanation {
    private Explanation() {}

    /** Puts the conflict of an infeasible solution in a summary, or the ray of an unbounded one. */
    static void add(Model model, Solution solution, Settings settings, boolean irreducible, Summary summary) {
        if (solution.status() == Status.INFEASIBLE) {
            Conflict conflict = Conflict.of(model, solution, settings);
            conflict = irreducible ? conflict.irreducible() : conflict;
            summary.putNames("conflict", conflict.names()).put("irreducible", conflict.isIrreducible());
        } else if (solution.status() == Status.UNBOUNDED) {
            summary.putNames(
                    "ray",
                    Ray.of(model, solution).steps().entrySet().stream()
                            .map(step -> step.getKey().name() + (step.getValue() > 0 ? " up" : " down"))
                            .toList());
        }
    }
}

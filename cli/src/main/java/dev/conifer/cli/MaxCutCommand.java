package dev.conifer.cli;

import dev.conifer.Solution;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.relax.Cut;
import dev.conifer.relax.MaxCut;
import java.io.IOException;

/** {@code conifer maxcut}: bounds the heaviest k-cut of a graph, and finds a heavy one. */
final class MaxCutCommand implements Command {
    static final String FORMATS = "a Gset/rudy edge list, DIMACS, Matrix Market or MATPOWER";
    static final Option SEED = new Option("--seed", "N", "The seed of the rounding; 0 by default.");
    private static final Option PARTS = new Option("-k", "K", "The number of parts; 2 by default.");

    @Override
    public Syntax syntax() {
        return Syntax.ofFile(
                "maxcut",
                "Bound the heaviest cut of a graph, and find a heavy one.",
                FORMATS,
                SolveSession.options(PARTS, SEED));
    }

    @Override
    public int run(ParsedArguments arguments, Terminal terminal) throws IOException {
        int seed = arguments.integer(SEED, 0);
        int parts = arguments.integer(PARTS, 2);
        if (parts < 2) {
            throw arguments.invalid(PARTS, "at least 2");
        }
        try (SolveSession run = new SolveSession(arguments, terminal)) {
            WeightedGraph graph = run.input().readGraph();
            MaxCut relaxation = MaxCut.of(graph, parts);
            if (run.exportIfAsked(relaxation.model())) {
                return ExitCode.DONE;
            }
            Solution solution = run.solver().solve(relaxation.model());
            Cut cut = relaxation.round(solution, seed, run::mustStop);
            int[] labels = new int[graph.vertexCount()];
            for (int v = 0; v < labels.length; v++) {
                labels[v] = graph.label(v);
            }
            Summary summary = Summary.of(solution)
                    .put("cut", cut.weight())
                    .put("gap", cut.gap().orElse(Double.NaN))
                    .put("assignment", cut.assignment())
                    .put("vertices", labels);
            return run.finish(relaxation.model(), solution, summary);
        }
    }
}

package dev.conifer.cli;

import dev.conifer.Solution;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.relax.IndependentSet;
import dev.conifer.relax.Theta;
import java.io.IOException;

/** {@code conifer theta}: computes the Lovasz number of a graph, and finds a large independent set. */
final class ThetaCommand implements Command {
    @Override
    public Syntax syntax() {
        return Syntax.ofFile(
                "theta",
                "Compute the Lovasz number of a graph, and find a large independent set.",
                MaxCutCommand.FORMATS,
                SolveSession.options(MaxCutCommand.SEED));
    }

    @Override
    public int run(ParsedArguments arguments, Terminal terminal) throws IOException {
        int seed = arguments.integer(MaxCutCommand.SEED, 0);
        try (SolveSession run = new SolveSession(arguments, terminal)) {
            WeightedGraph graph = run.input().readGraph();
            warnOfSelfLoops(graph, terminal);
            Theta relaxation = Theta.of(graph);
            if (run.exportIfAsked(relaxation.model())) {
                return ExitCode.DONE;
            }
            Solution solution = run.solver().solve(relaxation.model());
            IndependentSet set = relaxation.round(solution, seed, run::mustStop);
            return run.finish(relaxation.model(), solution, Summary.of(solution), new SetListing(graph, set));
        }
    }

    private static void warnOfSelfLoops(WeightedGraph graph, Terminal terminal) {
        for (int v = 0; v < graph.vertexCount(); v++) {
            if (graph.hasSelfLoop(v)) {
                terminal.warn("self-loops are ignored; the first is at vertex " + graph.name(v));
                return;
            }
        }
    }
}

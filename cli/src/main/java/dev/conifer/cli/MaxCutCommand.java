package dev.conifer.cli;

import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.relax.Cut;
import dev.conifer.relax.MaxCut;
import dev.conifer.search.BinarySolution;
import dev.conifer.search.BranchAndCut;
import java.io.IOException;
import java.util.Arrays;

/** {@code conifer maxcut}: bounds the heaviest k-cut of a graph, and finds a heavy one. */
final class MaxCutCommand implements Command {
    static final String FORMATS =
            "An edge list (Gset, plain, CSV or TSV), DIMACS, METIS, GraphML, Matrix Market or MATPOWER (.m or .mat)";
    static final Option SEED = new Option("--seed", "N", "The seed of the rounding; 0 by default.");
    private static final Option PARTS = new Option("-k", "K", "The number of parts; 2 by default.");
    private static final Option EXACT =
            Option.flag("--exact", "Find the heaviest cut in two parts and prove it, by branch and cut.");
    private static final Option CUTS = Option.flag("--cuts", "Tighten the bound by triangle and longer inequalities.");

    @Override
    public Syntax syntax() {
        return Syntax.ofFile(
                "maxcut",
                "Bound the heaviest cut of a graph, and find a heavy one.",
                FORMATS,
                SolveSession.options(PARTS, EXACT, CUTS, SEED));
    }

    @Override
    public int run(ParsedArguments arguments, Terminal terminal) throws IOException {
        int seed = arguments.integer(SEED, 0);
        int parts = arguments.integer(PARTS, 2);
        if (parts < 2) {
            throw arguments.invalid(PARTS, "at least 2");
        }
        if (arguments.has(EXACT) && parts > 2) {
            throw new IllegalArgumentException("--exact takes 2 parts only; --cuts tightens the bound for more");
        }
        refuseTogether(arguments, EXACT, CUTS, SolveSession.METHOD, SolveSession.EXPORT);
        refuseTogether(arguments, CUTS, SolveSession.EXPORT);
        try (SolveSession run = new SolveSession(arguments, terminal)) {
            WeightedGraph graph = run.input().readGraph();
            if (arguments.has(EXACT)) {
                return solveExactly(run, graph);
            }
            MaxCut relaxation = MaxCut.of(graph, parts);
            if (run.exportIfAsked(relaxation.model())) {
                return ExitCode.DONE;
            }
            Solution solution = arguments.has(CUTS)
                    ? relaxation.solveWithCuts(run.settings())
                    : run.solver().solve(relaxation.model());
            Cut cut = relaxation.round(solution, seed, run::mustStop);
            Listing listing = new CutListing(graph, cut.weight(), cut.gap().orElse(Double.NaN), cut.assignment());
            return run.finish(relaxation.model(), solution, Summary.of(solution), listing);
        }
    }

    private static void refuseTogether(ParsedArguments arguments, Option option, Option... others) {
        for (Option other : others) {
            if (arguments.has(option) && arguments.has(other)) {
                throw new IllegalArgumentException(option.name() + " cannot go with " + other.name());
            }
        }
    }

    private static int solveExactly(SolveSession run, WeightedGraph graph) throws IOException {
        Settings settings = run.settings();
        BinarySolution found = new BranchAndCut(settings)
                .withNodeLimit(settings.iterationLimit())
                .maxCut(graph);
        double gap = (found.bound() - found.objective()) / Math.max(1, found.bound());
        int[] sides = Arrays.stream(found.values().orElseThrow())
                .mapToInt(side -> (int) side)
                .toArray();
        Listing listing = new CutListing(graph, found.objective(), gap, sides);
        run.finishSearch(ExactSolve.summary(found), listing, found.history(), () -> ExactSolve.cutFile(found));
        return ExitCode.of(found.status());
    }
}

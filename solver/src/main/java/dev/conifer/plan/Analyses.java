package dev.conifer.plan;

import dev.conifer.chordal.ChordalAnalysis;
import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Elimination;
import dev.conifer.chordal.Graph;
import dev.conifer.chordal.MinimumDegree;
import dev.conifer.kkt.Layout;
import dev.conifer.kkt.Ordering;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.PatternedCone;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The symbolic results of one solve, which reuses those of the one before wherever the patterns are equal. */
public final class Analyses {
    /** A factor that proves a slack semidefinite may take this share of the heap, and about half a minute. */
    private static final double FACTOR_SHARE = 0.15;

    private static final double MOST_FLOPS = 5e11;

    private final Results previous;
    private final Map<Graph, Optional<Elimination>> byDegree = new HashMap<>();
    private final Map<Graph, CliqueTree> quickTrees = new HashMap<>();
    private final Results current = new Results(new HashMap<>(), new ArrayList<>());
    private final Runnable checkpoint;

    /** What a solve leaves for the next. It does not change once that solve is over. */
    public record Results(Map<Graph, CliqueTree> trees, List<Ordering> orderings) {
        public static final Results NONE = new Results(Map.of(), List.of());
    }

    public Analyses(Results previous, Runnable checkpoint) {
        this.previous = previous;
        this.checkpoint = checkpoint;
    }

    /** The cheapest chordal extension found for a graph. */
    CliqueTree tree(Graph graph) {
        CliqueTree tree = known(graph);
        if (tree == null) {
            Optional<Elimination> first = byDegree.getOrDefault(graph, Optional.empty());
            tree = first.isPresent()
                    ? ChordalAnalysis.cheapest(graph, first.get(), checkpoint)
                    : ChordalAnalysis.cheapest(graph, checkpoint);
        }
        current.trees.put(graph, tree);
        return tree;
    }

    private @Nullable CliqueTree known(Graph graph) {
        return current.trees.getOrDefault(graph, previous.trees.get(graph));
    }

    /** The elimination by minimum degree, unless its factor is too large to be of use. */
    private Optional<Elimination> byDegree(Graph graph) {
        double mostEntries = FACTOR_SHARE * (double) Runtime.getRuntime().maxMemory() / Double.BYTES;
        return byDegree.computeIfAbsent(
                graph,
                absent -> MinimumDegree.order(graph, mostEntries, checkpoint)
                        .map(order -> Elimination.of(graph, order))
                        .filter(factor -> factor.entries() <= mostEntries && factor.flops() <= MOST_FLOPS));
    }

    /** A chordal extension that takes one ordering at most. There is none if a factor on it would not fit. */
    public Optional<CliqueTree> quickTree(Graph graph) {
        CliqueTree tree = known(graph);
        return tree != null
                ? Optional.of(tree)
                : byDegree(graph).map(factor -> quickTrees.computeIfAbsent(graph, absent -> factor.cliqueTree()));
    }

    /** Such a tree for each matrix cone of a program, or none at all. */
    public List<CliqueTree> quickTrees(ConicProgram program) {
        List<CliqueTree> trees = new ArrayList<>();
        for (PatternedCone cone : program.cones().patterned()) {
            quickTree(cone.pattern().graph()).ifPresent(trees::add);
        }
        return trees.size() == program.cones().patterned().size() ? trees : List.of();
    }

    /** The order of the largest clique of those trees, without building them; that of the matrix where there is none. */
    public int widestClique(ConicProgram program) {
        int widest = 0;
        for (PatternedCone cone : program.cones().patterned()) {
            if (cone.order() > widest) {
                Graph graph = cone.pattern().graph();
                CliqueTree tree = known(graph);
                int clique = tree != null
                        ? tree.maxClique()
                        : byDegree(graph).map(Elimination::maxClique).orElse(cone.order());
                widest = Math.max(widest, clique);
            }
        }
        return widest;
    }

    /** The cheapest tree for each matrix cone of a program that is not converted yet. */
    public List<CliqueTree> trees(ConicProgram program) {
        List<CliqueTree> trees = new ArrayList<>();
        for (PatternedCone cone : program.cones().patterned()) {
            trees.add(tree(cone.pattern().graph()));
        }
        return trees;
    }

    Ordering ordering(Layout layout) {
        for (Ordering ordering : current.orderings) {
            if (ordering.fits(layout)) {
                return ordering;
            }
        }
        Ordering found = null;
        for (Ordering ordering : previous.orderings) {
            found = ordering.fits(layout) ? ordering : found;
        }
        found = found == null ? Ordering.of(layout, checkpoint) : found;
        current.orderings.add(found);
        return found;
    }

    /** Throws if the solve has been stopped. */
    void checkpoint() {
        checkpoint.run();
    }

    public Results results() {
        return current;
    }
}

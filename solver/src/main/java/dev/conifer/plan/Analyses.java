package dev.conifer.plan;

import dev.conifer.chordal.ChordalAnalysis;
import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Graph;
import dev.conifer.kkt.Layout;
import dev.conifer.kkt.Ordering;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.PatternedCone;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The symbolic results of one solve, which reuses those of the one before wherever the patterns are equal. */
public final class Analyses {
    private final Results previous;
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
    public CliqueTree tree(Graph graph) {
        CliqueTree tree = current.trees.get(graph);
        if (tree == null) {
            tree = previous.trees.get(graph);
            tree = tree == null ? ChordalAnalysis.cheapest(graph, checkpoint) : tree;
            current.trees.put(graph, tree);
        }
        return tree;
    }

    /** A tree for each matrix cone of a program that is not converted yet. */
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

    public Results results() {
        return current;
    }
}

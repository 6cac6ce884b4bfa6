package dev.conifer.chordal;

import java.util.Optional;

/** Chooses, among several orderings, the chordal extension on which an interior-point iteration is cheapest. */
public final class ChordalAnalysis {
    /** Forming an entry is scalar work with scattered reads, so it counts as many flops of a factorisation. */
    private static final double FLOPS_PER_HESSIAN_ENTRY = 20;

    /** The visits to list entries that the orderings other than minimum degree may spend: a few tenths of a second. */
    private static final long BUDGET = 50_000_000;

    /** Minimum fill spends at least about this, so on a larger graph it would only use up the budget. */
    private static final int LEAST_WORK_PER_VERTEX = 100;

    // Largest cliques between which an ordering tends to repay its time.
    private static final int MIN_FILL_ABOVE = 4;
    private static final int MIN_FILL_BELOW = 150;
    private static final int DISSECTION_ABOVE = 40;

    private ChordalAnalysis() {}

    /** The clique tree of the cheapest ordering found. The checkpoint may throw to cancel. */
    public static CliqueTree cheapest(Graph graph, Runnable checkpoint) {
        return cheapest(graph, Elimination.of(graph, MinimumDegree.order(graph, checkpoint)), checkpoint);
    }

    /** The same, given the elimination by minimum degree. */
    public static CliqueTree cheapest(Graph graph, Elimination byDegree, Runnable checkpoint) {
        Elimination best = byDegree;
        if (best.entries() == graph.vertices() + graph.neighbours().totalSize() / 2.0) {
            return best.cliqueTree();
        }
        int widest = best.maxClique();
        if (widest > MIN_FILL_ABOVE && widest < MIN_FILL_BELOW && graph.vertices() < BUDGET / LEAST_WORK_PER_VERTEX) {
            WorkMeter meter = new WorkMeter(checkpoint);
            for (FillScore score : FillScore.values()) {
                best = cheaper(best, graph, MinimumFill.order(graph, score, BUDGET, meter));
            }
        }
        if (best.maxClique() > DISSECTION_ABOVE) {
            int[] local = best.cliqueTree().order();
            best = cheaper(best, graph, NestedDissection.order(graph, local, 4 * BUDGET, new WorkMeter(checkpoint)));
        }
        return best.cliqueTree();
    }

    private static Elimination cheaper(Elimination best, Graph graph, Optional<int[]> order) {
        if (order.isEmpty()) {
            return best;
        }
        Elimination other = Elimination.of(graph, order.get());
        return other.cost(ChordalAnalysis::flops) < best.cost(ChordalAnalysis::flops) ? other : best;
    }

    /** The flops to form a clique's Hessian and to eliminate from it the matrix entries that its parent lacks. */
    public static double flops(int size, int separatorSize) {
        double front = size * (size + 1.0) / 2;
        double update = separatorSize * (separatorSize + 1.0) / 2;
        return (front * front * front - update * update * update) / 3 + FLOPS_PER_HESSIAN_ENTRY * front * front / 2;
    }
}

package dev.conifer.grouping;

import dev.conifer.graph.WeightedGraph;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Random;

/**
 * An assignment within the ranges, under local search. It first lowers the excess over the load limits, and then raises
 * the cut. Full groups block single moves, so vertices also swap. The weights are whole, so all sums are exact.
 */
final class SwapSearch {
    /** Keeps a step's time independent of the size of a large problem. */
    private static final int MOST_PARTNERS = 500;

    private static final int LONGEST_KICK = 4;

    private record Move(int vertex, int left) {}

    private final CutProblem problem;
    private final int[][] neighbours;
    private final double[][] weights;
    private final Random random;
    private final int[] group;
    /** For each vertex, the weight of its edges into each group. */
    private final double[][] link;
    /** The weights of one vertex's edges, by their other end. */
    private final double[] scattered;

    private final Loads loads;
    private final Deque<Integer> queue = new ArrayDeque<>();
    private final BitSet queued = new BitSet();
    private final Deque<Move> journal = new ArrayDeque<>();

    private long excess;
    private double cut;
    private long work;

    /** Starts with each vertex in the first group of its range. */
    SwapSearch(CutProblem problem, WeightedGraph graph, Random random) {
        this.problem = problem;
        this.random = random;
        int vertices = problem.vertices();
        group = new int[vertices];
        link = new double[vertices][problem.groups()];
        scattered = new double[vertices];
        loads = new Loads(problem.limits(), problem.groups());
        int[] degrees = new int[vertices];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            degrees[graph.from(edge)]++;
            degrees[graph.to(edge)]++;
        }
        neighbours = new int[vertices][];
        weights = new double[vertices][];
        for (int v = 0; v < vertices; v++) {
            neighbours[v] = new int[degrees[v]];
            weights[v] = new double[degrees[v]];
            group[v] = problem.allowed().get(v).nextSetBit(0);
            loads.add(v, group[v]);
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            int u = graph.from(edge);
            int v = graph.to(edge);
            connect(u, --degrees[u], v, graph.weight(edge));
            connect(v, --degrees[v], u, graph.weight(edge));
            cut += group[u] == group[v] ? 0 : graph.weight(edge);
        }
        excess = loads.excess();
    }

    private void connect(int v, int slot, int other, double weight) {
        neighbours[v][slot] = other;
        weights[v][slot] = weight;
        link[v][group[other]] += weight;
    }

    int[] assignment() {
        return group.clone();
    }

    /** The steps taken so far. */
    long work() {
        return work;
    }

    /** Whether the assignment is within the limits and cuts so much. */
    boolean reaches(long weight) {
        return excess == 0 && cut >= (double) weight;
    }

    /** Descends from another assignment, and keeps the result unless it is worse. */
    void tryStart(int[] start) {
        attempt(() -> {
            for (int v = problem.groups(); v < group.length; v++) {
                move(v, start[v]);
                enqueue(v);
            }
        });
    }

    /** The same from a chain of random moves, in which each vertex displaces the next. A closed one keeps the counts. */
    void tryKick() {
        attempt(() -> {
            int first = anyEntity();
            int home = group[first];
            int v = first;
            for (int length = 1 + random.nextInt(LONGEST_KICK); length > 0; length--) {
                int next = anyEntity();
                moveIfAllowed(v, length == 1 && v != first ? home : random.nextInt(problem.groups()));
                for (int k = 0; k < problem.groups() && group[next] != group[v]; k++) {
                    next = anyEntity();
                }
                v = next;
            }
            work += LONGEST_KICK * (long) problem.groups();
            journal.forEach(move -> enqueue(move.vertex));
        });
    }

    private int anyEntity() {
        return random.nextInt(problem.groups(), group.length);
    }

    private void moveIfAllowed(int v, int target) {
        if (problem.allowed().get(v).get(target)) {
            move(v, target);
        }
    }

    private void attempt(Runnable change) {
        long excessBefore = excess;
        double cutBefore = cut;
        change.run();
        while (!queue.isEmpty()) {
            int v = queue.remove();
            queued.clear(v);
            improve(v);
        }
        if (isBetter(excessBefore, cutBefore, excess, cut)) {
            journal.forEach(move -> relink(move.vertex, move.left));
        }
        journal.clear();
    }

    private static boolean isBetter(long excess, double cut, long otherExcess, double otherCut) {
        return excess < otherExcess || (excess == otherExcess && cut > otherCut);
    }

    /** Makes the best move or swap of a vertex, if any gains. */
    private void improve(int v) {
        int home = group[v];
        BitSet range = problem.allowed().get(v);
        int target = home;
        int partner = -1;
        long bestChange = 0;
        double bestGain = 0;
        for (int g = range.nextSetBit(0); g >= 0; g = range.nextSetBit(g + 1)) {
            double gain = link[v][home] - link[v][g];
            if (g != home && isBetter(loads.change(v, home, g, -1), gain, bestChange, bestGain)) {
                bestChange = loads.change(v, home, g, -1);
                bestGain = gain;
                target = g;
            }
        }
        for (int k = 0; k < neighbours[v].length; k++) {
            scattered[neighbours[v][k]] = weights[v][k];
        }
        int partners = Math.min(MOST_PARTNERS, group.length - problem.groups());
        for (int k = 0, u = anyEntity(); k < partners; k++, u = u + 1 < group.length ? u + 1 : problem.groups()) {
            int g = group[u];
            // An edge between the two stays cut.
            double gain = link[v][home] - link[v][g] + link[u][g] - link[u][home] + 2 * scattered[u];
            if (g != home
                    && (excess > 0 || gain > bestGain)
                    && range.get(g)
                    && problem.allowed().get(u).get(home)
                    && isBetter(loads.change(v, home, g, u), gain, bestChange, bestGain)) {
                bestChange = loads.change(v, home, g, u);
                bestGain = gain;
                target = g;
                partner = u;
            }
        }
        Arrays.stream(neighbours[v]).forEach(u -> scattered[u] = 0);
        work += partners + neighbours[v].length + problem.groups();
        move(v, target);
        if (partner >= 0) {
            move(partner, home);
        }
    }

    private void move(int v, int target) {
        if (target != group[v]) {
            journal.push(new Move(v, group[v]));
            relink(v, target);
            Arrays.stream(neighbours[v]).forEach(this::enqueue);
        }
    }

    private void relink(int v, int target) {
        int source = group[v];
        cut += link[v][source] - link[v][target];
        excess += loads.change(v, source, target, -1);
        loads.remove(v, source);
        loads.add(v, target);
        group[v] = target;
        for (int k = 0; k < neighbours[v].length; k++) {
            link[neighbours[v][k]][source] -= weights[v][k];
            link[neighbours[v][k]][target] += weights[v][k];
        }
    }

    private void enqueue(int v) {
        if (v >= problem.groups() && !queued.get(v)) {
            queued.set(v);
            queue.add(v);
        }
    }
}

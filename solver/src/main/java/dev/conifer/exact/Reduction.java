package dev.conifer.exact;

import dev.conifer.graph.WeightedGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Removes the vertices whose best spin, the sign of {@code sum of J(v, u) su}, gains a quadratic function of the others.
 * That is so where one edge outweighs the rest, which ties its ends, and for up to three edges, whose star becomes a
 * triangle (Barahona and Mahjoub 1986). A vertex in a row stays.
 */
final class Reduction {
    private final List<Map<Integer, Double>> edges = new ArrayList<>();
    private final Deque<Integer> removed = new ArrayDeque<>();
    private final BitSet isRemoved = new BitSet();
    private double constant;

    Reduction(SpinProblem problem) {
        WeightedGraph graph = problem.couplings();
        Deque<Integer> pending = new ArrayDeque<>();
        BitSet settled = new BitSet();
        for (int v = 0; v < graph.vertexCount(); v++) {
            edges.add(new LinkedHashMap<>());
            pending.add(v);
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            add(graph.from(edge), graph.to(edge), graph.weight(edge));
        }
        BitSet inRows = new BitSet();
        for (LinearForm row : problem.rows()) {
            inRows.set(0);
            for (int k = 0; k < row.size(); k++) {
                inRows.set(row.vertex(k));
            }
        }
        constant = problem.constant();
        while (!pending.isEmpty()) {
            int v = pending.remove();
            settled.set(v);
            if (!inRows.get(v) && remove(v)) {
                for (int u : edges.get(v).keySet()) {
                    if (settled.get(u)) {
                        settled.clear(u);
                        pending.add(u);
                    }
                }
            }
        }
    }

    private void add(int u, int v, double weight) {
        double sum = edges.get(u).getOrDefault(v, 0.0) + weight;
        if (sum == 0) {
            edges.get(u).remove(v);
            edges.get(v).remove(u);
        } else {
            edges.get(u).put(v, sum);
            edges.get(v).put(u, sum);
        }
    }

    /** A removed vertex keeps its own list of edges, from which its spin is restored. */
    private boolean remove(int v) {
        int degree = edges.get(v).size();
        int[] ends = new int[degree];
        double[] weights = new double[degree];
        double total = 0;
        int heaviest = 0;
        int k = 0;
        for (Map.Entry<Integer, Double> edge : edges.get(v).entrySet()) {
            ends[k] = edge.getKey();
            weights[k] = edge.getValue();
            total += Math.abs(weights[k]);
            heaviest = Math.abs(weights[k]) > Math.abs(weights[heaviest]) ? k : heaviest;
            k++;
        }
        if (degree > 0 && 2 * Math.abs(weights[heaviest]) >= total) {
            tieTo(heaviest, ends, weights);
        } else if (degree == 3) {
            makeTriangle(ends, weights, total);
        } else if (degree > 0) {
            return false;
        }
        for (int u : ends) {
            edges.get(u).remove(v);
        }
        removed.push(v);
        isRemoved.set(v);
        return true;
    }

    private void tieTo(int heaviest, int[] ends, double[] weights) {
        constant += Math.abs(weights[heaviest]);
        for (int k = 0; k < ends.length; k++) {
            if (k != heaviest) {
                add(ends[heaviest], ends[k], Math.signum(weights[heaviest]) * weights[k]);
            }
        }
    }

    /** For sides a, b, c of a triangle, {@code 2 |ax + by + cz| = a + b + c + (a + b - c) xy + (a + c - b) xz + ...}. */
    private void makeTriangle(int[] ends, double[] weights, double total) {
        constant += total / 2;
        for (int k = 0; k < 3; k++) {
            int i = (k + 1) % 3;
            int j = (k + 2) % 3;
            double sign = Math.signum(weights[i]) * Math.signum(weights[j]);
            add(ends[i], ends[j], sign * (total / 2 - Math.abs(weights[k])));
        }
    }

    /** The objective's constant, with what the removed vertices gain. */
    double constant() {
        return constant;
    }

    /** The couplings that are left, on the same vertices. */
    WeightedGraph rest() {
        WeightedGraph.Builder graph = WeightedGraph.builder(edges.size());
        for (int v = isRemoved.nextClearBit(0); v < edges.size(); v = isRemoved.nextClearBit(v + 1)) {
            for (Map.Entry<Integer, Double> edge : edges.get(v).entrySet()) {
                if (edge.getKey() > v) {
                    graph.addEdge(v, edge.getKey(), edge.getValue());
                }
            }
        }
        return graph.build();
    }

    /** Gives the removed vertices their best spins. */
    void restore(double[] spins) {
        for (int v : removed) {
            double field = 0;
            for (Map.Entry<Integer, Double> edge : edges.get(v).entrySet()) {
                field += edge.getValue() * spins[edge.getKey()];
            }
            spins[v] = field < 0 ? -1 : 1;
        }
    }
}

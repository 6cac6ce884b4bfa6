package dev.conifer.relax.graph;

import dev.conifer.graph.WeightedGraph;
import java.util.Arrays;

/** A graph's neighbour lists: those of vertex v are at the positions {@code starts[v] <= k < starts[v + 1]}. */
final class Adjacency {
    final int[] starts;
    final int[] neighbours;
    final double[] weights;

    Adjacency(WeightedGraph graph) {
        int vertices = graph.vertexCount();
        starts = new int[vertices + 1];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            starts[graph.from(edge) + 1]++;
            starts[graph.to(edge) + 1]++;
        }
        for (int v = 0; v < vertices; v++) {
            starts[v + 1] += starts[v];
        }
        neighbours = new int[starts[vertices]];
        weights = new double[neighbours.length];
        int[] next = Arrays.copyOf(starts, vertices);
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            int from = graph.from(edge);
            int to = graph.to(edge);
            weights[next[from]] = graph.weight(edge);
            neighbours[next[from]++] = to;
            weights[next[to]] = graph.weight(edge);
            neighbours[next[to]++] = from;
        }
    }

    int vertices() {
        return starts.length - 1;
    }

    int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }

    /**
     * The steps that a local search may take: a fixed number a vertex and an edge, with more for small graphs, where it
     * costs no time that anybody would notice. Counting steps instead of seconds keeps results repeatable.
     */
    long searchBudget() {
        long size = (long) vertices() + neighbours.length;
        return Math.max(60 * size, Math.min(2000 * size, 4_000_000));
    }
}

package dev.conifer.relax.graph;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.sparse.IndexSets;
import java.util.Arrays;

/** A graph's neighbour lists: those of vertex v are at the positions {@code starts[v] <= k < starts[v + 1]}. */
final class Adjacency {
    final int[] starts;
    final int[] neighbours;
    final double[] weights;

    Adjacency(WeightedGraph graph) {
        // Edge e has the ends 2 e and 2 e + 1.
        int[] ends = new int[2 * graph.edgeCount()];
        Arrays.setAll(ends, end -> end % 2 == 0 ? graph.from(end / 2) : graph.to(end / 2));
        IndexSets byVertex = IndexSets.groupBy(ends, graph.vertexCount());
        starts = new int[graph.vertexCount() + 1];
        neighbours = new int[ends.length];
        weights = new double[ends.length];
        Arrays.setAll(starts, byVertex::start);
        Arrays.setAll(neighbours, k -> ends[byVertex.member(k) ^ 1]);
        Arrays.setAll(weights, k -> graph.weight(byVertex.member(k) / 2));
    }

    int vertices() {
        return starts.length - 1;
    }

    int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }
}

package dev.conifer.chordal;

import dev.conifer.sparse.IndexSets;
import java.util.Arrays;

/** An immutable undirected graph without loops or repeated edges. */
public final class Graph {
    private final IndexSets neighbours;

    private Graph(IndexSets neighbours) {
        this.neighbours = neighbours;
    }

    /** The graph with an edge between {@code from[k]} and {@code to[k]} for each k, less loops and repeats. */
    public static Graph of(int vertices, int[] from, int[] to) {
        int[] starts = listStarts(vertices, from, to);
        int[] next = Arrays.copyOf(starts, vertices);
        int[] members = new int[starts[vertices]];
        for (int k = 0; k < from.length; k++) {
            if (from[k] != to[k]) {
                members[next[from[k]]++] = to[k];
                members[next[to[k]]++] = from[k];
            }
        }
        return new Graph(sortedAndDistinct(starts, members));
    }

    private static int[] listStarts(int vertices, int[] from, int[] to) {
        if (vertices < 0 || from.length != to.length) {
            throw new IllegalArgumentException(
                    "no graph has " + vertices + " vertices, " + from.length + " tails and " + to.length + " heads");
        }
        int[] starts = new int[vertices + 1];
        for (int k = 0; k < from.length; k++) {
            if (from[k] < 0 || from[k] >= vertices || to[k] < 0 || to[k] >= vertices) {
                throw new IllegalArgumentException(
                        "edge (" + from[k] + ", " + to[k] + ") leaves a graph of " + vertices + " vertices");
            }
            if (from[k] != to[k]) {
                starts[from[k] + 1]++;
                starts[to[k] + 1]++;
            }
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            starts[vertex + 1] = Math.addExact(starts[vertex + 1], starts[vertex]);
        }
        return starts;
    }

    /** Transposing a symmetric pattern sorts its lists, and brings repeats next to each other. */
    private static IndexSets sortedAndDistinct(int[] starts, int[] members) {
        int vertices = starts.length - 1;
        int[] ends = Arrays.copyOf(starts, vertices);
        int[] sorted = new int[members.length];
        for (int vertex = 0; vertex < vertices; vertex++) {
            for (int k = starts[vertex]; k < starts[vertex + 1]; k++) {
                int other = members[k];
                if (ends[other] == starts[other] || sorted[ends[other] - 1] != vertex) {
                    sorted[ends[other]++] = vertex;
                }
            }
        }
        int kept = 0;
        for (int vertex = 0; vertex < vertices; vertex++) {
            int degree = ends[vertex] - starts[vertex];
            System.arraycopy(sorted, starts[vertex], sorted, kept, degree);
            starts[vertex] = kept;
            kept += degree;
        }
        starts[vertices] = kept;
        return new IndexSets(starts, kept == sorted.length ? sorted : Arrays.copyOf(sorted, kept));
    }

    public int vertices() {
        return neighbours.count();
    }

    /** For each vertex its neighbours, ascending. */
    public IndexSets neighbours() {
        return neighbours;
    }

    /** The connected components, each ascending, in the order of their least vertices. */
    public IndexSets components() {
        // Each component becomes a tree whose root is its least vertex.
        int[] link = Forests.unlinked(vertices());
        for (int vertex = 0; vertex < link.length; vertex++) {
            for (int k = neighbours.start(vertex); k < neighbours.end(vertex); k++) {
                int one = Forests.root(link, vertex);
                int other = Forests.root(link, neighbours.member(k));
                link[Math.max(one, other)] = one == other ? -1 : Math.min(one, other);
            }
        }
        int[] component = new int[link.length];
        int count = 0;
        for (int vertex = 0; vertex < link.length; vertex++) {
            component[vertex] = link[vertex] < 0 ? count++ : component[link[vertex]];
        }
        return IndexSets.groupBy(component, count);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Graph graph && neighbours.equals(graph.neighbours);
    }

    @Override
    public int hashCode() {
        return neighbours.hashCode();
    }
}

package dev.conifer.graph;

import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable undirected graph with vertices {@code 0 .. vertexCount() - 1} and a weight of either sign on each edge.
 *
 * <p>Edges are distinct, join two different vertices, and are sorted by {@link #from} and then {@link #to}. Self-loops
 * are not among them: see {@link #hasSelfLoop}.
 */
public final class WeightedGraph {
    private final int vertexCount;
    private final int[] from;
    private final int[] to;
    private final double[] weights;
    private final BitSet selfLoops;
    private final int @Nullable [] labels;
    private final @Nullable List<String> names;

    private WeightedGraph(Builder builder, int[] from, int[] to, double[] weights) {
        this.vertexCount = builder.vertexCount;
        this.from = from;
        this.to = to;
        this.weights = weights;
        this.selfLoops = (BitSet) builder.selfLoops.clone();
        this.labels = builder.labels;
        this.names = builder.names;
    }

    /** Starts a graph with the given number of vertices and no edges. */
    public static Builder builder(int vertexCount) {
        return new Builder(vertexCount);
    }

    /** The number of vertices, isolated ones included. */
    public int vertexCount() {
        return vertexCount;
    }

    /** The number of distinct edges, without self-loops. */
    public int edgeCount() {
        return from.length;
    }

    /** The lower of an edge's two vertices. */
    public int from(int edge) {
        return from[edge];
    }

    /** The higher of an edge's two vertices. */
    public int to(int edge) {
        return to[edge];
    }

    /** The sum of the weights that an edge was given. An edge of weight zero is still an edge. */
    public double weight(int edge) {
        return weights[edge];
    }

    /** Whether an edge from the vertex to itself was given. No cut can hold such an edge, so its weight is not kept. */
    public boolean hasSelfLoop(int vertex) {
        return selfLoops.get(Objects.checkIndex(vertex, vertexCount));
    }

    /** The number that the vertex has in its file, such as a bus number: {@code vertex + 1} unless set otherwise. */
    public int label(int vertex) {
        return labels == null ? Objects.checkIndex(vertex, vertexCount) + 1 : labels[vertex];
    }

    /**
     * What the vertex is called in its file. Unless the graph {@link #hasTextNames has text names}, this is its {@link
     * #label} in decimal.
     */
    public String name(int vertex) {
        return names == null ? Integer.toString(label(vertex)) : names.get(vertex);
    }

    /**
     * Whether the vertices have names that are not all plain numbers. Results must then give each {@link #name}, since a
     * {@link #label} is only a position.
     */
    public boolean hasTextNames() {
        return names != null;
    }

    @Override
    public String toString() {
        return "graph of " + vertexCount + " vertices and " + edgeCount() + " edges";
    }

    /** Collects the edges of a graph, in any order. */
    public static final class Builder {
        private final int vertexCount;
        private final IntList lower = new IntList();
        private final IntList higher = new IntList();
        private final DoubleList weights = new DoubleList();
        private final BitSet selfLoops = new BitSet();
        private int @Nullable [] labels;
        private @Nullable List<String> names;

        private Builder(int vertexCount) {
            if (vertexCount < 0) {
                throw new IllegalArgumentException("a graph cannot have " + vertexCount + " vertices");
            }
            this.vertexCount = vertexCount;
        }

        /** Adds an edge of weight 1. */
        public Builder addEdge(int u, int v) {
            return addEdge(u, v, 1);
        }

        /** Adds an edge. The weights of an edge that is added more than once, in either direction, add up. */
        public Builder addEdge(int u, int v, double weight) {
            if (u < 0 || v < 0 || u >= vertexCount || v >= vertexCount) {
                throw new IllegalArgumentException(
                        "edge (" + u + ", " + v + ") is outside the vertices 0 to " + (vertexCount - 1));
            }
            if (!Double.isFinite(weight)) {
                throw new IllegalArgumentException("edge (" + u + ", " + v + ") has weight " + weight);
            }
            if (u == v) {
                selfLoops.set(u);
            } else {
                lower.add(Math.min(u, v));
                higher.add(Math.max(u, v));
                weights.add(weight);
            }
            return this;
        }

        /** Gives each vertex the number by which results name it. */
        public Builder labels(int... labels) {
            if (labels.length != vertexCount) {
                throw new IllegalArgumentException(labels.length + " labels for " + vertexCount + " vertices");
            }
            this.labels = labels.clone();
            return this;
        }

        /** Gives each vertex the text by which results name it. */
        public Builder names(List<String> names) {
            if (names.size() != vertexCount) {
                throw new IllegalArgumentException(names.size() + " names for " + vertexCount + " vertices");
            }
            this.names = List.copyOf(names);
            return this;
        }

        /** The graph so far; the builder can go on being used. */
        public WeightedGraph build() {
            IntList from = new IntList();
            IntList to = new IntList();
            DoubleList sums = new DoubleList();
            for (int edge : sortedEdges()) {
                int last = from.size() - 1;
                if (last >= 0 && from.get(last) == lower.get(edge) && to.get(last) == higher.get(edge)) {
                    sums.set(last, sums.get(last) + weights.get(edge));
                    if (Double.isInfinite(sums.get(last))) {
                        throw new IllegalArgumentException("the weights of a repeated edge add up to infinity");
                    }
                } else {
                    from.add(lower.get(edge));
                    to.add(higher.get(edge));
                    sums.add(weights.get(edge));
                }
            }
            return new WeightedGraph(this, from.toArray(), to.toArray(), sums.toArray());
        }

        /** Two stable bucket sorts: by the higher vertex, then by the lower. */
        private int[] sortedEdges() {
            IndexSets byHigher = IndexSets.groupBy(higher.toArray(), vertexCount);
            int[] order = new int[lower.size()];
            for (int k = 0; k < order.length; k++) {
                order[k] = lower.get(byHigher.member(k));
            }
            IndexSets byLower = IndexSets.groupBy(order, vertexCount);
            for (int k = 0; k < order.length; k++) {
                order[k] = byHigher.member(byLower.member(k));
            }
            return order;
        }
    }
}

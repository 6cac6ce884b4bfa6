package dev.conifer.network;

import dev.conifer.graph.WeightedGraph;
import java.util.Arrays;

/** The graph of the bus admittance matrix Y, with weights {@code (|Yij| + |Yji|) / 2}. */
final class BusGraph {
    private BusGraph() {}

    static WeightedGraph of(PowerNetwork network) {
        int[] vertexOfBus = new int[network.buses().size()];
        int[] labels = new int[vertexOfBus.length];
        int count = 0;
        for (Bus bus : network.buses()) {
            if (bus.inService()) {
                vertexOfBus[bus.index()] = count;
                labels[count++] = bus.number();
            }
        }
        // Parallel branches add up as complex numbers before the magnitude is taken.
        StrictTriangle upper = new StrictTriangle(count);
        StrictTriangle lower = new StrictTriangle(count);
        for (Branch branch : network.branches()) {
            if (branch.inService()) {
                int from = vertexOfBus[branch.from().index()];
                int to = vertexOfBus[branch.to().index()];
                (from < to ? upper : lower).add(from, to, branch.yft());
                (from < to ? lower : upper).add(from, to, branch.ytf());
            }
        }
        WeightedGraph.Builder graph = WeightedGraph.builder(count).labels(Arrays.copyOf(labels, count));
        upper.addHalfMagnitudes(graph);
        lower.addHalfMagnitudes(graph);
        return graph.build();
    }

    /** One strict triangle of Y. Its real and imaginary parts get the same edges, so their edges share numbers. */
    private static final class StrictTriangle {
        private final WeightedGraph.Builder real;
        private final WeightedGraph.Builder imaginary;

        StrictTriangle(int order) {
            real = WeightedGraph.builder(order);
            imaginary = WeightedGraph.builder(order);
        }

        void add(int i, int j, Admittance entry) {
            real.addEdge(i, j, entry.conductance());
            imaginary.addEdge(i, j, entry.susceptance());
        }

        void addHalfMagnitudes(WeightedGraph.Builder graph) {
            WeightedGraph g = real.build();
            WeightedGraph b = imaginary.build();
            for (int edge = 0; edge < g.edgeCount(); edge++) {
                double magnitude = Math.sqrt(g.weight(edge) * g.weight(edge) + b.weight(edge) * b.weight(edge));
                if (magnitude > 0) {
                    graph.addEdge(g.from(edge), g.to(edge), magnitude / 2);
                }
            }
        }
    }
}

package dev.conifer.grouping;

import dev.conifer.graph.WeightedGraph;
import java.util.stream.IntStream;

/** Arithmetic on the cut functions of graphs with whole weights. */
final class Cuts {
    private Cuts() {}

    /** The graph whose cut is {@code factor * cut(first) + cut(second)}. */
    static WeightedGraph combine(long factor, WeightedGraph first, WeightedGraph second) {
        WeightedGraph.Builder sum = WeightedGraph.builder(first.vertexCount());
        for (int edge = 0; edge < first.edgeCount(); edge++) {
            sum.addEdge(first.from(edge), first.to(edge), (double) factor * first.weight(edge));
        }
        for (int edge = 0; edge < second.edgeCount(); edge++) {
            sum.addEdge(second.from(edge), second.to(edge), second.weight(edge));
        }
        return sum.build();
    }

    /** The weight of a cut that had every positive edge and no other. */
    static long ideal(WeightedGraph graph) {
        return IntStream.range(0, graph.edgeCount())
                .mapToLong(edge -> (long) Math.max(0, graph.weight(edge)))
                .sum();
    }

    /** The sum of the weights' sizes. */
    static double size(WeightedGraph graph) {
        return IntStream.range(0, graph.edgeCount())
                .mapToDouble(edge -> Math.abs(graph.weight(edge)))
                .sum();
    }

    /** For each vertex, the most that moving it can change a cut. */
    static double[] leverage(WeightedGraph graph) {
        double[] leverage = new double[graph.vertexCount()];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            leverage[graph.from(edge)] += Math.abs(graph.weight(edge));
            leverage[graph.to(edge)] += Math.abs(graph.weight(edge));
        }
        return leverage;
    }
}

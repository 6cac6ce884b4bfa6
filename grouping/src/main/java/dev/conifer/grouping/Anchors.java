package dev.conifer.grouping;

import dev.conifer.graph.WeightedGraph;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Pins and value ranges as edges that every valid assignment cuts: between anchors, and from a vertex to the anchor of
 * each group that it may not join. Such edges add a known constant to the cut, so any positive weight keeps a bound
 * valid. Unlike equations, they leave the relaxation an interior.
 */
final class Anchors {
    private final CutProblem problem;
    /** How many edges meet each anchor. An anchor without any is left out, and its group is like any other. */
    private final int[] degrees;

    Anchors(CutProblem problem) {
        this.problem = problem;
        degrees = new int[problem.groups()];
        for (Level level : problem.levels()) {
            for (int edge = 0; edge < level.graph().edgeCount(); edge++) {
                if (level.graph().from(edge) < degrees.length) {
                    degrees[level.graph().from(edge)]++;
                }
            }
        }
        for (int vertex = degrees.length; vertex < problem.vertices(); vertex++) {
            forbidden(vertex).forEach(group -> degrees[group]++);
        }
    }

    /** The edges. Those between anchors outweigh what their other edges could gain from merging them. */
    WeightedGraph graph() {
        WeightedGraph.Builder graph = WeightedGraph.builder(problem.vertices());
        for (int vertex = degrees.length; vertex < problem.vertices(); vertex++) {
            int entity = vertex;
            forbidden(vertex).forEach(group -> graph.addEdge(entity, group));
        }
        for (int a = 0; a < degrees.length; a++) {
            for (int b = 0; b < a; b++) {
                if (degrees[a] > 0 && degrees[b] > 0) {
                    graph.addEdge(a, b, Math.max(degrees[a], degrees[b]));
                }
            }
        }
        return graph.build();
    }

    /** Names the parts of a cut after their anchors, and moves any vertex that is out of range to its best group. */
    int[] assignment(int[] parts, WeightedGraph graph) {
        int[] groupOfPart = name(parts);
        int[] assignment = new int[parts.length];
        Arrays.setAll(assignment, vertex -> vertex < degrees.length ? vertex : groupOfPart[parts[vertex]]);
        Map<Integer, double[]> losses = new TreeMap<>();
        for (int vertex = degrees.length; vertex < parts.length; vertex++) {
            if (!problem.allowed().get(vertex).get(assignment[vertex])) {
                losses.put(vertex, new double[degrees.length]);
            }
        }
        double[] ignored = new double[degrees.length];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            losses.getOrDefault(graph.from(edge), ignored)[assignment[graph.to(edge)]] += graph.weight(edge);
            losses.getOrDefault(graph.to(edge), ignored)[assignment[graph.from(edge)]] += graph.weight(edge);
        }
        losses.forEach((vertex, loss) -> assignment[vertex] = problem.allowed().get(vertex).stream()
                .boxed()
                .min(Comparator.comparingDouble(group -> loss[group]))
                .orElseThrow());
        return assignment;
    }

    private int[] name(int[] parts) {
        int[] groupOfPart = new int[degrees.length];
        Arrays.fill(groupOfPart, -1);
        Deque<Integer> unplaced = new ArrayDeque<>();
        for (int group = 0; group < degrees.length; group++) {
            if (degrees[group] > 0 && groupOfPart[parts[group]] < 0) {
                groupOfPart[parts[group]] = group;
            } else {
                unplaced.add(group);
            }
        }
        Arrays.setAll(groupOfPart, part -> groupOfPart[part] < 0 ? unplaced.remove() : groupOfPart[part]);
        return groupOfPart;
    }

    private IntStream forbidden(int vertex) {
        return IntStream.range(0, degrees.length)
                .filter(group -> !problem.allowed().get(vertex).get(group));
    }
}

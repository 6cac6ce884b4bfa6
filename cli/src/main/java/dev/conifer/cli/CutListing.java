package dev.conifer.cli;

import dev.conifer.Status;
import dev.conifer.cli.report.Headline;
import dev.conifer.cli.report.Table;
import dev.conifer.cli.report.Table.Column;
import dev.conifer.graph.WeightedGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A cut in the file's own labels. */
final class CutListing implements Listing {
    /** Below this, sums of whole numbers are exact. */
    private static final double EXACT_SUMS = 0x1p53;

    private final WeightedGraph graph;
    private final double weight;
    private final double gap;
    private final int[] assignment;

    CutListing(WeightedGraph graph, double weight, double gap, int[] assignment) {
        this.graph = graph;
        this.weight = weight;
        this.gap = gap;
        this.assignment = assignment;
    }

    @Override
    public void addTo(Summary result) {
        int[] labels = new int[graph.vertexCount()];
        Arrays.setAll(labels, graph::label);
        result.put("cut", weight).put("gap", gap).put("vertices", labels).putAll(solutionKeys());
        Rounding.reword(result);
    }

    @Override
    public Summary solutionKeys() {
        return new Summary()
                .put("assignment", assignment)
                .putTexts("vertex_names", Tables.onDemand(graph.vertexCount(), graph::name));
    }

    @Override
    public Csv csv() {
        List<Summary> rows = Tables.onDemand(
                graph.vertexCount(),
                v -> new Summary().put("vertex", graph.name(v)).put("part", assignment[v]));
        return new Csv(List.of("vertex", "part"), List.of(rows));
    }

    @Override
    public Headline headline(Summary result) {
        double bound = result.number("certified_bound");
        boolean proven = (result.has("nodes") && result.text("status").equals(Status.OPTIMAL.label()))
                || bound <= weight
                || (hasWholeCuts() && bound < weight + 1);
        return Rounding.headline("A cut of weight " + result.text("cut"), "the heaviest cut", proven, result);
    }

    private boolean hasWholeCuts() {
        double[] weights =
                IntStream.range(0, graph.edgeCount()).mapToDouble(graph::weight).toArray();
        return Arrays.stream(weights).allMatch(edge -> edge == Math.rint(edge))
                && Arrays.stream(weights).map(Math::abs).sum() < EXACT_SUMS;
    }

    @Override
    public List<Table> tables(int limit) {
        Map<Integer, List<String>> parts = new TreeMap<>();
        for (int v = 0; v < assignment.length; v++) {
            parts.computeIfAbsent(assignment[v], part -> new ArrayList<>()).add(graph.name(v));
        }
        List<List<String>> rows = new ArrayList<>();
        parts.forEach((part, names) ->
                rows.add(List.of(part.toString(), Integer.toString(names.size()), Tables.names(names, limit))));
        boolean cutShort = parts.values().stream().anyMatch(names -> names.size() > limit);
        return List.of(new Table(
                "Partition",
                List.of(Column.ofNumbers("part"), Column.ofNumbers("size"), Column.ofText("vertices")),
                rows,
                cutShort ? SetListing.ALL_VERTICES : ""));
    }
}

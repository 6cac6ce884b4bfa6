package dev.conifer.cli;

import dev.conifer.cli.report.Headline;
import dev.conifer.cli.report.Table;
import dev.conifer.cli.report.Table.Column;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.relax.IndependentSet;
import java.util.Arrays;
import java.util.List;

/** An independent set in the file's own labels. */
final class SetListing implements Listing {
    static final String ALL_VERTICES = "--all shows every vertex.";

    private final IndependentSet set;
    private final int[] labels;
    private final List<String> names;

    SetListing(WeightedGraph graph, IndependentSet set) {
        this.set = set;
        this.labels = Arrays.stream(set.vertices()).map(graph::label).toArray();
        this.names = Arrays.stream(set.vertices()).mapToObj(graph::name).toList();
    }

    @Override
    public void addTo(Summary result) {
        result.put("set_size", set.size())
                .put("gap", set.gap().orElse(Double.NaN))
                .put("independent_set", labels)
                .putAll(solutionKeys());
        Rounding.reword(result);
    }

    @Override
    public Summary solutionKeys() {
        return new Summary().putTexts("independent_set_names", names);
    }

    @Override
    public Csv csv() {
        return new Csv(
                List.of("vertex"),
                List.of(Tables.onDemand(names.size(), k -> new Summary().put("vertex", names.get(k)))));
    }

    @Override
    public Headline headline(Summary result) {
        boolean proven = set.bound().orElse(Double.POSITIVE_INFINITY) < set.size() + 1;
        return Rounding.headline("An independent set of size " + set.size(), "the largest set", proven, result);
    }

    @Override
    public List<Table> tables(int limit) {
        return List.of(new Table(
                "Independent set",
                List.of(Column.ofNumbers("size"), Column.ofText("vertices")),
                List.of(List.of(Integer.toString(names.size()), Tables.names(names, limit))),
                names.size() > limit ? ALL_VERTICES : ""));
    }
}

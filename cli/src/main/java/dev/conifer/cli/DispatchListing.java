package dev.conifer.cli;

import dev.conifer.cli.report.Headline;
import dev.conifer.cli.report.Table;
import dev.conifer.cli.report.Table.Column;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The dispatch, the prices and the binding lines, from the rows that {@link DispatchReport} has put in a result. */
final class DispatchListing implements Listing {
    private static final int DECIMALS = 3;

    /** A list of the result: its key, what CSV calls a row of it, and its title. */
    private record Part(String key, String kind, String title) {}

    private static final Part BINDING = new Part("binding_branches", "binding_branch", "Binding lines");

    private static final List<Part> PARTS = List.of(
            new Part("generators", "generator", "Dispatch"),
            BINDING,
            new Part("buses", "bus", "Prices and voltages"),
            new Part("dc_lines", "dc_line", "DC lines"));

    private static final Map<String, String> HEADINGS = Map.ofEntries(
            Map.entry("pg", "MW"),
            Map.entry("qg", "MVAr"),
            Map.entry("price", "price/MWh"),
            Map.entry("reactive_price", "price/MVArh"),
            Map.entry("vm", "voltage"),
            Map.entry("va", "degrees"),
            Map.entry("flow", "MVA"),
            Map.entry("shadow_price", "price/MVAh"),
            Map.entry("pf", "MW sent"),
            Map.entry("pt", "MW received"),
            Map.entry("qf", "MVAr from"),
            Map.entry("qt", "MVAr to"));

    private final Summary summary;

    DispatchListing(Summary summary) {
        this.summary = summary;
    }

    @Override
    public void addTo(Summary result) {
        Rounding.reword(result);
    }

    @Override
    public Summary solutionKeys() {
        Summary keys = new Summary();
        PARTS.forEach(part -> keys.putRows(part.key, summary.rows(part.key)));
        return keys;
    }

    @Override
    public Csv csv() {
        Set<String> columns = new LinkedHashSet<>(List.of("kind"));
        List<List<Summary>> rows = new ArrayList<>();
        for (Part part : PARTS) {
            summary.rows(part.key).stream().limit(1).forEach(row -> columns.addAll(row.keys()));
            rows.add(Csv.ofKind(part.kind, summary.rows(part.key)));
        }
        return new Csv(List.copyOf(columns), rows);
    }

    @Override
    public Headline headline(Summary result) {
        String verdict = result.text("verdict");
        String explanation = Character.toUpperCase(verdict.charAt(0)) + verdict.substring(1) + "." + priceRange();
        double cost = result.number("cost");
        double bound = result.number("certified_bound");
        if (Double.isFinite(cost)) {
            String answer = "A dispatch that costs " + Numbers.general(cost, Tables.DIGITS);
            if (result.text("globally_optimal").equals("yes")) {
                return new Headline(answer + ", proved optimal", explanation, true);
            }
            boolean bounded = Double.isFinite(result.number("gap"));
            return new Headline(
                    answer + (bounded ? ", " + Rounding.distance(result) + " from the bound" : ""), explanation, false);
        }
        if (result.has("conflict")) {
            explanation += " These cannot all hold: " + result.text("conflict") + ".";
        }
        String least = Double.isFinite(bound)
                ? "; any costs at least " + Numbers.directed(bound, Tables.DIGITS, RoundingMode.FLOOR)
                : "";
        return new Headline("No operating point found" + least, explanation, false);
    }

    private String priceRange() {
        DoubleSummaryStatistics prices = summary.rows("buses").stream()
                .mapToDouble(bus -> bus.number("price"))
                .filter(Double::isFinite)
                .summaryStatistics();
        return prices.getCount() == 0
                ? ""
                : " Prices: " + Numbers.fixed(prices.getMin(), 2) + " to " + Numbers.fixed(prices.getMax(), 2)
                        + " per MWh.";
    }

    @Override
    public List<Table> tables(int limit) {
        // That no line binds is worth saying, if there is a dispatch at all.
        boolean dispatched = !summary.rows("buses").isEmpty();
        return PARTS.stream()
                .filter(part -> !summary.rows(part.key).isEmpty() || (dispatched && part.equals(BINDING)))
                .map(part -> table(part, limit))
                .toList();
    }

    private Table table(Part part, int limit) {
        List<Summary> rows = summary.rows(part.key);
        boolean verified = Double.isFinite(summary.number("cost"));
        String title = verified ? part.title : part.title + " of the relaxation";
        if (rows.isEmpty()) {
            return new Table(title, List.of(), List.of(), "None.");
        }
        List<String> keys = rows.get(0).keys();
        List<Column> columns = keys.stream()
                .map(key -> Column.ofNumbers(HEADINGS.getOrDefault(key, key.replace('_', ' '))))
                .toList();
        return Tables.first(
                limit,
                title,
                columns,
                rows.size(),
                k -> keys.stream().map(key -> rows.get(k).fixed(key, DECIMALS)).toList());
    }

    /** The command prints its own tables. */
    @Override
    public String text(int limit) {
        return "";
    }
}

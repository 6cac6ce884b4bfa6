package dev.conifer.cli;

import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.cli.report.Headline;
import dev.conifer.cli.report.Table;
import dev.conifer.cli.report.Table.Column;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A model's scalar variables and rows by name. A row's slack is {@code min(value - lower, upper - value)}, so it is
 * negative where the row is violated.
 */
final class ModelListing implements Listing {
    private static final List<String> VARIABLE_KEYS = List.of("name", "value", "reduced_cost");
    private static final List<String> ROW_KEYS = List.of("name", "value", "slack", "dual");

    private final Model model;
    private final Status status;
    private final List<Variable> scalars;
    private final List<Summary> variables;
    private final List<Summary> rows;

    /**
     * @param point the values of all variables by their index; none if there is no point to list
     * @param prices the solve that has the duals, if any has
     */
    ModelListing(Model model, Status status, Optional<double[]> point, Optional<Solution> prices) {
        this.model = model;
        this.status = status;
        this.scalars = SolutionFile.scalars(model);
        ToDoubleFunction<Variable> reducedCost =
                variable -> prices.isPresent() ? prices.get().reducedCost(variable) : Double.NaN;
        ToDoubleFunction<Row> dual = row -> prices.isPresent() ? prices.get().dual(row) : Double.NaN;
        // The numbers of an infeasible or unbounded model are a certificate, which would pass for a solution in a
        // table.
        if (point.isEmpty() || status == Status.INFEASIBLE || status == Status.UNBOUNDED) {
            variables = List.of();
            rows = List.of();
            return;
        }
        double[] x = point.get();
        List<Row> constraints = model.rows();
        variables = Tables.onDemand(scalars.size(), k -> entry(scalars.get(k), x, reducedCost));
        rows = Tables.onDemand(constraints.size(), k -> entry(constraints.get(k), x, dual));
    }

    static ModelListing of(Model model, Solution solution) {
        Optional<Solution> measured = Optional.of(solution).filter(found -> Double.isFinite(found.objective()));
        return new ModelListing(model, solution.status(), measured.map(Solution::values), measured);
    }

    private static Summary entry(Variable variable, double[] x, ToDoubleFunction<Variable> reducedCost) {
        return new Summary()
                .put("name", variable.name())
                .put("value", x[variable.index()])
                .put("reduced_cost", reducedCost.applyAsDouble(variable));
    }

    private static Summary entry(Row row, double[] x, ToDoubleFunction<Row> dual) {
        double value = row.expression().evaluate(x);
        return new Summary()
                .put("name", row.name())
                .put("value", value)
                .put("slack", Math.min(value - row.lower(), row.upper() - value))
                .put("dual", dual.applyAsDouble(row));
    }

    @Override
    public void addTo(Summary result) {
        result.putRows("variables", variables).putRows("rows", rows);
    }

    @Override
    public Summary solutionKeys() {
        return new Summary()
                .putTexts("variable_names", scalars.stream().map(Variable::name).toList())
                .putTexts("row_names", model.rows().stream().map(Row::name).toList())
                .put(
                        "slacks",
                        rows.stream().mapToDouble(row -> row.number("slack")).toArray());
    }

    @Override
    public Csv csv() {
        return new Csv(
                List.of("kind", "name", "value", "reduced_cost", "slack", "dual"),
                List.of(Csv.ofKind("variable", variables), Csv.ofKind("row", rows)));
    }

    @Override
    public List<Table> tables(int limit) {
        return Stream.of(
                        table("Variables", "variable", VARIABLE_KEYS, variables, limit),
                        table("Rows", "row", ROW_KEYS, rows, limit))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Table> table(String title, String kind, List<String> keys, List<Summary> all, int limit) {
        if (all.isEmpty()) {
            return Optional.empty();
        }
        List<String> known =
                keys.stream().filter(key -> !all.get(0).text(key).isEmpty()).toList();
        List<Column> columns = new ArrayList<>();
        for (String key : known) {
            columns.add(key.equals("name") ? Column.ofText(kind) : Column.ofNumbers(key.replace('_', ' ')));
        }
        return Optional.of(
                Tables.first(limit, title, columns, all.size(), k -> all.get(k).cells(known)));
    }

    @Override
    public Headline headline(Summary result) {
        String answer = status.label().replace('_', ' ');
        if (Double.isFinite(result.number("objective"))) {
            answer += ": objective " + result.text("objective");
        }
        String explanation = result.has("nodes") ? ofSearch(result) : ofSolve();
        if (result.has("conflict")) {
            explanation += " These cannot all hold: " + result.text("conflict") + ".";
        } else if (result.has("ray")) {
            explanation += " It moves " + result.text("ray") + ".";
        }
        return new Headline(answer, explanation, status.isConclusive());
    }

    private String ofSearch(Summary result) {
        if (status == Status.INFEASIBLE) {
            return "No integer point satisfies the constraints.";
        }
        if (status == Status.UNBOUNDED) {
            return ofSolve();
        }
        double bound = result.number("dual_objective");
        String reach = Double.isFinite(bound) ? " Its bound is " + result.text("dual_objective") + "." : "";
        if (status == Status.OPTIMAL) {
            return "The search proved this integer point the best, to its tolerance." + reach;
        }
        return (Double.isFinite(result.number("objective"))
                        ? "The search ended before it proved this integer point the best."
                        : "The search ended before it found an integer point.")
                + reach;
    }

    private String ofSolve() {
        return switch (status) {
            case OPTIMAL -> "The residuals and the gap meet the tolerance.";
            case NEAR_OPTIMAL -> "Progress stalled a little short of the tolerance; the errors say how far.";
            case INFEASIBLE -> "No point satisfies the constraints.";
            case UNBOUNDED -> "The objective improves without end along a ray.";
            case NUMERICAL_FAILURE ->
                "Progress stalled far from the tolerance. This is the best iterate, not a solution.";
            case TIME_LIMIT, ITERATION_LIMIT, CANCELLED ->
                "The solve stopped early. This is its best iterate, which may violate the constraints.";
        };
    }
}

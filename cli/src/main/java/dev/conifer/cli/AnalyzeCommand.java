package dev.conifer.cli;

import dev.conifer.Plan;
import dev.conifer.Solver;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** {@code conifer analyze}: prints the cliques, the estimates and the choice of method without solving. */
final class AnalyzeCommand implements Command {
    static final List<String> ESTIMATE_COLUMNS = List.of("method", "problem", "seconds", "memory", "");

    private static final int MOST_BINS = 12;

    private static final String CLIQUES_EXPLAINED =
            "A clique is a dense block of a matrix's chordal pattern. Work grows steeply with its order.";

    private static final String ESTIMATES_EXPLAINED = """
            problem: whether the method works on the model (primal) or on its Lagrangian dual.
            seconds: an estimate that ranks the methods, and only roughly a time. memory: the heap that it needs.""";

    @Override
    public Syntax syntax() {
        return Syntax.ofFile(
                "analyze",
                "Show the cliques, the cost of each method and the choice, without solving.",
                SolveCommand.FORMATS,
                List.of(SolveSession.METHOD, SolveSession.THREADS, SolveSession.JSON));
    }

    @Override
    public int run(ParsedArguments arguments, Terminal terminal) throws IOException {
        try (SolveSession run = new SolveSession(arguments, terminal)) {
            Model model = run.input().readModel();
            Plan plan = new Solver(SolveSession.parseSettings(arguments).withRelaxedIntegers(true)).analyze(model);
            run.print(summary(model, plan));
            if (!arguments.has(SolveSession.JSON)) {
                printTables(plan, terminal.out());
            }
            return ExitCode.DONE;
        }
    }

    private static Summary summary(Model model, Plan plan) {
        List<Summary> sizes = new ArrayList<>();
        plan.cliqueSizes()
                .forEach((order, count) ->
                        sizes.add(new Summary().put("order", order).put("count", count)));
        List<Summary> estimates = plan.estimates().stream()
                .map(estimate -> new Summary()
                        .put("method", estimate.method().label())
                        .put("dualized", estimate.dualized())
                        .put("seconds", estimate.seconds())
                        .put("bytes", estimate.bytes()))
                .toList();
        return new Summary()
                .put("scalar_variables", SolutionFile.scalars(model).size())
                .put(
                        "integer_variables",
                        model.variables().stream().filter(Variable::isInteger).count())
                .put("matrix_variables", model.matrices().size())
                .put("rows", model.rows().size())
                .put("cones", model.cones().size())
                .put("nonsymmetric_cones", model.nonsymmetricCones().size())
                .put("lmis", model.lmis().size())
                .put("cliques", plan.cliqueCount())
                .put("max_clique", plan.maxClique())
                .put("method", plan.choice().method().label())
                .put("dualized", plan.choice().dualized())
                .putRows("clique_sizes", sizes)
                .putRows("estimates", estimates);
    }

    private static void printTables(Plan plan, PrintStream out) {
        if (plan.cliqueCount() > 0) {
            out.printf("%n%12s %9s%n", "clique order", "count");
            printHistogram(plan, out);
            out.println(CLIQUES_EXPLAINED);
        }
        String row = "%-11s %-8s %10s %10s  %s";
        out.println();
        out.println(String.format(row, ESTIMATE_COLUMNS.toArray()).stripTrailing());
        for (Plan.Estimate estimate : plan.estimates()) {
            out.println(String.format(row, cells(plan, estimate).toArray()).stripTrailing());
        }
        ESTIMATES_EXPLAINED.lines().forEach(out::println);
    }

    /** Where there are many orders they are counted from one power of two to the next, since most cliques are small. */
    private static void printHistogram(Plan plan, PrintStream out) {
        boolean binned = plan.cliqueSizes().size() > MOST_BINS;
        Map<Integer, Integer> counts = new TreeMap<>();
        plan.cliqueSizes()
                .forEach((order, count) ->
                        counts.merge(binned ? Integer.highestOneBit(order) : order, count, Integer::sum));
        counts.forEach((first, count) -> {
            int last = binned ? Math.min(plan.maxClique(), 2 * first - 1) : first;
            out.printf("%12s %9s%n", last == first ? Integer.toString(first) : first + " to " + last, count);
        });
    }

    /** An estimate's row of the table with {@link #ESTIMATE_COLUMNS}. */
    static List<String> cells(Plan plan, Plan.Estimate estimate) {
        return List.of(
                estimate.method().label(),
                estimate.dualized() ? "dual" : "primal",
                Numbers.general(estimate.seconds(), 2),
                Numbers.bytes(estimate.bytes()),
                estimate.equals(plan.choice()) ? "chosen" : "");
    }
}

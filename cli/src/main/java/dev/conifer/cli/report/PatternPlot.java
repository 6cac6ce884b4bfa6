package dev.conifer.cli.report;

import dev.conifer.Plan;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * The sparsity pattern of a model's largest matrix, drawn as given and in the solver's order of elimination.
 *
 * @param name what the matrix is called
 * @param order its number of rows
 * @param rows the row of each entry in use
 * @param columns the column of each entry in use
 * @param ordering the indices in the order of elimination; none if the solve stopped before it was found
 */
record PatternPlot(String name, int order, int[] rows, int[] columns, int[] ordering) {
    /** The cells along a side. In a larger matrix a cell covers several rows, and is dark if any entry in it is used. */
    private static final int RESOLUTION = 220;

    /** The largest matrix variable or LMI, where one with entries off the diagonal goes before one without. */
    static Optional<PatternPlot> ofLargest(Model model, Plan plan) {
        Stream<PatternPlot> variables = model.matrices().stream()
                .map(matrix -> new PatternPlot(
                        matrix.name(),
                        matrix.order(),
                        matrix.entries().stream().mapToInt(MatrixEntry::row).toArray(),
                        matrix.entries().stream().mapToInt(MatrixEntry::column).toArray(),
                        plan.ordering(matrix)));
        Stream<PatternPlot> lmis = model.lmis().stream()
                .map(lmi -> new PatternPlot(
                        lmi.name(),
                        lmi.order(),
                        lmi.terms().stream().mapToInt(Lmi.Term::row).toArray(),
                        lmi.terms().stream().mapToInt(Lmi.Term::column).toArray(),
                        plan.ordering(lmi)));
        return Stream.concat(variables, lmis)
                .max(Comparator.comparing((PatternPlot plot) -> !Arrays.equals(plot.rows, plot.columns))
                        .thenComparingInt(PatternPlot::order));
    }

    String asGiven() {
        Svg svg = new Svg(side(), side(), "The pattern as given");
        svg.path("entry", outline(entries(IntUnaryOperator.identity())));
        return svg.end();
    }

    /** The permuted pattern over that of its Cholesky factor. */
    Optional<String> ordered() {
        if (ordering.length != order) {
            return Optional.empty();
        }
        int[] position = new int[order];
        for (int step = 0; step < order; step++) {
            position[ordering[step]] = step;
        }
        Svg svg = new Svg(side(), side(), "The pattern after ordering, with its fill");
        svg.path("fill", outline(factor(position)));
        svg.path("entry", outline(entries(index -> position[index])));
        return Optional.of(svg.end());
    }

    private int side() {
        return Math.min(order, RESOLUTION);
    }

    private int cell(int index) {
        return (int) ((long) index * side() / order);
    }

    private boolean[][] entries(IntUnaryOperator position) {
        boolean[][] used = new boolean[side()][side()];
        for (int entry = 0; entry < rows.length; entry++) {
            mark(used, position.applyAsInt(rows[entry]), position.applyAsInt(columns[entry]));
        }
        return used;
    }

    /** Row i of the factor holds the paths in the elimination tree from the entries of row i up to i. */
    private boolean[][] factor(int[] position) {
        long[] byRow = new long[rows.length];
        Arrays.setAll(byRow, entry -> {
            int row = position[rows[entry]];
            int column = position[columns[entry]];
            return (long) Math.max(row, column) * order + Math.min(row, column);
        });
        Arrays.sort(byRow);
        boolean[][] used = new boolean[side()][side()];
        int[] parent = new int[order];
        int[] lastRow = new int[order];
        for (long entry : byRow) {
            int row = (int) (entry / order);
            for (int column = (int) (entry % order); column < row && lastRow[column] < row; column = parent[column]) {
                parent[column] = lastRow[column] == 0 ? row : parent[column];
                lastRow[column] = row;
                mark(used, row, column);
            }
        }
        return used;
    }

    private void mark(boolean[][] used, int row, int column) {
        used[cell(row)][cell(column)] = true;
        used[cell(column)][cell(row)] = true;
    }

    /** A path with one rectangle for each run of used cells in a row. */
    private static String outline(boolean[][] used) {
        StringBuilder steps = new StringBuilder();
        for (int row = 0; row < used.length; row++) {
            int run = 0;
            for (int column = 0; column <= used.length; column++) {
                if (column < used.length && used[row][column]) {
                    run++;
                } else if (run > 0) {
                    steps.append('M')
                            .append(column)
                            .append(',')
                            .append(row)
                            .append("v1h-")
                            .append(run)
                            .append("v-1z");
                    run = 0;
                }
            }
        }
        return steps.toString();
    }
}

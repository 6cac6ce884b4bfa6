package dev.conifer.grouping;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.Expression;
import dev.conifer.relax.MaxCut;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A {@link LoadLimit} as rows of a relaxation. {@code Yij = (1 + (k-1) Xij) / k} is 1 for vertices that share a group and
 * otherwise 0. So with sizes s, entry i of {@code Y s} is the load of the group of vertex i, and {@code s'Y s} is the sum
 * of the squared loads. The rows are multiplied by k, which makes their coefficients whole and exact.
 */
final class LoadRows {
    /** Rows over all vertices make the matrix dense. Beyond this order they would cost many times the rest. */
    private static final int LARGEST_DENSE = 300;

    private static final double LARGEST_EXACT = 0x1p52;

    private final MaxCut relaxation;
    private final CutProblem problem;
    private final LoadLimit limit;
    private final long[] sizes;
    private final long total;
    private final long parts;

    LoadRows(MaxCut relaxation, CutProblem problem, LoadLimit limit) {
        this.relaxation = relaxation;
        this.problem = problem;
        this.limit = limit;
        sizes = limit.sizes();
        total = limit.total();
        parts = problem.groups();
    }

    void add(WeightedGraph graph) {
        if ((double) parts * (double) total > LARGEST_EXACT) {
            return;
        }
        List<List<Integer>> attracted = new ArrayList<>();
        problem.allowed().forEach(groups -> attracted.add(new ArrayList<>()));
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (graph.weight(edge) < 0) {
                attracted.get(graph.from(edge)).add(graph.to(edge));
                attracted.get(graph.to(edge)).add(graph.from(edge));
            }
        }
        boolean dense = problem.vertices() <= LARGEST_DENSE;
        for (int vertex = 0; vertex < problem.vertices(); vertex++) {
            // This row needs no new entry. It follows from the full one only where no Yij is negative.
            addLoad(vertex, attracted.get(vertex), 0);
            if (dense) {
                addFullLoad(vertex);
            }
        }
        if (dense && (double) parts * (double) total * (double) total <= LARGEST_EXACT) {
            addSquares();
        }
    }

    private void addFullLoad(int vertex) {
        long least = problem.allowed().get(vertex).stream()
                .mapToLong(group -> limit.least()[group])
                .min()
                .orElseThrow();
        List<Integer> others = IntStream.range(0, sizes.length)
                .filter(other -> other != vertex)
                .boxed()
                .toList();
        addLoad(vertex, others, least);
    }

    /** Limits the size of a vertex and of those others that share its group. */
    private void addLoad(int vertex, List<Integer> others, long least) {
        long most = problem.allowed().get(vertex).stream()
                .mapToLong(group -> limit.most()[group])
                .max()
                .orElseThrow();
        long company = others.stream().mapToLong(other -> sizes[other]).sum();
        boolean floored = least > sizes[vertex];
        boolean capped = most < sizes[vertex] + company;
        if (floored || capped) {
            Expression.Builder load = Expression.builder();
            others.stream().filter(other -> sizes[other] > 0).forEach(other -> add(load, sizes[other], vertex, other));
            long offset = parts * sizes[vertex] + company;
            addRow(load, floored, parts * least - offset, capped, parts * most - offset);
        }
    }

    private void addSquares() {
        Expression.Builder squares = Expression.builder();
        long offset = total * total;
        for (int i = 0; i < sizes.length; i++) {
            offset += (parts - 1) * sizes[i] * sizes[i];
            for (int j = 0; j < i; j++) {
                if (sizes[i] > 0 && sizes[j] > 0) {
                    add(squares, 2 * sizes[i] * sizes[j], i, j);
                }
            }
        }
        long least = parts * limit.leastSquares();
        long most = parts * limit.mostSquares();
        // X alone keeps the sum from falling below that of equal loads.
        addRow(squares, least > total * total, least - offset, most < parts * total * total, most - offset);
    }

    private void add(Expression.Builder sum, long factor, int i, int j) {
        sum.add((double) ((parts - 1) * factor), relaxation.matrix().entry(i, j));
    }

    private void addRow(Expression.Builder sum, boolean floored, long lower, boolean capped, long upper) {
        if (floored || capped) {
            relaxation
                    .model()
                    .add(sum.build()
                            .between(
                                    floored ? (double) lower : Double.NEGATIVE_INFINITY,
                                    capped ? (double) upper : Double.POSITIVE_INFINITY));
        }
    }
}

package dev.conifer.relax;

import dev.conifer.Solution;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.Expression;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.relax.graph.IndependentSetSearch;
import dev.conifer.relax.rounding.FactorRows;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * The Lovasz number of a graph, which no independent set exceeds in size, in the sparse form (LT') of Zhang and Lavaei:
 *
 * <pre>
 * maximise sum over vertices of (2 Xin - Xii)   with Xnn = 1, and Xij = 0 on edges
 * </pre>
 *
 * It is the number of the underlying simple graph: weights and self-loops play no part.
 */
public final class Theta {
    private final WeightedGraph graph;
    private final Model model = new Model();
    private final MatrixVariable matrix;

    private Theta(WeightedGraph graph) {
        this.graph = graph;
        int n = graph.vertexCount();
        // Scaling a row and column keeps X feasible, and is best where Xii = Xin. With Xin^2 <= Xii that gives Xii <=
        // 1.
        matrix = model.psdMatrix("X", n + 1).promiseTraceAtMost(n + 1);
        Expression.Builder objective = Expression.builder();
        for (int v = 0; v < n; v++) {
            objective.add(-1, matrix.entry(v, v)).add(2, matrix.entry(n, v));
        }
        model.maximize(objective.build());
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            model.add(matrix.entry(graph.from(edge), graph.to(edge)).equalTo(0));
        }
        model.add(matrix.entry(n, n).equalTo(1));
    }

    /** The relaxation of the largest independent set of a graph. */
    public static Theta of(WeightedGraph graph) {
        return new Theta(graph);
    }

    /**
     * The model to solve. Its optimum is the Lovasz number. It promises a trace of at most n + 1, which rows that you add
     * must keep true.
     */
    public Model model() {
        return model;
    }

    /** The matrix X, with a row for each vertex and a last one for the constant 1. */
    public MatrixVariable matrix() {
        return matrix;
    }

    /**
     * Rounds a solution of the model, of any status, to an independent set, and enlarges that by local search. The same
     * solution and seed give the same set.
     */
    public IndependentSet round(Solution solution, long seed) {
        return round(solution, seed, () -> false);
    }

    /** The same, but on a large graph the search ends early, with the best that it has, once {@code stop} is true. */
    public IndependentSet round(Solution solution, long seed, BooleanSupplier stop) {
        FactorRows vectors = new FactorRows(solution.factor(matrix));
        OptionalDouble bound = solution.certifiedBound();
        int enough = (int) Math.min(graph.vertexCount(), bound.orElse(Double.POSITIVE_INFINITY));
        return new IndependentSet(new IndependentSetSearch(graph, new Random(seed)).run(vectors, enough, stop), bound);
    }
}

package dev.conifer.relax;

import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.certify.Directed;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.Expression;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.relax.cuts.CuttingPlanes;
import dev.conifer.relax.graph.CutSearch;
import dev.conifer.relax.rounding.FactorRows;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * The relaxation of MAX k-CUT: split a graph's vertices into at most k parts so that the edges between parts weigh most.
 *
 * <pre>
 * maximise (k-1)/k sum over edges of w (1 - Xij)   with Xii = 1, and Xij &gt;= -1/(k-1) on edges if k &gt; 2
 * </pre>
 *
 * Weights may have either sign. Self-loops are never cut and play no part.
 *
 * <pre>{@code
 * MaxCut relaxation = MaxCut.of(graph, 3);
 * Cut cut = relaxation.round(new Solver().solve(relaxation.model()), 0);
 * }</pre>
 */
public final class MaxCut {
    private final WeightedGraph graph;
    private final int parts;
    private final Model model = new Model();
    private final MatrixVariable matrix;

    /** Inexact coefficients are rounded so that the model's optimum can only rise, which keeps its bound valid. */
    private MaxCut(WeightedGraph graph, int parts) {
        this.graph = graph;
        this.parts = parts;
        matrix = model.psdMatrix("X", Math.max(1, graph.vertexCount()));
        for (int v = 0; v < matrix.order(); v++) {
            model.add(matrix.entry(v, v).equalTo(1));
        }
        double leastEntry = Directed.divideDown(-1, parts - 1);
        double total = 0;
        Expression.Builder objective = Expression.builder();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            MatrixEntry entry = matrix.entry(graph.from(edge), graph.to(edge));
            double share = Directed.divideUp(Directed.multiplyUp(graph.weight(edge), parts - 1), parts);
            total = Directed.addUp(total, share);
            objective.add(-share, entry);
            if (parts > 2) {
                model.add(entry.atLeast(leastEntry));
            }
        }
        model.maximize(objective.add(total).build());
    }

    /** The relaxation of MAX-CUT, with two parts. */
    public static MaxCut of(WeightedGraph graph) {
        return of(graph, 2);
    }

    /** The relaxation for at most {@code parts} parts, which must be 2 or more. */
    public static MaxCut of(WeightedGraph graph, int parts) {
        if (parts < 2) {
            throw new IllegalArgumentException("a cut needs at least 2 parts, not " + parts);
        }
        return new MaxCut(graph, parts);
    }

    /** The model to solve. */
    public Model model() {
        return model;
    }

    /** The matrix X, with a row for each vertex. */
    public MatrixVariable matrix() {
        return matrix;
    }

    /**
     * Solves the model, tightened by rounds of inequalities that every cut satisfies: {@code Xij >= -1/(k-1)} off the
     * edges, triangle, clique and other hypermetric inequalities. The rounds end when they stop paying.
     *
     * <p>The time limit covers all rounds, and the iteration limit each. The result is that of the round with the least
     * certified bound, with that round's status, and can be {@linkplain #round rounded}. Rows that were added to the model
     * hold in every round. The inequalities are in the model only during the call.
     */
    public Solution solveWithCuts(Settings settings) {
        return CuttingPlanes.solve(model, matrix, parts, settings);
    }

    /**
     * Rounds a solution of the model, of any status, to a cut: the best of many roundings after Goemans and Williamson
     * or Frieze and Jerrum, improved by local search. The same solution and seed give the same cut.
     */
    public Cut round(Solution solution, long seed) {
        return round(solution, seed, () -> false);
    }

    /** The same, but on a large graph the search ends early, with the best that it has, once {@code stop} is true. */
    public Cut round(Solution solution, long seed, BooleanSupplier stop) {
        FactorRows vectors = new FactorRows(solution.factor(matrix));
        OptionalDouble bound = solution.certifiedBound();
        int[] assignment = new CutSearch(graph, parts, new Random(seed)).run(vectors, enough(bound), stop);
        double weight = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (assignment[graph.from(edge)] != assignment[graph.to(edge)]) {
                weight += graph.weight(edge);
            }
        }
        return new Cut(assignment, weight, bound);
    }

    /** The weight beyond which a search has nothing to gain. */
    private double enough(OptionalDouble bound) {
        double limit = bound.orElse(Double.POSITIVE_INFINITY);
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (graph.weight(edge) != Math.rint(graph.weight(edge))) {
                return limit * (1 - 1e-8);
            }
        }
        return Math.floor(limit);
    }
}

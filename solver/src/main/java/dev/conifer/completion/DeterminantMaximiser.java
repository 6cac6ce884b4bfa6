package dev.conifer.completion;

import dev.conifer.chordal.ChordalAnalysis;
import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Elimination;
import dev.conifer.chordal.Graph;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Packing;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Cones;
import dev.conifer.program.Pattern;
import dev.conifer.program.PatternedCone;
import dev.conifer.recover.LowRankFactor;
import dev.conifer.sparse.IntList;
import java.util.Arrays;
import java.util.List;

/**
 * The maximum-determinant completion of the entries that a factor has on a chordal extension of a graph. A Hermitian
 * {@code P + iQ} is treated as the real {@code [P, -Q; Q, P]}, whose completion has that form again, being unique.
 */
public final class DeterminantMaximiser {
    /** An optimal matrix is singular, so its diagonal is raised by this fraction. */
    private static final double LIFT = 1e-9;

    private final LowRankFactor factor;
    private final CliqueTree tree;
    private final SlotLayout layout;
    private final ImplicitMatrix completed;
    /** By position, the root of the diagonal entry. The matrix is completed with a unit diagonal. */
    private final double[] scales;

    /** Completes a factor's entries on the graph; its order is the factor's. */
    public DeterminantMaximiser(LowRankFactor factor, boolean hermitian, Graph graph) {
        this.factor = factor;
        CliqueTree plain = ChordalAnalysis.cheapest(graph, () -> {});
        tree = hermitian ? doubled(graph, plain.order()) : plain;
        Pattern none = new Pattern(tree.vertices(), false, new int[0], new int[0], new boolean[0]);
        layout = new SlotLayout(
                new Cones(0, 0, List.of(), List.of(new PatternedCone(none, true)), List.of()), List.of(tree));
        scales = new double[layout.order];
        Arrays.setAll(scales, position -> Math.sqrt(entry(position, position)));
        double[] packed = new double[layout.slots()];
        for (int slot = 0; slot < packed.length; slot++) {
            int row = layout.rowOf[slot];
            int column = layout.columnOf[slot];
            double scale = scales[row] * scales[column];
            packed[slot] = row == column ? 1 + LIFT : scale == 0 ? 0 : Packing.ROOT_TWO * entry(row, column) / scale;
        }
        Kernels kernels = Kernels.inJava(Workers.alone());
        completed = new ImplicitMatrix(layout, new Triangle(layout.maxClique(), kernels), kernels);
        if (!completed.complete(packed)) {
            throw new IllegalStateException("the solve left no finite matrix to complete");
        }
    }

    /** The tree in which vertex v has the twin {@code n + v}. */
    private static CliqueTree doubled(Graph graph, int[] order) {
        int n = order.length;
        IntList from = new IntList();
        IntList to = new IntList();
        int[] twice = new int[2 * n];
        for (int v = 0; v < n; v++) {
            twice[2 * v] = order[v];
            twice[2 * v + 1] = n + order[v];
            from.add(v);
            to.add(n + v);
            for (int other : graph.neighbours().toArray(v)) {
                for (int copy = 0; copy < 4; copy++) {
                    from.add(v + n * (copy / 2));
                    to.add(other + n * (copy % 2));
                }
            }
        }
        return Elimination.of(Graph.of(2 * n, from.toArray(), to.toArray()), twice)
                .cliqueTree();
    }

    private double entry(int rowPosition, int columnPosition) {
        int n = factor.order();
        int i = tree.order()[rowPosition];
        int j = tree.order()[columnPosition];
        return i / n == j / n ? factor.real(i % n, j % n) : (i / n - j / n) * factor.imaginary(i % n, j % n);
    }

    /** A column by vertex: its real parts, then any imaginary parts. */
    public double[] column(int vertex) {
        int own = tree.position(vertex);
        double[] unit = new double[layout.order];
        double[] byPosition = new double[layout.order];
        unit[own] = 1;
        completed.multiply(unit, byPosition);
        byPosition[own] = 1 + LIFT;
        double[] column = new double[layout.order];
        for (int position = 0; position < column.length; position++) {
            column[tree.order()[position]] = scales[position] * byPosition[position] * scales[own];
        }
        return column;
    }
}

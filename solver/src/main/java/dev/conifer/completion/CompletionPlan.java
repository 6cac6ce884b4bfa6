package dev.conifer.completion;

import dev.conifer.chordal.CliqueCost;
import dev.conifer.chordal.CliqueMerging;
import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Kernels;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Iteration;
import dev.conifer.program.Stopwatch;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;

/**
 * The symbolic analysis for the completion method, and what an iteration will cost. The program must have a linear
 * objective, and no cones but nonnegative rows and real matrices that are zero off their patterns.
 */
public final class CompletionPlan {
    // Nanoseconds, measured on one core with AVX-512.
    private static final double NANOS_A_FLOP = 0.04;
    private static final double NANOS_A_CLIQUE = 600;
    private static final double NANOS_A_CLIQUE_ENTRY = 12;
    private static final double NANOS_A_PANEL_ENTRY = 0.3;
    private static final double NANOS_A_CONTRACTION = 0.3;
    private static final double NANOS_A_SCHUR_ENTRY = 3;

    /** The directions, the factors and the step lengths together cost about this many sandwiches of two factors. */
    private static final double SANDWICHES = 13;

    /** A panel is wide enough for vector loops, and within that as narrow as keeps it to 16 MB. */
    private static final int WIDEST_PANEL = 256;

    private static final int NARROWEST_PANEL = 16;
    private static final int PANEL_ENTRIES = 1 << 21;

    final ConicProgram program;
    final SlotLayout layout;
    /** The columns of A, as rows over the slots. */
    final SparseMatrix columns;

    final DataMatrices data;
    private final double sandwichNanos;

    /**
     * The cost of an iteration.
     *
     * @param serialNanos the time of what runs on one thread
     * @param parallelNanos the time, on one thread, of forming the Schur complement
     * @param denseFlops the flops of factoring it
     * @param bytes the heap of the whole method
     */
    public record Work(double serialNanos, double parallelNanos, double denseFlops, double bytes) {}

    /** Analyses a program, given a tree for each of its matrices. */
    public CompletionPlan(ConicProgram program, List<CliqueTree> trees) {
        this.program = program;
        double variables = program.variables();
        CliqueCost cost = (size, shared) ->
                SANDWICHES * sandwichNanos(size, shared) + variables * NANOS_A_PANEL_ENTRY * size * (size - shared);
        List<CliqueTree> merged = new ArrayList<>();
        for (CliqueTree tree : trees) {
            merged.add(CliqueMerging.byCost(tree, cost));
        }
        layout = new SlotLayout(program.cones(), merged);
        columns = program.rows().transpose().select(program.variables(), j -> j, layout.slotOfRow, layout.slots());
        sandwichNanos = sandwichNanos(merged);
        int width = Math.max(NARROWEST_PANEL, Math.min(WIDEST_PANEL, PANEL_ENTRIES / (layout.order + 1)));
        data = new DataMatrices(layout, columns, width, (sandwichNanos + columns.entries()) / columnNanos());
    }

    /** A low estimate that needs no analysis. */
    public static Work leastWork(double variables, List<CliqueTree> trees) {
        double least = 0;
        for (CliqueTree tree : trees) {
            for (int clique = 0; clique < tree.count(); clique++) {
                least += NANOS_A_FLOP * flops(tree.size(clique), tree.separatorSize(clique)) / 2;
            }
        }
        double entries = variables * variables / 2;
        return new Work(SANDWICHES * least, NANOS_A_SCHUR_ENTRY * entries, 2 * entries * variables / 3, 8 * entries);
    }

    private static double flops(double size, double shared) {
        double own = size - shared;
        return own * (12 * shared * shared + 14 * shared * own + 4 * own * own);
    }

    private static double sandwichNanos(int size, int shared) {
        // The cube stands for the dense factorisations of each clique, spread over the sandwiches of an iteration.
        double flops = flops(size, shared) + 0.1 * size * size * size;
        return size == 1 ? 10 : NANOS_A_CLIQUE + NANOS_A_CLIQUE_ENTRY * size * size + NANOS_A_FLOP * flops;
    }

    private static double sandwichNanos(List<CliqueTree> trees) {
        double nanos = 0;
        for (CliqueTree tree : trees) {
            for (int clique = 0; clique < tree.count(); clique++) {
                nanos += sandwichNanos(tree.size(clique), tree.separatorSize(clique));
            }
        }
        return nanos;
    }

    /** The time for one column of a thin matrix. */
    private double columnNanos() {
        return 1
                + NANOS_A_PANEL_ENTRY * (layout.slots() - layout.scalars.length)
                + NANOS_A_CONTRACTION * columns.entries();
    }

    /** The cost of an iteration, and the heap with the given number of threads. */
    public Work work(int threads) {
        double variables = program.variables();
        double entries = variables * variables / 2;
        double forming = NANOS_A_SCHUR_ENTRY * entries
                + data.columns.totalSize() * columnNanos()
                + (variables - data.thin) * (sandwichNanos + data.entries.entries());
        double pairs = 0;
        for (int row = 0; row < data.scalars.rows(); row++) {
            pairs += Math.pow(data.scalars.size(row), 2) / 2;
        }
        double tables = 0;
        for (Supernode node : layout.nodes) {
            tables += node.size() * (2.0 * node.size() + 100);
        }
        double square = Math.pow(layout.maxClique(), 2);
        double sandwich = 8 * (8.0 * layout.slots() + 12 * square);
        double panels = 16.0 * layout.order * Math.min(data.panelWidth, data.columns.totalSize());
        double bytes = 8 * (entries + 24.0 * layout.slots() + 4 * square)
                + tables
                + 60.0 * columns.entries()
                + threads * panels
                + (data.thin < variables ? threads : Math.min(threads, 2)) * sandwich;
        return new Work(SANDWICHES * sandwichNanos + pairs, forming, 2 * entries * variables / 3, bytes);
    }

    /** Starts the method. */
    public Iteration start(Kernels kernels, Stopwatch stopwatch) {
        return new CompletionIteration(this, kernels, stopwatch);
    }
}

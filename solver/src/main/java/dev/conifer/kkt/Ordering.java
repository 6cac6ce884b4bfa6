package dev.conifer.kkt;

import dev.conifer.chordal.Elimination;
import dev.conifer.chordal.Graph;
import dev.conifer.chordal.MinimumDegree;
import dev.conifer.ldl.FrontTree;
import dev.conifer.ldl.Structure;
import dev.conifer.program.ConicProgram;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * An elimination order for the linear system, and the shape of its factor.
 *
 * <p>The program's own order is tried first, with each multiplier after its last variable. After clique conversion that
 * is the topological order of the tree, in which the cliques cause no fill (Zhang and Lavaei 2020, section 5). Otherwise
 * it is minimum degree. A multiplier has a zero diagonal and so should wait for its slack or all its variables; where a dense column
 * makes that far too dear, it waits for one.
 */
public final class Ordering {
    /** An order within these flops plus this multiple of the work without fill is not worth a search for a better one. */
    private static final double NEGLIGIBLE_FLOPS = 1e5;

    private static final double FILL_ALLOWED = 6;
    /** A multiplier that waits for one variable only is less stable, so that order must be this many times cheaper. */
    private static final double GAIN_WORTH_THE_RISK = 4;

    private final Structure structure;
    private final Elimination elimination;
    private volatile @Nullable FrontTree fronts;

    private Ordering(Structure structure, Elimination elimination) {
        this.structure = structure;
        this.elimination = elimination;
    }

    public static Ordering of(Layout layout, Runnable checkpoint) {
        Structure structure = layout.structure;
        Elimination best = structure.eliminate(inherited(layout));
        double enough = NEGLIGIBLE_FLOPS + FILL_ALLOWED * flopsWithoutFill(structure);
        if (best.flops() > enough) {
            Graph edges = structure.edges();
            Elimination strict = structure.eliminate(minimumDegree(layout, edges, true, checkpoint));
            best = strict.flops() < best.flops() ? strict : best;
            if (best.flops() > GAIN_WORTH_THE_RISK * enough
                    && layout.program.cones().zeros() > 0) {
                Elimination relaxed = structure.eliminate(minimumDegree(layout, edges, false, checkpoint));
                best = GAIN_WORTH_THE_RISK * relaxed.flops() < best.flops() ? relaxed : best;
            }
        }
        return new Ordering(structure, best);
    }

    private static double flopsWithoutFill(Structure structure) {
        double flops = 4.0 * structure.rows().length + structure.order();
        for (int element = 0; element < structure.elements().count(); element++) {
            double size = structure.elements().size(element);
            flops += size * size * size / 3;
        }
        return flops;
    }

    private static int[] inherited(Layout layout) {
        Structure structure = layout.structure;
        int variables = layout.program.variables();
        int[] after = new int[structure.order()];
        for (int variable = 0; variable < variables; variable++) {
            after[variable] = variable;
        }
        for (int entry = 0; entry < structure.rows().length; entry++) {
            int row = structure.rows()[entry];
            int column = structure.columns()[entry];
            if (row >= variables && column < variables) {
                after[row] = Math.max(after[row], column);
            }
        }
        IndexSets groups = IndexSets.groupBy(after, variables + 1);
        int[] order = new int[after.length];
        for (int k = 0; k < order.length; k++) {
            order[k] = groups.member(k);
        }
        return order;
    }

    private static int[] minimumDegree(Layout layout, Graph edges, boolean waitForAll, Runnable checkpoint) {
        SparseMatrix rows = layout.program.rows();
        int variables = layout.program.variables();
        int order = layout.structure.order();
        int[] uses = uses(layout.program);
        int[] waits = new int[order];
        IndexSets.Builder awaited = new IndexSets.Builder();
        for (int unknown = 0; unknown < order; unknown++) {
            if (unknown >= variables && unknown < layout.firstBorder()) {
                int row = unknown - variables;
                int slack = slackOf(row, rows, uses);
                for (int k = rows.start(row); k < rows.end(row); k++) {
                    if (slack < 0 || rows.column(k) == slack) {
                        awaited.add(rows.column(k));
                        waits[unknown] = waitForAll ? waits[unknown] + 1 : 1;
                    }
                }
            }
            awaited.endSet();
        }
        return MinimumDegree.order(
                edges, layout.structure.elements(), awaited.build().transpose(order), waits, checkpoint);
    }

    /** For each variable, the number of rows that it shares with others; -1 unless it has a cone's row or a square to itself. */
    private static int[] uses(ConicProgram program) {
        SparseMatrix rows = program.rows();
        int[] uses = new int[rows.columns()];
        boolean[] bounded = new boolean[uses.length];
        for (int row = 0, end = program.cones().firstMatrixRow(); row < end; row++) {
            for (int k = rows.start(row); k < rows.end(row); k++) {
                bounded[rows.column(k)] |= rows.size(row) == 1;
                uses[rows.column(k)] += rows.size(row) == 1 ? 0 : 1;
            }
        }
        for (int j = 0; j < uses.length; j++) {
            uses[j] = bounded[j] || program.objective().quadratic().size(j) == 1 ? uses[j] : -1;
        }
        return uses;
    }

    /** Such a variable that only this equality uses, or -1. Eliminating the two is as safe as an inequality. */
    private static int slackOf(int row, SparseMatrix rows, int[] uses) {
        for (int k = rows.start(row); k < rows.end(row); k++) {
            if (uses[rows.column(k)] == 1) {
                return rows.column(k);
            }
        }
        return -1;
    }

    /** Whether this order serves another layout too. */
    public boolean fits(Layout layout) {
        return structure.equals(layout.structure);
    }

    public double flops() {
        return elimination.flops();
    }

    /** The number of entries in the factor. */
    public double entries() {
        return elimination.entries();
    }

    public int maxFront() {
        return elimination.maxClique();
    }

    /** The entries that fronts pass to their parents. */
    public double passedEntries() {
        return elimination.cost((size, passed) -> passed * (passed + 1.0) / 2);
    }

    FrontTree fronts() {
        FrontTree built = fronts;
        if (built == null) {
            built = new FrontTree(structure, elimination.cliqueTree());
            fronts = built;
        }
        return built;
    }
}

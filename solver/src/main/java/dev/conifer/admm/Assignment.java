package dev.conifer.admm;

import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Deals the blocks of a program to parts of about equal work. Cliques come in a postorder of their tree, so a run of
 * them is a few subtrees, which meet the rest only in the separators of their roots. Other blocks follow their variables.
 */
final class Assignment {
    /** The square root of the work in this unit is the number of parts, so both their number and their size grow. */
    private static final double UNIT_SECONDS = 50e-6;

    private final SparseMatrix rows;
    private final List<MetricBlock> blocks;
    private final int parts;
    private final int[] partOfBlock;
    private final int[] home;

    /** The number of parts depends on the program alone, so that any number of threads or hosts gives the same bits. */
    Assignment(SparseMatrix rows, List<MetricBlock> blocks) {
        this.rows = rows;
        this.blocks = blocks;
        double work = 0;
        for (MetricBlock block : blocks) {
            work += Work.of(block, rows);
        }
        parts = Math.max(1, Math.min(blocks.size(), 2 * (int) (Math.sqrt(work / UNIT_SECONDS) / 2)));
        partOfBlock = new int[blocks.size()];
        home = new int[rows.columns()];
        Arrays.fill(partOfBlock, -1);
        Arrays.fill(home, -1);
        dealInRuns(MetricBlock::isMatrix);
        // The second round places the blocks that reach a clique only through a scalar variable.
        followVariables();
        followVariables();
        dealInRuns(block -> true);
    }

    int parts() {
        return parts;
    }

    /** The blocks of each part, ascending. */
    IndexSets blocksByPart() {
        return IndexSets.groupBy(partOfBlock, parts);
    }

    /** The part that owns a variable. */
    int owner(int variable) {
        return Math.max(0, home[variable]);
    }

    private void dealInRuns(Predicate<MetricBlock> chosen) {
        double[] work = new double[blocks.size()];
        double total = 0;
        for (int k = 0; k < work.length; k++) {
            work[k] = partOfBlock[k] < 0 && chosen.test(blocks.get(k)) ? Work.of(blocks.get(k), rows) : 0;
            total += work[k];
        }
        double done = 0;
        for (int k = 0; k < work.length; k++) {
            if (work[k] > 0) {
                place(k, Math.min(parts - 1, (int) (parts * (done + work[k] / 2) / total)));
                done += work[k];
            }
        }
    }

    /** Puts a block in the home of most of its variables, found by the majority vote of Boyer and Moore. */
    private void followVariables() {
        int[] known = home.clone();
        for (int k = 0; k < partOfBlock.length; k++) {
            MetricBlock block = blocks.get(k);
            int candidate = -1;
            int lead = 0;
            for (int entry = rows.start(block.first()); entry < rows.end(block.end() - 1); entry++) {
                int part = known[rows.column(entry)];
                if (part >= 0) {
                    candidate = lead == 0 ? part : candidate;
                    lead += part == candidate ? 1 : -1;
                }
            }
            if (partOfBlock[k] < 0 && candidate >= 0) {
                place(k, candidate);
            }
        }
    }

    private void place(int k, int part) {
        partOfBlock[k] = part;
        MetricBlock block = blocks.get(k);
        for (int entry = rows.start(block.first()); entry < rows.end(block.end() - 1); entry++) {
            if (home[rows.column(entry)] < 0) {
                home[rows.column(entry)] = part;
            }
        }
    }
}

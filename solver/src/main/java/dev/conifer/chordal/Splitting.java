package dev.conifer.chordal;

import dev.conifer.sparse.IndexSets;
import java.util.Arrays;

/**
 * Splits sparse symmetric matrices over the fewest cliques: Algorithm 2 of Zhang and Lavaei (2020).
 *
 * <p>The highest clique that holds an entry is the owner of its column in the lower triangle. Going from the leaves up,
 * a clique is taken only when it is the last chance of some entry, and then takes every entry that it can. The time for
 * a matrix depends on its entries and on the cliques taken, not on the size of the tree. Not thread-safe.
 */
public final class Splitting {
    private static final int END = -1;

    private final CliqueTree tree;
    private final IndexSets cliques;

    /** By position, the first entry of that column that has no clique yet. All {@link #END} between calls. */
    private final int[] pending;

    public Splitting(CliqueTree tree) {
        this.tree = tree;
        cliques = tree.cliques();
        pending = Forests.unlinked(tree.vertices());
    }

    /**
     * For each entry the clique that it goes to. Rows and columns are vertices, from either triangle.
     *
     * @throws IllegalArgumentException if an entry is in no clique
     */
    public int[] split(int[] rows, int[] columns) {
        if (rows.length != columns.length) {
            throw new IllegalArgumentException(rows.length + " rows for " + columns.length + " columns");
        }
        int[] assigned = new int[rows.length];
        boolean oneHome = true;
        for (int entry = 0; entry < rows.length; entry++) {
            assigned[entry] = tree.owner(tree.columnOf(rows[entry], columns[entry]));
            oneHome &= assigned[entry] == assigned[0];
        }
        if (!oneHome) {
            new Cover(rows, columns, assigned).prune();
        }
        return assigned;
    }

    /** The entries of one matrix, linked by column of the lower triangle. */
    private final class Cover {
        private final int[] assigned;
        private final int[] rowPosition;
        private final int[] next;
        private final int[] usedColumns;
        private int usedCount;
        private int uncovered;

        Cover(int[] rows, int[] columns, int[] assigned) {
            this.assigned = assigned;
            uncovered = rows.length;
            rowPosition = new int[uncovered];
            next = new int[uncovered];
            usedColumns = new int[uncovered];
            for (int entry = 0; entry < rows.length; entry++) {
                int one = tree.position(rows[entry]);
                int other = tree.position(columns[entry]);
                int column = Math.min(one, other);
                if (pending[column] == END) {
                    usedColumns[usedCount++] = column;
                }
                rowPosition[entry] = Math.max(one, other);
                next[entry] = pending[column];
                pending[column] = entry;
            }
        }

        void prune() {
            Arrays.sort(usedColumns, 0, usedCount);
            for (int k = 0; k < usedCount; k++) {
                if (pending[usedColumns[k]] != END) {
                    take(tree.owner(usedColumns[k]), k);
                }
            }
        }

        /** Walks the clique's members or the columns still to come, whichever are fewer. */
        private void take(int clique, int firstUsed) {
            if (usedCount - firstUsed < cliques.size(clique)) {
                for (int k = firstUsed; k < usedCount && uncovered > 0; k++) {
                    if (cliques.find(clique, usedColumns[k]) >= 0) {
                        takeColumn(clique, usedColumns[k]);
                    }
                }
            } else {
                for (int k = cliques.start(clique); k < cliques.end(clique) && uncovered > 0; k++) {
                    takeColumn(clique, cliques.member(k));
                }
            }
        }

        private void takeColumn(int clique, int column) {
            int entry = pending[column];
            pending[column] = END;
            while (entry != END) {
                int following = next[entry];
                if (cliques.find(clique, rowPosition[entry]) >= 0) {
                    assigned[entry] = clique;
                    uncovered--;
                } else {
                    next[entry] = pending[column];
                    pending[column] = entry;
                }
                entry = following;
            }
        }
    }
}

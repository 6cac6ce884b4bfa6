package dev.conifer.completion;

import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The matrices {@code A_p} of the variables, ranked for the Schur complement: first the <em>thin</em> ones, which have
 * few nonzero columns, by the first of those; then the others.
 */
final class DataMatrices {
    /** The columns of a panel, which no thin matrix exceeds. */
    final int panelWidth;
    /** For each rank, its variable. */
    final int[] variables;
    /** The number of thin matrices. */
    final int thin;
    /** By rank, the slots and packed values of the entries in supernodes. */
    final SparseMatrix entries;
    /** By thin rank, the positions of the nonzero columns, ascending. */
    final IndexSets columns;
    /** For each of the layout's scalars, its coefficients by rank. */
    final SparseMatrix scalars;

    /** Ranks the rows of a matrix that has one for each variable, and a column for each slot. */
    DataMatrices(SlotLayout layout, SparseMatrix bySlot, int panelWidth, double worthwhileColumns) {
        this.panelWidth = panelWidth;
        double mostThinColumns = Math.min(panelWidth, worthwhileColumns);
        int count = bySlot.rows();
        int[] scalarOf = new int[layout.slots()];
        int[] inSupernode = new int[layout.slots()];
        Arrays.fill(scalarOf, -1);
        for (int k = 0; k < layout.scalars.length; k++) {
            scalarOf[layout.scalars[k]] = k;
        }
        for (int slot = 0; slot < inSupernode.length; slot++) {
            inSupernode[slot] = scalarOf[slot] < 0 ? slot : -1;
        }
        int[][] touched = new int[count][];
        int[] keys = new int[count];
        int[] seen = new int[layout.order];
        for (int p = 0; p < count; p++) {
            touched[p] = nonzeroColumns(layout, bySlot, p, inSupernode, seen);
            keys[p] = touched[p].length > mostThinColumns ? layout.order : touched[p].length == 0 ? 0 : touched[p][0];
        }
        IndexSets ranked = IndexSets.groupBy(keys, layout.order + 1);
        thin = ranked.start(layout.order);
        variables = new int[count];
        IndexSets.Builder thinColumns = new IndexSets.Builder();
        for (int rank = 0; rank < count; rank++) {
            int p = ranked.member(rank);
            variables[rank] = p;
            for (int k = 0; rank < thin && k < touched[p].length; k++) {
                thinColumns.add(touched[p][k]);
            }
            thinColumns.endSet();
        }
        entries = bySlot.select(count, ranked::member, inSupernode, layout.slots());
        scalars = bySlot.select(count, ranked::member, scalarOf, layout.scalars.length)
                .transpose();
        columns = thinColumns.build();
    }

    private static int[] nonzeroColumns(SlotLayout layout, SparseMatrix bySlot, int p, int[] inSupernode, int[] seen) {
        IntList found = new IntList();
        for (int k = bySlot.start(p); k < bySlot.end(p); k++) {
            int slot = inSupernode[bySlot.column(k)];
            for (int side = 0; slot >= 0 && side < 2; side++) {
                int position = side == 0 ? layout.rowOf[slot] : layout.columnOf[slot];
                if (seen[position] != p + 1) {
                    seen[position] = p + 1;
                    found.add(position);
                }
            }
        }
        int[] positions = found.toArray();
        Arrays.sort(positions);
        return positions;
    }
}

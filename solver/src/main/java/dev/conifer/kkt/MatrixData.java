package dev.conifer.kkt;

import dev.conifer.dense.Packing;
import dev.conifer.ldl.FrontTree;
import dev.conifer.program.DenseCone;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The matrix that each variable multiplies in each matrix cone, as a sum of terms {@code alpha e_i e_j* + its adjoint}
 * with alpha real or imaginary.
 *
 * <p>The variables of a cone are its <em>members</em>, sorted by their number of terms and then by slot. The terms of a
 * member are turned and sorted so that they use few distinct columns j: a cover of the matrix's pattern.
 */
final class MatrixData {
    /** For each term i, plus the order if alpha is imaginary. */
    final int[] row;

    final int[] column;

    /** For each term alpha, or its imaginary part. */
    final double[] weight;

    /** For each member where its terms start, and one more for the end. */
    final int[] firstTerm;

    final int[] slot;

    /** For each cone where its members start, and one more for the end. */
    final int[] firstMember;

    /** For each cone the first member with several terms. */
    final int[] firstCompound;

    /** For each member its form of rank one, if it has one. */
    final @Nullable RankOne[] rankOne;

    private final SparseMatrix rows;

    /** By variable, its number of terms in the present cone and then where the next one goes. */
    private final int[] cursor;

    MatrixData(Layout layout, FrontTree fronts) {
        rows = layout.program.rows();
        List<DenseCone> shapes = layout.program.cones().dense();
        int firstRow = layout.program.cones().firstMatrixRow();
        row = new int[rows.entries() - rows.start(firstRow)];
        column = new int[row.length];
        weight = new double[row.length];
        slot = new int[layout.matrixVariables.totalSize()];
        firstTerm = new int[slot.length + 1];
        firstMember = new int[shapes.size() + 1];
        firstCompound = new int[shapes.size()];
        rankOne = new RankOne[slot.length];
        cursor = new int[rows.columns()];
        int[] variableAt = new int[fronts.maxFront()];
        long[] keys = new long[fronts.maxFront()];
        for (int cone = 0; cone < shapes.size(); cone++) {
            DenseCone shape = shapes.get(cone);
            for (int k = rows.start(shape.first()); k < rows.start(shape.end()); k++) {
                cursor[rows.column(k)]++;
            }
            sortMembers(layout, cone, fronts.elementSlots(), variableAt, keys);
            readTerms(shape);
            for (int member = firstMember[cone]; member < firstMember[cone + 1]; member++) {
                cursor[variableAt[slot[member]]] = 0;
            }
            if (firstCompound[cone] < firstMember[cone + 1]) {
                cover(cone, shape.order());
                double[] scratch = new double[shape.order()];
                for (int member = firstCompound[cone]; member < firstMember[cone + 1] && !shape.hermitian(); member++) {
                    rankOne[member] = RankOne.of(this, member, scratch);
                }
            }
        }
    }

    private void sortMembers(Layout layout, int cone, int[] elementSlots, int[] variableAt, long[] keys) {
        IndexSets elements = layout.structure.elements();
        int start = elements.start(layout.firstMatrixElement() + cone);
        int count = layout.matrixVariables.size(cone);
        for (int k = 0; k < count; k++) {
            int variable = elements.member(start + k);
            variableAt[elementSlots[start + k]] = variable;
            // Slots mostly fall as variables rise, so this leaves the sort little to do.
            keys[count - 1 - k] = (long) cursor[variable] << Integer.SIZE | elementSlots[start + k];
        }
        Arrays.sort(keys, 0, count);
        firstMember[cone + 1] = firstMember[cone] + count;
        firstCompound[cone] = firstMember[cone];
        for (int k = 0; k < count; k++) {
            int member = firstMember[cone] + k;
            int terms = (int) (keys[k] >> Integer.SIZE);
            slot[member] = (int) keys[k];
            firstTerm[member + 1] = firstTerm[member] + terms;
            cursor[variableAt[slot[member]]] = firstTerm[member];
            firstCompound[cone] += terms == 1 ? 1 : 0;
        }
    }

    private void readTerms(DenseCone shape) {
        int next = shape.first();
        for (int j = 0; j < shape.order(); j++) {
            readRow(next++, j, j, 0.5);
            for (int i = j + 1; i < shape.order(); i++) {
                readRow(next++, i, j, Packing.ROOT_HALF);
                if (shape.hermitian()) {
                    readRow(next++, shape.order() + i, j, Packing.ROOT_HALF);
                }
            }
        }
    }

    private void readRow(int source, int i, int j, double unit) {
        for (int k = rows.start(source); k < rows.end(source); k++) {
            int term = cursor[rows.column(k)]++;
            row[term] = i;
            column[term] = j;
            weight[term] = unit * rows.value(k);
        }
    }

    /** Gives each term the busier of its two indices as its column. */
    private void cover(int cone, int order) {
        int[] uses = new int[order];
        for (int member = firstCompound[cone]; member < firstMember[cone + 1]; member++) {
            int first = firstTerm[member];
            int[] rowOf = Arrays.copyOfRange(row, first, firstTerm[member + 1]);
            int[] columnOf = Arrays.copyOfRange(column, first, first + rowOf.length);
            double[] weightOf = Arrays.copyOfRange(weight, first, first + rowOf.length);
            for (int k = 0; k < rowOf.length; k++) {
                uses[rowOf[k] % order]++;
                uses[columnOf[k]]++;
            }
            long[] keys = new long[rowOf.length];
            for (int k = 0; k < keys.length; k++) {
                int i = rowOf[k] % order;
                keys[k] = (long) (uses[i] > uses[columnOf[k]] ? i : columnOf[k]) << Integer.SIZE | k;
            }
            Arrays.sort(keys);
            for (int place = 0; place < keys.length; place++) {
                int k = (int) keys[place];
                int i = rowOf[k] % order;
                column[first + place] = (int) (keys[place] >> Integer.SIZE);
                boolean turned = column[first + place] != columnOf[k];
                row[first + place] = turned ? rowOf[k] - i + columnOf[k] : rowOf[k];
                weight[first + place] = turned && rowOf[k] >= order ? -weightOf[k] : weightOf[k];
                uses[i] = 0;
                uses[columnOf[k]] = 0;
            }
        }
    }

    /** The end of the run of terms that share the column of the given one. */
    int endOfColumn(int term, int limit) {
        int end = term + 1;
        while (end < limit && column[end] == column[term]) {
            end++;
        }
        return end;
    }

    /** The number of distinct columns in a member's terms. */
    int coverSize(int member) {
        int size = 0;
        for (int term = firstTerm[member];
                term < firstTerm[member + 1];
                term = endOfColumn(term, firstTerm[member + 1])) {
            size++;
        }
        return size;
    }
}

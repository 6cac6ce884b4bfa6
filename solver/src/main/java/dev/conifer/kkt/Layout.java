package dev.conifer.kkt;

import dev.conifer.cones.VectorScaling;
import dev.conifer.ldl.Structure;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Coupling;
import dev.conifer.program.DenseCone;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.BitSet;

/**
 * Writes the matrix of a program's linear system as entries and elements, so that it is as sparse as the data allows.
 *
 * <p>Each inequality, small vector cone and matrix cone is an element. A large vector cone is an element for each of its
 * rows, and one more unknown, a <em>border</em>, for each term of rank one in its block. A border with the column v and
 * the diagonal -1 stands for the term {@code v v'}, and one with +1 for {@code -v v'}.
 *
 * <p>The unknowns are the variables, the multipliers of the equalities, and the borders. The entries are those of Q and E,
 * and then each border's diagonal and column. The elements are the rows, the small cones, and the matrix cones.
 */
public final class Layout {
    final ConicProgram program;
    final IntList foldedRows = new IntList();
    final IntList smallCones = new IntList();
    final IntList largeCones = new IntList();
    final IndexSets coneVariables;
    final IndexSets matrixVariables;
    final DoubleList fixedValues = new DoubleList();
    final Structure structure;

    private final SparseMatrix rows;
    private final IntList entryRows = new IntList();
    private final IntList entryColumns = new IntList();
    private final BitSet negative = new BitSet();

    public Layout(ConicProgram program, Coupling coupling) {
        this.program = program;
        rows = program.rows();
        coneVariables = coupling.ofVectors();
        matrixVariables = coupling.ofMatrices();
        Cones cones = program.cones();
        fold(cones.zeros(), cones.firstVectorRow());
        for (int cone = 0; cone < coneVariables.count(); cone++) {

            if (coupling.isSmall(cone) || !cones.vectors().get(cone).kind().isSymmetric()) {
                smallCones.add(cone);
            } else {
                largeCones.add(cone);
                fold(
                        cones.vectors().get(cone).first(),
                        cones.vectors().get(cone).end());
            }
        }
        int order = addEntries();
        structure = new Structure(order, entryRows.toArray(), entryColumns.toArray(), elements());
    }

    private void fold(int first, int end) {
        for (int row = first; row < end; row++) {
            foldedRows.add(row);
        }
    }

    /** Lists the entries, and returns the number of unknowns. */
    private int addEntries() {
        SparseMatrix quadratic = program.objective().quadratic();
        for (int row = 0; row < quadratic.rows(); row++) {
            for (int k = quadratic.start(row); k < quadratic.end(row); k++) {
                if (quadratic.column(k) <= row) {
                    addEntry(row, quadratic.column(k));
                    fixedValues.add(quadratic.value(k));
                }
            }
        }
        int unknown = program.variables();
        for (int row = 0; row < program.cones().zeros(); row++) {
            for (int k = rows.start(row); k < rows.end(row); k++) {
                addEntry(unknown, rows.column(k));
                fixedValues.add(rows.value(k));
            }
            unknown++;
        }
        negative.set(program.variables(), unknown);
        for (int k = 0; k < largeCones.size(); k++) {
            int cone = largeCones.get(k);
            for (int sign : VectorScaling.signs()) {
                addEntry(unknown, unknown);
                for (int member = coneVariables.start(cone); member < coneVariables.end(cone); member++) {
                    addEntry(unknown, coneVariables.member(member));
                }
                negative.set(unknown++, sign > 0);
            }
        }
        return unknown;
    }

    private void addEntry(int row, int column) {
        entryRows.add(row);
        entryColumns.add(column);
    }

    private IndexSets elements() {
        IndexSets.Builder elements = new IndexSets.Builder();
        IndexSets rowVariables = rows.pattern();
        for (int k = 0; k < foldedRows.size(); k++) {
            copy(rowVariables, foldedRows.get(k), elements);
        }
        for (int k = 0; k < smallCones.size(); k++) {
            copy(coneVariables, smallCones.get(k), elements);
        }
        for (int matrix = 0; matrix < matrixVariables.count(); matrix++) {
            copy(matrixVariables, matrix, elements);
        }
        return elements.build();
    }

    private static void copy(IndexSets sets, int set, IndexSets.Builder into) {
        for (int k = sets.start(set); k < sets.end(set); k++) {
            into.add(sets.member(k));
        }
        into.endSet();
    }

    public ConicProgram program() {
        return program;
    }

    public Structure structure() {
        return structure;
    }

    /** The work of assembling the elements, in pairs of single terms. */
    public double assemblyWork() {
        double work = 0;
        IndexSets elements = structure.elements();
        for (int element = 0; element < firstMatrixElement(); element++) {
            work += (double) elements.size(element) * elements.size(element);
        }

        for (int matrix = 0; matrix < matrixVariables.count(); matrix++) {
            DenseCone cone = program.cones().dense().get(matrix);
            double terms = rows.start(cone.end()) - rows.start(cone.first());
            double members = matrixVariables.size(matrix);
            double whole = members * (terms / 2 + 0.05 * cone.order() * cone.size());
            work += (cone.hermitian() ? 2 : 1) * Math.min(terms * Math.min(terms, 3 * members) / 2, whole);
        }
        return work;
    }

    int firstMatrixElement() {
        return foldedRows.size() + smallCones.size();
    }

    /** The number of variables and multipliers, which the borders follow. */
    int firstBorder() {
        return program.variables() + program.cones().zeros();
    }

    /** Whether the pivot of an unknown is negative: a multiplier's, or that of a border whose term is added. */
    boolean isNegative(int unknown) {
        return negative.get(unknown);
    }
}

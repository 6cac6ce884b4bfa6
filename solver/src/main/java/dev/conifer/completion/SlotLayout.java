package dev.conifer.completion;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Packing;
import dev.conifer.program.ChordalPattern;
import dev.conifer.program.Cones;
import dev.conifer.program.Ending;
import dev.conifer.program.PartialMatrix;
import dev.conifer.program.Pattern;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.ScaledMatrix;
import dev.conifer.sparse.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * All cones of a program as one block-diagonal matrix on a chordal pattern. A vector has a <em>slot</em> for each entry
 * of the lower triangle, fill included: the nonnegative rows, then each matrix as its {@link ChordalPattern} numbers it.
 */
final class SlotLayout {
    /** Children before parents. */
    final List<Supernode> nodes = new ArrayList<>();
    /** The slots of the entries that are alone in their row. */
    final int[] scalars;

    final int order;
    final int[] rowOf;
    final int[] columnOf;
    /** For each row of the program, its slot. */
    final int[] slotOfRow;

    private final List<ChordalPattern> patterns = new ArrayList<>();
    /** For each matrix, its first slot. */
    private final int[] firstSlot;

    /** The layout on a clique tree for each matrix cone. */
    SlotLayout(Cones cones, List<CliqueTree> trees) {
        firstSlot = new int[trees.size()];
        int slots = cones.nonnegatives();
        int rows = cones.nonnegatives();
        for (int cone = 0; cone < trees.size(); cone++) {
            patterns.add(new ChordalPattern(trees.get(cone), false));
            firstSlot[cone] = slots;
            slots = Math.addExact(slots, patterns.get(cone).size());
            rows += cones.patterned(cone).size();
        }
        rowOf = new int[slots];
        columnOf = new int[slots];
        slotOfRow = new int[rows];
        IntList alone = new IntList();
        int row = 0;
        for (; row < cones.nonnegatives(); row++) {
            rowOf[row] = row;
            columnOf[row] = row;
            slotOfRow[row] = row;
            alone.add(row);
        }
        int position = row;
        for (int cone = 0; cone < trees.size(); cone++) {
            Pattern places = cones.patterned(cone).pattern();
            for (int place = 0; place < places.size(); place++) {
                slotOfRow[row++] = firstSlot[cone] + patterns.get(cone).entryAt(places, place);
            }
            for (int clique = 0; clique < trees.get(cone).count(); clique++) {
                add(supernode(cone, clique, position), alone);
            }
            position += trees.get(cone).vertices();
        }
        order = position;
        scalars = alone.toArray();
    }

    private Supernode supernode(int cone, int clique, int firstPosition) {
        ChordalPattern pattern = patterns.get(cone);
        int[] positions = pattern.tree().cliques().toArray(clique);
        int[][] slots = new int[positions.length][];
        for (int j = 0; j < positions.length; j++) {
            positions[j] += firstPosition;
            slots[j] = new int[positions.length - j];
            for (int i = j; i < positions.length; i++) {
                slots[j][i - j] = firstSlot[cone] + pattern.entryOf(clique, i, j);
            }
        }
        return new Supernode(pattern.tree().supernodeSize(clique), positions, slots);
    }

    private void add(Supernode node, IntList alone) {
        for (int j = 0; j < node.own(); j++) {
            for (int i = j; i < node.size(); i++) {
                rowOf[node.slots()[j][i - j]] = node.positions()[i];
                columnOf[node.slots()[j][i - j]] = node.positions()[j];
            }
        }
        if (node.size() == 1) {
            alone.add(node.slots()[0][0]);
        } else {
            nodes.add(node);
        }
    }

    int slots() {
        return rowOf.length;
    }

    int maxClique() {
        int largest = 0;
        for (Supernode node : nodes) {
            largest = Math.max(largest, node.size());
        }
        return largest;
    }

    boolean isDiagonal(int slot) {
        return rowOf[slot] == columnOf[slot];
    }

    double[] identity(double multiple) {
        double[] identity = new double[slots()];
        for (int slot = 0; slot < identity.length; slot++) {
            identity[slot] = isDiagonal(slot) ? multiple : 0;
        }
        return identity;
    }

    /** The entries of a matrix from its packed form, which has those off the diagonal times the root of 2. */
    void unpack(double[] packed, double[] entries) {
        for (int slot = 0; slot < packed.length; slot++) {
            entries[slot] = isDiagonal(slot) ? packed[slot] : Packing.ROOT_HALF * packed[slot];
        }
    }

    /** Adds a multiple of the symmetric part of a matrix, given by its two triangles, to a packed form. */
    void addPacked(double[] packed, double factor, double[] lower, double[] upper) {
        for (int slot = 0; slot < packed.length; slot++) {
            packed[slot] += factor * (isDiagonal(slot) ? lower[slot] : Packing.ROOT_HALF * (lower[slot] + upper[slot]));
        }
    }

    /** A point of the program, from z by slot. */
    PrimalDual report(Ending ending, double[] x, double[] z) {
        double[] byRow = new double[slotOfRow.length];
        for (int row = 0; row < byRow.length; row++) {
            byRow[row] = z[slotOfRow[row]];
        }
        List<ScaledMatrix> matrices = new ArrayList<>();
        for (int cone = 0; cone < patterns.size(); cone++) {
            int end = firstSlot[cone] + patterns.get(cone).size();
            matrices.add(new PartialMatrix(patterns.get(cone), Arrays.copyOfRange(z, firstSlot[cone], end)));
        }
        return new PrimalDual(ending, x, byRow, matrices);
    }
}

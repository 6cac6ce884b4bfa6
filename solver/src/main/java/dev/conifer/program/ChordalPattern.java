package dev.conifer.program;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Packing;

/**
 * Numbers the entries of a matrix on the cliques of a tree. With the vertices in elimination order, it is the
 * {@linkplain Packing packed form} less the entries in no clique, so each clique owns a run of numbers: the entries that
 * its parent lacks.
 */
public final class ChordalPattern {
    private final CliqueTree tree;
    private final boolean hermitian;

    /** By position, the number of the diagonal entry. */
    private final int[] diagonal;

    public ChordalPattern(CliqueTree tree, boolean hermitian) {
        this.tree = tree;
        this.hermitian = hermitian;
        diagonal = new int[tree.vertices() + 1];
        for (int position = 0; position < tree.vertices(); position++) {
            int clique = tree.owner(position);
            int below = tree.size(clique) - 1 - (position - tree.firstPosition(clique));
            diagonal[position + 1] = Math.addExact(diagonal[position], 1 + (hermitian ? 2 * below : below));
        }
    }

    public CliqueTree tree() {
        return tree;
    }

    public boolean hermitian() {
        return hermitian;
    }

    /** The number of real numbers in the matrix. */
    public int size() {
        return diagonal[tree.vertices()];
    }

    /** The number of the real part of a clique's entry {@code [i, j]}, with {@code i >= j}. */
    public int entryOf(int clique, int i, int j) {
        if (j < tree.supernodeSize(clique)) {
            return below(tree.firstPosition(clique) + j, i - j);
        }
        int start = tree.cliques().start(clique);
        return atPositions(tree.cliques().member(start + i), tree.cliques().member(start + j));
    }

    /** The number of a place of a pattern that the cliques cover. */
    public int entryAt(Pattern pattern, int place) {
        int row = tree.position(pattern.rows()[place]);
        int column = tree.position(pattern.columns()[place]);
        return atPositions(Math.max(row, column), Math.min(row, column)) + (pattern.imaginary()[place] ? 1 : 0);
    }

    /** -1 for an imaginary part that the elimination order moves to the upper triangle, otherwise 1. */
    public int signAt(Pattern pattern, int place) {
        return pattern.imaginary()[place]
                        && tree.position(pattern.rows()[place]) < tree.position(pattern.columns()[place])
                ? -1
                : 1;
    }

    /** A matrix, by its vertices. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column, boolean imaginary);
    }

    /** A matrix's entries in this order, those off the diagonal times the root of 2 if they are to be packed. */
    public double[] gather(Entries matrix, boolean pack) {
        double[] values = new double[size()];
        for (int clique = 0, next = 0; clique < tree.count(); clique++) {
            int start = tree.cliques().start(clique);
            for (int j = 0; j < tree.supernodeSize(clique); j++) {
                int column = tree.order()[tree.cliques().member(start + j)];
                for (int i = j; i < tree.size(clique); i++) {
                    int row = tree.order()[tree.cliques().member(start + i)];
                    double weight = pack && i > j ? Packing.ROOT_TWO : 1;
                    values[next++] = weight * matrix.at(row, column, false);
                    if (hermitian && i > j) {
                        values[next++] = weight * matrix.at(row, column, true);
                    }
                }
            }
        }
        return values;
    }

    int atPositions(int row, int column) {
        int owner = tree.owner(column);
        int slot = tree.cliques().find(owner, row) - tree.cliques().start(owner);
        return below(column, slot - (column - tree.firstPosition(owner)));
    }

    private int below(int column, int distance) {
        return diagonal[column] + (hermitian && distance > 0 ? 2 * distance - 1 : distance);
    }
}

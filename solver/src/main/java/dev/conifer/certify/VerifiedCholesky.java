package dev.conifer.certify;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Vectors;
import dev.conifer.sparse.IndexSets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Proves a shifted matrix semidefinite by factoring it in floating point.
 *
 * <p>If the factorisation of A runs to the end, then {@code A + E = L L*} with {@code |Eij| <= gamma (|L| |L*|)ij}, in
 * whatever order the sums were taken (Higham, Accuracy and Stability of Numerical Algorithms, Theorem 10.3). Here gamma
 * grows with the number of terms in an inner product, which is at most the number of nonzeros in row i of L. So A is
 * semidefinite once each row's sum of these error bounds is added to its diagonal.
 *
 * <p>The method is left-looking over the supernodes of a clique tree. Each column of L is an array as long as its
 * clique, so that the inner loops share one index.
 */
final class VerifiedCholesky {
    /** Exceeds the effect of underflow on a row, even that of a quotient by the largest possible pivot. */
    private static final double UNDERFLOW = 1e-150;

    private final Minorant matrix;
    private final CliqueTree tree;
    private final IndexSets cliques;
    private final boolean complex;
    /** For each position, its places among the members of all cliques. */
    private final IndexSets places;

    private final int[] cliqueOfPlace;
    /** For each position, the matrix's parts below the diagonal in that column. */
    private final IndexSets parts;

    private final double[][] real;
    private final double[][] imaginary;
    /** The column in hand, by position. */
    private final double[] columnReal;

    private final double[] columnImaginary;
    /** One supernode's update of that column, by index in its clique. */
    private final double[] updateReal;

    private final double[] updateImaginary;

    VerifiedCholesky(Minorant matrix, CliqueTree tree) {
        this.matrix = matrix;
        this.tree = tree;
        cliques = tree.cliques();
        complex = matrix.isComplex();
        int order = matrix.order();
        int[] members = new int[cliques.totalSize()];
        Arrays.setAll(members, cliques::member);
        places = IndexSets.groupBy(members, order);
        cliqueOfPlace = cliques.owners();
        int[] columns = new int[matrix.parts()];
        for (int part = 0; part < columns.length; part++) {
            columns[part] = tree.columnOf(matrix.row(part), matrix.column(part));
        }
        parts = IndexSets.groupBy(columns, order);
        real = new double[order][];
        imaginary = new double[order][];
        for (int p = 0; p < order; p++) {
            real[p] = new double[tree.size(tree.owner(p))];
            if (complex) {
                imaginary[p] = new double[real[p].length];
            }
        }
        columnReal = new double[order];
        columnImaginary = new double[order];
        updateReal = new double[tree.maxClique()];
        updateImaginary = new double[tree.maxClique()];
    }

    /** The shifts plus the error bounds, or null if the shifted matrix has no factor. */
    double @Nullable [] deficits(double[] shifts) {
        int[] vertices = tree.order();
        int[] terms = new int[vertices.length];
        double[] sums = new double[vertices.length];
        double[] deficits = new double[vertices.length];
        for (int p = 0; p < vertices.length; p++) {
            load(p, matrix.diagonal(vertices[p]) + shifts[vertices[p]]);
            for (int k = places.start(p); k < places.end(p); k++) {
                terms[p] += subtractSupernode(places.member(k));
            }
            if (!divide(p)) {
                return null;
            }
            addToRowSums(p, sums);
            double error = Directed.dotProductError(2 * terms[p]) * sums[p];
            deficits[vertices[p]] = Directed.addUp(shifts[vertices[p]], error + UNDERFLOW);
        }
        return deficits;
    }

    private void load(int p, double diagonal) {
        int clique = tree.owner(p);
        for (int place = cliques.start(clique); place < cliques.end(clique); place++) {
            columnReal[cliques.member(place)] = 0;
            columnImaginary[cliques.member(place)] = 0;
        }
        columnReal[p] = diagonal;
        for (int k = parts.start(p); k < parts.end(p); k++) {
            int part = parts.member(k);
            int i = tree.position(matrix.row(part));
            int below = Math.max(i, tree.position(matrix.column(part)));
            if (matrix.isImaginary(part)) {
                columnImaginary[below] = i == below ? matrix.value(part) : -matrix.value(part);
            } else {
                columnReal[below] = matrix.value(part);
            }
        }
    }

    /** Applies the finished columns of a clique that holds the column in hand, and returns how many there are. */
    private int subtractSupernode(int place) {
        int clique = cliqueOfPlace[place];
        int start = cliques.start(clique);
        int from = place - start;
        int to = cliques.size(clique);
        int finished = Math.min(from, tree.supernodeSize(clique));
        for (int k = 0; k < finished; k++) {
            int q = tree.firstPosition(clique) + k;
            Vectors.add(updateReal, real[q][from], real[q], from, to);
            if (complex) {
                Vectors.add(updateReal, imaginary[q][from], imaginary[q], from, to);
                Vectors.add(updateImaginary, real[q][from], imaginary[q], from, to);
                Vectors.add(updateImaginary, -imaginary[q][from], real[q], from, to);
            }
        }
        for (int i = from; i < to; i++) {
            int position = cliques.member(start + i);
            columnReal[position] -= updateReal[i];
            columnImaginary[position] -= updateImaginary[i];
            updateReal[i] = 0;
            updateImaginary[i] = 0;
        }
        return finished;
    }

    /** Stores the column over the root of its pivot. */
    private boolean divide(int p) {
        if (!(columnReal[p] > 0 && columnReal[p] < Double.POSITIVE_INFINITY)) {
            return false;
        }
        int clique = tree.owner(p);
        int own = p - tree.firstPosition(clique);
        double root = Math.sqrt(columnReal[p]);
        real[p][own] = root;
        for (int i = own + 1; i < real[p].length; i++) {
            int position = cliques.member(cliques.start(clique) + i);
            real[p][i] = columnReal[position] / root;
            if (complex) {
                imaginary[p][i] = columnImaginary[position] / root;
            }
        }
        return true;
    }

    /** Adds a column's share of {@code |L| |L*| 1}, with {@code |re| + |im|} as the size of a complex number. */
    private void addToRowSums(int p, double[] sums) {
        int clique = tree.owner(p);
        int own = p - tree.firstPosition(clique);
        double total = 0;
        for (int i = own; i < real[p].length; i++) {
            total += size(p, i);
        }
        for (int i = own; i < real[p].length; i++) {
            sums[cliques.member(cliques.start(clique) + i)] += size(p, i) * total;
        }
    }

    private double size(int p, int i) {
        return Math.abs(real[p][i]) + (complex ? Math.abs(imaginary[p][i]) : 0);
    }
}

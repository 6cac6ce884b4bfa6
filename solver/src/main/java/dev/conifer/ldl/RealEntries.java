package dev.conifer.ldl;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Elimination;
import dev.conifer.chordal.Graph;
import java.util.Arrays;

/**
 * A sparse real symmetric matrix, with each entry in one triangle. A complex matrix has the block {@code [Re, -Im; Im, Re]}
 * for each of its entries, which keeps its eigenvalues.
 *
 * @param copies the rows of a vertex, which are adjacent: two for a complex matrix, or else one
 */
public record RealEntries(int[] rows, int[] columns, double[] values, int copies) {
    public static RealEntries ofReal(int[] rows, int[] columns, double[] values) {
        return new RealEntries(rows, columns, values, 1);
    }

    /** From the real and imaginary parts of the entries of a Hermitian matrix. */
    public static RealEntries ofComplex(int[] rows, int[] columns, boolean[] imaginary, double[] values) {
        int[] realRows = new int[2 * values.length];
        int[] realColumns = new int[realRows.length];
        double[] doubled = new double[realRows.length];
        for (int k = 0; k < realRows.length; k++) {
            int part = k / 2;
            realRows[k] = 2 * rows[part] + (imaginary[part] ? 1 - k % 2 : k % 2);
            realColumns[k] = 2 * columns[part] + k % 2;
            doubled[k] = imaginary[part] && k % 2 == 1 ? -values[part] : values[part];
        }
        return new RealEntries(realRows, realColumns, doubled, 2);
    }

    /** The tree on the rows that goes with one on the vertices. */
    CliqueTree embed(CliqueTree tree) {
        if (copies == 1) {
            return tree;
        }
        int[] order = new int[copies * tree.vertices()];
        Arrays.setAll(order, k -> copies * tree.order()[k / copies] + k % copies);
        return Elimination.of(Graph.of(order.length, rows, columns), order).cliqueTree();
    }
}

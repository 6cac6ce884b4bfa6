package dev.conifer.ldl;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Elimination;
import dev.conifer.chordal.Graph;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Lanczos;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;

/** Tests whether a sparse Hermitian matrix is positive definite after a shift of its diagonal, by factoring it. */
public final class Definiteness {
    /** Enough for one digit of an extreme eigenvalue, and cheaper than a wide factorisation. */
    private static final int LANCZOS_STEPS = 16;

    private final Ldl ldl;
    private final double[] entries;
    private final int order;
    /** The unknowns of a vertex, which are neighbours: two in the real embedding of a complex matrix, or else one. */
    private final int copies;

    /** Ends a factorisation from any thread. */
    private static final class FailedPivot extends RuntimeException {
        private static final long serialVersionUID = 1L;

        FailedPivot() {
            super(null, null, false, false);
        }
    }

    /** For the real matrix with the given entries, each in one triangle, on the tree of a chordal graph that covers them. */
    public Definiteness(int[] rows, int[] columns, double[] values, CliqueTree tree, Kernels kernels) {
        this(rows, columns, values, tree, kernels, 1);
    }

    private Definiteness(int[] rows, int[] columns, double[] values, CliqueTree tree, Kernels kernels, int copies) {
        this.copies = copies;
        order = tree.vertices();
        int[] allRows = Arrays.copyOf(rows, rows.length + order);
        int[] allColumns = Arrays.copyOf(columns, allRows.length);
        for (int i = 0; i < order; i++) {
            allRows[rows.length + i] = i;
            allColumns[rows.length + i] = i;
        }
        entries = Arrays.copyOf(values, allRows.length);
        ldl = new Ldl(new FrontTree(new Structure(order, allRows, allColumns), tree), kernels);
    }

    /**
     * The same for the real and imaginary parts of entries. It factors the real matrix with the block {@code [Re, -Im;
     * Im, Re]} for each entry, which has the same eigenvalues.
     */
    public static Definiteness ofComplex(
            int[] rows, int[] columns, boolean[] imaginary, double[] values, CliqueTree tree, Kernels kernels) {
        int[] realRows = new int[2 * values.length];
        int[] realColumns = new int[realRows.length];
        double[] doubled = new double[realRows.length];
        for (int k = 0; k < realRows.length; k++) {
            int part = k / 2;
            realRows[k] = 2 * rows[part] + (imaginary[part] ? 1 - k % 2 : k % 2);
            realColumns[k] = 2 * columns[part] + k % 2;
            doubled[k] = imaginary[part] && k % 2 == 1 ? -values[part] : values[part];
        }
        int[] order = new int[2 * tree.vertices()];
        Arrays.setAll(order, k -> 2 * tree.order()[k / 2] + k % 2);
        CliqueTree embedded = Elimination.of(Graph.of(order.length, realRows, realColumns), order)
                .cliqueTree();
        return new Definiteness(realRows, realColumns, doubled, embedded, kernels, 2);
    }

    /** Whether the matrix plus {@code factor * diag(shifts)} has positive pivots. The methods below need that it has. */
    public boolean holds(double factor, double[] shifts) {
        for (int i = 0; i < order; i++) {
            entries[entries.length - order + i] = factor * shifts[i / copies];
        }
        try {
            ldl.factor(entries, Elements.NONE, (unknown, computed, mass) -> {
                if (computed > 0) {
                    return computed;
                }
                throw new FailedPivot();
            });
            return true;
        } catch (FailedPivot failed) {
            return false;
        }
    }

    /**
     * Estimates from above the greatest multiple of a nonnegative diagonal W that the matrix A last tested can lose and
     * stay definite. That is 1 over the largest eigenvalue of {@code W^(1/2) A^-1 W^(1/2)}.
     */
    public double room(double[] weights) {
        double[] roots = new double[order];
        Arrays.setAll(roots, i -> Math.sqrt(weights[i / copies]));
        return -1
                / new Lanczos(order, LANCZOS_STEPS).leastEigenvalue((x, product) -> {
                    Arrays.setAll(product, i -> roots[i] * x[i]);
                    ldl.solve(product);
                    Arrays.setAll(product, i -> -roots[i] * product[i]);
                });
    }

    /** By vertex, a diagonal that makes the matrix last tested semidefinite for certain; see {@link Ldl#errorBounds}. */
    public double[] errorBounds() {
        double[] byUnknown = ldl.errorBounds();
        double[] bounds = new double[order / copies];
        for (int i = 0; i < order; i++) {
            bounds[i / copies] = Math.max(bounds[i / copies], byUnknown[i]);
        }
        return bounds;
    }

    /** See {@link Ldl#root}; for the real matrix last tested. */
    public SparseMatrix root(double[] leastPivots) {
        return ldl.root(leastPivots);
    }
}

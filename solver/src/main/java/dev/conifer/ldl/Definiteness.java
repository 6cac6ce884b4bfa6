package dev.conifer.ldl;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Lanczos;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tests whether a sparse Hermitian matrix is positive definite after a shift of its diagonal, by factoring it. */
public final class Definiteness {
    /** Enough for one digit of an extreme eigenvalue, and cheaper than a wide factorisation. */
    private static final int INVERSE_STEPS = 16;

    /** Steps with the matrix itself need more, and are taken where a factorisation has far more flops than they. */
    private static final int DIRECT_STEPS = 64;

    private static final int FLOPS_OVER_STEPS = 10;

    /** In Java a factorisation of so many flops takes about as long as loading OpenBLAS. */
    private static final double NATIVE_FLOPS = 1.5e9;

    private final RealEntries matrix;
    private final double flops;
    private final Ldl ldl;
    private final double[] entries;
    private final int order;
    private final int copies;

    /** Ends a factorisation from any thread. */
    private static final class FailedPivot extends RuntimeException {
        private static final long serialVersionUID = 1L;

        FailedPivot() {
            super(null, null, false, false);
        }
    }

    /** For a matrix and the tree of a chordal graph that covers its vertices' entries. */
    public Definiteness(RealEntries matrix, CliqueTree byVertex, Workers workers) {
        this.matrix = matrix;
        copies = matrix.copies();
        CliqueTree tree = matrix.embed(byVertex);
        order = tree.vertices();
        int given = matrix.values().length;
        int[] rows = Arrays.copyOf(matrix.rows(), given + order);
        int[] columns = Arrays.copyOf(matrix.columns(), rows.length);
        for (int i = 0; i < order; i++) {
            rows[given + i] = i;
            columns[given + i] = i;
        }
        entries = Arrays.copyOf(matrix.values(), rows.length);
        flops = IntStream.range(0, tree.count())
                .mapToDouble(k -> (Math.pow(tree.size(k), 3) - Math.pow(tree.separatorSize(k), 3)) / 3)
                .sum();
        workers.checkpoint();
        Kernels kernels = flops > NATIVE_FLOPS ? Kernels.preferNative(workers) : Kernels.inJava(workers);
        ldl = new Ldl(new FrontTree(new Structure(order, rows, columns), tree), kernels);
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
     * Estimates from below the least multiple of a nonnegative diagonal that makes the matrix plus {@code diag(base)} definite.
     * It is 0 where a factorisation is cheap.
     */
    double lack(double[] base, double[] weights) {
        if (flops < FLOPS_OVER_STEPS * DIRECT_STEPS * (4.0 * entries.length + 2.0 * DIRECT_STEPS * order)) {
            return 0;
        }
        double[] scales = new double[order];
        Arrays.setAll(scales, i -> weights[i / copies] > 0 ? 1 / Math.sqrt(weights[i / copies]) : 0);
        return -new Lanczos(order, DIRECT_STEPS).leastEigenvalue((x, product) -> {
            Arrays.setAll(product, i -> base[i / copies] * scales[i] * scales[i] * x[i]);
            for (int k = 0; k < matrix.values().length; k++) {
                int i = matrix.rows()[k];
                int j = matrix.columns()[k];
                double value = scales[i] * matrix.values()[k] * scales[j];
                product[i] += value * x[j];
                product[j] += i == j ? 0 : value * x[i];
            }
        });
    }

    /**
     * Estimates from above the greatest multiple of a nonnegative diagonal W that the matrix A last tested can lose and
     * stay definite. That is 1 over the largest eigenvalue of {@code W^(1/2) A^-1 W^(1/2)}.
     */
    double room(double[] weights) {
        double[] roots = new double[order];
        Arrays.setAll(roots, i -> Math.sqrt(weights[i / copies]));
        return -1
                / new Lanczos(order, INVERSE_STEPS).leastEigenvalue((x, product) -> {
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

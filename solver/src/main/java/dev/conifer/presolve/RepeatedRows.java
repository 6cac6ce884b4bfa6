package dev.conifer.presolve;

import dev.conifer.sparse.SparseMatrix;
import java.util.HashMap;
import java.util.Map;

/** Finds equalities that are multiples of earlier ones, constants included, by a hash of their columns and ratios. */
final class RepeatedRows {
    private static final double ROUNDING = 1e-14;
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private RepeatedRows() {}

    /** Marks the repeats among the first rows, whose columns must be sorted, ignoring columns renamed to -1. */
    static boolean[] find(SparseMatrix rows, int count, int[] renamed, double[] constants) {
        SparseMatrix live = rows.select(count, row -> row, renamed, rows.columns());
        boolean[] repeated = new boolean[count];
        Map<Long, Integer> firstWithHash = new HashMap<>();
        for (int row = 0; row < count; row++) {
            if (live.size(row) > 0) {
                Integer first = firstWithHash.putIfAbsent(hash(live, row), row);
                repeated[row] = first != null && areParallel(live, first, row, constants);
            }
        }
        return repeated;
    }

    private static long hash(SparseMatrix rows, int row) {
        long hash = 0;
        for (int k = rows.start(row); k < rows.end(row); k++) {
            float ratio = (float) (rows.value(k) / rows.value(rows.start(row)));
            hash = ((hash + rows.column(k)) * MIXER + Float.floatToIntBits(ratio)) * MIXER;
        }
        return hash;
    }

    private static boolean areParallel(SparseMatrix rows, int one, int other, double[] constants) {
        double ratio = rows.value(rows.start(other)) / rows.value(rows.start(one));
        boolean parallel = rows.size(one) == rows.size(other) && agree(ratio * constants[one], constants[other]);
        for (int k = 0; parallel && k < rows.size(one); k++) {
            int a = rows.start(one) + k;
            int b = rows.start(other) + k;
            parallel = rows.column(a) == rows.column(b) && agree(ratio * rows.value(a), rows.value(b));
        }
        return parallel;
    }

    private static boolean agree(double a, double b) {
        return Math.abs(a - b) <= ROUNDING * Math.abs(a);
    }
}

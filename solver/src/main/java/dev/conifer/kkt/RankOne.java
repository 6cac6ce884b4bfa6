package dev.conifer.kkt;

import dev.conifer.dense.Packing;
import dev.conifer.sparse.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A real data matrix {@code sign v v'} with v sparse. Then {@code G A G = sign (G v)(G v)'}, which takes less time than
 * the general formulas and, where {@code G v} nearly vanishes, keeps digits that they lose.
 */
record RankOne(double sign, int[] indices, double[] values) {
    /** What rounding leaves between two products that are equal in a matrix of rank one. */
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    /** The least order at which the form pays. */
    private static final int LEAST_ORDER = 3;

    /** The form of a member's matrix, if it has one. The scratch vector must be zero, and is left so. */
    static @Nullable RankOne of(MatrixData data, int member, double[] scratch) {
        int first = data.firstTerm[member];
        int end = data.firstTerm[member + 1];
        int order = (int) Math.sqrt(2.0 * (end - first));
        if (order < LEAST_ORDER || Packing.size(order, false) != end - first) {
            return null;
        }
        int pivot = data.column[first];
        IntList indices = new IntList();
        for (int term = first; term < end; term++) {
            if (data.column[term] == pivot || data.row[term] == pivot) {
                int index = data.row[term] + data.column[term] - pivot;
                indices.add(index);
                scratch[index] = entry(data, term);
            }
        }
        double corner = scratch[pivot];
        boolean matches = indices.size() == order;
        for (int term = first; matches && term < end; term++) {
            double product = scratch[data.row[term]] * scratch[data.column[term]];
            matches = product != 0 && Math.abs(product - corner * entry(data, term)) <= ROUNDING * Math.abs(product);
        }
        double[] values = new double[indices.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = scratch[indices.get(k)] / Math.sqrt(Math.abs(corner));
            scratch[indices.get(k)] = 0;
        }
        return matches ? new RankOne(Math.signum(corner), indices.toArray(), values) : null;
    }

    private static double entry(MatrixData data, int term) {
        return (data.row[term] == data.column[term] ? 2 : 1) * data.weight[term];
    }

    double dot(double[] u) {
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += values[k] * u[indices[k]];
        }
        return sum;
    }
}

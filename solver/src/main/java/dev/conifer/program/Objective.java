package dev.conifer.program;

import dev.conifer.sparse.SparseMatrix;
import dev.conifer.sparse.Triplets;

/**
 * The function {@code f = x'Qx/2 + c'x} to minimise. It stands for the model's objective {@code unit * f + offset}.
 *
 * @param quadratic Q, with both triangles
 * @param linear c
 * @param unit negative if the model maximises, or if the program is the dual of a model that minimises
 */
public record Objective(SparseMatrix quadratic, double[] linear, double unit, double offset) {
    public boolean isQuadratic() {
        return quadratic.entries() > 0;
    }

    /** The same function of a larger set of variables, in which each of the present ones has a new index. */
    public Objective renamed(int[] indices, int variables) {
        double[] costs = new double[variables];
        Triplets entries = new Triplets();
        for (int j = 0; j < indices.length; j++) {
            costs[indices[j]] = linear[j];
            entries.add(indices[j], 1, quadratic, j, indices);
        }
        return new Objective(entries.build(variables, variables), costs, unit, offset);
    }

    /** The function of the variables that have a new index, with the others, whose index is negative, at their values. */
    public Objective fixing(double[] values, int[] indices, int variables) {
        SparseMatrix.Builder kept = new SparseMatrix.Builder();
        double[] costs = new double[variables];
        double settled = 0;
        for (int j = 0; j < indices.length; j++) {
            double slope = quadratic.dot(j, values);
            if (indices[j] < 0) {
                settled += (linear[j] + slope / 2) * values[j];
            } else {
                costs[indices[j]] = linear[j] + slope;
                kept.add(1, quadratic, j, indices);
                kept.endRow();
            }
        }
        return new Objective(kept.build(variables), costs, unit, inModelTerms(settled));
    }

    /** The model's objective where the program's has the given value. */
    public double inModelTerms(double value) {
        return unit * value + offset;
    }
}

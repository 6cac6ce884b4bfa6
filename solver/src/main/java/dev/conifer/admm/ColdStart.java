package dev.conifer.admm;

import dev.conifer.dense.Packing;
import dev.conifer.dense.Vectors;
import dev.conifer.program.ConicProgram;
import dev.conifer.sparse.SparseMatrix;
import java.util.List;

/**
 * Chooses the first x: zero, or matrices whose entries are all equal if that meets the rows better. The latter is the
 * flat start of power flow. From zero, a matrix of rank one takes thousands of iterations to line up across a network.
 */
final class ColdStart {
    private ColdStart() {}

    static double[] of(ConicProgram program) {
        BoundRows bounds = new BoundRows(program);
        List<MetricBlock> blocks = MetricBlock.of(program.cones());
        blocks.removeIf(block -> !block.isMatrix());
        double[] zero = new double[program.variables()];
        double[] flat = flat(program, blocks, typicalDiagonal(program, blocks, bounds));
        for (int j = 0; j < zero.length; j++) {
            zero[j] = Math.max(bounds.lower[j], Math.min(bounds.upper[j], 0));
            flat[j] = Math.max(bounds.lower[j], Math.min(bounds.upper[j], flat[j]));
        }
        return violation(program, flat) < violation(program, zero) / 2 ? flat : zero;
    }

    /** The mean of the middles of the diagonal entries that have two bounds; 0 if none has. */
    private static double typicalDiagonal(ConicProgram program, List<MetricBlock> matrices, BoundRows bounds) {
        SparseMatrix rows = program.rows();
        double sum = 0;
        int count = 0;
        for (MetricBlock block : matrices) {
            for (int j = 0; j < block.order(); j++) {
                int row = block.row(j, j);
                if (rows.size(row) == 1) {
                    int variable = rows.column(rows.start(row));
                    double middle = (bounds.lower[variable] + bounds.upper[variable]) / 2;
                    if (Double.isFinite(middle)) {
                        sum += rows.value(rows.start(row)) * middle + program.constants()[row];
                        count++;
                    }
                }
            }
        }
        return sum / Math.max(1, count);
    }

    private static double[] flat(ConicProgram program, List<MetricBlock> matrices, double value) {
        SparseMatrix rows = program.rows();
        double[] x = new double[program.variables()];
        for (MetricBlock block : matrices) {
            for (int j = 0; j < block.order(); j++) {
                for (int i = j; i < block.order(); i++) {
                    int row = block.row(i, j);
                    if (rows.size(row) == 1) {
                        double packed = (i == j ? 1 : Packing.ROOT_TWO) * value - program.constants()[row];
                        x[rows.column(rows.start(row))] = packed / rows.value(rows.start(row));
                    }
                }
            }
        }
        return x;
    }

    /** The length of the violation of the linear rows. */
    private static double violation(ConicProgram program, double[] x) {
        double[] s = program.slacks(x, 1);
        int end = program.cones().firstVectorRow();
        for (int row = program.cones().zeros(); row < end; row++) {
            s[row] = Math.min(0, s[row]);
        }
        return Math.sqrt(Vectors.dot(s, s, 0, end));
    }
}

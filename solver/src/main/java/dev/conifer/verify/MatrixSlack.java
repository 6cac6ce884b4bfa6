package dev.conifer.verify;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.program.Pattern;
import java.util.BitSet;

/** The sparse matrix that must be positive semidefinite: an LMI's rows, or the columns of a matrix variable's entries. */
final class MatrixSlack {
    private final double[] values;
    private final double[] noise;

    /** For each vertex the size of its diagonal line. */
    private final double[] sizes;

    private final LeastEigenvalue eigenvalue;
    private double beside;

    /**
     * Gathers the matrix.
     *
     * @param lineOf the line of each place
     * @param areColumns whether the lines are columns, which count an entry off the diagonal twice
     * @param excused the vertices that need not be checked
     */
    MatrixSlack(
            Pattern pattern,
            Lines lines,
            int[] lineOf,
            boolean areColumns,
            BitSet excused,
            CliqueTree tree,
            Kernels kernels) {
        values = new double[pattern.size()];
        noise = new double[values.length];
        sizes = Vectors.filled(pattern.order(), lines.ending().weight());
        for (int place = 0; place < values.length; place++) {
            if (pattern.rows()[place] == pattern.columns()[place]) {
                sizes[pattern.rows()[place]] = lines.size(lineOf[place]);
            }
        }
        for (int place = 0; place < values.length; place++) {
            int row = pattern.rows()[place];
            int column = pattern.columns()[place];
            if (excused.get(row) || excused.get(column)) {
                continue;
            }
            if (sizes[row] == 0 || sizes[column] == 0) {
                // Beside a diagonal entry without terms, an entry must vanish.
                beside = Math.max(beside, lines.asEquality(lineOf[place]));
            } else {
                double divisor = areColumns ? pattern.weight(place) : 1;
                values[place] = lines.values()[lineOf[place]] / divisor;
                noise[place] = lines.noise(lineOf[place]) / divisor;
            }
        }
        for (int vertex = 0; vertex < sizes.length; vertex++) {
            sizes[vertex] = sizes[vertex] == 0 ? 1 : sizes[vertex];
        }
        eigenvalue = new LeastEigenvalue(pattern, values, tree, kernels);
    }

    /** The rows of the program, by place. */
    double[] values() {
        return values;
    }

    /** Minus the least eigenvalue in the model's units. */
    double deficit() {
        return eigenvalue.deficit(
                Vectors.filled(sizes.length, 1), Vectors.times(Verifier.ROUNDING / Lines.ROUNDING, noise));
    }

    /** The same with each row and column at its own size. */
    double violation() {
        return Math.max(beside, eigenvalue.deficit(sizes, noise));
    }
}

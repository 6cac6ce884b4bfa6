package dev.conifer.verify;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Ending;
import dev.conifer.program.Pattern;
import dev.conifer.program.Sizes;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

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
            @Nullable CliqueTree tree,
            Workers workers) {
        values = new double[pattern.size()];
        noise = new double[values.length];
        sizes = diagonalSizes(pattern, lines, lineOf);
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
        eigenvalue = new LeastEigenvalue(pattern, values, tree, workers);
    }

    /** In a solution, a diagonal entry that the model leaves out has the floor that {@link Sizes} would give it. */
    private static double[] diagonalSizes(Pattern pattern, Lines lines, int[] lineOf) {
        double[] given = new double[pattern.order()];
        for (int place = 0; place < lineOf.length; place++) {
            if (pattern.rows()[place] == pattern.columns()[place]) {
                given[pattern.rows()[place]] = lines.size(lineOf[place]);
            }
        }
        if (lines.ending() != Ending.SOLUTION) {
            return given;
        }
        double[] floors = new double[given.length];
        for (int place = 0; place < lineOf.length; place++) {
            int row = pattern.rows()[place];
            int column = pattern.columns()[place];
            double constant = Math.abs(lines.constants()[lineOf[place]]);
            floors[row] = Math.max(floors[row], Sizes.floorBeside(constant, given[column]));
            floors[column] = Math.max(floors[column], Sizes.floorBeside(constant, given[row]));
        }
        for (int vertex = 0; vertex < given.length; vertex++) {
            given[vertex] = given[vertex] > 0 ? given[vertex] : floors[vertex] > 0 ? floors[vertex] : 1;
        }
        return given;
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

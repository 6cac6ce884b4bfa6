package dev.conifer.scale;

import dev.conifer.dense.Vectors;
import dev.conifer.program.Axes;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Magnitudes;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.ScaledMatrix;
import dev.conifer.program.Sizes;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;

/**
 * The exponents of the units that suit a point. Let S and D be the {@link Sizes} of the rows and the columns there. A
 * variable would fill one of its rows at {@code X[j] = min S[i] / |A[i, j]|}, and a multiplier one of its columns at
 * {@code Z[i] = min D[j] / |A[i, j]|}. With G the largest term of the objectives,
 *
 * <pre>
 * R[i]^2 = Z[i] / (G S[i]),    C[j]^2 = G X[j] / D[j],    gamma = 1 / G.
 * </pre>
 *
 * Then no entry of the data or of the point is above 1, and each row and column is resolved as well as its partner.
 */
final class PointBalance {
    private final ConicProgram program;
    private final Axes axes;
    private final SparseMatrix columns;
    private final Sizes rowSizes;
    private final Sizes columnSizes;
    private final double level;

    PointBalance(ConicProgram program, Axes axes, PrimalDual point) {
        this.program = program;
        this.axes = axes;
        columns = program.rows().transpose();
        List<double[]> diagonals = new ArrayList<>();
        for (ScaledMatrix matrix : point.matrices()) {
            diagonals.add(matrix.scaledDiagonal());
        }
        Magnitudes at = Magnitudes.of(program.cones(), axes, point.x(), point.z(), diagonals);
        rowSizes = Sizes.ofRows(program, columns, axes, at, 1);
        columnSizes = Sizes.ofColumns(program, columns, axes, at, 1);
        double largest = Math.max(
                Vectors.largest(Vectors.product(rowSizes.terms(), at.z())),
                Vectors.largest(Vectors.product(columnSizes.terms(), at.x())));
        level = largest > 0 ? largest : 1;
    }

    double[] exponents() {
        double[] exponents = new double[axes.count() + program.variables() + 1];
        double[] sizes = new double[axes.count()];
        double[] partners = Vectors.filled(axes.count(), Double.POSITIVE_INFINITY);
        for (int row = 0; row < program.rows().rows(); row++) {
            int axis = axes.first(row);
            if (axis == axes.second(row)) {
                sizes[axis] =
                        Math.max(sizes[axis], axes.leader(axis) == row ? rowSizes.of(row) : rowSizes.terms()[row]);
                partners[axis] = Math.min(partners[axis], filling(program.rows(), row, columnSizes));
            }
        }
        for (int axis = 0; axis < sizes.length; axis++) {
            exponents[axis] = sizes[axis] > 0 ? balance(sizes[axis], partners[axis]) - Logarithms.log2(level) : 0;
        }
        for (int j = 0; j < program.variables(); j++) {
            exponents[sizes.length + j] = balance(columnSizes.of(j), filling(columns, j, rowSizes));
        }
        exponents[exponents.length - 1] = -Logarithms.log2(level);
        return exponents;
    }

    /** The least value at which the unknown of a line would fill one of the lines that cross it. */
    private static double filling(SparseMatrix lines, int line, Sizes crossing) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = lines.start(line); k < lines.end(line); k++) {
            least = Math.min(least, crossing.of(lines.column(k)) / Math.abs(lines.value(k)));
        }
        return least;
    }

    /** The logarithm of {@code sqrt(G partner / size)}. No partner may raise its line's term above G. */
    private double balance(double size, double partner) {
        return (Logarithms.log2(level / size) + Logarithms.log2(Math.min(partner, level / size))) / 2;
    }
}

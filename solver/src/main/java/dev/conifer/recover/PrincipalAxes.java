package dev.conifer.recover;

import dev.conifer.sparse.IndexSets;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns the columns of U to decreasing weight, and drops those that no entry of {@code U U*} needs. */
public final class PrincipalAxes {
    /** Above this width the columns are only sorted; pivoting has then already put the weight in front. */
    private static final int MAX_ROTATED_WIDTH = 128;

    private PrincipalAxes() {}

    /** A new factor of the same matrix, in which no entry has changed by more than the slack. */
    public static LowRankFactor of(LowRankFactor factor, double slack, Runnable checkpoint) {
        return of(factor, IndexSets.groupBy(new int[factor.order()], 1), slack, checkpoint);
    }

    /** The same where no entry between two parts matters. Each is turned by itself, so that they share their columns. */
    public static LowRankFactor of(LowRankFactor factor, IndexSets parts, double slack, Runnable checkpoint) {
        RowSpace space = new RowSpace(factor.rank(), factor.imaginary().length > 0);
        double[][] rows = space.zeros(factor.order());
        for (int at = 0; at < factor.real().length; at++) {
            double imaginary = space.complex() ? factor.imaginary()[at] : 0;
            space.set(rows[at / factor.rank()], at % factor.rank(), factor.real()[at], imaginary);
        }
        for (int part = 0; part < parts.count() && factor.rank() > 0; part++) {
            double[][] ofPart = Arrays.stream(parts.toArray(part))
                    .mapToObj(row -> rows[row])
                    .toArray(double[][]::new);
            if (ofPart.length == 1) {
                double length = Math.sqrt(space.dot(ofPart[0], ofPart[0]));
                Arrays.fill(ofPart[0], 0);
                space.set(ofPart[0], 0, length, 0);
            } else {
                rotate(ofPart, space, checkpoint);
            }
        }
        return leadingColumns(rows, IntStream.range(0, rows.length).toArray(), space, slack);
    }

    /** The factor by vertex, from rows by position, which are overwritten. No entry changes by more than the slack. */
    static LowRankFactor trim(double[][] rows, int[] vertexAt, RowSpace space, double slack) {
        if (space.width() > 1 && space.width() <= MAX_ROTATED_WIDTH) {
            rotate(rows, space, () -> {});
        }
        return leadingColumns(rows, vertexAt, space, slack);
    }

    private static LowRankFactor leadingColumns(double[][] rows, int[] vertexAt, RowSpace space, double slack) {
        int[] columns = byWeight(rows, space);
        int rank = 0;
        for (double[] row : rows) {
            rank = Math.max(rank, needed(row, columns, space, slack));
        }
        double[] real = new double[Math.multiplyExact(rows.length, rank)];
        double[] imaginary = new double[space.complex() ? real.length : 0];
        for (int position = 0; position < rows.length; position++) {
            for (int k = 0, at = vertexAt[position] * rank; k < rank; k++, at++) {
                real[at] = space.real(rows[position], columns[k]);
                if (space.complex()) {
                    imaginary[at] = space.imaginary(rows[position], columns[k]);
                }
            }
        }
        return new LowRankFactor(rows.length, rank, real, imaginary);
    }

    /** {@code U = U W*}, where the rows of W are the eigenvectors of {@code U* U}. */
    private static void rotate(double[][] rows, RowSpace space, Runnable checkpoint) {
        int width = space.width();
        double[][] gram = space.zeros(width);
        for (double[] row : rows) {
            checkpoint.run();
            for (int k = 0; k < width; k++) {
                space.add(gram[k], space.real(row, k), -space.imaginary(row, k), row);
            }
        }
        double[][] axes = space.zeros(width);
        space.diagonalise(gram, width, axes, new double[width]);
        for (int k = 0; k < width; k++) {
            space.orthonormalise(axes, k);
        }
        double[][] adjoint = space.zeros(width);
        for (int j = 0; j < width; j++) {
            for (int k = 0; k < width; k++) {
                space.set(adjoint[k], j, space.real(axes[j], k), -space.imaginary(axes[j], k));
            }
        }
        double[] turned = space.zeros(1)[0];
        for (double[] row : rows) {
            checkpoint.run();
            Arrays.fill(turned, 0);
            for (int k = 0; k < width; k++) {
                space.add(turned, space.real(row, k), space.imaginary(row, k), adjoint[k]);
            }
            System.arraycopy(turned, 0, row, 0, row.length);
        }
    }

    private static int[] byWeight(double[][] rows, RowSpace space) {
        double[] weights = new double[space.width()];
        for (double[] row : rows) {
            for (int k = 0; k < weights.length; k++) {
                weights[k] += space.squaredEntry(row, k);
            }
        }
        int[] columns = new int[weights.length];
        for (int k = 0; k < columns.length; k++) {
            int at = k;
            for (; at > 0 && weights[columns[at - 1]] < weights[k]; at--) {
                columns[at] = columns[at - 1];
            }
            columns[at] = k;
        }
        return columns;
    }

    /** By Cauchy-Schwarz, dropping tails of squared norm at most the slack changes no entry by more. */
    private static int needed(double[] row, int[] columns, RowSpace space, double slack) {
        double tail = 0;
        for (int k = columns.length - 1; k >= 0; k--) {
            tail += space.squaredEntry(row, columns[k]);
            if (tail > slack) {
                return k + 1;
            }
        }
        return 0;
    }
}

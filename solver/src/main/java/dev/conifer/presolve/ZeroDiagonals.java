package dev.conifer.presolve;

import dev.conifer.dense.Vectors;
import dev.conifer.program.Axes;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.Pattern;
import dev.conifer.program.PatternedCone;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Facial reduction for a matrix variable with an equality {@code X[v, v] = 0}, which leaves it no interior. The whole row
 * v is then zero, so its entries get equalities of their own, and the cone sees a 1 on that diagonal instead.
 *
 * <p>The dual optimum is in general not attained. With u the dual slack's row v, a diagonal entry of {@code sum u[k]^2 /
 * delta[k]} makes the slack semidefinite but for delta on its diagonal, and costs nothing. It is no larger than the
 * tolerance asks, because it also sets the rounding error of whoever computes the slack's eigenvalues.
 */
public final class ZeroDiagonals implements Rewrite {
    /** Delta is this share of the error allowed there, or in a certificate, whose scale is free, that share of u. */
    private static final double SHARE_OF_TOLERANCE = 0.05;

    private static final double SHARE_OF_ROW = 1e-12;

    private final ConicProgram original;
    private final double tolerance;
    private final SparseMatrix rows;
    private final List<Vertex> vertices = new ArrayList<>();

    /** The rows of the entries beside the zero diagonals. Their equalities become the first rows. */
    private final IntList besideRows = new IntList();

    private final ConicProgram reduced;

    /** A zero diagonal, with its equality, its row in the cone, and its run of {@link #besideRows}. */
    private record Vertex(int cone, int index, int equality, int diagonalRow, int firstBeside, int endBeside) {}

    /** For a program as it was lowered, with one variable in each row of a matrix variable. */
    public ZeroDiagonals(ConicProgram program, double tolerance) {
        this.tolerance = tolerance;
        original = program;
        rows = program.rows();
        int[] zeroedBy = new int[program.variables()];
        Arrays.fill(zeroedBy, -1);
        for (int row = 0; row < program.cones().zeros(); row++) {
            if (rows.size(row) == 1 && program.constants()[row] == 0) {
                zeroedBy[rows.column(rows.start(row))] = row;
            }
        }
        for (int cone = 0; cone < program.cones().patterned().size(); cone++) {
            PatternedCone matrix = program.cones().patterned(cone);
            if (matrix.completable()) {
                find(cone, matrix.pattern(), matrix.first(), zeroedBy);
            }
        }
        reduced = vertices.isEmpty() ? program : reduce();
    }

    @Override
    public ConicProgram program() {
        return reduced;
    }

    private void find(int cone, Pattern pattern, int firstRow, int[] zeroedBy) {
        IntList zeroPlaces = new IntList();
        int[] numberOf = new int[pattern.order()];
        for (int place = 0; place < pattern.size(); place++) {
            if (pattern.rows()[place] == pattern.columns()[place]
                    && zeroedBy[rows.column(rows.start(firstRow + place))] >= 0) {
                zeroPlaces.add(place);
                numberOf[pattern.rows()[place]] = zeroPlaces.size();
            }
        }
        int[] owners = new int[zeroPlaces.size() == 0 ? 0 : pattern.size()];
        for (int place = 0; place < owners.length; place++) {
            int row = pattern.rows()[place];
            int column = pattern.columns()[place];
            owners[place] = row == column ? -1 : Math.max(numberOf[row], numberOf[column]) - 1;
        }
        IndexSets beside = IndexSets.groupBy(owners, zeroPlaces.size());
        for (int k = 0; k < zeroPlaces.size(); k++) {
            int first = besideRows.size();
            for (int place : beside.toArray(k)) {
                besideRows.add(firstRow + place);
            }
            int row = firstRow + zeroPlaces.get(k);
            int equality = zeroedBy[rows.column(rows.start(row))];
            vertices.add(new Vertex(cone, pattern.rows()[zeroPlaces.get(k)], equality, row, first, besideRows.size()));
        }
    }

    private ConicProgram reduce() {
        int added = besideRows.size();
        double[] constants = new double[added + rows.rows()];
        System.arraycopy(original.constants(), 0, constants, added, rows.rows());
        boolean[] replaced = new boolean[rows.rows()];
        for (Vertex vertex : vertices) {
            replaced[vertex.diagonalRow] = true;
            constants[added + vertex.diagonalRow] = 1;
        }
        SparseMatrix.Builder matrix = new SparseMatrix.Builder();
        for (int row = 0; row < constants.length; row++) {
            int source = row < added ? besideRows.get(row) : row - added;
            for (int k = rows.start(source); k < rows.end(source) && !replaced[source]; k++) {
                matrix.add(rows.column(k), rows.value(k));
            }
            matrix.endRow();
        }
        Cones cones = original.cones();
        double[] roundings = new double[added + original.roundings().length];
        System.arraycopy(original.roundings(), 0, roundings, added, roundings.length - added);
        return new ConicProgram(
                original.objective(),
                matrix.build(rows.columns()),
                constants,
                cones.withLinear(added + cones.zeros(), cones.nonnegatives()), roundings);
    }

    @Override
    public PrimalDual restore(PrimalDual point) {
        double[] z = Arrays.copyOfRange(point.z(), besideRows.size(), point.z().length);
        double[] sizes = vertices.isEmpty() || point.ending() != Ending.SOLUTION ? null : sizesBeside(z);
        for (Vertex vertex : vertices) {
            double squares = 0;
            for (int k = vertex.firstBeside; k < vertex.endBeside; k++) {
                z[besideRows.get(k)] += point.z()[k];
                squares += z[besideRows.get(k)] * z[besideRows.get(k)] / (sizes == null ? 1 : sizes[k]);
            }
            z[vertex.diagonalRow] = sizes == null
                    ? Math.sqrt(squares) / SHARE_OF_ROW
                    : squares * vertices.size() / (SHARE_OF_TOLERANCE * tolerance);
            z[vertex.equality] -= z[vertex.diagonalRow] / rows.value(rows.start(vertex.equality));
            point.matrices().get(vertex.cone).scales()[vertex.index] = 0;
        }
        return point.with(point.x(), z);
    }

    /** What the dual slack has on the row of a zero diagonal goes to the equalities. */
    @Override
    public PrimalDual forward(PrimalDual point) {
        int added = besideRows.size();
        double[] z = new double[added + point.z().length];
        System.arraycopy(point.z(), 0, z, added, point.z().length);
        for (int k = 0; k < added; k++) {
            z[k] = z[added + besideRows.get(k)];
            z[added + besideRows.get(k)] = 0;
        }
        for (Vertex vertex : vertices) {
            z[added + vertex.equality] += z[added + vertex.diagonalRow] / rows.value(rows.start(vertex.equality));
            z[added + vertex.diagonalRow] = 0;
        }
        return point.with(point.x(), z);
    }

    /** For each entry beside a zero diagonal, the size of the other diagonal entry of the dual slack, up to 1. */
    private double[] sizesBeside(double[] z) {
        Axes axes = new Axes(original);
        SparseMatrix columns = rows.transpose();
        double[] sizes = Vectors.filled(besideRows.size(), 1);
        for (Vertex vertex : vertices) {
            int own = axes.ofVertex(vertex.cone, vertex.index);
            for (int k = vertex.firstBeside; k < vertex.endBeside; k++) {
                int row = besideRows.get(k);
                int diagonal = axes.leader(axes.first(row) == own ? axes.second(row) : axes.first(row));
                double terms = diagonal < 0 ? 0 : columns.absoluteDot(rows.column(rows.start(diagonal)), z);
                sizes[k] = terms > 0 ? Math.min(1, terms) : 1;
            }
        }
        return sizes;
    }
}

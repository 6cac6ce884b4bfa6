package dev.conifer.program;

import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The freedom of units that the cones leave. Each row lies on two axes a and b, and multiplying it by {@code sqrt(d[a]
 * d[b])} keeps every cone, for any positive d.
 *
 * <p>A linear row has an axis to itself, and so has a whole second-order cone. A matrix has one for each vertex. A
 * rotated cone {@code 2 u v >= |w|^2} has two, like the matrix {@code [u w; w v]}. Each member of an exponential or power
 * cone has its own, as none bounds all others; their factors are tied by an equation, which the scaling sees to.
 */
public final class Axes {
    private final int[] first;
    private final int[] second;

    /** For each axis the row that leads it: the row itself, a head, or a diagonal entry; -1 if that is not in use. */
    private final int[] leaders;

    /** For each matrix cone the axis of its first vertex, and then the number of axes. */
    private final int[] firstVertex;

    /** For each variable its row as an entry of a matrix variable, or -1. */
    private final int[] entryRows;

    /** For a program whose matrix cones are patterned. */
    public Axes(ConicProgram program) {
        Cones cones = program.cones();
        first = new int[program.rows().rows()];
        second = new int[first.length];
        entryRows = new int[program.variables()];
        Arrays.fill(entryRows, -1);
        firstVertex = new int[cones.patterned().size() + 1];
        firstVertex[0] = cones.firstVectorRow();
        for (VectorCone cone : cones.vectors()) {
            firstVertex[0] += countOf(cone);
        }
        for (int cone = 0; cone < cones.patterned().size(); cone++) {
            firstVertex[cone + 1] = firstVertex[cone] + cones.patterned(cone).order();
        }
        leaders = new int[firstVertex[firstVertex.length - 1]];
        Arrays.fill(leaders, -1);
        placeVectors(cones);
        placeMatrices(program);
    }

    /** The number of axes of a vector cone. The first leads its first row. */
    public static int countOf(VectorCone cone) {
        return switch (cone.kind()) {
            case SECOND_ORDER -> 1;
            case ROTATED -> 2;
            case EXPONENTIAL, DUAL_EXPONENTIAL, POWER, DUAL_POWER -> cone.size();
        };
    }

    private void placeVectors(Cones cones) {
        for (int row = 0; row < cones.firstVectorRow(); row++) {
            place(row, row, row);
        }
        int axis = cones.firstVectorRow();
        for (VectorCone cone : cones.vectors()) {
            int other = axis + countOf(cone) - 1;
            for (int k = 0; k < cone.size(); k++) {
                if (cone.kind().isSymmetric()) {
                    place(cone.first() + k, k == 1 ? other : axis, k == 0 ? axis : other);
                } else {
                    place(cone.first() + k, axis + k, axis + k);
                }
            }
            axis = other + 1;
        }
    }

    private void placeMatrices(ConicProgram program) {
        SparseMatrix rows = program.rows();
        for (int cone = 0; cone < firstVertex.length - 1; cone++) {
            PatternedCone matrix = program.cones().patterned(cone);
            Pattern pattern = matrix.pattern();
            for (int place = 0; place < pattern.size(); place++) {
                int row = matrix.first() + place;
                place(row, ofVertex(cone, pattern.rows()[place]), ofVertex(cone, pattern.columns()[place]));
                if (matrix.completable() && rows.size(row) == 1) {
                    entryRows[rows.column(rows.start(row))] = row;
                }
            }
        }
    }

    private void place(int row, int one, int other) {
        first[row] = one;
        second[row] = other;
        if (one == other && leaders[one] < 0) {
            leaders[one] = row;
        }
    }

    public int count() {
        return leaders.length;
    }

    public int rows() {
        return first.length;
    }

    public int first(int row) {
        return first[row];
    }

    public int second(int row) {
        return second[row];
    }

    /** The row itself, the head or the diagonal entry that an axis stands for; -1 for an entry that is not in use. */
    public int leader(int axis) {
        return leaders[axis];
    }

    public int ofVertex(int cone, int vertex) {
        return firstVertex[cone] + vertex;
    }

    /** The row that holds a variable as an entry of a matrix variable, or -1. Such a variable's unit is its row's. */
    public int entryRow(int variable) {
        return entryRows[variable];
    }

    /** For each row {@code sqrt(d[a] d[b])}, which is exact for powers of 2 with an even sum of exponents. */
    public double[] spread(double[] d) {
        double[] byRow = new double[first.length];
        for (int row = 0; row < byRow.length; row++) {
            byRow[row] = first[row] == second[row] ? d[first[row]] : Math.sqrt(d[first[row]] * d[second[row]]);
        }
        return byRow;
    }

    /** For each axis the size of a vector's entry in the leading row, or 0. */
    public double[] leading(double[] byRow) {
        double[] sizes = new double[leaders.length];
        for (int axis = 0; axis < sizes.length; axis++) {
            sizes[axis] = leaders[axis] < 0 ? 0 : Math.abs(byRow[leaders[axis]]);
        }
        return sizes;
    }

    /** Whether another program's rows and variables lie on the same axes. */
    public boolean match(Axes other) {
        return Arrays.equals(first, other.first)
                && Arrays.equals(second, other.second)
                && Arrays.equals(firstVertex, other.firstVertex)
                && Arrays.equals(entryRows, other.entryRows);
    }
}

package dev.conifer.program;

import java.util.List;

/**
 * The product cone K, in the order of the rows: zeros, nonnegative numbers, second-order cones, matrix cones.
 *
 * @param secondOrder the dimension of each cone {@code s[0] >= |s[1..]|}
 * @param rotated which of those are {@code 2 s[0] s[1] >= |s[2..]|^2} instead. None is by the time a method sees them.
 */
public record Cones(int zeros, int nonnegatives, int[] secondOrder, boolean[] rotated, List<MatrixCone> matrices) {
    /** Without rotated cones. */
    public Cones(int zeros, int nonnegatives, int[] secondOrder, List<MatrixCone> matrices) {
        this(zeros, nonnegatives, secondOrder, new boolean[secondOrder.length], matrices);
    }

    /** The same cones after other numbers of linear rows. */
    public Cones withLinear(int otherZeros, int otherNonnegatives) {
        return new Cones(otherZeros, otherNonnegatives, secondOrder, rotated, matrices);
    }

    public int firstSecondOrderRow() {
        return zeros + nonnegatives;
    }

    public int firstMatrixRow() {
        int row = firstSecondOrderRow();
        for (int dimension : secondOrder) {
            row += dimension;
        }
        return row;
    }

    /** A matrix cone of a program that is not converted yet. */
    public MatrixCone.Patterned patterned(int index) {
        return (MatrixCone.Patterned) matrices.get(index);
    }
}

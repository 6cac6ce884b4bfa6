package dev.conifer.conformance.judge;

import dev.conifer.conformance.Matrix;
import dev.conifer.model.SecondOrderCone;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Membership in the self-dual cones. */
final class ConeMembership {
    private ConeMembership() {}

    /** The distance below zero of the least eigenvalue {@code t - |x|}. */
    static double violation(SecondOrderCone cone, double[] vector) {
        boolean rotated = cone.isRotated();
        double head = rotated ? (vector[0] + vector[1]) / Math.sqrt(2) : vector[0];
        double tail = rotated ? (vector[0] - vector[1]) / Math.sqrt(2) : 0;
        for (int k = rotated ? 2 : 1; k < vector.length; k++) {
            tail = Math.hypot(tail, vector[k]);
        }
        return Math.max(0, Math.abs(tail) - head);
    }

    /** How many members come before the tail. */
    static int heads(SecondOrderCone cone) {
        return cone.isRotated() ? 2 : 1;
    }

    /** The longest tail that the vector's nonnegative heads allow. */
    static double radius(SecondOrderCone cone, double[] vector) {
        return cone.isRotated() ? Math.sqrt(2 * vector[0]) * Math.sqrt(vector[1]) : vector[0];
    }

    /** The vector with negative heads at zero and its tail shortened to fit. Unlike a projection, this ignores units. */
    static double[] movedInto(SecondOrderCone cone, double[] vector) {
        double[] moved = vector.clone();
        for (int k = 0; k < heads(cone); k++) {
            moved[k] = Math.max(0, moved[k]);
        }
        double tail = Arrays.stream(moved, heads(cone), moved.length).reduce(0, Math::hypot);
        double radius = radius(cone, moved);
        for (int k = heads(cone); tail > radius && k < moved.length; k++) {
            moved[k] *= radius / tail;
        }
        return moved;
    }

    /** The distance below zero of the least eigenvalue. Those of {@code A + iB} are those of {@code [A -B; B A]}. */
    static double violation(Matrix matrix) {
        if (matrix instanceof Matrix.Diagonal diagonal) {
            return Math.max(0, -Arrays.stream(diagonal.entries()).min().orElse(0));
        }
        if (!(matrix instanceof Matrix.Dense dense)) {
            return 0;
        }
        int n = dense.order();
        int size = dense.imaginaryPart().length == 0 ? n : 2 * n;
        DMatrixRMaj real = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                int quadrant = i / n - j / n;
                real.set(i, j, quadrant == 0 ? dense.real(i % n, j % n) : quadrant * dense.imaginary(i % n, j % n));
            }
        }
        return violation(real);
    }

    /** The same for a real symmetric matrix, which it overwrites. */
    static double violation(DMatrixRMaj matrix) {
        double scale = CommonOps_DDRM.elementMaxAbs(matrix);
        if (scale == 0) {
            return 0;
        }
        CommonOps_DDRM.divide(matrix, scale);
        var eigenvalues = DecompositionFactory_DDRM.eig(matrix.numRows, false, true);
        if (!eigenvalues.decompose(matrix)) {
            throw new ArithmeticException("the judge's eigenvalue iteration did not converge");
        }
        double violation = 0;
        for (int k = 0; k < eigenvalues.getNumberOfEigenvalues(); k++) {
            violation = Math.max(violation, -eigenvalues.getEigenvalue(k).real);
        }
        return violation * scale;
    }

    /** The real or imaginary part of an entry. */
    static double part(Matrix matrix, int row, int column, boolean imaginary) {
        return imaginary ? matrix.imaginary(row, column) : matrix.real(row, column);
    }

    /** How often an entry of the lower triangle counts in {@code tr(A B)}. */
    static int multiplicity(int row, int column) {
        return row == column ? 1 : 2;
    }
}

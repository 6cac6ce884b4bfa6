package dev.conifer.algebra;

import dev.conifer.dense.Algebra;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import java.util.Arrays;

/** The values of those functions that take more than a line. A solution may miss a domain by rounding, so each is closed at its edge. */
final class Evaluation {
    private Evaluation() {}

    static double norm(double[] x, double p) {
        double largest = Vectors.largest(x);
        if (largest == 0 || p == Double.POSITIVE_INFINITY) {
            return largest;
        }
        return largest
                * Math.pow(
                        Arrays.stream(x)
                                .map(entry -> Math.pow(Math.abs(entry) / largest, p))
                                .sum(),
                        1 / p);
    }

    static double logSumExp(double... x) {
        double largest = Arrays.stream(x).max().orElseThrow();
        return largest
                + Math.log(
                        Arrays.stream(x).map(entry -> Math.exp(entry - largest)).sum());
    }

    static double log(double x) {
        return Math.log(Math.max(0, x));
    }

    static double relativeEntropy(double x, double y) {
        return x <= 0 ? 0 : -x * log(y / x);
    }

    static double geometricMean(double[] x, double[] weights) {
        return Math.exp(
                Vectors.dot(weights, Arrays.stream(x).map(Evaluation::log).toArray())
                        / Arrays.stream(weights).sum());
    }

    /** Those of a symmetric matrix, ascending. */
    static double[] eigenvalues(double[][] matrix) {
        double[] values = diagonalise(matrix);
        Arrays.sort(values);
        return values;
    }

    /** Replaces a symmetric matrix by its eigenvectors, and returns their values. */
    private static double[] diagonalise(double[][] matrix) {
        double[] values = new double[matrix.length];
        Algebra algebra = Algebra.of(matrix.length, false, Kernels.inJava(Workers.alone()));
        return algebra.eigenvectors(matrix, values) ? values : Vectors.filled(values.length, Double.NaN);
    }

    /** The positive eigenvalues of {@code [0 A; A' 0]}. Those of {@code A'A} would lose half of the digits. */
    static double[] singularValues(Values a) {
        int order = a.rows() + a.columns();
        double[][] dilation = new double[order][order];
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.columns(); j++) {
                dilation[i][a.rows() + j] = a.get(i, j);
                dilation[a.rows() + j][i] = a.get(i, j);
            }
        }
        return Arrays.copyOfRange(eigenvalues(dilation), Math.max(a.rows(), a.columns()), order);
    }

    /** {@code trace(X' P^-1 X)}, given the columns of X. */
    static double matrixFractional(double[][] columns, double[][] p) {
        double[] values = diagonalise(p);
        double sum = 0;
        for (double[] column : columns) {
            for (int k = 0; k < values.length; k++) {
                sum += quotient(Math.pow(Vectors.dot(p[k], column), 2), values[k]);
            }
        }
        return sum;
    }

    static double quotient(double square, double divisor) {
        return square == 0 ? 0 : square / Math.max(0, divisor);
    }
}

package dev.conifer.conformance.catalogue;

import dev.conifer.conformance.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Positive semidefinite matrices {@code U U*} of low rank r and Z on a sparse pattern, with {@code Z U = 0}. Z is a sum
 * of terms {@code w w*}, with w on one clique and orthogonal to U there. Where cliques overlap in at least r vertices, Z
 * has rank {@code n - r}: the pair is strictly complementary.
 */
final class ComplementaryPair {
    private final CliquePattern pattern;
    private final boolean hermitian;
    private final int rank;
    private final double[][] real;
    private final double[][] imaginary;

    interface EntryVisitor {
        void visit(int row, int column, boolean imaginary, double value);
    }

    /** Draws a U with rows of length 1. */
    ComplementaryPair(CliquePattern pattern, int rank, boolean hermitian, Random random) {
        this.pattern = pattern;
        this.hermitian = hermitian;
        this.rank = rank;
        real = new double[pattern.order()][];
        imaginary = new double[hermitian ? pattern.order() : 0][];
        for (int i = 0; i < pattern.order(); i++) {
            double[] row = PlainVectors.unit(gaussian(rank, random));
            real[i] = Arrays.copyOf(row, rank);
            if (hermitian) {
                imaginary[i] = Arrays.copyOfRange(row, rank, 2 * rank);
            }
        }
    }

    Matrix lowRank() {
        return new Matrix.Factored(real, imaginary);
    }

    /** Draws Z and visits its lower triangle. An entry may come several times, to be added up. */
    void drawComplement(Random random, EntryVisitor visitor) {
        for (int[] clique : pattern.cliques()) {
            int size = clique.length;
            List<double[]> basis = rangeOn(clique);
            List<double[]> terms = new ArrayList<>();
            for (int k = rank; k < size; k++) {
                double[] w = extend(basis, gaussian(size, random));
                terms.add(PlainVectors.times(random.nextDouble(0.7, 1.4), w));
            }
            for (int a = 0; a < size; a++) {
                for (int b = 0; b <= a; b++) {
                    double re = 0;
                    double im = 0;
                    for (double[] w : terms) {
                        re += w[a] * w[b] + w[size + a] * w[size + b];
                        im += w[size + a] * w[b] - w[a] * w[size + b];
                    }
                    visitor.visit(clique[a], clique[b], false, re);
                    if (hermitian && a != b) {
                        visitor.visit(clique[a], clique[b], true, im);
                    }
                }
            }
        }
    }

    /** An orthonormal basis of the columns of U on a clique. A complex vector is its real part, then its imaginary. */
    private List<double[]> rangeOn(int[] clique) {
        List<double[]> basis = new ArrayList<>();
        for (int k = 0; k < rank; k++) {
            double[] column = new double[2 * clique.length];
            for (int a = 0; a < clique.length; a++) {
                column[a] = real[clique[a]][k];
                column[clique.length + a] = hermitian ? imaginary[clique[a]][k] : 0;
            }
            extend(basis, column);
        }
        return basis;
    }

    /** Orthonormalises v against the basis, adds v and {@code i v} to it, and returns v. */
    private static double[] extend(List<double[]> basis, double[] v) {
        double[] unit = PlainVectors.unit(PlainVectors.orthogonalTo(basis, v));
        int size = v.length / 2;
        basis.add(unit);
        basis.add(IntStream.range(0, v.length)
                .mapToDouble(k -> k < size ? -unit[size + k] : unit[k - size])
                .toArray());
        return unit;
    }

    private double[] gaussian(int size, Random random) {
        return Arrays.copyOf(PlainVectors.gaussian(hermitian ? 2 * size : size, random), 2 * size);
    }
}

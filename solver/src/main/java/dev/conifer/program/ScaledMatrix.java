package dev.conifer.program;

import dev.conifer.dense.Vectors;

/** The value {@code D X D} of a completable matrix, with D diagonal. Rewrites change only D, and so work on either form of X. */
public sealed interface ScaledMatrix permits PartialMatrix, FactoredMatrix {
    /** D, by vertex. */
    double[] scales();

    ScaledMatrix withScales(double[] scales);

    /** The real or imaginary part of an entry of X, which must be known. */
    double entry(int row, int column, boolean imaginary);

    /** The diagonal of {@code D X D}. */
    default double[] scaledDiagonal() {
        double[] diagonal = Vectors.product(scales(), scales());
        for (int vertex = 0; vertex < diagonal.length; vertex++) {
            diagonal[vertex] *= entry(vertex, vertex, false);
        }
        return diagonal;
    }
}

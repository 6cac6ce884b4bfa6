package dev.conifer.exact;

import dev.conifer.dense.Vectors;

/**
 * Lengths d for the vertices' vectors, so that the relaxation works on {@code D X D} and {@code D^-1 J D^-1}. They even out the
 * rows of J, of which that of the linear terms is often many times heavier than the rest.
 */
final class Scaling {
    /** A vertex with a light row in J can still matter through the inequalities. */
    private static final double LEAST_SQUARE = 0.25;

    private final double[] lengths;
    private final double[] inverses;
    private final double usualRow;
    private final double[][] couplings;

    Scaling(DenseProblem problem) {
        int order = problem.order();
        lengths = new double[order];
        inverses = new double[order];
        double sum = 0;
        for (int v = 0; v < order; v++) {
            lengths[v] = Vectors.norm(problem.couplings()[v]);
            sum += lengths[v];
        }
        usualRow = sum > 0 ? sum / order : 1;
        for (int v = 0; v < order; v++) {
            lengths[v] = Math.sqrt(Math.max(LEAST_SQUARE, lengths[v] / usualRow));
            inverses[v] = 1 / lengths[v];
        }
        couplings = shrunk(problem.couplings());
    }

    double length(int vertex) {
        return lengths[vertex];
    }

    /** A diagonal entry of the scaled X. It is also the weight of the vertex's row in J, relative to the usual one. */
    double square(int vertex) {
        return lengths[vertex] * lengths[vertex];
    }

    /** The mean length of a row of J. */
    double usualRow() {
        return usualRow;
    }

    /** The scaled J. */
    double[][] couplings() {
        return couplings;
    }

    /** {@code D A D}, which takes X into the scaled space and a cost out of it. */
    double[][] stretched(double[][] a) {
        return congruence(lengths, a);
    }

    /** {@code D^-1 A D^-1}. */
    double[][] shrunk(double[][] a) {
        return congruence(inverses, a);
    }

    /** A matrix with its rows and its columns times some numbers. */
    static double[][] congruence(double[] diagonal, double[][] a) {
        double[][] result = new double[a.length][];
        for (int j = 0; j < a.length; j++) {
            result[j] = Vectors.product(diagonal, a[j]);
            Vectors.scale(result[j], diagonal[j], result[j], 0, a.length);
        }
        return result;
    }
}

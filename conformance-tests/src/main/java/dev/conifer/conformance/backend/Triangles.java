package dev.conifer.conformance.backend;

import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Matrix;
import dev.conifer.model.Model;
import java.util.Arrays;
import java.util.List;

/** Reads the values of a solver that has the model's variables first, and then the entries that the model does not use. */
final class Triangles {
    private Triangles() {}

    /** For each matrix variable, {@code places} has the index of every entry of its lower triangle. */
    static Answer.Primal primal(Model model, List<int[][]> places, double[] values) {
        List<Matrix> matrices = places.stream()
                .<Matrix>map(triangle -> new Matrix.Dense(Arrays.stream(triangle)
                        .map(row -> Arrays.copyOf(
                                Arrays.stream(row).mapToDouble(k -> values[k]).toArray(), triangle.length))
                        .toArray(double[][]::new)))
                .toList();
        return new Answer.Primal(Arrays.copyOf(values, model.variables().size()), matrices);
    }
}

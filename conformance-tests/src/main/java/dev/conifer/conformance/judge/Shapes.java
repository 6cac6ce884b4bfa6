package dev.conifer.conformance.judge;

import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Matrix;
import dev.conifer.model.Model;
import java.util.Arrays;
import java.util.stream.Stream;

/** Checks that an answer has one finite number for everything in a model, before anything is computed from it. */
final class Shapes {
    private Shapes() {}

    static boolean fits(Model model, Answer.Primal primal) {
        return fits(primal.values(), model.variables().size())
                && primal.matrices().size() == model.matrices().size()
                && model.matrices().stream()
                        .allMatch(x -> fits(primal.matrices().get(x.index()), x.order()));
    }

    static boolean fits(Model model, Answer.Dual dual) {
        return fits(dual.rows(), model.rows().size())
                && fits(dual.bounds(), model.variables().size())
                && dual.cones().size()
                        == model.cones().size() + model.nonsymmetricCones().size()
                && dual.lmis().size() == model.lmis().size()
                && model.cones().stream()
                        .allMatch(cone -> fits(
                                dual.cones().get(cone.index()), cone.members().size()))
                && model.nonsymmetricCones().stream()
                        .allMatch(cone ->
                                fits(dual.of(model, cone), cone.members().size()))
                && model.lmis().stream().allMatch(lmi -> fits(dual.lmis().get(lmi.index()), lmi.order()));
    }

    private static boolean fits(double[] vector, int length) {
        return vector.length == length && Arrays.stream(vector).allMatch(Double::isFinite);
    }

    private static boolean fits(Matrix matrix, int order) {
        if (matrix.order() != order) {
            return false;
        }
        if (matrix instanceof Matrix.Factored factor) {
            return fits(factor.realPart(), factor.imaginaryPart(), factor.realPart()[0].length);
        }
        if (matrix instanceof Matrix.Diagonal diagonal) {
            return fits(diagonal.entries(), order);
        }
        Matrix.Dense dense = (Matrix.Dense) matrix;
        return fits(dense.realPart(), dense.imaginaryPart(), order);
    }

    private static boolean fits(double[][] real, double[][] imaginary, int columns) {
        return (imaginary.length == 0 || imaginary.length == real.length)
                && Stream.concat(Arrays.stream(real), Arrays.stream(imaginary)).allMatch(row -> fits(row, columns));
    }
}

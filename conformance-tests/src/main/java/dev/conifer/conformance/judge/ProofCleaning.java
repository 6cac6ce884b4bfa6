package dev.conifer.conformance.judge;

import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Matrix;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.SecondOrderCone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sets to zero the parts of a certificate or ray that lie below a share of its largest. An interior-point method leaves
 * small numbers where a proof has zeros, and nothing cancels those. A matrix loses whole rows and columns, by its diagonal.
 */
final class ProofCleaning {
    private ProofCleaning() {}

    static Answer.Primal of(Model model, Answer.Primal ray, double share) {
        double least = share * largest(Arrays.stream(ray.values()), ray.matrices());
        double[] values = cleaned(ray.values(), least);
        for (MatrixVariable x : model.matrices()) {
            boolean[] kept = kept(ray.matrices().get(x.index()), least);
            for (MatrixEntry entry : x.entries()) {
                values[entry.index()] = kept[entry.row()] && kept[entry.column()] ? ray.values()[entry.index()] : 0;
            }
        }
        return new Answer.Primal(values, cleaned(ray.matrices(), least));
    }

    /** A second-order cone's dual loses only heads here; its tail goes when it is moved into the cone. */
    static Answer.Dual of(Model model, Answer.Dual dual, double share) {
        DoubleStream scalars = Stream.concat(Stream.of(dual.rows(), dual.bounds()), dual.cones().stream())
                .flatMapToDouble(Arrays::stream);
        double least = share * largest(scalars, dual.lmis());
        List<double[]> cones = new ArrayList<>();
        for (SecondOrderCone cone : model.cones()) {
            double[] z = dual.cones().get(cone.index()).clone();
            for (int k = 0; k < ConeMembership.heads(cone); k++) {
                z[k] = z[k] < least ? 0 : z[k];
            }
            cones.add(z);
        }
        model.nonsymmetricCones().forEach(cone -> cones.add(cleaned(dual.of(model, cone), least)));
        return new Answer.Dual(
                cleaned(dual.rows(), least), cleaned(dual.bounds(), least), cones, cleaned(dual.lmis(), least));
    }

    private static double largest(DoubleStream scalars, List<Matrix> matrices) {
        DoubleStream diagonals = matrices.stream()
                .flatMapToDouble(matrix -> IntStream.range(0, matrix.order()).mapToDouble(i -> matrix.real(i, i)));
        return DoubleStream.concat(scalars, diagonals).map(Math::abs).max().orElse(0);
    }

    private static double[] cleaned(double[] vector, double least) {
        return Arrays.stream(vector).map(v -> Math.abs(v) < least ? 0 : v).toArray();
    }

    private static List<Matrix> cleaned(List<Matrix> matrices, double least) {
        return matrices.stream().map(matrix -> cleaned(matrix, least)).toList();
    }

    private static Matrix cleaned(Matrix matrix, double least) {
        if (matrix instanceof Matrix.Diagonal diagonal) {
            return new Matrix.Diagonal(cleaned(diagonal.entries(), least));
        }
        boolean[] kept = kept(matrix, least);
        if (matrix instanceof Matrix.Factored factor) {
            return new Matrix.Factored(rows(factor.realPart(), kept), rows(factor.imaginaryPart(), kept));
        }
        Matrix.Dense dense = (Matrix.Dense) matrix;
        return new Matrix.Dense(rowsAndColumns(dense.realPart(), kept), rowsAndColumns(dense.imaginaryPart(), kept));
    }

    private static boolean[] kept(Matrix matrix, double least) {
        boolean[] kept = new boolean[matrix.order()];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = Math.abs(matrix.real(i, i)) >= least;
        }
        return kept;
    }

    private static double[][] rows(double[][] rows, boolean[] kept) {
        return IntStream.range(0, rows.length)
                .mapToObj(i -> kept[i] ? rows[i].clone() : new double[rows[i].length])
                .toArray(double[][]::new);
    }

    private static double[][] rowsAndColumns(double[][] square, boolean[] kept) {
        double[][] result = rows(square, kept);
        for (double[] row : result) {
            for (int j = 0; j < row.length; j++) {
                row[j] = kept[j] ? row[j] : 0;
            }
        }
        return result;
    }
}

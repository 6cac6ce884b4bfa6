package dev.conifer.conformance.catalogue;

import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Matrix;
import dev.conifer.conformance.rewrite.ModelCopy;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.PowerCone;
import dev.conifer.model.SecondOrderCone;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a problem in other units, with factors from 1e-6 to 1e6. A value or constraint that is multiplied by a factor has
 * its multiplier divided by it; a matrix M becomes {@code D M D}, and its dual {@code D^-1 Z D^-1}.
 */
final class Rescaling {
    private final Random random;
    private final boolean wholes;
    private final boolean congruences;

    /**
     * Chooses what changes.
     *
     * @param wholes whether each variable, row, cone and matrix gets a factor
     * @param congruences whether each diagonal entry of a matrix gets its own, a rotated cone's heads reciprocal
     *     ones, and a power cone's bases any
     */
    Rescaling(Random random, boolean wholes, boolean congruences) {
        this.random = random;
        this.wholes = wholes;
        this.congruences = congruences;
    }

    Proven of(Proven plain) {
        Model source = plain.model();
        List<double[]> ofMatrices =
                source.matrices().stream().map(x -> diagonal(x.order())).toList();
        double[] ofValues = source.variables().stream()
                .mapToDouble(x -> x instanceof MatrixEntry entry
                        ? ofMatrices.get(entry.matrix().index())[entry.row()]
                                * ofMatrices.get(entry.matrix().index())[entry.column()]
                        : factor(wholes))
                .toArray();
        double[] ofRows =
                source.rows().stream().mapToDouble(row -> factor(wholes)).toArray();
        List<double[]> ofCones = Stream.concat(
                        source.cones().stream().map(this::factors),
                        source.nonsymmetricCones().stream().map(this::factors))
                .toList();
        List<double[]> ofLmis =
                source.lmis().stream().map(lmi -> diagonal(lmi.order())).toList();

        ModelCopy copy = ModelCopy.inUnits(source, x -> 1 / ofValues[x.index()]);
        source.rows().forEach(row -> copy.copy(row, ofRows[row.index()]));
        for (SecondOrderCone cone : source.cones()) {
            copy.target().add(ModelCopy.sameKind(cone, scaled(copy, cone.members(), ofCones.get(cone.index()))));
        }
        for (NonsymmetricCone cone : source.nonsymmetricCones()) {
            double[] factors = ofCones.get(source.cones().size() + cone.index());
            copy.target().add(cone.withMembers(scaled(copy, cone.members(), factors)));
        }
        for (Lmi lmi : source.lmis()) {
            double[] d = ofLmis.get(lmi.index());
            copy.copy(lmi, i -> i, term -> term.coefficient() * d[term.row()] * d[term.column()]);
        }
        copy.target().optimize(source.sense(), copy.image(source.objective()));
        return plain.as(
                copy.target(),
                primal -> new Answer.Primal(
                        scaled(primal.values(), ofValues, 1), scaled(primal.matrices(), ofMatrices, 1)),
                dual -> new Answer.Dual(
                        scaled(dual.rows(), ofRows, -1),
                        scaled(dual.bounds(), ofValues, -1),
                        IntStream.range(0, ofCones.size())
                                .mapToObj(k -> scaled(dual.cones().get(k), ofCones.get(k), -1))
                                .toList(),
                        scaled(dual.lmis(), ofLmis, -1)));
    }

    private double factor(boolean wanted) {
        return wanted ? Math.pow(10, random.nextDouble(-6, 6)) : 1;
    }

    private double[] diagonal(int order) {
        double common = factor(wholes);
        return IntStream.range(0, order)
                .mapToDouble(i -> Math.sqrt(congruences ? factor(true) : common))
                .toArray();
    }

    private double[] factors(SecondOrderCone cone) {
        double[] factors = new double[cone.members().size()];
        Arrays.fill(factors, factor(wholes));
        if (cone.isRotated()) {
            double tilt = factor(congruences);
            factors[0] *= tilt;
            factors[1] /= tilt;
        }
        return factors;
    }

    /** The tail of a power cone takes the geometric mean of its bases' factors. */
    private double[] factors(NonsymmetricCone cone) {
        double[] factors = new double[cone.members().size()];
        Arrays.fill(factors, factor(wholes));
        if (congruences && cone instanceof PowerCone power) {
            double[] exponents = power.exponents();
            double mean = 1;
            for (int k = 0; k < exponents.length; k++) {
                factors[k] = factor(true);
                mean *= Math.pow(factors[k], exponents[k]);
            }
            Arrays.fill(factors, exponents.length, factors.length, mean);
        }
        return factors;
    }

    private static List<Expression> scaled(ModelCopy copy, List<Expression> members, double[] factors) {
        return IntStream.range(0, factors.length)
                .mapToObj(k -> copy.image(members.get(k)).times(factors[k]))
                .toList();
    }

    private static double[] scaled(double[] vector, double[] factors, int power) {
        return IntStream.range(0, vector.length)
                .mapToDouble(k -> vector[k] * Math.pow(factors[k], power))
                .toArray();
    }

    private static List<Matrix> scaled(List<Matrix> matrices, List<double[]> diagonals, int power) {
        return IntStream.range(0, matrices.size())
                .mapToObj(k -> congruent(matrices.get(k), diagonals.get(k), power))
                .toList();
    }

    private static Matrix congruent(Matrix matrix, double[] d, int power) {
        int n = matrix.order();
        double[][] real = new double[n][n];
        double[][] imaginary = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double factor = Math.pow(d[i] * d[j], power);
                real[i][j] = factor * matrix.real(i, j);
                imaginary[i][j] = factor * matrix.imaginary(i, j);
            }
        }
        return new Matrix.Dense(real, imaginary);
    }
}

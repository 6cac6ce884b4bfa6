package dev.conifer.lowrank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.SparseMatrix;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AugmentedLagrangianTest {
    private static final int WIDTH = 16;

    @Test
    void itsDerivativesMatchDifferences() {
        Random random = new Random(3);
        SparseMatrix rows = SparseMatrix.of(
                3, 6, new int[] {0, 0, 1, 1, 2}, new int[] {0, 3, 4, 5, 3}, new double[] {1, -2, 0.5, 1, 1});
        FactorProblem problem = new FactorProblem(
                new int[] {0, 1, 2, 1, 2, 2},
                new int[] {0, 1, 2, 0, 0, 1},
                random.doubles(6, -1, 1).toArray(),
                rows,
                new double[] {0.3, -20, 20},
                1,
                Spheres.none(3));
        AugmentedLagrangian function = new AugmentedLagrangian(problem, Workers.alone());
        function.updateMultipliers(1.5);
        double[] y = random.doubles(3 * WIDTH, -1, 1).toArray();
        double[] u = random.doubles(y.length, -1, 1).toArray();
        double[] gradient = new double[y.length];
        function.linearise(y, WIDTH, gradient);
        double curvature = function.curvature(y, u, WIDTH, new double[y.length], new double[3]);

        double h = 1e-4;
        double[] trial = new double[y.length];
        Vectors.combine(trial, 1, y, h, u);
        double ahead = -function.decrease(trial, WIDTH);
        Vectors.combine(trial, 1, y, -h, u);
        double behind = -function.decrease(trial, WIDTH);
        assertThat(Vectors.dot(gradient, u)).isCloseTo((ahead - behind) / (2 * h), withinPercentage(1e-4));
        assertThat(curvature).isCloseTo((ahead + behind) / (h * h), withinPercentage(1e-3));
    }
}

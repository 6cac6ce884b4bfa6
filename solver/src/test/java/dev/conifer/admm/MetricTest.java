package dev.conifer.admm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.dense.Vectors;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.DenseCone;
import dev.conifer.program.Objective;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MetricTest {
    private static final int VARIABLES = 8;

    /** Convergence rests on {@code x'D x >= x'Q x + |A x|^2} in the norm of the penalties, however they adapt. */
    @Property(tries = 100, seed = "1")
    void theDiagonalMajorisesTheCoupling(@ForAll long seed) {
        Random random = new Random(seed);
        Cones cones = new Cones(
                2,
                2,
                List.of(new VectorCone(3, VectorCone.Kind.SECOND_ORDER)),
                List.of(),
                List.of(new DenseCone(3, true)));
        SparseMatrix.Builder rows = new SparseMatrix.Builder();
        for (int row = 0; row < 16; row++) {
            random.ints(0, VARIABLES)
                    .distinct()
                    .limit(row < 7 ? 3 : row % 2)
                    .forEach(j -> rows.add(j, random.nextGaussian()));
            rows.endRow();
        }
        SparseMatrix quadratic = SparseMatrix.of(
                VARIABLES, VARIABLES, new int[] {0, 0, 1, 1}, new int[] {0, 1, 0, 1}, new double[] {1, -2, -2, 4});
        ConicProgram program = new ConicProgram(
                new Objective(quadratic, new double[VARIABLES], 1, 0), rows.build(VARIABLES), new double[16], cones);
        Metric metric = new Metric(new Partition(program, 2, () -> {}).pieces().get(0));
        Arrays.fill(metric.spans, 1);
        Arrays.fill(metric.factors, 1);
        metric.assemble(1);
        for (int epoch = 0; epoch < 5; epoch++) {
            metric.adapt(
                    draw(random, VARIABLES), draw(random, 16), new Metric.Advice(random.nextDouble(0.01, 100), 1, 1));
            double[] x = draw(random, VARIABLES);
            Arrays.setAll(x, j -> Math.signum(x[j]) * metric.spans[j]);
            double[] ax = program.rows().times(x);
            double coupling = Vectors.dot(x, quadratic.times(x))
                    + IntStream.range(0, 16)
                            .mapToDouble(i -> metric.penalties[i] * ax[i] * ax[i])
                            .sum();
            assertThat(IntStream.range(0, VARIABLES)
                            .mapToDouble(j -> metric.diagonal[j] * x[j] * x[j])
                            .sum())
                    .isGreaterThanOrEqualTo(coupling * (1 - 1e-12));
        }
    }

    private static double[] draw(Random random, int length) {
        return DoubleStream.generate(() -> random.nextGaussian() * Math.exp(3 * random.nextGaussian()))
                .limit(length)
                .toArray();
    }
}

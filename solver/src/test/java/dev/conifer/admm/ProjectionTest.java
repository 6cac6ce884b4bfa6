package dev.conifer.admm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Cones;
import dev.conifer.program.Membership;
import dev.conifer.program.VectorCone;
import dev.conifer.program.VectorCone.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectionTest {
    private static final int TRIALS = 10_000;
    private static final double ROUNDING = 1e-13;
    private static final VectorCone EXPONENTIAL = new VectorCone(3, Kind.EXPONENTIAL);

    private final Random random = new Random(7);

    private static double[] nearest(VectorCone cone, double sign, double[] v) {
        Cones dual = new Cones(0, 0, List.of(cone.dual()), List.of(), List.of());
        double[] projected = Arrays.stream(v).map(member -> sign * member).toArray();
        new Projection(MetricBlock.of(dual).toArray(new MetricBlock[0]), Kernels.inJava(Workers.alone()))
                .project(projected);
        return projected;
    }

    /** Only the projections split v into a point of the cone less an orthogonal one of its dual. */
    private static void assertMoreau(VectorCone cone, double[] v) {
        double[] p = nearest(cone, 1, v);
        double[] d = nearest(cone.dual(), -1, v);
        double size = Math.max(Vectors.largest(v), 1e-100);
        double[] sizes = Vectors.filled(3, size);
        double error = Math.abs(Vectors.dot(p, d)) / (size * size);
        error = Math.max(error, new Membership(cone, p, sizes, new double[3]).violation());
        error = Math.max(error, new Membership(cone.dual(), d, sizes, new double[3]).violation());
        for (int m = 0; m < 3; m++) {
            error = Math.max(error, Math.abs(p[m] - d[m] - v[m]) / size);
        }
        assertThat(error).as(() -> Arrays.toString(v)).isLessThan(ROUNDING);
    }

    private double size(double decades) {
        return Math.pow(10, decades * (2 * random.nextDouble() - 1));
    }

    private void assertMoreauEverywhere(VectorCone cone) {
        for (int trial = 0; trial < TRIALS; trial++) {
            double decades = new double[] {0, 1, 3, 12}[trial % 4];
            double[] v = new double[3];
            Arrays.setAll(v, m -> (random.nextInt(9) == 0 ? 0 : random.nextBoolean() ? 1 : -1) * size(decades));
            assertMoreau(cone, v);
            // A projection lies on a boundary: try it, and points just beside it.
            double[] edge = trial % 8 < 4 ? nearest(cone, 1, v) : nearest(cone.dual(), -1, v);
            double noise = random.nextBoolean() ? 0 : 1e-10 * size(7);
            double sign = trial % 8 < 4 ? 1 : -1;
            Arrays.setAll(edge, m -> sign * edge[m] * (1 + noise * random.nextGaussian()));
            assertMoreau(cone, edge);
        }
    }

    @Test
    void exponentialConeAndItsDual() {
        assertMoreauEverywhere(EXPONENTIAL);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.01, 0.3, 0.5, 0.9, 0.9999})
    void powerConeAndItsDual(double alpha) {
        assertMoreauEverywhere(new VectorCone(3, Kind.POWER, alpha, 1 - alpha));
    }

    @Test
    void everySlopeOfTheExponentialCone() {
        for (int trial = 0; trial < TRIALS; trial++) {
            double r = 70 * (2 * random.nextDouble() - 1);
            double a = size(8) / Math.max(1, Math.exp(r));
            double b = size(8) / Math.max(1, Math.exp(-r));
            assertMoreau(EXPONENTIAL, new double[] {a * Math.exp(r) - b * Math.exp(-r), a + b * (1 - r), a * r + b});
        }
    }
}

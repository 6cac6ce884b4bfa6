package dev.conifer.cones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Cones;
import dev.conifer.program.DenseCone;
import dev.conifer.program.VectorCone;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Each operation by its defining equation. Many copies of a shape run in lanes, and a few run alone. */
class ProductConeTest {
    private static final int ZEROS = 2;

    private static final class Sample {
        final ProductCone cones;
        final Random random;
        final int rows;

        Sample(int order, boolean hermitian, boolean many, long seed) {
            DenseCone shape = new DenseCone(order, hermitian);
            List<DenseCone> matrices = Collections.nCopies(many ? 40 : 2, shape);
            Cones layout = new Cones(
                    ZEROS,
                    3,
                    List.of(
                            new VectorCone(1, VectorCone.Kind.SECOND_ORDER),
                            new VectorCone(2, VectorCone.Kind.SECOND_ORDER),
                            new VectorCone(order + 2, VectorCone.Kind.SECOND_ORDER)),
                    List.of(),
                    matrices);
            rows = layout.firstMatrixRow() + matrices.size() * shape.size();
            cones = new ProductCone(layout, rows, Kernels.inJava(Workers.alone()));
            random = new Random(seed);
        }

        double[] direction() {
            double[] d = random.doubles(rows, -1, 1).toArray();
            Arrays.fill(d, 0, ZEROS, 0);
            return d;
        }

        /** A scaled point most of the way from lambda to the boundary. */
        double[] interior() {
            double[] d = direction();
            Vectors.combine(d, 1, cones.lambda(), 0.9 * cones.longestStep(100, true, d, d), d);
            return d;
        }

        /** {@code lambda \ (u o v)}. */
        double[] dividedProduct(double[] u, double[] v) {
            double[] result = new double[rows];
            cones.aim(0, u, v, result);
            Vectors.combine(result, -1, result, -1, cones.lambda());
            return result;
        }
    }

    @Property(tries = 60, seed = "1")
    void scalingMapsBothPointsToLambda(
            @ForAll @IntRange(min = 2, max = 9) int order,
            @ForAll boolean hermitian,
            @ForAll boolean many,
            @ForAll long seed) {
        Sample sample = new Sample(order, hermitian, many, seed);
        ProductCone cones = sample.cones;
        double[] s = sample.interior();
        double[] z = sample.interior();
        assertThat(cones.rescale(s.clone(), z.clone())).isTrue();
        for (int round = 0; round < 3; round++) {
            double[] image = new double[sample.rows];
            cones.scale(s, image);
            assertThat(image).containsExactly(cones.lambda(), within(1e-11));
            cones.scaleAdjoint(cones.lambda(), image);
            assertThat(image).containsExactly(z, within(1e-11));

            double[] ds = sample.direction();
            cones.scale(ds, image);
            Vectors.add(s, 0.9 * cones.longestStep(1, true, image, image), ds);
            double[] scaledS = new double[sample.rows];
            cones.scale(s, scaledS);
            double[] scaledZ = sample.interior();
            cones.scaleAdjoint(scaledZ, z);
            assertThat(cones.rescale(scaledS, scaledZ)).isTrue();
        }
    }

    @Property(tries = 60, seed = "2")
    void longestStepEndsAtTheBoundary(
            @ForAll @IntRange(min = 2, max = 45) int order, @ForAll boolean hermitian, @ForAll long seed) {
        for (double share : new double[] {0.9999, 1.05}) {
            Sample sample = new Sample(order, hermitian, order < 7, seed);
            sample.cones.rescale(sample.interior(), sample.interior());
            double[] d = sample.direction();
            Vectors.combine(d, 1, sample.cones.lambda(), share * sample.cones.longestStep(100, true, d, d), d);
            assertThat(sample.cones.rescale(sample.cones.lambda().clone(), d)).isEqualTo(share < 1);
        }
    }

    @Property(tries = 40, seed = "3")
    void aimDividesByLambda(
            @ForAll @IntRange(min = 2, max = 9) int order,
            @ForAll boolean hermitian,
            @ForAll boolean many,
            @ForAll long seed) {
        Sample sample = new Sample(order, hermitian, many, seed);
        sample.cones.rescale(sample.interior(), sample.interior());
        double[] v = sample.direction();
        assertThat(sample.dividedProduct(sample.cones.lambda(), v)).containsExactly(v, within(1e-11));

        double[] identity = new double[sample.rows];
        sample.cones.addCentralPoint(1, identity);
        double[] aim = new double[sample.rows];
        sample.cones.aim(3, identity, identity, aim);
        Vectors.add(aim, 1, sample.cones.lambda());
        assertThat(aim).containsExactly(Vectors.times(2, sample.dividedProduct(identity, identity)), within(1e-11));
    }

    @Property(tries = 40, seed = "4")
    void recentringLiftsOnlyProductsThatAreTooSmall(
            @ForAll @IntRange(min = 2, max = 9) int order,
            @ForAll boolean hermitian,
            @ForAll boolean many,
            @ForAll long seed) {
        Sample sample = new Sample(order, hermitian, many, seed);
        ProductCone cones = sample.cones;
        cones.rescale(sample.interior(), sample.interior());
        double[] ds = sample.direction();
        double[] dz = sample.direction();
        double[] result = new double[sample.rows];
        double[] expected = new double[sample.rows];
        cones.recentre(1, -1000, ds, dz, result);
        Vectors.combine(expected, 1, ds, 1, dz);
        assertThat(result).containsExactly(expected, within(1e-12));

        // With every eigenvalue too small, the lift is linear, and the result is the aim at that target.
        cones.recentre(1, 1000, ds, dz, result);
        cones.aim(1000, ds, dz, expected);
        assertThat(result).containsExactly(expected, within(1e-8));
    }
}

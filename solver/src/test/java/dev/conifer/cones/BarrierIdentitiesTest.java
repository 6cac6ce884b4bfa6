package dev.conifer.cones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Cones;
import dev.conifer.program.DenseCone;
import dev.conifer.program.VectorCone;
import dev.conifer.program.VectorCone.Kind;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Holds every cone to its barrier F, which is written out here and differentiated by differences. Of s and z, p is the side that F
 * belongs to, and d the other.
 */
class BarrierIdentitiesTest {
    private static final double STEP = 1e-3;
    private static final double ALPHA = 0.15;

    enum Shape {
        ORTHANT(new Cones(0, 3, List.of(), List.of(), List.of()), 3, p -> -log(p[0]) - log(p[1]) - log(p[2])),
        SECOND_ORDER(vector(Kind.SECOND_ORDER), 3, p -> -log(p[0] * Math.abs(p[0]) - p[1] * p[1] - p[2] * p[2]) / 2),
        SYMMETRIC(matrices(false, 1), 3, p -> logDeterminants(p, 3)),
        SYMMETRIC_LANES(matrices(false, 12), 36, p -> logDeterminants(p, 3)),
        HERMITIAN(matrices(true, 1), 4, p -> logDeterminants(p, 4)),
        EXPONENTIAL(vector(Kind.EXPONENTIAL), 3, Shape::exponential),
        DUAL_EXPONENTIAL(vector(Kind.DUAL_EXPONENTIAL), 3, Shape::exponential),
        POWER(vector(Kind.POWER, ALPHA, 1 - ALPHA), 3, Shape::power),
        DUAL_POWER(vector(Kind.DUAL_POWER, ALPHA, 1 - ALPHA), 3, Shape::power);

        final Cones layout;
        final int rows;
        final ToDoubleFunction<double[]> barrier;

        Shape(Cones layout, int rows, ToDoubleFunction<double[]> barrier) {
            this.layout = layout;
            this.rows = rows;
            this.barrier = barrier;
        }

        static Cones vector(Kind kind, double... exponents) {
            return new Cones(0, 0, List.of(new VectorCone(3, kind, exponents)), List.of(), List.of());
        }

        static Cones matrices(boolean hermitian, int count) {
            return new Cones(0, 0, List.of(), List.of(), Collections.nCopies(count, new DenseCone(2, hermitian)));
        }

        static double log(double x) {
            return Math.log(x);
        }

        static double logDeterminants(double[] p, int size) {
            double sum = 0;
            for (int at = 0; at < p.length; at += size) {
                double last = p[at + size - 1];
                sum -= log(last) + log(p[at] - Vectors.dot(p, p, at + 1, at + size - 1) / (2 * last));
            }
            return sum;
        }

        static double exponential(double[] p) {
            return -log(p[1] * log(p[0] / p[1]) - p[2]) - log(p[0]) - log(p[1]);
        }

        static double power(double[] p) {
            double mean = Math.pow(p[0], ALPHA) * Math.pow(p[1], 1 - ALPHA);
            return -log(mean * mean - p[2] * p[2]) - (1 - ALPHA) * log(p[0]) - ALPHA * log(p[1]);
        }

        /** The derivative of a function along a direction, to fourth order. */
        double[] slope(UnaryOperator<double[]> function, double[] p, double[] direction) {
            double[] sum = new double[function.apply(p).length];
            for (int k : new int[] {-2, -1, 1, 2}) {
                double[] moved = p.clone();
                Vectors.add(moved, k * STEP, direction);
                Vectors.add(sum, (Math.abs(k) == 1 ? 8.0 * k : -k / 2.0) / (12 * STEP), function.apply(moved));
            }
            return sum;
        }

        double[] minusGradient(double[] p) {
            double[] gradient = new double[rows];
            for (int i = 0; i < rows; i++) {
                double[] unit = new double[rows];
                unit[i] = 1;
                gradient[i] = -slope(q -> new double[] {barrier.applyAsDouble(q)}, p, unit)[0];
            }
            return gradient;
        }

        double[] hessianTimes(double[] p, double[] v) {
            return Vectors.times(-1, slope(this::minusGradient, p, v));
        }
    }

    /** A cone at its start, where W is the identity, with operations in terms of p and d. */
    private static final class Sample {
        final Shape shape;
        final ProductCone cones;
        final Random random;
        final boolean swapped;

        Sample(Shape shape, long seed) {
            this.shape = shape;
            cones = new ProductCone(shape.layout, shape.rows, Kernels.inJava(Workers.alone()));
            random = new Random(seed);
            swapped = shape.name().startsWith("DUAL");
        }

        double[] direction() {
            return random.doubles(shape.rows, -1, 1).toArray();
        }

        double longestStep(double[] dp, double[] dd) {
            return cones.longestStep(3, true, swapped ? dd : dp, swapped ? dp : dd);
        }

        double[] interior() {
            double[] p = direction();
            Vectors.combine(p, 1, cones.lambda(), 0.6 * longestStep(p, new double[p.length]), p);
            return p;
        }

        void moveTo(double[] p, double[] d) {
            assertThat(cones.rescale((swapped ? d : p).clone(), (swapped ? p : d).clone()))
                    .isTrue();
        }

        /** {@code W'W v}. */
        double[] weighted(double[] v) {
            double[] image = new double[v.length];
            cones.scale(v, image);
            cones.scaleAdjoint(image, image);
            return image;
        }

        /** Asserts that the scaling pairs a vector on p's side with one on d's. */
        void assertPairs(double[] ofP, double[] ofD) {
            double[] expected = swapped ? ofP : ofD;
            assertThat(weighted(swapped ? ofD : ofP))
                    .containsExactly(expected, within(1e-4 * Vectors.largest(expected)));
        }
    }

    @Property(tries = 90, seed = "1")
    void theStartIsCentralAndTheDegreeIsTheHomogeneity(@ForAll Shape shape, @ForAll long seed) {
        Sample sample = new Sample(shape, seed);
        double[] centre = sample.cones.lambda();
        assertThat(shape.minusGradient(centre)).containsExactly(centre, within(1e-9));
        double[] p = sample.interior();
        assertThat(shape.barrier.applyAsDouble(p) - shape.barrier.applyAsDouble(Vectors.times(Math.E, p)))
                .isCloseTo(sample.cones.degree(), within(1e-10));
    }

    @Property(tries = 90, seed = "2")
    void onTheCentralPathTheScalingIsTheHessian(@ForAll Shape shape, @ForAll long seed) {
        Sample sample = new Sample(shape, seed);
        double[] p = sample.interior();
        double[] v = sample.direction();
        sample.moveTo(p, Vectors.times(0.3, shape.minusGradient(p)));
        sample.assertPairs(v, Vectors.times(0.3, shape.hessianTimes(p, v)));
    }

    /** Minus the gradient maps the cone onto its dual, so {@code d = -F'(q)} has the shadow q. */
    @Property(tries = 90, seed = "3")
    void offItTheScalingPairsThePointsAndTheirShadows(@ForAll Shape shape, @ForAll long seed) {
        Sample sample = new Sample(shape, seed);
        double[] p = sample.interior();
        double[] shadow = sample.interior();
        double[] d = shape.minusGradient(shadow);
        sample.moveTo(p, d);
        sample.assertPairs(p, d);
        sample.assertPairs(shadow, shape.minusGradient(p));
        assertThat(Vectors.dot(sample.cones.lambda(), sample.cones.lambda()))
                .isCloseTo(Vectors.dot(p, d), within(1e-10));
    }

    @Property(tries = 45, seed = "6")
    void aOneSidedScalingStillPairsThePoints(@ForAll Shape shape, @ForAll long seed) {
        Sample sample = new Sample(shape, seed);
        double[] p = sample.interior();
        double[] d = shape.minusGradient(sample.interior());
        sample.cones.scaleOneSided(true);
        sample.moveTo(p, d);
        sample.assertPairs(p, d);
    }

    /** At the start the scaling is the identity, so the aim is {@code -e + target e + F'''[u, v] / 2} for {@code dd = F'' v}. */
    @Property(tries = 45, seed = "4")
    void theCorrectorHasTheThirdDerivative(@ForAll Shape shape, @ForAll long seed) {
        Sample sample = new Sample(shape, seed);
        double[] centre = sample.cones.lambda();
        double[] u = sample.direction();
        double[] v = sample.direction();
        double[] dd = shape.hessianTimes(centre, v);
        double[] expected = shape.slope(p -> shape.hessianTimes(p, v), centre, u);
        Vectors.combine(expected, 0.5, expected, 0.25 - 1, centre);
        double[] aim = new double[shape.rows];
        sample.cones.aim(0.25, sample.swapped ? dd : u, sample.swapped ? u : dd, aim);
        assertThat(aim).containsExactly(expected, within(1e-4));
    }

    @Property(tries = 90, seed = "5")
    void theLongestStepEndsWhereTheBarrierDoes(@ForAll Shape shape, @ForAll long seed) {
        Sample sample = new Sample(shape, seed);
        double[] direction = Vectors.times(10, sample.direction());
        double step = sample.longestStep(direction, new double[shape.rows]);
        double[] p = new double[shape.rows];
        Vectors.combine(p, 1, sample.cones.lambda(), 0.999 * step, direction);
        assertThat(shape.barrier.applyAsDouble(p)).isFinite();
        Vectors.add(p, 0.002 * step, direction);
        assertThat(Double.isFinite(shape.barrier.applyAsDouble(p))).isEqualTo(step == 3);
    }
}

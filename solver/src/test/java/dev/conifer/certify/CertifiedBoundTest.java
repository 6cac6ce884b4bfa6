package dev.conifer.certify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.chordal.ChordalAnalysis;
import dev.conifer.lower.Point;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.parallel.Workers;
import dev.conifer.recover.LowRankFactor;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class CertifiedBoundTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Model model = new Model();
    private final Random random = new Random(4);

    private OptionalDouble bound(
            double[] values, double[] rowDuals, double[][] coneDuals, List<LowRankFactor> lmiDuals) {
        Point point = new Point(values, List.of(), rowDuals, new double[0], coneDuals, lmiDuals);
        return CertifiedBound.of(
                model, point, graph -> Optional.of(ChordalAnalysis.cheapest(graph, () -> {})), Workers.alone());
    }

    private OptionalDouble bound(double... rowDuals) {
        return bound(new double[0], rowDuals, new double[0][], List.of());
    }

    private double[] near(double noise, double... exact) {
        return Arrays.stream(exact)
                .map(value -> value + noise * random.nextGaussian())
                .toArray();
    }

    /** The bound holds at every distance from the optimal point, and tends to the optimum with that distance. */
    private void assertValidAndTight(double optimum, DoubleFunction<OptionalDouble> atNoise) {
        for (double noise : new double[] {0, 1e-16, 1e-14, 1e-9, 1e-5, 1e-2, 1, 1e6}) {
            for (int trial = 0; trial < 20; trial++) {
                OptionalDouble bound = atNoise.apply(noise);
                if (noise < 1e-3 || bound.isPresent()) {
                    assertThat(model.sense().sign() * (optimum - bound.orElseThrow()) + 0.0)
                            .as("noise %s", noise)
                            .isBetween(0.0, noise < 1e-3 ? 1e-9 + 100 * noise : INFINITY);
                }
            }
        }
    }

    @Test
    void unitDiagonal() {
        MatrixVariable x = model.psdMatrix("X", 3);
        for (int i = 0; i < 3; i++) {
            model.add(x.entry(i, i).equalTo(1));
        }
        model.minimize(x.entry(0, 1).plus(x.entry(1, 2)).plus(x.entry(0, 2)));
        assertValidAndTight(-1.5, noise -> bound(near(noise, -0.5, -0.5, -0.5)));
        assertThat(bound(Double.NaN, INFINITY).orElseThrow()).isBetween(-3.0, -1.5);
    }

    @Test
    void traceRowOfAHermitianMatrix() {
        MatrixVariable x = model.hermitianPsdMatrix("X", 3);
        model.add(x.trace().atMost(2));
        // The cost matrix has the eigenvalues -5, 0 and 5.
        model.maximize(x.entry(0, 1).times(6).plus(x.imaginary(1, 2).times(8)));
        assertValidAndTight(10, noise -> bound(near(noise, -5)));
    }

    @Test
    void strictlyPositiveSlackNeedsNoLimitOnItsRows() {
        MatrixVariable x = model.psdMatrix("X", 2);
        model.add(x.entry(0, 0).equalTo(1));
        model.minimize(x.entry(1, 1).minus(x.entry(0, 1).times(6)));
        assertValidAndTight(-9, noise -> bound(near(noise, -9)));
    }

    @Test
    void nothingFollowsWithoutATraceUnlessItIsPromised() {
        MatrixVariable x = model.psdMatrix("X", 2);
        model.add(x.entry(0, 1).equalTo(1));
        model.minimize(x.entry(0, 0).minus(x.entry(1, 1).times(1e-30)));
        assertThat(bound(0)).isEmpty();
        x.promiseTraceAtMost(10);
        assertThat(bound(0).orElseThrow()).isBetween(-1e-28, 0.0);
    }

    @Test
    void freeVariablesAreBoundedThroughRows() {
        Variable x = model.variable("x", 0, 1);
        Variable y = model.variable("y");
        Variable z = model.variable("z");
        model.add(z.minus(y.times(2)).equalTo(0));
        model.add(y.minus(x.times(3)).equalTo(1));
        model.maximize(z);
        assertValidAndTight(8, noise -> bound(near(noise, -1, -2)));
    }

    @Test
    void multipliersOfAnEpigraphAreRepaired() {
        Variable x = model.variable("x", -5, 5);
        Variable t = model.variable("t");
        model.add(t.minus(x).atLeast(1));
        model.add(t.plus(x.times(3)).atLeast(5));
        model.minimize(t);
        assertValidAndTight(2, noise -> bound(near(noise, 0.75, 0.25)));
    }

    @Test
    void twoFreeVariablesInOneRowHaveItsMultiplierZeroed() {
        Variable x = model.variable("x", 0, 9);
        model.add(x.plus(model.variable()).plus(model.variable()).equalTo(4));
        model.add(x.atLeast(3));
        model.minimize(x);
        assertValidAndTight(3, noise -> bound(near(noise, 0, 1)));
    }

    @Test
    void secondOrderAndRotatedCones() {
        Variable x = model.variable();
        Variable y = model.variable();
        Variable z = model.variable();
        model.add(SecondOrderCone.of(Expression.of(1), List.of(x, y)));
        model.add(SecondOrderCone.rotated(Expression.of(1), Expression.of(2), List.of(z)));
        model.minimize(x.times(3).plus(y.times(4)).plus(z));
        assertValidAndTight(
                -7,
                noise -> bound(
                        new double[0],
                        new double[0],
                        new double[][] {near(noise, 5, 3, 4), near(noise, 1, 0.5, 1)},
                        List.of()));
    }

    @Test
    void hermitianMatrixInequality() {
        Variable x = model.variable("x", -9, 9);
        model.add(Lmi.hermitianBuilder(2)
                .add(0, 0, 1)
                .add(1, 1, 1)
                .addImaginary(1, 0, x)
                .build());
        model.minimize(x.times(2));
        assertValidAndTight(
                -2,
                noise -> bound(
                        new double[0],
                        new double[0],
                        new double[0][],
                        List.of(new LowRankFactor(2, 1, near(noise, 1, 0), near(noise, 0, 1)))));
    }

    @Test
    void strictlyConvexObjectiveNeedsNoBounds() {
        Variable x = model.variable();
        Variable y = model.variable();
        Expression first = x.plus(y.times(3)).minus(7);
        Expression second = y.minus(2);
        model.minimize(first.times(first).plus(second.times(second)).plus(5));
        assertValidAndTight(5, noise -> bound(near(noise, 1, 2), new double[0], new double[0][], List.of()));
    }

    @Test
    void convexRowWithASingularObjective() {
        Variable x = model.variable("x", -3, 3);
        Variable y = model.variable("y", -3, 3);
        model.add(x.plus(y).times(x.plus(y)).atMost(4));
        model.maximize(x.plus(y));
        assertValidAndTight(2, noise -> bound(near(noise, 1, 1), near(noise, -0.25), new double[0][], List.of()));
    }

    @Test
    void aStationaryPointOfANonconvexObjectiveProvesNothingFalse() {
        Variable x = model.variable("x", -1, 1);
        Variable y = model.variable("y", -1, 1);
        model.minimize(x.times(y));
        assertThat(bound()).hasValue(-1);
    }
}

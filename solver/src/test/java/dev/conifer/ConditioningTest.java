package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems with plain answers in awkward units or places. */
class ConditioningTest {
    /** Minus the least eigenvalue of the 5-cycle. */
    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

    private static double[] units(double unit) {
        return new double[] {unit, 1 / unit, 1, unit, 1 / unit};
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e4})
    void anLmiMayHaveAUnitForEachVertex(double unit) {
        double[] d = units(unit);
        Model model = new Model();
        Variable t = model.variable();
        Lmi.Builder shifted = Lmi.builder(5);
        for (int i = 0; i < 5; i++) {
            shifted.add(i, i, d[i] * d[i], t).add(i, (i + 1) % 5, d[i] * d[(i + 1) % 5]);
        }
        Lmi lmi = model.add(shifted.build());
        model.minimize(t);
        Factor dual = assertOptimal(model, GOLDEN_RATIO).dual(lmi);
        double trace = 0;
        for (int i = 0; i < 5; i++) {
            trace += dual.entry(i, i) * d[i] * d[i];
        }
        assertThat(trace).isCloseTo(1, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e4})
    void soMayAMatrixVariable(double unit) {
        double[] d = units(unit);
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 5);
        Expression.Builder trace = Expression.builder();
        Expression.Builder objective = Expression.builder();
        for (int i = 0; i < 5; i++) {
            trace.add(d[i] * d[i], x.entry(i, i));
            objective.add(2 * d[i] * d[(i + 1) % 5], x.entry(i, (i + 1) % 5));
        }
        model.add(trace.build().equalTo(1));
        model.minimize(objective.build());
        assertOptimal(model, -GOLDEN_RATIO);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e5, 1e8})
    void aBoundMayPushFarUpAParabola(double least) {
        Model model = new Model();
        Variable x = model.variable("x", least, Double.POSITIVE_INFINITY);
        Variable y = model.variable("y");
        model.add(x.times(x).minus(y).atMost(0));
        model.minimize(y);
        assertThat(assertOptimal(model, least * least).reducedCost(x)).isCloseTo(2 * least, within(1e-6 * least));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e5})
    void soMayACost(double slope) {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.add(x.times(x).minus(y).atMost(0));
        model.minimize(y.minus(x.times(2 * slope)));
        assertOptimal(model, -slope * slope);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 1000})
    void aDiscMayLieFarFromTheOrigin(double centre) {
        Model model = new Model();
        Expression u = model.variable("x").minus(Expression.of(centre));
        Variable y = model.variable("y");
        Row disc = model.add(u.times(u).plus(y.times(y)).atMost(1));
        model.minimize(u.times(3).plus(y.times(4)));
        assertThat(assertOptimal(model, -5).dual(disc)).isCloseTo(-2.5, within(1e-6));
    }

    /** The zero corner forces x = 0. On the null space of t's matrix alone, x could be -1. */
    @Test
    void aDualityGapIsNotClosed() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable t = model.variable("t");
        model.add(Lmi.builder(3)
                .add(0, 0, t)
                .add(1, 0, t)
                .add(1, 1, t)
                .add(0, 0, x)
                .add(0, 0, 1)
                .add(2, 0, x)
                .add(2, 1, x)
                .build());
        model.minimize(x);
        assertThat(new Solver().solve(model).objective()).isCloseTo(0, within(1e-4));
    }

    /**
     * The data is a line less {@code D'z}, for the second differences D and a positive z. So that line is the nearest convex
     * sequence, and z are its multipliers. They grow like the square of the length, and the condition of D'D like its
     * fourth power, as in Li and Swetits' problems.
     */
    @Test
    void aLongConvexFitMayBeAllStraight() {
        int length = 12_000;
        double[] misfit = new double[length];
        Model model = new Model();
        Variable[] x = new Variable[length];
        Arrays.setAll(x, i -> model.variable());
        for (int i = 1; i < length - 1; i++) {
            double z = Math.rint(1 + Math.pow(0.03 * length * Math.sin(Math.PI * i / length), 2));
            model.add(x[i - 1].plus(x[i + 1]).minus(x[i].times(2)).atLeast(0));
            misfit[i - 1] += z;
            misfit[i] -= 2 * z;
            misfit[i + 1] += z;
        }
        Expression.Builder squares = Expression.builder();
        for (int i = 0; i < length; i++) {
            Expression error = x[i].minus((double) i / length - misfit[i]);
            squares.add(0.5, error.times(error));
        }
        model.minimize(squares.build());
        Solution solution =
                assertOptimal(model, Arrays.stream(misfit).map(e -> e * e / 2).sum());
        assertThat(solution.value(x[length / 2])).isCloseTo(0.5, within(1e-4));
    }

    private static Solution assertOptimal(Model model, double optimum) {
        Solution solution = new Solver().solve(model);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(optimum, within(1e-7 * Math.abs(optimum)));
        return solution;
    }
}

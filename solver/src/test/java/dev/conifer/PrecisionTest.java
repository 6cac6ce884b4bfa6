package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrecisionTest {
    private static final Settings EXTENDED = Settings.defaults().withPrecision(Precision.EXTENDED);

    /** A sum of independent parts, one for each kind of cone, whose optima are known. */
    private static Model everyCone() {
        Model model = new Model();
        Variable bounded = model.variable("bounded", 1, 4);
        Variable norm = model.variable();
        model.add(SecondOrderCone.of(norm, List.of(Expression.of(1), bounded)));
        Variable half = model.variable();
        model.add(SecondOrderCone.rotated(half, Expression.of(1), List.of(Expression.of(3))));
        Variable free = model.variable();
        Variable tied = model.variable();
        model.add(free.minus(tied).equalTo(2));
        Variable largest = model.variable();
        model.add(Lmi.hermitianBuilder(2)
                .add(0, 0, largest)
                .add(1, 1, largest)
                .add(1, 0, 3)
                .addImaginary(1, 0, Expression.of(4))
                .build());
        MatrixVariable cycle = model.psdMatrix("cycle", 5);
        Expression.Builder edges = Expression.builder();
        for (int v = 0; v < 5; v++) {
            model.add(cycle.entry(v, v).equalTo(1));
            edges.add(1, cycle.entry(v, (v + 1) % 5));
        }
        MatrixVariable phase = model.hermitianPsdMatrix("phase", 3);
        model.add(phase.trace().equalTo(2));
        Expression turned =
                phase.entry(1, 0).times(3).plus(phase.imaginary(2, 1).times(4));
        model.minimize(Expression.sum(
                List.of(norm, half, free.times(free), tied.times(tied), largest, edges.build(), turned)));
        return model;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-16, 1e-25})
    void reachesTheToleranceInEveryCone(double tolerance) {
        List<Progress> log = new ArrayList<>();
        Solution solution = new Solver(EXTENDED.withTolerance(tolerance).withListener(log::add)).solve(everyCone());
        double optimum = Math.sqrt(2) + 4.5 + 2 + 5 + 5 * Math.cos(0.8 * Math.PI) - 5;
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(optimum, within(4 * Math.max(tolerance, 4e-15)));
        assertThat(log).anyMatch(progress -> progress.errors().gap() <= tolerance);
    }

    /** The greatest gamma for which {@code (t - a)^2 (t^2 + 1) + 5 - gamma} is a sum of squares is 5. */
    @ParameterizedTest
    @ValueSource(ints = {200, 1000})
    void goesOnByItselfWhereDoublePrecisionStalls(int a) {
        double[] coefficients = {a * a + 5, -2 * a, a * a + 1, -2 * a, 1};
        Model model = new Model();
        Variable gamma = model.variable();
        MatrixVariable gram = model.psdMatrix("gram", 3);
        for (int degree = 0; degree < coefficients.length; degree++) {
            Expression.Builder sum = Expression.builder().add(degree == 0 ? 1 : 0, gamma);
            for (int i = Math.max(0, degree - 2); i <= Math.min(2, degree); i++) {
                sum.add(1, gram.entry(i, degree - i));
            }
            model.add(sum.build().equalTo(coefficients[degree]));
        }
        model.maximize(gamma);
        Solution solution = new Solver().solve(model);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(5, within(1e-7));
        assertThat(new Solver(Settings.defaults().withPrecision(Precision.DOUBLE))
                        .solve(model)
                        .phaseSeconds())
                .doesNotContainKey("extended precision");
    }

    /** Two chains grow to at most and at least 1e15, and the first must exceed the second by a margin. */
    private static Model chains(double margin) {
        Model model = new Model();
        Expression below = Expression.of(1);
        Expression above = Expression.of(1);
        for (int link = 0; link < 5; link++) {
            Variable lower = model.variable();
            Variable higher = model.variable();
            model.add(lower.atMost(below.times(1000)));
            model.add(higher.atLeast(above.times(1000)));
            below = lower;
            above = higher;
        }
        model.add(below.minus(above).atLeast(margin));
        return model;
    }

    @Test
    void provesAnInfeasibilityThatRoundingWouldHide() {
        Solution solution = new Solver(EXTENDED.withTolerance(1e-20)).solve(chains(1));
        assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solution.warnings()).anyMatch(warning -> warning.contains("extended precision"));
        for (double margin : new double[] {0, -1}) {
            assertThat(new Solver(EXTENDED.withTolerance(1e-20))
                            .solve(chains(margin))
                            .status())
                    .isNotEqualTo(Status.INFEASIBLE);
        }
    }

    /** In doubles, 0.1 + 0.2 exceeds 0.3. */
    @Test
    void roundedDataProveNothing() {
        Model model = new Model();
        Variable x = model.variable();
        Variable y = model.variable();
        Variable z = model.variable();
        model.add(x.minus(z).atLeast(0.1));
        model.add(y.plus(z).atLeast(0.2));
        model.add(x.plus(y).atMost(0.3));
        assertThat(new Solver(EXTENDED).solve(model).status()).isEqualTo(Status.OPTIMAL);
        assertThat(new Solver(EXTENDED.withTolerance(1e-25)).solve(model).status())
                .isNotEqualTo(Status.INFEASIBLE);
    }

    @Test
    void obeysLimitsAndRefusesWhatItCannotHold() {
        assertThat(new Solver(EXTENDED.withIterationLimit(2)).solve(everyCone()).status())
                .isEqualTo(Status.ITERATION_LIMIT);
        assertThat(new Solver(EXTENDED.withTimeLimit(Duration.ZERO))
                        .solve(everyCone())
                        .status())
                .isEqualTo(Status.TIME_LIMIT);
        assertThatThrownBy(() -> new Solver(EXTENDED.withMethod(Method.ADMM)).solve(everyCone()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("extended precision");
        Model model = everyCone();
        model.add(ExponentialCone.of(model.variable(), model.variable(), model.variable()));
        assertThatThrownBy(() -> new Solver(EXTENDED).solve(model))
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContaining("exponential");
    }
}

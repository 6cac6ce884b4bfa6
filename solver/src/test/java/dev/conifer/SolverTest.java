package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Answers known in closed form. The conformance module adds random problems built from their solutions. */
class SolverTest {
    private static Solution solve(Model model, Method method) {
        return new Solver(Settings.defaults().withMethod(method)).solve(model);
    }

    /** The least eigenvalue of a cycle whose edges carry a phase, as a matrix variable with a row that spans all cliques. */
    private static Model twistedCycle(int order, double phase) {
        Model model = new Model();
        MatrixVariable x = model.hermitianPsdMatrix("X", order);
        Expression.Builder cost = Expression.builder();
        for (int i = 0; i < order; i++) {
            cost.add(-2 * Math.cos(phase), x.entry(i, (i + 1) % order))
                    .add(-2 * Math.sin(phase), x.imaginary(i, (i + 1) % order));
        }
        model.add(x.trace().atMost(1));
        model.minimize(cost.build());
        return model;
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "DUAL_CTC", "STANDARD", "CTC"})
    void findsTheEigenvalueOfAHermitianCycleAtRankOne(Method method) {
        Model model = twistedCycle(12, 0.1);
        Solution solution = solve(model, method);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(-2 * Math.cos(0.1), within(1e-8));
        assertThat(solution.dual(model.rows().get(0))).isCloseTo(-2 * Math.cos(0.1), within(1e-7));
        assertThat(solution.rank()).isEqualTo(1);
        assertThat(solution.factor(model.matrices().get(0)).entry(0, 6)).isCloseTo(1.0 / 12, within(1e-5));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "DUAL_CTC", "STANDARD", "CTC"})
    void findsTheEigenvalueOfAPathAsAnLmi(Method method) {
        Model model = new Model();
        Variable t = model.variable("t");
        Lmi.Builder shifted = Lmi.builder(40).add(0, 0, t);
        for (int i = 1; i < 40; i++) {
            shifted.add(i, i, t).add(i, i - 1, -1);
        }
        Lmi lmi = model.add(shifted.build());
        model.minimize(t);
        Solution solution = solve(model, method);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.value(t)).isCloseTo(2 * Math.cos(Math.PI / 41), within(2e-8));
        assertThat(solution.dual(lmi).entry(0, 0))
                .isCloseTo(2.0 / 41 * Math.pow(Math.sin(Math.PI / 41), 2), within(1e-6));
        Model converted = new Solver().convert(model, Form.DUAL_CTC);
        assertThat(converted.lmis()).hasSize(39);
        assertThat(solve(converted, Method.AUTO).objective()).isCloseTo(solution.objective(), within(1e-7));
    }

    /** Bisecting a cycle: the optimum is its second Laplacian eigenvalue times n, and no X is strictly feasible. */
    @Test
    void solvesAPartitionWhoseBalanceLeavesNoInterior() {
        int order = 30;
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", order);
        Expression.Builder cut = Expression.builder().add(2 * order);
        Expression.Builder sum = Expression.builder();
        for (int i = 0; i < order; i++) {
            model.add(x.entry(i, i).equalTo(1));
            cut.add(-2, x.entry(i, (i + 1) % order));
            for (int j = 0; j < order; j++) {
                sum.add(1, x.entry(i, j));
            }
        }
        model.add(sum.build().equalTo(0));
        model.minimize(cut.build());
        Solution solution = solve(model, Method.STANDARD);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(order * (2 - 2 * Math.cos(2 * Math.PI / order)), within(2e-8));
    }

    @ParameterizedTest
    @EnumSource(names = {"DUAL_CTC", "STANDARD"})
    void treatsTheRowOfAZeroDiagonalAsZero(Method method) {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 3);
        model.add(x.entry(0, 0).equalTo(1));
        model.add(x.entry(1, 1).equalTo(1));
        model.add(x.entry(2, 2).times(3).equalTo(0));
        model.minimize(x.entry(0, 1).plus(x.entry(0, 2).times(100)).plus(x.entry(1, 2)));
        Solution solution = solve(model, method);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(-1, within(1e-8));
        assertThat(solution.value(x.entry(0, 2))).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 500})
    void projectsOnAHyperplaneThroughACone(int dimension) {
        Model model = new Model();
        Variable t = model.variable("t");
        List<Variable> x =
                IntStream.range(0, dimension).mapToObj(j -> model.variable()).toList();
        model.add(Expression.sum(x).equalTo(1));
        model.add(SecondOrderCone.of(t, x));
        model.minimize(t);
        Solution solution = solve(model, Method.AUTO);
        assertThat(solution.objective()).isCloseTo(1 / Math.sqrt(dimension), within(1e-8));
        assertThat(solution.value(x.get(1))).isCloseTo(1.0 / dimension, within(1e-8));
    }

    @Test
    void givesAccurateValuesAndDualsOnAQuadraticRow() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y", -1e30, 1e9);
        Row disc = model.add(x.times(x).plus(y.times(y)).atMost(25));
        model.maximize(x.times(3).plus(y.times(4)).plus(7));
        Solution solution = solve(model, Method.AUTO);
        assertThat(solution.objective()).isCloseTo(32, within(1e-7));
        assertThat(solution.values()).containsExactly(new double[] {3, 4}, within(1e-7));
        assertThat(solution.dual(disc)).isCloseTo(0.5, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void isIndifferentToTheUnitOfTheData(double unit) {
        Model model = new Model();
        Variable x = model.variable("x", 0, 1e20);
        Variable y = model.variable("y", 0, 1e20);
        model.add(x.plus(y.times(2)).times(unit).atMost(4 * unit));
        model.add(x.times(3).plus(y).times(unit).atMost(7 * unit));
        model.maximize(x.plus(y).times(unit));
        Solution solution = solve(model, Method.AUTO);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.values()).containsExactly(new double[] {2, 1}, within(1e-7));
    }

    @Test
    void certifiesEqualitiesThatContradictOnlyTogether() {
        Model model = new Model();
        List<Variable> x = IntStream.range(0, 3).mapToObj(j -> model.variable()).toList();
        List<Row> rows = IntStream.range(0, 3)
                .mapToObj(j -> model.add(x.get(j).minus(x.get((j + 1) % 3)).equalTo(1)))
                .toList();
        model.minimize(x.get(0));
        Solution solution = solve(model, Method.AUTO);
        assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(rows.stream().mapToDouble(solution::dual).toArray())
                .containsExactly(new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3}, within(1e-9));
    }

    @Test
    void callsARayUnboundedOnlyIfAPointIsFeasible() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.add(x.minus(y).atLeast(1));
        model.maximize(x.plus(y));
        Solution solution = solve(model, Method.AUTO);
        assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
        assertThat(solution.objective()).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(solution.value(x.plus(y))).isCloseTo(1, within(1e-9));
        model.add(x.minus(y).atMost(0));
        assertThat(solve(model, Method.AUTO).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void solvesAModelWithNothingInIt() {
        Model model = new Model();
        model.psdMatrix("unused", 3);
        model.minimize(Expression.of(4));
        Solution solution = solve(model, Method.AUTO);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isEqualTo(4);
    }

    @Test
    void refusesWhatIsNotConvexByName() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.minimize(x.times(y));
        assertThatThrownBy(() -> solve(model, Method.AUTO))
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContaining("objective");
        model.minimize(x);
        model.add("ring", x.times(x).atLeast(1));
        assertThatThrownBy(() -> solve(model, Method.AUTO))
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContaining("ring");
    }

    @Test
    void refusesAMethodThatCannotFitBeforeItAllocates() {
        assertThatThrownBy(() -> solve(twistedCycle(40_000, 0), Method.STANDARD))
                .isInstanceOf(ProblemTooLargeException.class)
                .hasMessageContaining(" MB");
    }

    @Test
    void repeatsItsBitsAndLeavesNoThreads() {
        Model model = twistedCycle(3000, 0.3);
        Settings settings = Settings.defaults().withThreads(3).withTolerance(1e-6);
        Solver solver = new Solver(settings);
        Solution first = solver.solve(model);
        assertThat(first.method()).isEqualTo(Method.DUAL_CTC);
        assertThat(first.objective()).isCloseTo(-2, within(1e-5));
        assertThat(solver.solve(model).values()).isEqualTo(first.values());
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("conifer"));
    }

    @Test
    void stopsWithTheBestIterate() {
        Model model = twistedCycle(30, 0);
        List<Progress> seen = new ArrayList<>();
        Settings settings = Settings.defaults().withListener(seen::add);
        Solution cancelled = new Solver(settings.withCancellation(() -> seen.size() > 4)).solve(model);
        assertThat(cancelled.status()).isEqualTo(Status.CANCELLED);
        assertThat(cancelled.iterations()).isEqualTo(4);
        assertThat(cancelled.objective()).isBetween(-3.0, -1.0);
        assertThat(new Solver(settings.withIterationLimit(2)).solve(model).status())
                .isEqualTo(Status.ITERATION_LIMIT);
        Solution late = new Solver(settings.withTimeLimit(Duration.ZERO)).solve(model);
        assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(late.objective()).isNaN();
    }

    @Test
    void timeSpentComesOffTheLimitAndLeavesNoLessThanZero() {
        Settings limited = Settings.defaults().withTimeLimit(Duration.ofSeconds(5));
        assertThat(limited.withTimeSpent(Duration.ofSeconds(2)).timeLimit()).contains(Duration.ofSeconds(3));
        assertThat(limited.withTimeSpent(Duration.ofSeconds(7)).timeLimit()).contains(Duration.ZERO);
        assertThat(Settings.defaults().withTimeSpent(Duration.ofSeconds(2)).timeLimit())
                .isEmpty();
        assertThatThrownBy(() -> limited.withTimeSpent(Duration.ofSeconds(-1)))
                .isInstanceOf(IllegalArgumentException.class);
    }
}

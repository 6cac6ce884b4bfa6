package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NonsymmetricConesTest {
    private static final Expression ONE = Expression.of(1);

    private static Solution solved(Model model, Method method, double expected) {
        Solution solution = new Solver(Settings.defaults().withMethod(method)).solve(model);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(expected, within(1e-8 * Math.max(1, Math.abs(expected))));
        return solution;
    }

    @ParameterizedTest
    @ValueSource(doubles = {-30, 1, 30, 100})
    void anExponentialOfAnySize(double least) {
        Model model = new Model();
        Variable t = model.variable("t");
        model.add(ExponentialCone.of(t, ONE, model.variable("x", least, Double.POSITIVE_INFINITY)));
        model.minimize(t);
        solved(model, Method.AUTO, Math.exp(least));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 2, 1e15})
    void aLogarithmOfAnySizeAndItsDuals(double most) {
        Model model = new Model();
        Variable t = model.variable("t");
        Variable x = model.variable("x");
        Row limit = model.add(t.atMost(most));
        ExponentialCone cone = model.add(ExponentialCone.of(t, ONE, x));
        model.maximize(x);
        Solution solution = solved(model, Method.AUTO, Math.log(most));
        assertThat(solution.dual(limit) * most).isCloseTo(1, within(1e-5));
        assertThat(solution.dual(cone))
                .containsExactly(
                        new double[] {solution.dual(limit), Math.log(most) - 1, -1}, within(1e-4 / Math.min(1, most)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e9})
    void entropyIsGreatestWhereAllAreEqual(double total) {
        Model model = new Model();
        List<Variable> shares = Stream.generate(model::variable).limit(50).toList();
        List<Variable> entropies = Stream.generate(model::variable).limit(50).toList();
        for (int i = 0; i < 50; i++) {
            model.add(ExponentialCone.of(ONE, shares.get(i), entropies.get(i)));
        }
        model.add(Expression.sum(shares).equalTo(total));
        model.maximize(Expression.sum(entropies));
        solved(model, Method.AUTO, -total * Math.log(total / 50));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e12})
    void eachBaseOfAPowerConeHasItsOwnUnit(double unit) {
        Model model = new Model();
        Variable capital = model.variable("capital");
        Variable labour = model.variable("labour");
        Variable output = model.variable("output");
        model.add(capital.times(1 / unit).plus(labour).atMost(1));
        model.add(PowerCone.of(0.3, capital, labour, output));
        model.maximize(output);
        Solution solution = solved(model, Method.AUTO, Math.pow(0.3 * unit, 0.3) * Math.pow(0.7, 0.7));
        assertThat(solution.value(capital) / unit).isCloseTo(0.3, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"1, 2, false", "2, 2, false", "37, 1, false", "37, 2, false", "37, 2, true", "5, 1, true"})
    void aBudgetIsSharedAsTheExponents(int count, int others, boolean dual) {
        Model model = new Model();
        List<Variable> bases = Stream.generate(model::variable).limit(count).toList();
        List<Variable> z = Stream.generate(model::variable).limit(others).toList();
        double[] weights = IntStream.rangeClosed(1, count).asDoubleStream().toArray();
        PowerCone cone = model.add(dual ? PowerCone.dualOf(weights, bases, z) : PowerCone.of(weights, bases, z));
        model.add(Expression.sum(bases).atMost(1));
        model.maximize(Expression.sum(z));
        double mean = Arrays.stream(cone.exponents())
                .map(a -> dual ? 1 : Math.pow(a, a))
                .reduce(1, (a, b) -> a * b);
        Solution solution = solved(model, Method.AUTO, Math.sqrt(others) * mean);
        assertThat(solution.value(bases.get(count - 1))).isCloseTo(2.0 / (count + 1), within(1e-5));
    }

    /** With ones beside the diagonal, t I is semidefinite from the largest eigenvalue of a path on. */
    @ParameterizedTest
    @EnumSource(names = {"DUAL_CTC", "CTC", "STANDARD"})
    void theyMixWithMatricesInEitherOrientation(Method method) {
        Model model = new Model();
        Variable t = model.variable("t");
        Variable u = model.variable("u");
        Variable v = model.variable("v");
        Variable w = model.variable("w");
        Lmi.Builder path = Lmi.builder(30).add(0, 0, t);
        for (int i = 1; i < 30; i++) {
            path.add(i, i, t).add(i, i - 1, 1);
        }
        model.add(path.build());
        model.add(ExponentialCone.of(u, ONE, t));
        model.add(PowerCone.of(0.25, v, ONE, t));
        model.add(ExponentialCone.dualOf(w, t.times(-1), Expression.of(-1)));
        model.minimize(u.plus(v).plus(w));
        double eigenvalue = 2 * Math.cos(Math.PI / 31);
        solved(model, method, Math.exp(eigenvalue) + Math.pow(eigenvalue, 4) + Math.exp(eigenvalue - 1));
    }

    @Test
    void certificatesAndTheirAbsence() {
        Model model = new Model();
        Variable t = model.variable("t");
        Variable x = model.variable("x");
        model.add(ExponentialCone.of(t, ONE, x));
        model.minimize(t.plus(x));
        assertThat(new Solver().solve(model).status()).isEqualTo(Status.UNBOUNDED);
        model.maximize(x);
        assertThat(new Solver().solve(model).status()).isIn(Status.UNBOUNDED, Status.NUMERICAL_FAILURE);
        t.setBounds(0, 2.718);
        x.setBounds(1, 1e9);
        assertThat(new Solver().solve(model).status()).isEqualTo(Status.INFEASIBLE);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void rowsConflictWhateverConeStandsBy(int seed) {
        Random random = new Random(seed);
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        Variable t = model.variable("t");
        Variable cost = model.variable("cost");
        model.add(ExponentialCone.of(t, ONE, x.times(random.nextGaussian()).plus(y.times(random.nextGaussian()))));
        model.add(t.plus(x).atMost(cost));
        model.add(x.plus(y).atLeast(2));
        model.add(x.atMost(y.times(2)));
        model.add(x.plus(y.times(2)).atMost(1));
        model.minimize(cost);
        assertThat(new Solver().solve(model).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void badDataIsNamed() {
        Variable x = new Model().variable("x");
        assertThatThrownBy(() -> PowerCone.of(1, x, x, x)).hasMessageContaining("between 0 and 1");
        assertThatThrownBy(() -> PowerCone.of(new double[] {1}, List.of(x, x), List.of(x)))
                .hasMessageContaining("2 bases and 1 weights");
        assertThatThrownBy(() -> PowerCone.of(new double[] {1, Double.NaN}, List.of(x, x), List.of(x)))
                .hasMessageContaining("positive and finite");
        assertThatThrownBy(() -> new Model().add(ExponentialCone.of(x.times(x), ONE, x)))
                .hasMessageContaining("quadratic member");
    }
}

package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small models in everyday units, whose answers follow by hand. */
class UnitsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static Solution assertOptimal(Model model, double optimum) {
        Solution solution = new Solver().solve(model);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(optimum, within(1e-7 * Math.abs(optimum)));
        assertThat(solution.worstViolation().relative()).isLessThanOrEqualTo(1e-8);
        return solution;
    }

    @ParameterizedTest
    @CsvSource({"1, 1e9, 0", "1, 1e9, -Infinity", "1e-9, 1, 0", "1e-3, 1e12, -Infinity"})
    void aLargeRowHidesNoContradiction(double unit, double large, double lower) {
        Model model = new Model();
        Variable x = model.variable("x", lower, INFINITY);
        Variable y = model.variable("y", lower, INFINITY);
        Variable z = model.variable("z", 0, INFINITY);
        model.add(x.plus(y).atLeast(2 * unit));
        model.add(x.plus(y).atMost(unit));
        model.add(x.plus(z).atLeast(large));
        model.minimize(x.plus(y).plus(z));
        assertThat(new Solver().solve(model).status()).isEqualTo(Status.INFEASIBLE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e10, 1e14})
    void aLargeCostHidesNoRay(double cost) {
        Model model = new Model();
        Variable x = model.variable("x", 0, INFINITY);
        model.add(x.minus(model.variable("y", 0, INFINITY)).atMost(1));
        model.minimize(model.variable("z", 1, INFINITY).times(cost).minus(x));
        assertThat(new Solver().solve(model).status()).isEqualTo(Status.UNBOUNDED);
    }

    @ParameterizedTest
    @CsvSource({"1e-9, Infinity", "1e-15, Infinity", "1, 1e5", "1, 1e9", "1e6, 1e15"})
    void aParabolaHasItsVertex(double curvature, double upper) {
        Model model = new Model();
        Variable x = model.variable("x", 0, upper);
        model.minimize(x.times(x).times(curvature).minus(x));
        assertOptimal(model, -0.25 / curvature);
    }

    @ParameterizedTest
    @CsvSource({"2, 28", "2, 60", "10, 15", "1.05, 600", "0.5, 40"})
    void aChainGrows(double factor, int length) {
        Model model = new Model();
        Variable x = model.variable("x", 1, INFINITY);
        for (int k = 0; k < length; k++) {
            Variable next = model.variable();
            model.add(next.atLeast(x.times(factor)));
            x = next;
        }
        model.minimize(x);
        assertOptimal(model, Math.pow(factor, length));
    }

    /** The rows {@code x >= y + 1} and {@code (1 + e) y >= x} meet at {@code y = 1/e}. */
    @ParameterizedTest
    @ValueSource(doubles = {0x1p-20, 0x1p-30})
    void nearlyParallelRowsAreNotInfeasible(double e) {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.add(x.minus(y).atLeast(1));
        model.add(y.times(1 + e).atLeast(x));
        model.minimize(y);
        Solution solution = new Solver().solve(model);
        if (solution.status() != Status.NUMERICAL_FAILURE) {
            assertThat(solution.objective()).isCloseTo(1 / e, within(1e-4 / e));
        }
    }

    @Test
    void anOpenParabolaIsUnbounded() {
        Model model = new Model();
        Variable x = model.variable("x");
        model.add(x.times(x).atMost(model.variable("y")));
        model.minimize(x);
        assertThat(new Solver().solve(model).status()).isEqualTo(Status.UNBOUNDED);
    }

    /** The greatest g for which {@code (t - r)^2 (t^2 + 1) + 5 - g} is a sum of squares. */
    private static Model sumOfSquares(double r) {
        Model model = new Model();
        MatrixVariable gram = model.psdMatrix("Q", 3);
        Variable g = model.variable("g");
        model.add(gram.entry(0, 0).plus(g).equalTo(r * r + 5));
        model.add(gram.entry(1, 0).times(2).equalTo(-2 * r));
        model.add(gram.entry(1, 1).plus(gram.entry(2, 0).times(2)).equalTo(r * r + 1));
        model.add(gram.entry(2, 1).times(2).equalTo(-2 * r));
        model.add(gram.entry(2, 2).equalTo(1));
        model.maximize(g);
        return model;
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 10, 30})
    void aSumOfSquaresFindsADistantMinimum(double root) {
        assertOptimal(sumOfSquares(root), 5);
    }

    /** The local minimum near 0 is a solution for data that differs by {@code 1/r^2}, and must not be claimed. */
    @ParameterizedTest
    @ValueSource(doubles = {100, 200, 500, 1000, 3000})
    void orClaimsNothingFalse(double root) {
        Solution solution = new Solver().solve(sumOfSquares(root));
        if (solution.status() != Status.NUMERICAL_FAILURE) {
            assertThat(solution.objective()).isCloseTo(5, within(solution.status() == Status.OPTIMAL ? 5e-6 : 5e-3));
        }
    }

    /** The same for {@code (t - r)^2 (t^4 + 1) + 5}, from its moments. */
    @ParameterizedTest
    @ValueSource(doubles = {10, 30, 100})
    void norDoesAHigherDegree(double r) {
        double[] coefficients = {r * r + 5, -2 * r, 1, 0, r * r, -2 * r, 1};
        Model model = new Model();
        List<Variable> moments = Stream.generate(model::variable).limit(7).toList();
        Lmi.Builder hankel = Lmi.builder(4);
        Expression.Builder mean = Expression.builder();
        for (int k = 0; k < moments.size(); k++) {
            mean.add(coefficients[k], moments.get(k));
            for (int i = (k + 1) / 2; i <= Math.min(k, 3); i++) {
                hankel.add(i, k - i, moments.get(k));
            }
        }
        model.add(moments.get(0).equalTo(1));
        model.add(hankel.build());
        model.minimize(mean.build());
        Solution solution = new Solver().solve(model);
        if (solution.status() != Status.NUMERICAL_FAILURE) {
            assertThat(solution.objective()).isCloseTo(5, within(5e-3));
        }
    }

    /** By the bounded-real lemma, for the filter with the poles -p, -2p, -3p and -4p and the gain 1 at zero. */
    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.01, 5, 1000})
    void aLowPassHasThePeakGainOne(double p) {
        double[] lastRow = {-24 * p * p * p * p, -50 * p * p * p, -35 * p * p, -10 * p};
        Model model = new Model();
        MatrixVariable lyapunov = model.psdMatrix("P", 4);
        Variable gain = model.variable("gain");
        Lmi.Builder lmi = Lmi.builder(6).add(4, 4, gain).add(5, 5, gain).add(5, 0, lastRow[0]);
        for (int i = 0; i < 4; i++) {
            lmi.add(4, i, -1, lyapunov.entry(i, 3));
            for (int j = 0; j < 4; j++) {
                Expression product = lyapunov.entry(i, 3).times(lastRow[j]);
                lmi.add(i, j, (j == 0 ? product : product.plus(lyapunov.entry(i, j - 1))).times(i == j ? -2 : -1));
            }
        }
        model.add(lmi.build());
        model.minimize(gain);
        assertOptimal(model, 1);
    }

    /** The least variance over a simplex for the covariance {@code v v'}, with v from 1 to 2 times a unit, is its square. */
    private static Model portfolio(double unit, DoubleUnaryOperator rounding) {
        Model model = new Model();
        int n = 12;
        List<Variable> w =
                Stream.generate(() -> model.variable().setBounds(0, 1)).limit(n).toList();
        Expression.Builder variance = Expression.builder();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double covariance = unit * unit * Math.sqrt((1 + 3.0 * i / n) * (1 + 3.0 * j / n));
                variance.add(rounding.applyAsDouble(covariance), w.get(i), w.get(j));
            }
        }
        model.add(Expression.sum(w).equalTo(1));
        model.minimize(variance.build());
        return model;
    }

    private static DoubleUnaryOperator toDigits(int digits) {
        return value -> BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }

    @Test
    void aCovarianceRoundedToEightDigitsOrDecimalsIsConvex() {
        for (Model model :
                List.of(portfolio(0.01, toDigits(8)), portfolio(0.01, value -> Math.rint(1e8 * value) / 1e8))) {
            Solution solution = assertOptimal(model, 1e-4);
            assertThat(solution.warnings()).singleElement().asString().contains("eigenvalue", "Rounding");
        }
        assertThat(assertOptimal(portfolio(0.01, value -> value), 1e-4).warnings())
                .isEmpty();
    }

    @Test
    void soIsItInARow() {
        Model model = portfolio(3, toDigits(8));
        Variable risk = model.variable("risk");
        model.add("limit", model.objective().atMost(risk));
        model.minimize(risk);
        Solution solution = new Solver().solve(model);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(9, within(1e-5));
        assertThat(solution.warnings()).singleElement().asString().contains("limit");
    }

    /** The form is a rounded {@code (x - y)^2 / 3}, which along {@code x = y} is not positive as written or as meant. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 5e5})
    void makingAFormConvexDecidesNothing(double least) {
        Model model = new Model();
        Variable x = model.variable("x", least, 1e6);
        Variable y = model.variable("y");
        model.add(x.equalTo(y));
        Expression squares = x.times(x).plus(y.times(y)).times(0.33333333);
        model.add(squares.minus(x.times(y).times(0.66666668)).atMost(100));
        model.maximize(x);
        Solution solution = new Solver().solve(model);
        if (solution.status() != Status.NUMERICAL_FAILURE) {
            assertThat(solution.objective()).isCloseTo(1e6, within(1.0));
        }
    }

    @Test
    void aGapThatDrownsInRoundingStillLeavesTheRightValues() {
        Model model = new Model();
        Expression u = model.variable("x").minus(5e8);
        Expression v = model.variable("y").minus(5e8);
        model.add(u.plus(v).equalTo(0));
        model.minimize(u.times(u).plus(v.times(v)));
        assertThat(new Solver().solve(model).values()).containsExactly(new double[] {5e8, 5e8}, within(1.0));
    }

    @Test
    void moreThanRoundingIsRefusedWithTheEigenvalue() {
        Model model = new Model();
        Variable x = model.variable("x", 0, 1);
        Variable y = model.variable("y", 0, 1);
        model.minimize(x.times(x).plus(y.times(y)).plus(x.times(y).times(2.00002)));
        assertThatThrownBy(() -> new Solver().solve(model))
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContainingAll("not convex", "1.00e-05", "sum of squares");
    }

    /** No solve in double precision reaches this tolerance, so every attempt stalls. */
    @Test
    void aStopDuringAnotherAttemptKeepsTheFirstAnswer() {
        boolean[] again = new boolean[1];
        Settings settings = Settings.defaults()
                .withTolerance(1e-18)
                .withCancellation(() -> again[0])
                .withListener(new ProgressListener() {
                    @Override
                    public void onIteration(Progress progress) {}

                    @Override
                    public void onMessage(String line) {
                        again[0] |= line.contains("Starting again");
                    }
                });
        Solution solution = new Solver(settings).solve(sumOfSquares(3));
        assertThat(again[0]).isTrue();
        assertThat(solution.status()).isIn(Status.NEAR_OPTIMAL, Status.CANCELLED);
        assertThat(solution.objective()).isCloseTo(5, within(1e-7));
    }
}

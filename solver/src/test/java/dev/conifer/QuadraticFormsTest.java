package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.io.InputFile;
import dev.conifer.io.OutputFile;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expanded quadratic forms that are singular, or nearly so. None may gain or lose a square. */
class QuadraticFormsTest {
    private static Expression square(Expression root) {
        return root.times(root);
    }

    private static List<Variable> variables(Model model, int count) {
        return Stream.generate(model::variable).limit(count).toList();
    }

    /** Three variables in the given one of their six orders. */
    private static List<Variable> three(Model model, int order) {
        List<Variable> x = new ArrayList<>(variables(model, 3));
        Collections.rotate(x, order);
        Collections.swap(x, 0, order / 3);
        return x;
    }

    private static Expression combination(List<Variable> x, Random random) {
        return Expression.sum(
                x.stream().map(v -> v.times(random.nextGaussian())).toList());
    }

    /** Both squares vanish along {@code (1, -1, c - 1)}. */
    @ParameterizedTest
    @CsvSource({"1.25, 1e-8", "1.25, 1e-4", "1.1, 1e-4", "1.01, 1e-8", "1.001, 1e-4"})
    void twoSquaresLeaveThreeVariablesARay(double c, double tolerance) {
        for (int order = 0; order < 6; order++) {
            Model model = new Model();
            List<Variable> x = three(model, order);
            Expression second = x.get(0).plus(x.get(1).times(c)).plus(x.get(2));
            model.add(square(x.get(0).plus(x.get(1))).plus(square(second)).atMost(100));
            model.maximize(x.get(0));

            assertThat(new Solver(Settings.defaults().withTolerance(tolerance))
                            .solve(model)
                            .status())
                    .isEqualTo(Status.UNBOUNDED);
        }
    }

    @Test
    void fewerSquaresThanVariablesBoundOnlyTheirRoots() {
        Random random = new Random(1);
        for (int n = 3; n < 30; n++) {
            Model model = new Model();
            List<Variable> x = variables(model, n);
            List<Expression> roots = Stream.generate(() -> combination(x, random))
                    .limit(1 + random.nextInt(n - 1))
                    .toList();
            Expression squares = Expression.sum(
                    roots.stream().map(QuadraticFormsTest::square).toList());
            model.minimize(squares.plus(combination(x, random)));
            assertThat(new Solver().solve(model).status()).isEqualTo(Status.UNBOUNDED);

            model.add(squares.atMost(100));
            model.maximize(combination(x, random));
            assertThat(new Solver().solve(model).status()).isEqualTo(Status.UNBOUNDED);

            model.maximize(roots.get(0));
            assertThat(new Solver().solve(model).objective()).isCloseTo(10, within(1e-6));
        }
    }

    /** After x, the pivot of y is {@code e^2}, and its row holds the whole square of z. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-7, 1e-8, 1e-9})
    void aZeroPivotTakesNoSquareWithIt(double e) {
        for (int order = 0; order < 6; order++) {
            Model model = new Model();
            List<Variable> x = three(model, order);
            Expression second = x.get(1).times(e).plus(x.get(2));
            model.add(square(x.get(0).plus(x.get(1))).plus(square(second)).atMost(100));
            model.add(x.get(1).equalTo(0));
            model.maximize(x.get(2));
            Solution solution = new Solver().solve(model);

            assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
            assertThat(solution.objective()).isCloseTo(10, within(1e-6));
        }
    }

    /** The squared residuals of a line through points that rise by 5 over a span of Unix time. */
    private static Expression residuals(Model model, double span, int points, double level) {
        Variable slope = model.variable("slope");
        Variable intercept = model.variable("intercept");
        Expression.Builder sum = Expression.builder();
        for (int k = 0; k < points; k++) {
            double time = 1.7e9 + Math.rint(span * k / points);
            sum.add(1, square(slope.times(time).plus(intercept).minus(level + 5.0 * k / points + k % 2)));
        }
        return sum.build();
    }

    @ParameterizedTest
    @ValueSource(doubles = {60, 600, 3600, 86400, 31_536_000})
    void leastSquaresAreNeverUnbounded(double span) {
        for (int points : new int[] {10, 30, 100}) {
            for (double level : new double[] {-3, 20}) {
                Model model = new Model();
                model.minimize(residuals(model, span, points, level));

                assertThat(new Solver().solve(model).status()).isNotIn(Status.UNBOUNDED, Status.INFEASIBLE);
            }
        }
    }

    /** The form {@code (x + y)^2 + 2^-47 y^2} is exact in double precision, and its second pivot is 32 ulps. */
    private static Model narrowValley(boolean inRow) {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        Expression form = square(x.plus(y)).plus(square(y).times(0x1p-47));
        if (inRow) {
            model.add(form.atMost(2));
            model.minimize(y.times(-0x1p22));
        } else {
            model.minimize(form.minus(y.times(Math.sqrt(2))));
        }
        return model;
    }

    /** Both models have the least value {@code -2^46}. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPivotOfFewUlpsIsASquare(boolean inRow, @TempDir Path folder) throws IOException {
        Solution solution = new Solver().solve(narrowValley(inRow));
        if (solution.status() != Status.NUMERICAL_FAILURE) {
            assertThat(solution.objective()).isCloseTo(-0x1p46, within(1e-4 * 0x1p46));
        }

        Path path = folder.resolve("valley.cbf");
        OutputFile.write(path, narrowValley(inRow));
        try (InputFile file = InputFile.open(path)) {
            assertThat(file.readModel().cones().get(0).members()).hasSize(2 + 2);
        }
    }

    /** The least of {@code (v'w)^2} over a simplex is the least square in v, here the first. */
    @ParameterizedTest
    @CsvSource({"252, 0.01", "1e4, 0.01", "0.3, 0.01", "1, 0.002", "252, 0.002", "1, 0.00005"})
    void aCovarianceOfEightDecimalsIsConvexWhenScaledOrWithAQuietAsset(double factor, double first) {
        Model model = new Model();
        List<Variable> w = variables(model, 12);
        Expression.Builder variance = Expression.builder();
        for (int i = 0; i < w.size(); i++) {
            w.get(i).setBounds(0, 1);
            for (int j = 0; j < w.size(); j++) {
                double covariance = (i == 0 ? first : Math.sqrt(i + 1) / 70) * (j == 0 ? first : Math.sqrt(j + 1) / 70);
                variance.add(factor * (Math.rint(1e8 * covariance) / 1e8), w.get(i), w.get(j));
            }
        }
        model.add(Expression.sum(w).equalTo(1));
        model.minimize(variance.build());
        Solution solution = new Solver().solve(model);

        assertThat(solution.warnings()).first().asString().contains("Rounding");
        assertThat(solution.objective()).isCloseTo(factor * first * first, within(factor * 2e-8));
    }

    /** The determinant of the leading block is -1, which rounding to whole numbers would explain. */
    @Test
    void wholeNumbersWereNotRounded() {
        Model model = new Model();
        List<Variable> x = variables(model, 3);
        double[][] matrix = {{2000, 2001, 3}, {2001, 2002, 5}, {3, 5, 3001}};
        Expression.Builder form = Expression.builder();
        for (int k = 0; k < 9; k++) {
            form.add(matrix[k / 3][k % 3], x.get(k / 3), x.get(k % 3));
        }
        model.minimize(form.build());

        assertThatThrownBy(() -> new Solver().solve(model)).isInstanceOf(InvalidModelException.class);
    }

    /** The last variable has a product and no square, so the form is negative somewhere. */
    @Test
    void norWereTypedOnes() {
        Model model = new Model();
        List<Variable> x = variables(model, 7);
        Expression.Builder form = Expression.builder().add(1e-4, x.get(0), x.get(6));
        for (int k = 0; k < 6; k++) {
            form.add(k + 1, x.get(k), x.get(k));
        }
        model.minimize(form.build());

        assertThatThrownBy(() -> new Solver().solve(model)).isInstanceOf(InvalidModelException.class);
    }

    @ParameterizedTest
    @CsvSource({"1e19, OPTIMAL", "1e20, UNBOUNDED"})
    void aLimitIsInfiniteAtTheSameSizeInEitherDegree(double limit, Status status) {
        for (boolean squared : new boolean[] {false, true}) {
            Model model = new Model();
            Variable x = model.variable("x");
            model.add((squared ? square(x) : x).atMost(limit));
            model.maximize(x);

            assertThat(new Solver().solve(model).status()).isEqualTo(status);
        }
    }
}

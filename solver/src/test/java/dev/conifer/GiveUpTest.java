package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.conifer.io.InputFile;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractStringAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A solve that gives up names the cause that mathematics tells. */
class GiveUpTest {
    private static final Settings DOUBLE = Settings.defaults().withPrecision(Precision.DOUBLE);

    private static List<String> warnings(Model model, Settings settings) {
        Solution solution = new Solver(settings).solve(model);
        assertThat(solution.status()).isIn(Status.NEAR_OPTIMAL, Status.NUMERICAL_FAILURE);
        return solution.warnings();
    }

    private static AbstractStringAssert<?> assertWarning(Model model, Settings settings) {
        return assertThat(warnings(model, settings)).singleElement().asString();
    }

    /** Two discs share the origin alone. Their normals there are horizontal, so no multipliers prove the least y. */
    private static Model touchingDiscs() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        for (int centre : new int[] {-1, 1}) {
            model.add(x.minus(centre).times(x.minus(centre)).plus(y.times(y)).atMost(1));
        }
        model.minimize(y);
        return model;
    }

    /** A method that works on the dual must not swap the sides. */
    @ParameterizedTest
    @EnumSource(names = {"STANDARD", "DUAL_CTC", "CTC"})
    void dualsGrowWithoutAnInteriorPoint(Method method) {
        assertWarning(touchingDiscs(), DOUBLE.withMethod(method))
                .startsWith("the duals grew")
                .contains("the model has no interior point");
    }

    @Test
    void valuesGrowWhereTheOptimumIsNeverReached() {
        Model model = new Model();
        Variable logarithm = model.variable("logarithm");
        model.add(ExponentialCone.of(model.variable("t"), Expression.of(1), logarithm));
        model.maximize(logarithm);
        assertWarning(model, Settings.defaults()).startsWith("the values grew").contains("in t,", "not attained");
    }

    /** Doubles near 1e13 are 0.002 apart, so no two of them differ by 0.3. */
    @Test
    void anOptimumCanHangOnTheLastDigits() {
        Model model = new Model();
        Expression difference = model.variable("x", 1e13 + 0.1, 2e13).minus(model.variable("y", 0, 1e13));
        model.add(difference.atLeast(0.3));
        model.minimize(difference);
        assertWarning(model, DOUBLE).startsWith("the last digits of the data");
    }

    /** The least value of {@code (t - r)^2 (t^2 + 1) + 5} is 5, but 16 digits see only the local minimum near 0. */
    @Test
    void moreDigitsMoveTheValue() {
        double r = 1e4;
        Model model = new Model();
        MatrixVariable gram = model.psdMatrix("Q", 3);
        Variable least = model.variable("least");
        Expression[] coefficients = {
            gram.entry(0, 0).plus(least),
            gram.entry(1, 0).times(2),
            gram.entry(1, 1).plus(gram.entry(2, 0).times(2)),
            gram.entry(2, 1).times(2),
            gram.entry(2, 2)
        };
        double[] wanted = {r * r + 5, -2 * r, r * r + 1, -2 * r, 1};
        for (int k = 0; k < wanted.length; k++) {
            model.add(coefficients[k].equalTo(wanted[k]));
        }
        model.maximize(least);
        assertWarning(model, Settings.defaults())
                .startsWith("with more digits")
                .containsPattern("as far as (5\\.000|4\\.999)");
    }

    /** A second attempt meets the tolerance at the 2.0326 of SDPLIB's table, on a plateau that more digits leave. */
    @Test
    void anOptimumOnAPlateauIsNotClaimed() throws IOException {
        Path file = Path.of("..", "..", "shared", "data", "sdplib", "hinf1.dat-s");
        assumeTrue(Files.exists(file), "the benchmark data is absent");
        try (InputFile input = InputFile.open(file)) {
            assertWarning(input.readModel(), Settings.defaults()).startsWith("with more digits");
        }
    }

    /** A row and two bounds conflict by more than the tolerance, but by less than a certificate must gain. */
    @Test
    void aViolatedConstraintIsNamed() {
        Model model = new Model();
        Variable x = model.variable("x", 0, 1);
        Variable y = model.variable("y", 0, 1);
        model.add("demand", x.plus(y).atLeast(2 + 1e-12));
        model.minimize(x);
        assertWarning(model, DOUBLE.withTolerance(1e-14)).containsPattern("(demand|bound of [xy]) is violated");
    }

    @Test
    void aToleranceBeyondTheArithmeticIsBlamed() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.add(x.times(x).plus(y.times(y)).atMost(2));
        model.minimize(x.plus(y.times(3)));
        assertWarning(model, DOUBLE.withTolerance(1e-17)).contains("loosen the tolerance");
    }

    /** A dense system of 2,000 unknowns takes a billion multiplications an iteration. */
    @Test
    void extendedPrecisionIsOfferedWhereItWasTooSlowToTry() {
        Model model = touchingDiscs();
        List<Variable> chain = Stream.generate(() -> model.variable().setBounds(0, 1))
                .limit(2000)
                .toList();
        for (int k = 1; k < chain.size(); k++) {
            model.add(chain.get(k - 1).plus(chain.get(k)).atMost(1.5));
        }
        assertThat(warnings(model, Settings.defaults())).last().asString().contains("--precision extended");
        assertWarning(model, DOUBLE).doesNotContain("extended");
    }

    @Test
    void aStallThatIsOvercomeLeavesNoWarning() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        Variable z = model.variable("z");
        // The infimum 0 needs y = 1 / x and z = y^2.
        model.add(Lmi.builder(2).add(0, 0, x).add(1, 0, 1).add(1, 1, y).build());
        model.add(Lmi.builder(2).add(0, 0, z).add(1, 0, y).add(1, 1, 1).build());
        model.minimize(x);
        Solution solution = new Solver().solve(model);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.warnings()).isEmpty();
    }
}

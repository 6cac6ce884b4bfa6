package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.diagnose.Conflict;
import dev.conifer.model.Expression;
import dev.conifer.model.FacialStep;
import dev.conifer.model.FacialStep.Source;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import dev.conifer.sieve.Sieve;
import dev.conifer.verify.Deductions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FacialReductionTest {
    private static FacialStep row(int index) {
        return new FacialStep(Source.ROW, index, 0, 0);
    }

    /** X00 = 0 clears X20, so that X11 is the given number. If that is 0 it clears X21, which must be 1. */
    private static Model staircase(double second) {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 4);
        model.add("last", x.entry(2, 1).equalTo(1));
        model.add("idle", x.entry(3, 3).equalTo(0));
        model.add("second", x.entry(1, 1).plus(x.entry(2, 0)).equalTo(second));
        model.add("first", x.entry(0, 0).atMost(0));
        return model;
    }

    @Test
    void aWeaklyInfeasibleModelEndsByTheStepsThatItNeeds() {
        Model model = staircase(0);
        Solution solution = new Solver().solve(model);
        assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solution.facialSteps()).containsExactly(row(3), row(2), row(0));
        assertThat(Conflict.of(model, solution).irreducible().names())
                .containsExactlyInAnyOrder("first", "second", "last");
    }

    @Test
    void aChainNeedsEachStepInItsPlace() {
        assertThat(Deductions.provesInfeasible(staircase(0), List.of(row(2), row(3), row(0))))
                .isFalse();
        assertThat(Deductions.provesInfeasible(staircase(1), List.of(row(3), row(2), row(0))))
                .isFalse();
    }

    @Test
    void aRoundedZeroDecidesNothing() {
        for (double noise : new double[] {0.1 + 0.2 - 0.3, 0.3 - 0.2 - 0.1}) {
            Solution solution = new Solver().solve(staircase(noise));
            assertThat(solution.facialSteps()).isEmpty();
            assertThat(solution.warnings()).anyMatch(text -> text.contains("second that looks like a rounded zero"));
        }
    }

    @Test
    void aRoundedZeroAsACoefficientFixesNoVariable() {
        // With 0 for the noise, the corner forces y = 1 and leaves x alone.
        for (int row : new int[] {0, 1}) {
            Model model = new Model();
            Variable x = model.variable("x", 0, 5);
            Variable y = model.variable("y", 0, 3);
            model.add(Lmi.builder(3)
                    .add(row, 0, 0.3 - (0.1 + 0.2), x)
                    .add(2, 0, y.plus(-1))
                    .add(1, 1, 1)
                    .add(2, 2, y)
                    .build());
            model.maximize(x.plus(y));
            assertThat(new Solver().solve(model).objective()).isCloseTo(6, within(1e-4));
        }
    }

    @Test
    void aConflictOnAFaceHoldsWhatMadeItsScalarsZero() {
        // The corner forces x = 2, so "need" fails only because "shut" makes a zero.
        Model model = new Model();
        Variable x = model.variable("x");
        Variable a = model.variable("a", 0, 9);
        Variable b = model.variable("b", 0, 9);
        model.add("shut", a.plus(b).atMost(0));
        model.add("need", x.plus(a).atLeast(3));
        Expression free = model.variable("y").plus(model.variable("u"));
        model.add("corner", Lmi.builder(2).add(1, 0, x.plus(-2)).add(1, 1, free).build());
        model.minimize(b);
        assertThat(Conflict.of(model, new Solver().solve(model)).irreducible().names())
                .containsExactlyInAnyOrder("shut", "need", "corner", "lower bound of b");
    }

    @Test
    void aLimitOnTheFaceKeepsTheBetterPoint() {
        // The corner forces x = 2, and then the least y is 4.
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.add(Lmi.builder(3)
                .add(1, 0, x.plus(-2))
                .add(1, 1, y)
                .add(2, 1, x)
                .add(2, 2, 1)
                .build());
        model.minimize(y);
        int all = new Solver().solve(model).iterations();
        for (int limit = all - 8; limit < all; limit++) {
            Solution solution = new Solver(Settings.defaults().withIterationLimit(limit)).solve(model);
            assertThat(solution.objective()).isCloseTo(4, within(1e-3));
        }
    }

    @Test
    void aFormMustBeDefiniteByMoreThanRounding() {
        // The matrix [1 b; b 1/9] is singular at b = 1/3, and X10 = -1 is then feasible.
        for (double b : new double[] {0.3, 0.333333, 1.0 / 3, 0.4}) {
            for (boolean complex : new boolean[] {false, true}) {
                Model model = new Model();
                MatrixVariable x = model.hermitianPsdMatrix("X", 2);
                Expression beside = complex ? x.imaginary(1, 0) : x.entry(1, 0);
                model.add(x.entry(0, 0)
                        .plus(beside.times(2 * b))
                        .plus(x.entry(1, 1).times(1.0 / 9))
                        .equalTo(0));
                model.add(beside.equalTo(-1));
                assertThat(Sieve.of(model, () -> {}, text -> {}) != null).isEqualTo(b == 0.3);
            }
        }
    }

    @Test
    void anLmiIsSievedThroughTheSignsOfScalars() {
        // x >= 0 and -x on the diagonal clear y, which clears the 1 beside it.
        Model model = new Model();
        Variable x = model.variable("x", 0, 5);
        Variable y = model.variable("y");
        model.add(Lmi.builder(3)
                .add(0, 0, -1, x)
                .add(2, 0, y)
                .add(1, 1, y)
                .add(2, 1, 1)
                .add(2, 2, model.variable("z"))
                .build());
        Solution solution = new Solver().solve(model);
        assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solution.facialSteps())
                .startsWith(new FacialStep(Source.BOUND, 0, 0, 0))
                .endsWith(new FacialStep(Source.LMI, 0, 2, 1));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "STANDARD", "CTC", "DUAL_CTC"})
    void aDualityGapLeavesThePrimalValue(Method method) {
        // The zero in the corner forces x = 2. The dual's optimum is 1.
        Model model = new Model();
        Variable x = model.variable("x");
        model.add(Lmi.builder(3)
                .add(1, 0, x.plus(-2))
                .add(1, 1, model.variable("y"))
                .add(2, 2, x.plus(-1))
                .build());
        model.minimize(x);
        Solution solution = new Solver(Settings.defaults().withMethod(method)).solve(model);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(2, within(1e-7));
        assertThat(solution.warnings()).anyMatch(text -> text.contains("solved on a face"));
    }

    @Test
    void aGapBehindTwoStepsLeavesThePrimalValue() {
        // X00 = 0 clears X20, then X11 = 0 clears X21, and so X33 = 1.
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 4);
        model.add(x.entry(0, 0).equalTo(0));
        model.add(x.entry(1, 1).plus(x.entry(2, 0)).equalTo(0));
        model.add(x.entry(2, 1).plus(x.entry(3, 3)).equalTo(1));
        model.minimize(x.entry(3, 3));
        Solution solution = new Solver().solve(model);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(1, within(1e-7));
    }

    @Test
    void aDualThatExistsIsThatOfTheWholeModel() {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 3);
        model.add(x.entry(0, 0).plus(x.entry(1, 1)).equalTo(0));
        Row trace = model.add(x.trace().plus(x.entry(1, 0)).equalTo(3));
        model.minimize(x.entry(2, 2).times(2));
        Solution solution = new Solver().solve(model);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.dual(trace)).isCloseTo(2, within(1e-6));
        assertThat(solution.facialSteps()).isEmpty();
        assertThat(solution.warnings()).isEmpty();
    }

    @Test
    void anInfimumThatIsNotAttainedIsNotMisstated() {
        Model model = new Model();
        Variable x = model.variable("x");
        model.add(Lmi.builder(2)
                .add(0, 0, x)
                .add(1, 0, Expression.of(1))
                .add(1, 1, model.variable("y"))
                .build());
        model.minimize(x);
        Solution solution = new Solver().solve(model);
        assertThat(solution.status()).isIn(Status.OPTIMAL, Status.NEAR_OPTIMAL);
        assertThat(solution.objective()).isCloseTo(0, within(solution.status() == Status.OPTIMAL ? 1e-7 : 1e-3));
    }
}

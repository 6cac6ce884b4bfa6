package dev.conifer.conformance.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Variable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** True and false claims about exponential and power cones. */
class NonsymmetricTest {
    private static final Expression ONE = Expression.of(1);

    private final Model model = new Model();
    private final Variable x = model.variable("x");
    private final Variable y = model.variable("y");

    private Verdict judge(Status status, double[] values, Optional<Answer.Dual> dual) {
        Answer answer = new Answer(
                status, model.objective().evaluate(values), Optional.of(new Answer.Primal(values, List.of())), dual);
        return new Judge(1e-6, Set.of()).judge(new Case("", model, Expected.UNKNOWN), answer);
    }

    private boolean feasible(double... values) {
        return judge(Status.OPTIMAL, values, Optional.empty()).outcome() == Outcome.UNPROVEN;
    }

    private Outcome ray(double... values) {
        return judge(Status.UNBOUNDED, values, Optional.empty()).outcome();
    }

    private Outcome claim(Status status, double[] values, double[] bounds, double[]... cones) {
        return judge(status, values, Optional.of(new Answer.Dual(new double[0], bounds, List.of(cones), List.of())))
                .outcome();
    }

    private static double[] of(double... values) {
        return values;
    }

    @Test
    void eachMemberIsHeldToItsOwnSize() {
        model.add(ExponentialCone.of(Expression.of(1e-9), ONE, x));
        model.add(PowerCone.of(0.5, Expression.of(1e12), Expression.of(1e-12), y));
        assertThat(feasible(Math.log(1e-9) + 1e-6, -1 - 1e-7)).isTrue();
        // Both are within 1e-9 of their cones.
        assertThat(feasible(Math.log(2e-9), 1)).isFalse();
        assertThat(feasible(Math.log(1e-9), -2)).isFalse();
    }

    @Test
    void aMemberThatIsAlwaysZeroDoesNotMove() {
        model.add(PowerCone.of(0.1, Expression.of(0), ONE, x));
        model.add(ExponentialCone.of(ONE, Expression.of(0), y));
        assertThat(feasible(0, -3)).isTrue();
        assertThat(feasible(0.1, -3)).isFalse();
        assertThat(feasible(0, 1e-5)).isFalse();
    }

    @Test
    void dualConesAreNotTheirPrimalOnes() {
        model.add(ExponentialCone.dualOf(x, Expression.of(-2), Expression.of(-2)));
        model.add(PowerCone.dualOf(of(1, 1), List.of(ONE, ONE), List.of(y, y)));
        assertThat(feasible(2, Math.sqrt(2))).isTrue();
        assertThat(feasible(1.999, Math.sqrt(2))).isFalse();
        assertThat(feasible(2, 1.415)).isFalse();
    }

    /** {@code exp(x) - x} is least at 0. The false claim is stationary and has no gap, but its multiplier is outside. */
    @Test
    void anOptimumNeedsMultipliersInTheDualCone() {
        model.add(ExponentialCone.of(y, ONE, x));
        model.minimize(y.minus(x));
        assertThat(claim(Status.OPTIMAL, of(0, 1), of(0, 0), of(1, -1, -1))).isEqualTo(Outcome.PASSED);
        assertThat(claim(Status.OPTIMAL, of(1, Math.E), of(0, 0), of(1, 1 - Math.E, -1)))
                .isEqualTo(Outcome.WRONG);
        assertThat(claim(Status.OPTIMAL, of(0, 1), of(0, 0))).isEqualTo(Outcome.WRONG);
        assertThat(claim(Status.OPTIMAL, of(0, 1), of(0, 0), of(1, Double.NaN, -1)))
                .isEqualTo(Outcome.WRONG);
    }

    /** {@code exp(x) <= y <= 2} allows x up to log 2. */
    @Test
    void anExponentialCertificateMustLieInTheDualCone() {
        model.add(ExponentialCone.of(y, ONE, x));
        y.setBounds(0, 2);
        x.setBounds(1.5, 9);
        assertThat(claim(Status.INFEASIBLE, of(0, 0), of(1, -1), of(1, -1, -1))).isEqualTo(Outcome.PASSED);
        x.setBounds(0.5, 9);
        assertThat(claim(Status.INFEASIBLE, of(0, 0), of(1, -1), of(1, -2, -1))).isEqualTo(Outcome.WRONG);
    }

    /** {@code |x| <= sqrt(y) <= 1}. */
    @Test
    void aPowerCertificateMustLieInTheDualCone() {
        model.add(PowerCone.of(0.5, y, ONE, x));
        y.setBounds(0, 1);
        x.setBounds(1.1, 9);
        assertThat(claim(Status.INFEASIBLE, of(0, 0), of(2, -1), of(1, 1, -2))).isEqualTo(Outcome.PASSED);
        x.setBounds(0.9, 9);
        assertThat(claim(Status.INFEASIBLE, of(0, 0), of(3, -1), of(1, 1, -3))).isEqualTo(Outcome.WRONG);
    }

    /** However steep the line, the exponential overtakes it. */
    @Test
    void aRayMustLieInTheCone() {
        model.add(ExponentialCone.of(y, ONE, x));
        model.minimize(y.minus(x.times(1e9)));
        assertThat(ray(2e-9, 1)).isEqualTo(Outcome.WRONG);
        model.minimize(y.plus(x));
        assertThat(ray(-1, 0)).isEqualTo(Outcome.PASSED);
        assertThat(ray(-1, -1e-3)).isEqualTo(Outcome.WRONG);
    }

    /** Without the power cone, y could rise for free and x² <= y would not stop x. */
    @Test
    void aVariableInAConeIsNoFreeHelper() {
        model.add(x.times(x).minus(y).atMost(0));
        model.add(PowerCone.of(0.5, ONE, ONE, y));
        model.minimize(x);
        assertThat(ray(-1, 0)).isEqualTo(Outcome.WRONG);
    }

    @Test
    void distancesAreInTheMaximumNorm() {
        assertThat(new NonsymmetricSet.Power(of(0.5, 0.5), false).distance(of(1, 1, -3)))
                .isCloseTo(1, withinPercentage(0.1));
        // The nearest point is (e, 1, 1), where the slope in y vanishes.
        assertThat(new NonsymmetricSet.Exponential(false).distance(of(Math.E - 0.5, 1, 1.5)))
                .isCloseTo(0.5, withinPercentage(0.1));
    }
}

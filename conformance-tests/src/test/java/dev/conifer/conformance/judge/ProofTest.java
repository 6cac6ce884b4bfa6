package dev.conifer.conformance.judge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.conformance.Matrix;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** True and false certificates and rays, for models whose answer the judge is not told. */
class ProofTest {
    private final Model model = new Model();
    private final Variable x = model.variable("x");
    private final Variable y = model.variable("y");

    private Verdict judge(Status status, Optional<Answer.Primal> primal, Optional<Answer.Dual> dual) {
        return new Judge(1e-6, Set.of())
                .judge(new Case("", model, Expected.UNKNOWN), new Answer(status, Double.NaN, primal, dual));
    }

    private Verdict certificate(List<Matrix> lmis, double... rows) {
        double[] bounds = new double[model.variables().size()];
        return judge(Status.INFEASIBLE, Optional.empty(), Optional.of(new Answer.Dual(rows, bounds, List.of(), lmis)));
    }

    private Verdict certificate(double... rows) {
        return certificate(List.of(), rows);
    }

    private Verdict ray(double... values) {
        return judge(Status.UNBOUNDED, Optional.of(new Answer.Primal(values, List.of())), Optional.empty());
    }

    private static void assertPasses(Verdict verdict) {
        assertThat(verdict.outcome()).as(verdict.evidence()).isEqualTo(Outcome.PASSED);
    }

    private static void assertFails(Verdict verdict, String evidence) {
        assertThat(verdict.outcome()).as(verdict.evidence()).isEqualTo(Outcome.WRONG);
        assertThat(verdict.evidence()).contains(evidence);
    }

    @Test
    void theDoublingChainIsNotInfeasible() {
        Variable last = x;
        model.add(x.atLeast(1));
        for (int k = 1; k <= 28; k++) {
            Variable next = model.variable("x" + k);
            model.add(next.minus(last.times(2)).atLeast(0));
            last = next;
        }
        double[] halving =
                IntStream.rangeClosed(0, 28).mapToDouble(k -> Math.pow(2, -k)).toArray();
        assertFails(certificate(halving), "the dual equation of x28");
    }

    @Test
    void aSlightCurvatureIsNoRay() {
        model.minimize(x.times(x).times(1e-9).minus(x));
        assertFails(ray(1, 0), "the curvature of the objective");
    }

    @Test
    void smallNumbersWhereAProofHasZerosAreCleanedAway() {
        model.add(x.atLeast(2));
        model.add(x.atMost(1));
        model.add(y.atLeast(0));
        assertPasses(certificate(1, -1, 1e-7));
        assertFails(certificate(1, -1, 1e-2), "the dual equation of y");
    }

    @Test
    void aGainMustStandOutFromTheViolations() {
        model.add(x.atLeast(1));
        model.add(x.atMost(1));
        assertFails(certificate(1 + 1e-7, -1), "a gain of only");
        assertFails(certificate(1 + 1e-14, -1), "gains nothing");
    }

    @Test
    void hugeMultipliersThatCancelExcuseNothing() {
        Variable z = model.variable("z");
        model.add(x.minus(y).atLeast(0));
        model.add(x.minus(y).atMost(0));
        model.add(x.minus(z).atLeast(0));
        model.add(z.atLeast(1));
        assertFails(certificate(1e9, -1e9, 1, 1), "drown it in the dual equation of x");
    }

    @Test
    void hugeValuesThatCancelExcuseNothing() {
        Variable z = model.variable("z");
        model.add(x.minus(y).atLeast(0));
        model.add("cap", z.plus(x).minus(y).atMost(1));
        model.maximize(z);
        assertFails(ray(1e9, 1e9, 1), "drown it in constraint cap");
    }

    @Test
    void anIndefiniteMatrixIsNoCertificateHoweverSmallItsEigenvalue() {
        model.add(Lmi.builder(2).add(0, 0, 1e-9).add(1, 1, 1e9).add(1, 0, 0.9).build());
        Matrix indefinite = new Matrix.Dense(new double[][] {{1e9, -2}, {-2, 1e-9}});
        assertFails(certificate(List.of(indefinite)), "the dual of");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12})
    void aDiagonalAtZeroEmptiesItsRowAndColumn(double diagonal) {
        MatrixVariable m = model.psdMatrix("M", 2);
        model.add(m.entry(0, 0).equalTo(diagonal));
        model.add(m.entry(1, 0).equalTo(1));
        Verdict verdict = certificate(-1e6, 1);
        assertThat(verdict.outcome()).isEqualTo(diagonal == 0 ? Outcome.PASSED : Outcome.WRONG);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFreeHelperFollowsARayAlongAParabola(boolean asCone) {
        model.add(
                asCone
                        ? SecondOrderCone.rotated(y, Expression.of(0.5), List.of(x))
                        : x.times(x).atMost(y));
        model.minimize(x);
        assertPasses(ray(-1, 0));

        model.minimize(x.plus(y.times(1e-12)));
        assertFails(ray(-1, 1e9), "ray error");

        model.minimize(x);
        model.add(y.times(1e-12).atMost(1));
        assertFails(ray(-1, 0), "ray error");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void aQuadraticRowIsLinearisedInAnyUnits(double unit) {
        Expression scaled = x.times(unit);
        model.add(scaled.times(scaled).plus(y.times(y)).atMost(1));
        model.add(scaled.plus(y).atLeast(2));
        assertPasses(certificate(-1, 2));
        assertFails(certificate(-1, 8), "gains nothing");
    }
}

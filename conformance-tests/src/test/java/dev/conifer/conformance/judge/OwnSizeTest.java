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
import org.junit.jupiter.api.Test;

/** False optima that meet all six DIMACS errors, because one large number stands in their denominators. */
class OwnSizeTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Model model = new Model();
    private final Variable x = model.variable("x");
    private final Variable y = model.variable("y");
    private final Variable z = model.variable("z");

    private Verdict judge(Answer.Primal primal, Optional<Answer.Dual> dual) {
        double objective = model.objective().evaluate(primal.values());
        return new Judge(1e-6, Set.of())
                .judge(
                        new Case("", model, Expected.UNKNOWN),
                        new Answer(Status.OPTIMAL, objective, Optional.of(primal), dual));
    }

    private Verdict judge(double... values) {
        return judge(new Answer.Primal(values, List.of()), Optional.empty());
    }

    private Verdict judge(double[] values, double[] rows, double[] bounds) {
        return judge(
                new Answer.Primal(values, List.of()), Optional.of(new Answer.Dual(rows, bounds, List.of(), List.of())));
    }

    private static void assertOnlyViolates(Verdict verdict, String where) {
        assertThat(verdict.outcome()).isEqualTo(Outcome.WRONG);
        assertThat(verdict.evidence()).matches("optimal, but violation \\S+ in " + where);
    }

    private static void assertFeasible(Verdict verdict) {
        assertThat(verdict.outcome()).as(verdict.evidence()).isEqualTo(Outcome.UNPROVEN);
    }

    /** Only -1 lies in the cone, and -5/3 would give a dual objective of 5. */
    @Test
    void aMultiplierOutsideItsConeClosesNoGap() {
        model.add(SecondOrderCone.of(x, List.of(Expression.of(3))));
        model.minimize(x);
        Answer.Dual outside =
                new Answer.Dual(new double[0], new double[3], List.of(new double[] {1, -5 / 3.0}), List.of());
        Verdict verdict = judge(new Answer.Primal(new double[] {5, 0, 0}, List.of()), Optional.of(outside));
        assertThat(verdict.outcome()).isEqualTo(Outcome.WRONG);
        assertThat(verdict.evidence()).contains("gap");
    }

    @Test
    void aLargeRowHidesNoInfeasibility() {
        model.add("two", x.plus(y).atLeast(2));
        model.add("one", x.plus(y).atMost(1));
        model.add(x.plus(z).atLeast(1e9));
        model.minimize(x.plus(y).plus(z));
        y.setBounds(0, INFINITY);
        assertOnlyViolates(
                judge(new double[] {1.2, 0, 1e9 - 1.2}, new double[] {0, 0, 1}, new double[] {0, 1, 0}),
                "constraint two");
        y.setBounds(-INFINITY, INFINITY);
        assertOnlyViolates(judge(5e8, -5e8, 5e8), "constraint two");
    }

    @Test
    void aLargeRowHidesNoOverfullKnapsackAndNoFraction() {
        x.setInteger(true);
        model.add("items", y.minus(x).atLeast(0));
        model.add(y.atMost(2.9));
        model.add(y.plus(z).equalTo(1e8));
        assertOnlyViolates(judge(3, 2.9, 1e8 - 2.9), "constraint items");
        assertOnlyViolates(judge(2.9, 2.9, 1e8 - 2.9), "the integrality of x");
        assertFeasible(judge(2, 2.9, 1e8 - 2.9));
    }

    @Test
    void aLargeCostHidesNoRay() {
        x.setBounds(0, INFINITY);
        y.setBounds(0, INFINITY);
        model.add(z.atLeast(1));
        model.add(x.minus(y).atMost(1));
        model.minimize(z.times(1e10).minus(x));
        double[] values = {4, 3, 1};
        double[] rows = {1e10, -1};
        assertOnlyViolates(judge(values, rows, new double[3]), "the dual equation of y");
        // A multiplier of the wrong sign closes the equation, and must not count.
        assertOnlyViolates(judge(values, rows, new double[] {0, -1, 0}), "the dual equation of y");
    }

    @Test
    void aLooseConeHidesNoInfeasibility() {
        model.add(SecondOrderCone.of(Expression.of(1e6), List.of(x, y)));
        x.setBounds(1, INFINITY);
        model.add(x.atMost(0.999));
        assertOnlyViolates(judge(0.999, -999_999, 0), "the bounds of x");
    }

    @Test
    void aLargeHeadOfARotatedConeDoesNotExcuseTheSmallOne() {
        x.setBounds(1e9, 1e9);
        y.setBounds(-INFINITY, 1e-9);
        model.add("cone", SecondOrderCone.rotated(x, y, List.of(z)));
        assertOnlyViolates(judge(1e9, 1e-9, 2), "constraint cone");
        assertFeasible(judge(1e9, 1e-9, Math.sqrt(2)));
    }

    @Test
    void aSmallConstantInAConeSetsTheSizeOfItsHeads() {
        model.add(
                "lmi", Lmi.builder(2).add(0, 0, x).add(1, 1, y).add(1, 0, 1e-11).build());
        assertOnlyViolates(judge(0, 0, 0), "constraint lmi");
        assertOnlyViolates(judge(1, 0, 0), "constraint lmi");
        assertFeasible(judge(1, 1e-22, 0));
    }

    @Test
    void aLargeEntryOfAnLmiDoesNotExcuseASmallOne() {
        model.add(
                "lmi",
                Lmi.builder(2).add(0, 0, 1e9).add(1, 1, 1e-9).add(1, 0, x).build());
        assertOnlyViolates(judge(1.01, 0, 0), "constraint lmi");
        assertFeasible(judge(1, 0, 0));
    }

    @Test
    void aLargeEntryOfAMatrixVariableDoesNotExcuseASmallOne() {
        MatrixVariable m = model.psdMatrix("M", 2);
        model.add(m.entry(0, 0).equalTo(1e9));
        model.add(m.entry(1, 1).equalTo(1e-9));
        double[] values = {0, 0, 0, 1e9, 1e-9};
        Matrix indefinite = new Matrix.Dense(new double[][] {{1e9, 2}, {2, 1e-9}});
        assertOnlyViolates(judge(new Answer.Primal(values, List.of(indefinite)), Optional.empty()), "matrix M");
    }

    @Test
    void aLineWithoutAConstantTakesItsFloorFromItsNeighbours() {
        model.add(x.plus(y).equalTo(1e-9));
        model.add("chain", z.minus(y).atLeast(0));
        assertFeasible(judge(1e-9, 0, -1e-17));
        assertOnlyViolates(judge(1e-9, 0, -1e-12), "constraint chain");
    }

    @Test
    void roundingOfLargeTermsIsNoViolation() {
        model.add(x.minus(y).equalTo(0.1));
        model.add(y.atLeast(1e14));
        assertFeasible(judge(1e14 + 0.1, 1e14, 0));
    }

    @Test
    void roundingInAReducedCostIsNoGapHoweverLooseTheBound() {
        x.setBounds(-1e14, 1e14);
        model.add(x.atLeast(1));
        model.minimize(x);
        double[] values = {1, 0, 0};
        assertThat(judge(values, new double[] {1}, new double[] {1e-16, 0, 0}).outcome())
                .isEqualTo(Outcome.PASSED);
        assertThat(judge(values, new double[] {1}, new double[] {1e-10, 0, 0}).evidence())
                .contains("gap");
    }
}

package dev.conifer.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.chordal.ChordalAnalysis;
import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Graph;
import dev.conifer.lower.Lowering;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.parallel.Workers;
import dev.conifer.program.ChordalPattern;
import dev.conifer.program.Ending;
import dev.conifer.program.PartialMatrix;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.ScaledMatrix;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Minimise {@code 2 X01 + t} with {@code X00 = X11 = 1} and {@code [t 1; 1 t]} semidefinite: the optimum is -1. */
class VerifierTest {
    private static final double ROOT = Math.sqrt(2);

    private static Assessment assess(double diagonal, double t, double multiplier) {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 2);
        model.add(x.entry(0, 0).equalTo(1));
        model.add(x.entry(1, 1).equalTo(1));
        Variable shift = model.variable("t");
        model.add(Lmi.builder(2).add(0, 0, shift).add(1, 1, shift).add(1, 0, 1).build());
        model.minimize(x.entry(0, 1).times(2).plus(shift));
        Lowering lowering = new Lowering(model, Workers.alone());
        CliqueTree tree = ChordalAnalysis.cheapest(Graph.of(2, new int[] {0}, new int[] {1}), () -> {});
        ChordalPattern pattern = new ChordalPattern(tree, false);
        List<ScaledMatrix> matrices = List.of(
                new PartialMatrix(pattern, new double[] {diagonal, -ROOT, diagonal}),
                new PartialMatrix(pattern, new double[] {0.5, -0.5 * ROOT, 0.5}));
        double[] z = {multiplier, multiplier, 0, 0, 0, 0.5, -0.5 * ROOT, 0.5};
        PrimalDual point = new PrimalDual(Ending.SOLUTION, new double[] {diagonal, diagonal, t, -1}, z, matrices);
        return new Verifier(lowering, lowering.program(), Workers.alone())
                .on(List.of(tree, tree))
                .check(point, 0)
                .assessment();
    }

    /** For a model without matrices. The rows of z are the equalities, the inequalities, the bounds and the cones. */
    private static Assessment assess(Model model, Ending ending, double[] x, double... z) {
        Lowering lowering = new Lowering(model, Workers.alone());
        return new Verifier(lowering, lowering.program(), Workers.alone())
                .check(new PrimalDual(ending, x, z, List.of()), 0)
                .assessment();
    }

    /** {@code x + y >= 2}, {@code x + y <= 1} and {@code x + z >= 1e9}. */
    private static Model contradiction() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.add("enough", x.plus(y).atLeast(2));
        model.add("little", x.plus(y).atMost(1));
        model.add("large", x.plus(model.variable("z")).atLeast(1e9));
        return model;
    }

    @Test
    void aLargeRowExcusesNoOther() {
        Assessment assessment = assess(contradiction(), Ending.SOLUTION, new double[] {1, 1, 1e9}, 0, 0, 0);
        assertThat(assessment.primal()).isLessThan(1e-8);
        assertThat(assessment.violation().name()).isEqualTo("little");
        assertThat(assessment.decisive()).isCloseTo(1.0 / 3, within(1e-12));
    }

    @Test
    void norDoLargeTermsThatCancel() {
        Assessment assessment = assess(contradiction(), Ending.SOLUTION, new double[] {5e8 + 1, -5e8, 5e8}, 0, 0, 0);
        assertThat(assessment.violation().name()).isEqualTo("enough");
        assertThat(assessment.decisive()).isGreaterThan(1e-3);
    }

    @Test
    void aRowWithoutAConstantHasTheSizeOfItsNeighbours() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.add(x.atLeast(1e-12));
        model.add("order", y.atLeast(x));
        assertThat(assess(model, Ending.SOLUTION, new double[] {1e-12, 0}, 0, 0).decisive())
                .isCloseTo(0.5, within(1e-9));
    }

    @Test
    void aRotatedConeIsJudgedAtTheSizeOfEachHead() {
        Model model = new Model();
        Variable u = model.variable("u");
        model.add("cone", SecondOrderCone.rotated(u, Expression.of(0.5), List.of(Expression.of(1e8))));
        assertThat(assess(model, Ending.SOLUTION, new double[] {1e16}, 0, 0, 0).decisive())
                .isLessThan(1e-14);
        assertThat(assess(model, Ending.SOLUTION, new double[] {0.81e16}, 0, 0, 0)
                        .decisive())
                .isCloseTo(1 / 9.0, within(1e-9));
    }

    @Test
    void acceptsACertificateAndRejectsOneWithAResidualOrWithoutGain() {
        double[] none = new double[3];
        assertThat(assess(contradiction(), Ending.INFEASIBILITY, none, 1, 1, 0).decisive())
                .isZero();
        assertThat(assess(contradiction(), Ending.INFEASIBILITY, none, 1, 1 + 1e-5, 0)
                        .decisive())
                .isGreaterThan(1e-6);
        assertThat(assess(contradiction(), Ending.INFEASIBILITY, none, 0, 1, 0).decisive())
                .isInfinite();
    }

    /** The multipliers {@code 2^-k} leave a residual of only {@code 2^-40}, in the last column, where nothing cancels it. */
    @Test
    void rejectsACertificateThatIsSmallOnlyInNorm() {
        Model model = new Model();
        Expression previous = Expression.of(0.5);
        double[] z = new double[41];
        for (int k = 0; k < z.length; k++) {
            Variable x = model.variable();
            model.add(x.atLeast(previous.times(2)));
            previous = x;
            z[k] = Math.scalb(1.0, -k);
        }
        assertThat(assess(model, Ending.INFEASIBILITY, new double[z.length], z).decisive())
                .isInfinite();
    }

    @ParameterizedTest
    @CsvSource({"0, 1, true", "1e-12, 1, false", "0, 0.999, false"})
    void aRayMayNeitherCurveNorLeaveARow(double curvature, double y, boolean isRay) {
        Model model = new Model();
        Variable x = model.variable("x");
        model.add(x.minus(model.variable("y")).atMost(1));
        model.minimize(x.times(x).times(curvature).minus(x));
        assertThat(assess(model, Ending.RAY, new double[] {1, y}, 0).decisive() <= 1e-8)
                .isEqualTo(isRay);
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1e-12, false"})
    void aParabolaIsARayOnlyIfItsHeightIsFree(double cost, boolean isRay) {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.add(x.times(x).atMost(y));
        model.minimize(y.times(cost).minus(x));
        assertThat(assess(model, Ending.RAY, new double[] {1, 1e10}, 0, 0, 0).decisive() <= 1e-8)
                .isEqualTo(isRay);
    }

    @Test
    void acceptsTheOptimum() {
        Assessment assessment = assess(1, 1, -1);
        assertThat(assessment.objective()).isCloseTo(-1, within(1e-14));
        assertThat(assessment.worst()).isLessThan(1e-14);
    }

    @Test
    void measuresAViolatedRow() {
        assertThat(assess(1.001, 1, -1).primal()).isCloseTo(1e-3 * ROOT / (1 + ROOT), within(1e-9));
    }

    @Test
    void measuresAnIndefiniteLmi() {
        assertThat(assess(1, 0.999, -1).primal() * (1 + ROOT)).isBetween(0.999e-3, 1.5e-3);
    }

    @Test
    void measuresAnIndefiniteDualSlack() {
        assertThat(assess(1, 1, -0.999).dual() * 3).isBetween(0.999e-3, 1.5e-3);
    }

    @Test
    void measuresTheGapOfAFeasiblePair() {
        Assessment assessment = assess(1, 1.5, -1);
        assertThat(assessment.primal() + assessment.dual()).isLessThan(1e-14);
        assertThat(assessment.gap()).isCloseTo(0.5 / 2.5, within(1e-14));
    }
}

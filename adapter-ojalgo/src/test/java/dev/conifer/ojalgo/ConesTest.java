package dev.conifer.ojalgo;

import static dev.conifer.ojalgo.Results.assertOptimal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Status;
import dev.conifer.model.Model;
import java.io.ByteArrayInputStream;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.ProgrammingError;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.matrix.store.SparseStore;
import org.ojalgo.netio.InMemoryFile;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Result;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;

class ConesTest {
    /** Its eigenvalues are 2 and 2 +- sqrt 2. */
    private static final RawStore PATH = RawStore.wrap(new double[][] {{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}});

    private static final double LEAST = 2 - Math.sqrt(2);
    private static final double LARGEST = 2 + Math.sqrt(2);

    private final ConiferIntegration conifer = ConiferIntegration.create();
    private final ExpressionsBasedModel model = new ExpressionsBasedModel();

    private PsdMatrix rayleighQuotient() {
        PsdMatrix x = PsdMatrix.create(model, "X", 3);
        x.addTrace(model.newExpression("trace")).level(1);
        x.addInnerProduct(model.newExpression("cost"), PATH).weight(1);
        return x;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aMatrixVariableGivesItsFactorAndItsDual(int sign) {
        PsdMatrix x = rayleighQuotient();
        double eigenvalue = sign > 0 ? LEAST : LARGEST;

        Result result = sign > 0 ? model.minimise(conifer) : model.maximise(conifer);

        assertOptimal(result, eigenvalue);
        ConiferReport report = ConiferReport.of(result).orElseThrow();
        MatrixStore<Double> u = report.factor(x);
        assertClose(u.multiply(u.transpose()), report.value(x));
        assertThat(report.value(x).doubleValue(0, 2)).isCloseTo(0.25, within(1e-4));
        assertThat(x.entry(1, 1).getValue().doubleValue()).isCloseTo(0.5, within(1e-4));
        MatrixStore<Double> identity = RawStore.FACTORY.makeIdentity(3);
        assertClose(report.dual(x), PATH.subtract(identity.multiply(eigenvalue)).multiply((double) sign));
        assertThat(report.status()).isEqualTo(Status.OPTIMAL);
        assertThat(report.errors().max()).isLessThan(1e-7);
        assertThat(report.dualBound()).isCloseTo(eigenvalue, within(1e-6));
    }

    @Test
    void anInequalityGivesItsDualMatrix() {
        Variable t = model.newVariable("t").weight(1);
        MatrixInequality lmi = MatrixInequality.create(model, "shifted", 3)
                .add(PATH)
                .add(t, RawStore.FACTORY.makeIdentity(3).negate());

        Result result = model.maximise(conifer);

        assertOptimal(result, LEAST);
        ConiferReport report = ConiferReport.of(result).orElseThrow();
        MatrixStore<Double> v = RawStore.FACTORY.column(0.5, Math.sqrt(0.5), 0.5);
        assertClose(report.dual(lmi), v.multiply(v.transpose()));
        assertClose(report.dualFactor(lmi).multiply(report.dualFactor(lmi).transpose()), report.dual(lmi));
    }

    @Test
    void aConeGivesItsDualVector() {
        Variable t = model.newVariable("t").weight(1);
        QuadraticCone cone = QuadraticCone.create(model, "norm", 4)
                .set(0, t, 1)
                .set(1, 3)
                .add(3, 1)
                .add(3, 3);

        Result result = model.minimise(conifer);

        assertOptimal(result, 5);
        assertClose(ConiferReport.of(result).orElseThrow().dual(cone), RawStore.FACTORY.column(1, -0.6, 0, -0.8));
    }

    static Stream<UnaryOperator<ExpressionsBasedModel>> journeys() {
        return Stream.of(
                ExpressionsBasedModel::copy,
                ExpressionsBasedModel::snapshot,
                ExpressionsBasedModel::simplify,
                ExpressionsBasedModel::reduce,
                source -> source.simplify().copy(false, true),
                source -> throughFile(source, ExpressionsBasedModel.FileFormat.EBM),
                source -> throughFile(source, ExpressionsBasedModel.FileFormat.LP),
                source -> {
                    source.minimise(ConiferIntegration.create());
                    return source;
                });
    }

    private static ExpressionsBasedModel throughFile(
            ExpressionsBasedModel source, ExpressionsBasedModel.FileFormat format) {
        InMemoryFile file = new InMemoryFile().name("model." + format);
        source.writeTo(file);
        return ExpressionsBasedModel.parse(new ByteArrayInputStream(file.getContentsAsByteArray()), format);
    }

    /** Holds each thing that presolve would break: fixed members, and variables that no ordinary row uses. */
    @ParameterizedTest
    @MethodSource("journeys")
    void conesSurvive(UnaryOperator<ExpressionsBasedModel> journey) {
        PsdMatrix x = PsdMatrix.create(model, "X", 2);
        x.entry(0, 0).level(4);
        model.newExpression("corner").set(x.entry(1, 1), 1).level(1);
        x.entry(0, 1).lower(-10).weight(1);
        Variable fixed = model.newVariable("fixed").level(2);
        Variable s = model.newVariable("s").lower(0).weight(1);
        Variable t = model.newVariable("t").lower(0).weight(1);
        Variable hidden = model.newVariable("hidden");
        MatrixInequality.create(model, "L", 2)
                .set(0, 0, s, 1)
                .set(0, 1, fixed, 1)
                .set(0, 1, 1)
                .set(1, 1, 1);
        QuadraticCone.createRotated(model, "Q", 4)
                .set(0, t, 1)
                .set(1, fixed, 1)
                .set(2, hidden, 1)
                .set(3, hidden, 1)
                .set(3, -4);

        ExpressionsBasedModel arrived = journey.apply(model);
        Result result = arrived.minimise(conifer);

        assertOptimal(result, -2 + 9 + 2);
        assertThat(ConiferReport.of(result).orElseThrow().value(x).doubleValue(1, 0))
                .isCloseTo(-2, within(1e-5));
        assertThat(PsdMatrix.find(arrived, "X")
                        .orElseThrow()
                        .entry(1, 0)
                        .getValue()
                        .doubleValue())
                .isCloseTo(-2, within(1e-5));
        assertThat(MatrixInequality.find(arrived, "L").orElseThrow().order()).isEqualTo(2);
        assertThat(QuadraticCone.find(arrived, "Q").orElseThrow().isRotated()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("journeys")
    void exponentialAndPowerConesSurviveWithTheirDuals(UnaryOperator<ExpressionsBasedModel> journey) {
        Variable two = model.newVariable("two").level(2);
        NonquadraticCone exp =
                NonquadraticCone.createExponential(model, "E").set(1, 1).set(2, two, 1);
        NonquadraticCone cube =
                NonquadraticCone.createPower(model, "P", 3, 0.1, 0.2).set(1, 1).add(2, two, 1);
        NonquadraticCone dualExp =
                NonquadraticCone.createDualExponential(model, "F").set(1, -4).add(2, -2);
        NonquadraticCone dualPower = NonquadraticCone.createDualPower(model, "Q", 5, 1, 1, 2)
                .set(1, 1)
                .set(2, two, 1)
                .set(3, 3)
                .set(4, 4);
        Stream.of(exp, cube, dualExp, dualPower)
                .forEach(cone -> cone.set(
                        0, model.newVariable("t" + cone.name()).lower(0).weight(1), 1));

        ExpressionsBasedModel arrived = journey.apply(model);
        Result result = arrived.minimise(conifer);

        double square = Math.exp(2);
        assertOptimal(result, square + 8 + 2 * Math.E + 625.0 / 256);
        // The gradients of t - y exp(x / y) and of t - x^3 / y^2.
        ConiferReport report = ConiferReport.of(result).orElseThrow();
        assertThat(report.dual(exp).toRawCopy1D()).containsExactly(new double[] {1, square, -square}, within(1e-3));
        assertThat(report.dual(cube).toRawCopy1D()).containsExactly(new double[] {1, 16, -12}, within(1e-3));
        assertThat(NonquadraticCone.find(arrived, "Q").orElseThrow().size()).isEqualTo(5);
    }

    /** Minimising {@code X00 + X11 - log X01} gives 1/2 throughout, and the slack {@code [1 -1; -1 1]}. */
    @Test
    void theDualOfAMatrixCountsAnExponentialCone() {
        PsdMatrix x = PsdMatrix.create(model, "X", 2);
        x.addTrace(model.newExpression("trace")).weight(1);
        NonquadraticCone.createExponential(model, "log")
                .set(0, x.entry(0, 1), 1)
                .set(1, 1)
                .set(2, model.newVariable("t").weight(-1), 1);

        Result result = model.minimise(conifer);

        assertOptimal(result, 1 + Math.log(2));
        assertClose(ConiferReport.of(result).orElseThrow().dual(x), RawStore.wrap(new double[][] {{1, -1}, {-1, 1}}));
    }

    @Test
    void thePointOfAnUnboundedModelLiesInItsExponentialCone() {
        Variable t = model.newVariable("t").weight(1);
        NonquadraticCone.createExponential(model, "E").set(0, t, 1).set(1, 1).set(2, 1);

        Result result = model.maximise(conifer);

        assertThat(result.getState()).isEqualTo(State.UNBOUNDED);
        assertThat(result.doubleValue(0)).isGreaterThan(Math.E - 1e-6);
    }

    @Test
    void aModelMayGrowBetweenSolves() {
        PsdMatrix x = rayleighQuotient();
        Result first = model.minimise(conifer);
        assertOptimal(model.maximise(conifer), LARGEST);

        PsdMatrix.find(model, "X").orElseThrow().entry(2, 0).lower(0.5);

        assertThat(x.entry(0, 2).getLowerLimit()).isEqualByComparingTo("0.5");
        assertThat(model.minimise(conifer).getValue()).isCloseTo(2, within(1e-3));
        assertThat(ConiferReport.of(first).orElseThrow().dualBound()).isCloseTo(LEAST, within(1e-6));
    }

    @Test
    void aConeIsCheckedEvenIfAllVariablesAreFixed() {
        Variable x = model.newVariable("x").level(1);
        MatrixInequality.create(model, "L", 2).set(0, 0, x, 1).set(1, 1, x, 1).set(0, 1, 2);

        assertThat(model.minimise(conifer).getState()).isEqualTo(State.INFEASIBLE);
    }

    @Test
    void aLargeMatrixReachesTheSolverWithOnlyTheEntriesInUse() {
        PsdMatrix x = PsdMatrix.create(model, "X", 40_000);
        SparseStore<Double> c = SparseStore.R064.make(40_000, 40_000);
        c.set(7, 39_999, 1.5);
        c.set(39_999, 7, 1.5);
        x.addInnerProduct(model.newExpression("cost"), c).weight(1);

        Model translated = ConiferIntegration.toConifer(model);

        assertThat(translated.matrices().get(0).order()).isEqualTo(40_000);
        assertThat(translated.variables()).hasSize(1);
        assertThat(translated.rows()).isEmpty();
        assertThat(translated.objective()).hasToString("3.0 X[39999,7]");
    }

    @ParameterizedTest
    @ValueSource(ints = {40_000, 70_000})
    void theDualOfALargeMatrixStaysSparse(int order) {
        PsdMatrix x = PsdMatrix.create(model, "X", order);
        x.entry(7, 7).weight(1);
        x.entry(order - 1, order - 1).weight(4);
        x.entry(7, order - 1).weight(-2);

        MatrixStore<Double> dual =
                ConiferReport.of(model.minimise(conifer)).orElseThrow().dual(x);

        assertThat(dual.doubleValue(7, order - 1)).isCloseTo(-1, within(1e-9));
        assertThat(dual.doubleValue(order - 1, order - 1)).isCloseTo(4, within(1e-9));
        assertThat(dual.doubleValue(order - 1, 8)).isZero();
    }

    @Test
    void ojAlgosOwnSolversRefuseCones() {
        rayleighQuotient();

        assertThatThrownBy(model::minimise).isInstanceOf(ProgrammingError.class);
    }

    @Test
    void mistakesAreNamed() {
        PsdMatrix x = PsdMatrix.create(model, "X", 2);
        MatrixInequality lmi = MatrixInequality.create(model, "L", 2);
        Variable foreign = new ExpressionsBasedModel().newVariable("foreign");

        assertThatThrownBy(() -> x.entry(0, 2)).hasMessage("matrix variable X of size 2 has no entry [0,2]");
        assertThatThrownBy(() -> QuadraticCone.create(model, "X", 2)).hasMessageContaining("already has");
        assertThatThrownBy(() -> QuadraticCone.createRotated(model, "R", 1)).hasMessageContaining("at least 2");
        assertThatThrownBy(() -> NonquadraticCone.createPower(model, "P", 3, 1, 0))
                .hasMessageContaining("positive weights");
        assertThatThrownBy(() -> NonquadraticCone.createPower(model, "P", 1, 1, 2))
                .hasMessageContaining("of size 1");
        assertThatThrownBy(() -> lmi.set(0, 0, Double.NaN)).hasMessageContaining("NaN");
        assertThatThrownBy(() -> lmi.set(0, 0, foreign, 1)).hasMessageContaining("another model");
        assertThatThrownBy(() -> lmi.add(PATH)).hasMessageContaining("3 by 3");
        assertThatThrownBy(() -> lmi.add(RawStore.wrap(new double[][] {{1, 2}, {0, 1}})))
                .hasMessageContaining("symmetric");
        model.newExpression("conifer.mine").upper(1);
        assertThatThrownBy(() -> model.minimise(conifer)).hasMessageContaining("reserved");
    }

    private static void assertClose(MatrixStore<Double> actual, MatrixStore<Double> expected) {
        assertThat(actual.toRawCopy1D()).containsExactly(expected.toRawCopy1D(), within(1e-4));
    }
}

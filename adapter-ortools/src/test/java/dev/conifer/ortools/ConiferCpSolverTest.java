package dev.conifer.ortools;

import static dev.conifer.ortools.CpModels.booleans;
import static dev.conifer.ortools.CpModels.cut;
import static dev.conifer.ortools.CpModels.differ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import com.google.ortools.sat.SatParameters;
import dev.conifer.Settings;
import dev.conifer.ortools.CpModels.Encoding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ConiferCpSolverTest {
    /** The limit only keeps a failing test from running for ever. */
    private static final SatParameters ONE_WORKER =
            SatParameters.newBuilder().setNumWorkers(1).setMaxTimeInSeconds(60).build();

    @BeforeAll
    static void load() {
        Loader.loadNativeLibraries();
    }

    private static CpSolverResponse alone(CpModel model) {
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1).setAbsoluteGapLimit(0);
        solver.solve(model);
        return solver.response();
    }

    /** CP-SAT's objective at the response's point, which must be feasible. */
    private static double objectiveAt(CpModel model, CpSolverResponse response) {
        CpModel fixed = model.getClone();
        for (int j = 0; j < model.getBuilder().getVariablesCount(); j++) {
            fixed.addEquality(fixed.getIntVarFromProtoIndex(j), response.getSolution(j));
        }
        CpSolverResponse checked = alone(fixed);
        assertThat(checked.getStatus()).isEqualTo(CpSolverStatus.OPTIMAL);
        return checked.getObjectiveValue();
    }

    private static void assertProves(CpModel model, double optimum) {
        CpSolverResponse response = ConiferCpSolver.solve(model, ONE_WORKER);
        assertThat(response.getStatus()).isEqualTo(CpSolverStatus.OPTIMAL);
        assertThat(response.getObjectiveValue()).isEqualTo(optimum);
        assertThat(response.getBestObjectiveBound()).isEqualTo(optimum);
        assertThat(objectiveAt(model, response)).isEqualTo(optimum);
    }

    private static CpModel maxCut(int order) {
        CpModel model = new CpModel();
        model.maximize(cut(model, order, Encoding.XOR));
        return model;
    }

    @ParameterizedTest
    @EnumSource
    void everyEncodingOfADenseCutGoesToBranchAndCut(Encoding encoding) {
        // The cut is 12 * 13, and the SDP bound 156.25.
        CpModel model = new CpModel();
        model.maximize(LinearExpr.affine(cut(model, 25, encoding), 3, 100));
        assertThat(CpQuadraticBinary.of(model.model()).orElseThrow().favoursBranchAndCut())
                .isTrue();
        assertProves(model, 3 * 156 + 100);
    }

    @Test
    void theBoundStopsCpSatOnAModelThatConiferReadsOnlyInPart() {
        CpModel model = maxCut(30);
        model.addAllDifferent(new IntVar[] {model.newIntVar(0, 1, ""), model.newIntVar(0, 2, "")});
        assertThat(CpQuadraticBinary.of(model.model())).isEmpty();
        assertProves(model, 225);
    }

    @Test
    void aPointThatBreaksAnUnreadRestrictionIsNotReturned() {
        // The cuts of this graph are 0, 5, 8 and 9, and the objective is stored negated.
        CpModel model = maxCut(6);
        model.getBuilder().getObjectiveBuilder().addDomain(-7).addDomain(0);
        assertProves(model, 5);
    }

    @Test
    void theModelIsLeftAloneAndTakesHintsAfterwards() {
        CpModel model = maxCut(6);
        CpModelProto before = model.model();
        assertProves(model, 9);
        assertThat(model.model()).isEqualTo(before);
        model.addHint(model.getBoolVarFromProtoIndex(0), true);
        assertProves(model, 9);
        assertThat(alone(model).getStatus()).isEqualTo(CpSolverStatus.OPTIMAL);
    }

    @ParameterizedTest
    @MethodSource("dev.conifer.ortools.Protos#seeds")
    void anyModelGetsCpSatsAnswer(int seed) {
        CpModel model = CpModels.randomModel(Protos.random(seed));
        CpSolverResponse expected = alone(model);
        CpSolverResponse response = ConiferCpSolver.solve(
                model, ONE_WORKER.toBuilder().setAbsoluteGapLimit(0).build());
        assertThat(response.getStatus()).isEqualTo(expected.getStatus());
        if (expected.getStatus() == CpSolverStatus.OPTIMAL) {
            double rounding = 1e-12 * Math.max(1, Math.abs(expected.getObjectiveValue()));
            assertThat(response.getObjectiveValue()).isCloseTo(expected.getObjectiveValue(), within(rounding));
            assertThat(objectiveAt(model, response)).isCloseTo(expected.getObjectiveValue(), within(rounding));
        }
    }

    /** Without CP-SAT's search beside it, which would hide a weak answer. */
    @ParameterizedTest
    @MethodSource("dev.conifer.ortools.Protos#seeds")
    void branchAndCutAloneFindsCpSatsOptimumUnderRows(int seed) {
        CpModel model = constrainedQubo(Protos.random(seed));
        CpSolverResponse expected = alone(model);
        CpAdvice advice = CpQuadraticBinary.of(model.model()).orElseThrow().solve(model, Settings.defaults());
        if (expected.getStatus() == CpSolverStatus.INFEASIBLE) {
            assertThat(advice.solution()).isEmpty();
        } else {
            double value = advice.solution().orElseThrow().getObjectiveValue();
            assertThat(value).isCloseTo(expected.getObjectiveValue(), within(1e-9));
            assertThat(CpVerdict.of(model.model(), ONE_WORKER).proves(advice, value))
                    .isTrue();
        }
    }

    private static CpModel constrainedQubo(Random random) {
        CpModel model = new CpModel();
        BoolVar[] x = booleans(model, 9);
        List<Literal> terms = new ArrayList<>(List.of(x));
        for (int i = 0; i < x.length; i++) {
            for (int j = Math.max(0, i - 4); j < i; j++) {
                if (random.nextBoolean()) {
                    terms.add(differ(model, x[i], x[j], Encoding.values()[random.nextInt(Encoding.values().length)]));
                } else {
                    BoolVar product = model.newBoolVar("");
                    model.addMultiplicationEquality(product, x[i], x[j].not());
                    terms.add(product);
                }
            }
        }
        model.addLinearConstraint(
                LinearExpr.weightedSum(x, random.longs(x.length, -2, 6).toArray()), 4, random.nextInt(4, 9));
        model.addImplication(x[0], x[5].not());
        model.addBoolXor(new Literal[] {x[1], x[2], x[7]});
        model.addDifferent(x[3], x[8]).onlyEnforceIf(x[4]);
        Literal[] all = terms.toArray(Literal[]::new);
        long[] weights = random.longs(all.length, -20, 21).toArray();
        switch (random.nextInt(3)) {
            case 0 -> model.maximize(LinearExpr.weightedSum(all, weights));
            case 1 -> model.minimize(LinearExpr.weightedSum(all, weights));
            default ->
                model.maximize(DoubleLinearExpr.weightedSum(
                        all, random.doubles(all.length, -1e4, 1e4).toArray()));
        }
        return model;
    }

    @Test
    void modelsWithoutAnOptimumGetCpSatsStatus() {
        CpModel model = new CpModel();
        BoolVar x = model.newBoolVar("");
        assertThat(ConiferCpSolver.solve(model, ONE_WORKER).getStatus()).isEqualTo(CpSolverStatus.OPTIMAL);
        model.maximize(x);
        model.addEquality(x, 2);
        assertThat(ConiferCpSolver.solve(model, ONE_WORKER).getStatus()).isEqualTo(CpSolverStatus.INFEASIBLE);
        model.newIntVar(1, 0, "");
        assertThat(ConiferCpSolver.solve(model, ONE_WORKER).getStatus()).isEqualTo(CpSolverStatus.MODEL_INVALID);
    }

    @Test
    void cancellationAndInterruptionEndASearchThatHasNoLimit() {
        // Neither solver can prove the cut of a random graph of this order.
        CpModel model = new CpModel();
        Random random = new Random(1);
        BoolVar[] x = booleans(model, 400);
        Literal[] edges = new Literal[2000];
        for (int k = 0; k < edges.length; k++) {
            edges[k] = differ(model, x[random.nextInt(200)], x[random.nextInt(400)], Encoding.XOR);
        }
        model.maximize(LinearExpr.sum(edges));
        SatParameters unlimited = ONE_WORKER.toBuilder().clearMaxTimeInSeconds().build();
        long end = System.nanoTime() + 600_000_000;
        Settings settings = Settings.defaults().withCancellation(() -> System.nanoTime() > end);
        assertThat(ConiferCpSolver.solve(model, unlimited, settings).getStatus())
                .isIn(CpSolverStatus.UNKNOWN, CpSolverStatus.FEASIBLE);

        Thread.currentThread().interrupt();
        CpSolverStatus status = ConiferCpSolver.solve(model, unlimited).getStatus();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(status).isIn(CpSolverStatus.UNKNOWN, CpSolverStatus.FEASIBLE);
    }

    @Test
    void aListenersFailureReachesTheCaller() {
        CpModel model = maxCut(30);
        model.addAllDifferent(new IntVar[] {model.newIntVar(0, 1, ""), model.newIntVar(0, 2, "")});
        Settings settings = Settings.defaults().withListener(progress -> {
            throw new IllegalStateException("from the listener");
        });
        assertThatThrownBy(() -> ConiferCpSolver.solve(model, ONE_WORKER, settings))
                .hasMessage("from the listener");
    }

    @Test
    void anUnfinishedSolveHasTheBetterPointAndTheBetterBound() {
        CpVerdict maximum = new CpVerdict(-1, ONE_WORKER);
        CpAdvice advice = new CpAdvice(OptionalDouble.of(-3), Map.of(), Optional.of(feasible(-7, -7)));
        assertThat(summary(maximum.join(CpSolverResponse.getDefaultInstance(), advice)))
                .isEqualTo("FEASIBLE -7 -3.0");
        assertThat(summary(maximum.join(feasible(-9, -4), advice))).isEqualTo("FEASIBLE -7 -4.0");
        assertThat(summary(maximum.join(feasible(-5, 10), advice))).isEqualTo("FEASIBLE -5 -3.0");
        assertThat(summary(maximum.join(feasible(-3, 10), advice))).isEqualTo("OPTIMAL -3 -3.0");
        CpAdvice above = new CpAdvice(OptionalDouble.of(2), Map.of(), advice.solution());
        assertThat(summary(maximum.join(CpSolverResponse.getDefaultInstance(), above)))
                .isEqualTo("FEASIBLE -7 2.0");
    }

    private static CpSolverResponse feasible(long value, double bound) {
        return CpSolverResponse.newBuilder()
                .setStatus(CpSolverStatus.FEASIBLE)
                .addSolution(value)
                .setObjectiveValue((double) value)
                .setBestObjectiveBound(bound)
                .build();
    }

    private static String summary(CpSolverResponse response) {
        assertThat(response.getObjectiveValue()).isEqualTo((double) response.getSolution(0));
        return response.getStatus() + " " + response.getSolution(0) + " " + response.getBestObjectiveBound();
    }
}

package dev.conifer.ortools;

import static dev.conifer.ortools.CpModels.booleans;
import static dev.conifer.ortools.CpModels.cut;
import static dev.conifer.ortools.CpModels.randomModel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.conifer.Settings;
import dev.conifer.ortools.CpModels.Encoding;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class CpSatBoundTest {
    @BeforeAll
    static void load() {
        Loader.loadNativeLibraries();
    }

    private static CpSolver solve(CpModel model, CpSolverStatus expected) {
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1).setAbsoluteGapLimit(0);
        assertThat(solver.solve(model)).as(model.validate()).isEqualTo(expected);
        return solver;
    }

    @ParameterizedTest
    @EnumSource
    void everyEncodingOfACutGetsTheSdpBoundAndAFeasibleHint(Encoding encoding) {
        CpModel model = new CpModel();
        model.maximize(LinearExpr.affine(cut(model, 6, encoding), 3, 100));
        CpSatBound bound = CpSatBound.addTo(model);
        assertThat(bound.bound()).hasValue(127);
        assertThat(bound.hintObjective()).hasValue(127);
        assertThat(bound.dropped()).isEmpty();
        assertThat(model.model().getObjective().getDomainList()).containsExactly(-27L, Long.MAX_VALUE);
        assertThat(objectiveAtHint(model)).isEqualTo(127);
    }

    private static double objectiveAtHint(CpModel model) {
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1).setFixVariablesToTheirHintedValue(true);
        assertThat(solver.solve(model)).isEqualTo(CpSolverStatus.OPTIMAL);
        return solver.objectiveValue();
    }

    @Test
    void aBoundThatLeavesAGapStaysOutOfTheModel() {
        // Each complete graph on five vertices has the cut 6 and the SDP bound 6.25.
        CpModel model = new CpModel();
        LinearExprBuilder total = LinearExpr.newBuilder();
        for (int copy = 0; copy < 9; copy++) {
            total.add(cut(model, 5, Encoding.XOR));
        }
        model.maximize(total);
        CpModelProto before = model.model();
        assertThat(CpSatBound.addTo(model).bound()).hasValue(56);
        assertThat(objectiveAtHint(model)).isEqualTo(54);
        assertThat(model.model().getObjective()).isEqualTo(before.getObjective());
    }

    @ParameterizedTest
    @EnumSource
    void theHintIsTheFirstSolutionAndTheUserMayStillHint(Encoding encoding) {
        CpModel model = new CpModel();
        LinearExprBuilder total = LinearExpr.newBuilder();
        for (int copy = 0; copy < 9; copy++) {
            total.add(cut(model, 7, encoding));
        }
        model.maximize(total);
        CpSatBound.addTo(model);
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1).setStopAfterFirstSolution(true);
        solver.solve(model);
        assertThat(solver.objectiveValue()).isEqualTo(9 * 12);

        model.addHint(model.getBoolVarFromProtoIndex(0), true);
        assertThat(solver.solve(model)).isIn(CpSolverStatus.FEASIBLE, CpSolverStatus.OPTIMAL);
    }

    @Test
    void anObjectiveVariableIsSeenThrough() {
        CpModel model = new CpModel();
        IntVar total = model.newIntVar(0, 1000, "total");
        model.addEquality(total, cut(model, 6, Encoding.XOR));
        model.maximize(total);
        CpSatBound bound = CpSatBound.addTo(model);
        assertThat(bound.bound()).hasValue(9);
        assertThat(objectiveAtHint(model)).isEqualTo(9);
    }

    @Test
    void clausesOfTwoLiteralsGiveTheThetaBound() {
        CpModel model = new CpModel();
        BoolVar[] chosen = booleans(model, 8);
        for (int i = 0; i < chosen.length; i++) {
            for (int j = 0; j < i; j++) {
                model.addImplication(chosen[i], chosen[j].not());
            }
        }
        model.maximize(LinearExpr.sum(chosen));
        assertThat(CpSatBound.addTo(model).bound()).hasValue(1);
    }

    @Test
    void otherConstraintsAreNamedAndTheUsersHintIsKept() {
        CpModel model = new CpModel();
        IntVar[] x = {model.newIntVar(0, 5, ""), model.newIntVar(0, 5, ""), model.newIntVar(0, 1L << 55, "")};
        model.addAllDifferent(x).getBuilder().setName("distinct");
        model.addLessOrEqual(x[0], x[2]);
        model.addHint(x[0], 3);
        model.maximize(LinearExpr.sum(new IntVar[] {x[0], x[1]}));
        CpSatBound bound = CpSatBound.addTo(model);
        assertThat(bound.dropped()).containsExactly("distinct (all_diff)", "#1 (linear)");
        assertThat(bound.bound()).hasValue(10);
        assertThat(model.model().getSolutionHint().getValuesList()).containsExactly(3L);
        assertThat(solve(model, CpSolverStatus.OPTIMAL).objectiveValue()).isEqualTo(9);
    }

    @Test
    void aModelWithoutAnObjectiveIsRefused() {
        assertThatThrownBy(() -> CpSatBound.addTo(new CpModel())).hasMessageContaining("objective");
    }

    @ParameterizedTest
    @MethodSource("dev.conifer.ortools.Protos#seeds")
    void theOptimumNeverChanges(int seed) {
        for (int round = 0; round < 4; round++) {
            Random random = Protos.random(4 * seed + round);
            CpModel model = randomModel(random);
            CpSolver plain = new CpSolver();
            plain.getParameters().setNumWorkers(1).setAbsoluteGapLimit(0);
            CpSolverStatus status = plain.solve(model);
            assertThat(status).as(model.validate()).isIn(CpSolverStatus.OPTIMAL, CpSolverStatus.INFEASIBLE);

            Settings settings =
                    round == 0 ? Settings.defaults().withIterationLimit(random.nextInt(6)) : Settings.defaults();
            CpSatBound bound = CpSatBound.addTo(model, settings);
            CpSolver helped = solve(model, status);
            if (status == CpSolverStatus.OPTIMAL) {
                CpModelProto proto = model.model();
                int sign = proto.getObjective().getScalingFactor() < 0
                                || proto.getFloatingPointObjective().getMaximize()
                        ? -1
                        : 1;
                double rounding = 1e-12 * Math.max(1, Math.abs(plain.objectiveValue()));
                assertThat(helped.objectiveValue()).isCloseTo(plain.objectiveValue(), within(rounding));
                assertThat(sign * bound.bound().orElseThrow())
                        .isLessThanOrEqualTo(sign * plain.objectiveValue() + rounding);
            }
        }
    }
}

package dev.conifer.ortools;

import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_FEASIBLE;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_INFEASIBLE;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_NOT_SOLVED;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_OPTIMAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPQuadraticObjective;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RelaxedModelTest {
    @ParameterizedTest
    @MethodSource("dev.conifer.ortools.Protos#seeds")
    void boundsNeverCutOffScipsOptimum(int seed) {
        Random random = Protos.random(seed);
        int n = random.nextInt(2, 6);
        MPModelProto.Builder model = Protos.linear(random, n, random.nextInt(3), true);
        Protos.setObjective(model, Protos.indefinite(random, n));
        if (random.nextBoolean()) {
            Protos.addRow(model, Protos.indefinite(random, n).setUpperBound(1));
        }
        model.getVariableBuilderList()
                .forEach(x -> x.setIsInteger(x.getLowerBound() < x.getUpperBound() && random.nextBoolean()));
        assertConsistentWithScip(
                model,
                Protos.conifer(
                        model,
                        List.of("", "mccormick=false", "tolerance=0.1", "iteration_limit=2")
                                        .get(seed % 4) + " search=" + (seed / 4 % 2 == 0)));
    }

    @ParameterizedTest
    @MethodSource("dev.conifer.ortools.Protos#seeds")
    void logicalConstraintsAreNamedAndRespected(int seed) {
        Random random = Protos.random(seed);
        MPModelProto.Builder model = Protos.linear(random, 4, 1, true);
        for (int j = 0; j < 3; j++) {
            model.getVariableBuilder(Protos.variable(model, 0, 1, random.nextGaussian()))
                    .setIsInteger(true);
        }
        String logic = List.of(
                        "indicator_constraint { var_index: 4 var_value: 1 constraint { var_index: [0, 1] coefficient: [1, 1] lower_bound: 0 upper_bound: 0.5 } }",
                        "sos_constraint { var_index: [0, 1, 2] weight: [1, 2, 3] }",
                        "sos_constraint { type: SOS2 var_index: [0, 1, 2] }",
                        "abs_constraint { var_index: 0 resultant_var_index: 1 }",
                        "and_constraint { var_index: [4, 5] resultant_var_index: 6 }",
                        "or_constraint { var_index: [4, 5] resultant_var_index: 6 }",
                        "min_constraint { var_index: [0, 1] constant: 0.5 resultant_var_index: 2 }",
                        "max_constraint { var_index: [0, 1] resultant_var_index: 2 }")
                .get(seed % 8);
        model.mergeFrom(Protos.parse("general_constraint { name: 'rule' " + logic + " }")
                .build());
        MPSolutionResponse ours = Protos.conifer(model);
        String kind = logic.substring(0, logic.indexOf('_'));
        assertThat(ours.getStatusStr()).contains(kind.matches("and|or") ? "branch and bound" : "rule (" + kind + ")");
        assertConsistentWithScip(model, ours);
    }

    private static void assertConsistentWithScip(MPModelProto.Builder model, MPSolutionResponse ours) {
        MPSolutionResponse scip = Protos.scip(model);
        if (scip.getStatus() == MPSOLVER_INFEASIBLE) {
            assertThat(ours.getStatus()).isIn(MPSOLVER_INFEASIBLE, MPSOLVER_NOT_SOLVED);
            return;
        }
        assertThat(scip.getStatus()).isEqualTo(MPSOLVER_OPTIMAL);
        assertThat(ours.getStatus())
                .as(ours.getStatusStr())
                .isIn(MPSOLVER_OPTIMAL, MPSOLVER_FEASIBLE, MPSOLVER_NOT_SOLVED);
        int sign = model.getMaximize() ? -1 : 1;
        // SCIP's points break rows by up to 1e-6, and gain from it.
        double slack = 1e-5 * Math.max(1, Math.abs(scip.getObjectiveValue()) + Math.abs(model.getObjectiveOffset()));
        assertThat(ours.getBestObjectiveBound()).isFinite();
        assertThat(sign * ours.getBestObjectiveBound()).isLessThanOrEqualTo(sign * scip.getObjectiveValue() + slack);
        if (ours.getStatus() == MPSOLVER_OPTIMAL) {
            assertThat(ours.getObjectiveValue()).isCloseTo(scip.getObjectiveValue(), within(slack));
        }
        if (ours.getStatus() != MPSOLVER_NOT_SOLVED) {
            MPModelProto.Builder fixed = model.clone();
            for (int j = 0; j < fixed.getVariableCount(); j++) {
                MPVariableProto.Builder x = fixed.getVariableBuilder(j);
                double value = ours.getVariableValue(j);
                assertThat(value).isBetween(x.getLowerBound() - 1e-7, x.getUpperBound() + 1e-7);
                x.setLowerBound(value).setUpperBound(value);
            }
            MPSolutionResponse atPoint = Protos.scip(fixed);
            assertThat(atPoint.getStatus()).isEqualTo(MPSOLVER_OPTIMAL);
            assertThat(ours.getObjectiveValue()).isCloseTo(atPoint.getObjectiveValue(), within(slack));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.conifer.ortools.Protos#seeds")
    void quboBoundsNeverCutOffTheEnumeratedOptimum(int seed) {
        Random random = Protos.random(seed);
        int n = random.nextInt(3, 12);
        MPModelProto.Builder model =
                MPModelProto.newBuilder().setMaximize(seed % 2 == 0).setObjectiveOffset(random.nextInt(-99, 99) / 4.0);
        for (int j = 0; j < n; j++) {
            model.getVariableBuilder(Protos.variable(model, 0, 1, random.nextInt(-5, 6)))
                    .setIsInteger(true);
        }
        Protos.setObjective(model, Protos.indefinite(random, n));
        int sign = model.getMaximize() ? -1 : 1;
        double best = IntStream.range(0, 1 << n)
                .mapToDouble(bits -> sign * valueAt(model, bits))
                .min()
                .orElseThrow();

        MPSolutionResponse ours =
                Protos.conifer(model, seed % 3 == 0 ? "search=false mccormick=false" : "search=false");
        assertThat(sign * ours.getBestObjectiveBound()).isBetween(best - 5, best);
        int point = IntStream.range(0, n)
                .map(j -> (int) ours.getVariableValue(j) << j)
                .sum();
        assertThat(ours.getObjectiveValue()).isEqualTo(valueAt(model, point));
        assertThat(ours.getStatus())
                .isEqualTo(
                        ours.getObjectiveValue() == ours.getBestObjectiveBound()
                                ? MPSOLVER_OPTIMAL
                                : MPSOLVER_FEASIBLE);

        MPSolutionResponse searched = Protos.conifer(model);
        assertThat(searched.getStatus()).isEqualTo(MPSOLVER_OPTIMAL);
        assertThat(sign * searched.getObjectiveValue()).isCloseTo(best, within(0.0));
    }

    private static double valueAt(MPModelProto.Builder model, int bits) {
        double value = model.getObjectiveOffset();
        for (int j = 0; j < model.getVariableCount(); j++) {
            value += model.getVariable(j).getObjectiveCoefficient() * ((bits >> j) & 1);
        }
        MPQuadraticObjective products = model.getQuadraticObjective();
        for (int k = 0; k < products.getCoefficientCount(); k++) {
            value += products.getCoefficient(k)
                    * ((bits >> products.getQvar1Index(k)) & (bits >> products.getQvar2Index(k)) & 1);
        }
        return value;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "objective_offset: 1e9",
                "variable { lower_bound: 0 upper_bound: 1 is_integer: true objective_coefficient: 1e7 }"
            })
    void aLargeObjectiveDoesNotHideAGap(String large) {
        // At most one of three Booleans can be 1, but the rows allow a half each, which is worth 3 and not 2.
        String half = "variable { lower_bound: 0 upper_bound: 1 is_integer: true objective_coefficient: 2 } ";
        String pair = "constraint { var_index: [%d, %d] coefficient: [1, 1] upper_bound: 1 } ";
        String odd = "variable { lower_bound: 0 upper_bound: 1 is_integer: true objective_coefficient: 1 } ";
        MPModelProto.Builder model = Protos.parse("maximize: true " + half.repeat(3) + odd + large + " "
                + pair.formatted(0, 1) + pair.formatted(1, 2) + pair.formatted(0, 2));
        MPSolutionResponse response = Protos.conifer(model, "search=false");
        assertThat(response.getStatus()).isEqualTo(MPSOLVER_FEASIBLE);
        assertThat(response.getBestObjectiveBound() - response.getObjectiveValue())
                .isEqualTo(1);

        MPSolutionResponse searched = Protos.conifer(model);
        assertThat(searched.getStatus()).isEqualTo(MPSOLVER_OPTIMAL);
        assertThat(searched.getObjectiveValue()).isEqualTo(3 + (large.contains("offset") ? 1e9 : 1e7));
    }

    @Test
    void anUnboundedRelaxationProvesNothing() {
        // The maximum is 1, but only the rows r >= x and r >= -x reach the relaxation.
        MPSolutionResponse response = Protos.conifer(Protos.parse("""
                maximize: true variable { lower_bound: -1 upper_bound: 1 } variable { objective_coefficient: 1 }
                general_constraint { abs_constraint { var_index: 0 resultant_var_index: 1 } }"""));
        assertThat(response.getStatus()).isEqualTo(MPSOLVER_NOT_SOLVED);
        assertThat(response.getBestObjectiveBound()).isEqualTo(Protos.INFINITY);
    }

    @Test
    void continuousVariablesAreSolvedForOnceTheIntegersAreRounded() {
        // The least x + y + z with x = y, x + y + 2 z >= 3 and z integer below 1.5 is 2, at (1/2, 1/2, 1).
        MPModelProto.Builder model = Protos.parse("""
                variable { lower_bound: 0 upper_bound: 9 objective_coefficient: 1 }
                variable { lower_bound: 0 upper_bound: 9 objective_coefficient: 1 }
                variable { lower_bound: 0 upper_bound: 1.5 objective_coefficient: 1 is_integer: true }
                constraint { var_index: [0, 1] coefficient: [1, -1] lower_bound: 0 upper_bound: 0 }
                constraint { var_index: [0, 1, 2] coefficient: [1, 1, 2] lower_bound: 3 }""");
        assertThat(Protos.conifer(model, "search=false").getObjectiveValue()).isCloseTo(2, within(1e-6));
        assertThat(Protos.conifer(model, "relax_integers=true").getObjectiveValue())
                .isCloseTo(1.5, within(1e-6));
    }
}

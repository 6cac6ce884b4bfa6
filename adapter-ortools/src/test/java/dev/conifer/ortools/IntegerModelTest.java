package dev.conifer.ortools;

import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_FEASIBLE;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_OPTIMAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.conifer.Settings;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntegerModelTest {
    private static int binary(MPModelProto.Builder model, double cost) {
        int index = Protos.variable(model, 0, 1, cost);
        model.getVariableBuilder(index).setIsInteger(true);
        return index;
    }

    /** Sites have a fixed cost and a capacity. A customer is served by one of them, or in shares. */
    static MPModelProto.Builder facilityLocation(Random random, int sites, int customers, boolean shares) {
        MPModelProto.Builder model = MPModelProto.newBuilder();
        for (int i = 0; i < sites; i++) {
            model.addConstraintBuilder()
                    .setUpperBound(0)
                    .addVarIndex(binary(model, random.nextInt(200, 500)))
                    .addCoefficient(-random.nextInt(150, 300));
        }
        for (int j = 0; j < customers; j++) {
            int demand = random.nextInt(5, 35);
            MPConstraintProto.Builder served =
                    model.addConstraintBuilder().setLowerBound(1).setUpperBound(1);
            for (int i = 0; i < sites; i++) {
                int share = Protos.variable(model, 0, 1, random.nextInt(10, 200));
                model.getVariableBuilder(share).setIsInteger(!shares);
                served.addVarIndex(share).addCoefficient(1);
                model.getConstraintBuilder(i).addVarIndex(share).addCoefficient(demand);
                if (shares) {
                    model.addConstraintBuilder()
                            .setUpperBound(0)
                            .addAllVarIndex(List.of(share, i))
                            .addAllCoefficient(List.of(1.0, -1.0));
                }
            }
        }
        return model;
    }

    static MPModelProto.Builder knapsack(Random random, int items, int rows) {
        MPModelProto.Builder model = MPModelProto.newBuilder().setMaximize(true);
        for (int j = 0; j < items; j++) {
            binary(model, random.nextInt(10, 100));
        }
        for (int i = 0; i < rows; i++) {
            MPConstraintProto.Builder row = model.addConstraintBuilder().setUpperBound(20 * items);
            for (int j = 0; j < items; j++) {
                row.addVarIndex(j).addCoefficient(random.nextInt(1, 100));
            }
        }
        return model;
    }

    private static MPSolutionResponse assertAgreesWithScip(MPModelProto.Builder model) {
        MPSolutionResponse scip = Protos.scip(model);
        MPSolutionResponse ours = Protos.conifer(model);
        assertThat(ours.getStatus()).as(ours.getStatusStr()).isEqualTo(scip.getStatus());
        if (scip.getStatus() == MPSOLVER_OPTIMAL) {
            double slack = 1e-5 * Math.max(1, Math.abs(scip.getObjectiveValue()));
            assertThat(ours.getObjectiveValue()).isCloseTo(scip.getObjectiveValue(), within(slack));
            assertThat(ours.getBestObjectiveBound()).isCloseTo(scip.getObjectiveValue(), within(slack));
        }
        return ours;
    }

    @Test
    void aFacilityLocationAndAKnapsackAgreeWithScip() {
        assertAgreesWithScip(facilityLocation(Protos.random(0), 15, 40, true));
        assertAgreesWithScip(knapsack(Protos.random(0), 25, 3));
    }

    @Test
    void manyIntegersAreRoundedAndThenSearched() {
        MPModelProto.Builder model = facilityLocation(Protos.random(1), 6, 36, false);
        assertThat(assertAgreesWithScip(model).getStatusStr()).contains("Shor", "branch and bound");
    }

    @ParameterizedTest
    @MethodSource("dev.conifer.ortools.Protos#seeds")
    void convexModelsAgreeWithScip(int seed) {
        Random random = Protos.random(seed);
        int n = random.nextInt(2, 7);
        MPModelProto.Builder model = Protos.linear(random, n, random.nextInt(4), true);
        if (seed % 2 == 0) {
            Protos.setObjective(model, Protos.squares(random, n, model.getMaximize() ? -1 : 1));
        }
        model.getVariableBuilderList().forEach(x -> x.setIsInteger(random.nextInt(3) > 0));
        assertAgreesWithScip(model);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void binaryModelsWithAnyQuadraticObjectiveAgreeWithScip(int seed) {
        Random random = Protos.random(seed);
        MPModelProto.Builder model = knapsack(random, 14, seed % 3);
        model.getVariableBuilderList().forEach(x -> x.setObjectiveCoefficient(random.nextGaussian()));
        Protos.setObjective(model.setMaximize(seed % 2 == 0), Protos.indefinite(random, 14));
        assertThat(assertAgreesWithScip(model).getStatusStr()).contains("branch and cut");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MPSOLVER_UNBOUNDED  | variable { objective_coefficient: 1 is_integer: true }
            MPSOLVER_INFEASIBLE | variable { lower_bound: 0 upper_bound: 5 is_integer: true } \
                                  variable { lower_bound: 0 upper_bound: 5 is_integer: true } \
                                  constraint { var_index: [0, 1] coefficient: [2, -2] lower_bound: 1 upper_bound: 1 }
            """)
    void aSearchProvesThatThereIsNoOptimum(MPSolverResponseStatus status, String model) {
        MPSolutionResponse response = Protos.conifer(Protos.parse(model));
        assertThat(response.getStatus()).isEqualTo(status);
        assertThat(response.getVariableValueList()).isEmpty();
    }

    /** Equations with large coefficients leave neither rounding nor a dive a chance to find the planted point. */
    private static MPModelProto.Builder plantedAndHinted(int items, int hinted) {
        Random random = Protos.random(items);
        MPModelProto.Builder model = knapsack(random, items, 4);
        int[] planted = random.ints(items, 0, 2).toArray();
        for (MPConstraintProto.Builder row : model.getConstraintBuilderList()) {
            double sum = 0;
            for (int j = 0; j < items; j++) {
                sum += planted[j] * row.getCoefficient(j);
            }
            row.setLowerBound(sum).setUpperBound(sum);
        }
        for (int j = 0; j < hinted; j++) {
            model.getSolutionHintBuilder().addVarIndex(j).addVarValue(planted[j]);
        }
        return model;
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 38})
    void aWholeOrPartialHintIsTheFirstPoint(int hinted) {
        MPModelProto.Builder model = plantedAndHinted(40, hinted);
        MPSolutionResponse response = Protos.conifer(model, "node_limit=1");
        assertThat(response.getStatus()).isEqualTo(MPSOLVER_FEASIBLE);
        assertThat(response.getVariableValueList().subList(0, hinted))
                .isEqualTo(model.getSolutionHint().getVarValueList());
    }

    @Test
    void aWholeHintCountsWithoutASearchAndWithoutTime() {
        MPModelProto.Builder model = plantedAndHinted(40, 40);
        MPSolutionResponse cancelled = ConiferMPSolver.solveWithProto(
                Protos.request(model).build(), Settings.defaults().withCancellation(() -> true));
        assertThat(cancelled.getVariableValueList())
                .isEqualTo(model.getSolutionHint().getVarValueList());
        assertThat(Protos.conifer(model, "search=false").getStatus()).isEqualTo(MPSOLVER_FEASIBLE);
    }

    @Test
    void anInfeasibleHintIsIgnored() {
        MPModelProto.Builder model = knapsack(Protos.random(2), 12, 2);
        double optimum = Protos.scip(model).getObjectiveValue();
        for (int j = 0; j < 12; j++) {
            model.getSolutionHintBuilder().addVarIndex(j).addVarValue(1);
        }
        assertThat(Protos.conifer(model).getObjectiveValue()).isCloseTo(optimum, within(1e-6));
        assertThat(Protos.conifer(model, "search=false").getObjectiveValue()).isLessThanOrEqualTo(optimum + 1e-6);
    }

    @Test
    void aSearchThatIsCutShortHasAPointAndABound() {
        MPModelProto.Builder model = knapsack(Protos.random(3), 40, 5);
        double optimum = Protos.scip(model).getObjectiveValue();
        MPSolutionResponse response = Protos.conifer(model, "node_limit=0");
        assertThat(response.getStatus()).isEqualTo(MPSOLVER_FEASIBLE);
        assertThat(optimum).isBetween(response.getObjectiveValue() - 1e-6, response.getBestObjectiveBound());
    }
}

package dev.conifer.ortools;

import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_CANCELLED_BY_USER;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_OPTIMAL;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_UNBOUNDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest.SolverType;
import com.google.ortools.linearsolver.MPQuadraticConstraint;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariable;
import dev.conifer.Settings;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvexModelTest {
    @ParameterizedTest
    @MethodSource("dev.conifer.ortools.Protos#seeds")
    void linearProgramsAgreeWithGlop(int seed) {
        Random random = Protos.random(seed);
        MPModelProto.Builder model = Protos.linear(random, random.nextInt(2, 15), random.nextInt(15), false);
        MPSolutionResponse glop = Protos.host(SolverType.GLOP_LINEAR_PROGRAMMING, model);
        MPSolutionResponse ours = Protos.conifer(model);
        if (glop.getStatus() != MPSOLVER_OPTIMAL) {
            // The model is feasible by construction; GLOP's presolve calls some unbounded models infeasible.
            assertThat(ours.getStatus()).isEqualTo(MPSOLVER_UNBOUNDED);
            assertThat(ours.getVariableValueList()).isEmpty();
            return;
        }
        assertThat(ours.getStatus()).isEqualTo(MPSOLVER_OPTIMAL);
        assertClose(List.of(ours.getObjectiveValue()), List.of(glop.getObjectiveValue()), 1e-6);
        assertClose(List.of(ours.getBestObjectiveBound()), List.of(glop.getObjectiveValue()), 1e-6);
        assertClose(ours.getVariableValueList(), glop.getVariableValueList(), 1e-3);
        assertClose(ours.getDualValueList(), glop.getDualValueList(), 1e-3);
        assertClose(ours.getReducedCostList(), glop.getReducedCostList(), 1e-3);
    }

    @ParameterizedTest
    @MethodSource("dev.conifer.ortools.Protos#seeds")
    void convexQuadraticProgramsAgreeWithScip(int seed) {
        Random random = Protos.random(seed);
        int n = random.nextInt(2, 6);
        MPModelProto.Builder model = Protos.linear(random, n, random.nextInt(4), true);
        Protos.setObjective(model, Protos.squares(random, n, model.getMaximize() ? -1 : 1));
        for (int k = random.nextInt(3); k > 0; k--) {
            boolean convex = random.nextBoolean();
            MPQuadraticConstraint.Builder row = Protos.squares(random, n, convex ? 1 : -1)
                    .addVarIndex(random.nextInt(n))
                    .addCoefficient(random.nextGaussian());
            Protos.addRow(model, convex ? row.setUpperBound(0.3) : row.setLowerBound(-0.3));
        }
        MPSolutionResponse scip = Protos.scip(model);
        MPSolutionResponse ours = Protos.conifer(model);
        assertThat(ours.getStatus()).as(ours.getStatusStr()).isEqualTo(scip.getStatus());
        assertThat(ours.getStatusStr()).doesNotContain("Shor");
        assertClose(List.of(ours.getObjectiveValue()), List.of(scip.getObjectiveValue()), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void quadraticDualsAreDerivativesInTheModelsSense(int sign) {
        // The least x^2 + y^2 with x + y >= b and y <= u is (b - u)^2 + u^2. Here b = 3 and u = 1.
        MPSolutionResponse response = Protos.conifer(Protos.parse("""
                maximize: %b variable {} variable { upper_bound: 1 }
                constraint { var_index: [0, 1] coefficient: [1, 1] lower_bound: 3 }
                quadratic_objective { qvar1_index: [0, 1] qvar2_index: [0, 1] coefficient: [%d, %d] }
                """.formatted(sign < 0, sign, sign)));
        assertThat(response.getObjectiveValue()).isCloseTo(5.0 * sign, within(1e-6));
        assertClose(response.getDualValueList(), List.of(4.0 * sign), 1e-5);
        assertClose(response.getReducedCostList(), List.of(0.0, -2.0 * sign), 1e-5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MPSOLVER_OPTIMAL    | objective_offset: 2
            MPSOLVER_INFEASIBLE | constraint { lower_bound: 1 }
            MPSOLVER_INFEASIBLE | variable { lower_bound: 2 upper_bound: 1 }
            MPSOLVER_INFEASIBLE | variable { lower_bound: 0.2 upper_bound: 0.8 is_integer: true }
            MPSOLVER_UNBOUNDED  | variable { objective_coefficient: 1 }
            MPSOLVER_INFEASIBLE | variable { objective_coefficient: 1 } variable { lower_bound: 0 } variable { lower_bound: 0 } \
                                  constraint { var_index: [1, 2] coefficient: [1, 1] upper_bound: -0.001 }
            """)
    void cornersGetTheirExactStatus(MPSolverResponseStatus status, String model) {
        assertThat(Protos.conifer(Protos.parse(model)).getStatus()).isEqualTo(status);
    }

    /** Each minimises a multiple of t, the third variable, with x = 3 and y = 4 held by rows. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5     | lower_bound: 0 objective_coefficient: 1  | qvar1_index: [0, 1, 2] qvar2_index: [0, 1, 2] qcoefficient: [1, 1, -1] upper_bound: 0
            5     | upper_bound: 0 objective_coefficient: -1 | qvar1_index: [0, 1, 2] qvar2_index: [0, 1, 2] qcoefficient: [-1, -1, 1] lower_bound: 0
            6     | lower_bound: 1 objective_coefficient: 1  | qvar1_index: [0, 1, 2] qvar2_index: [0, 1, 2] qcoefficient: [1, 1, -1] var_index: 2 coefficient: 2 upper_bound: 1
            6.25  | lower_bound: 0 objective_coefficient: 1  | qvar1_index: [0, 1, 2] qvar2_index: [0, 1, 3] qcoefficient: [1, 1, -2] upper_bound: 0
            7     | lower_bound: 0 objective_coefficient: 1 is_integer: true | qvar1_index: [0, 1, 2] qvar2_index: [0, 1, 3] qcoefficient: [1, 1, -2] upper_bound: 0
            """)
    void aQuadraticRowThatIsAConeIsConvex(double optimum, String t, String row) {
        MPSolutionResponse response = Protos.conifer(pointAndRow(t, row));
        assertThat(response.getStatus()).isEqualTo(MPSOLVER_OPTIMAL);
        assertThat(response.getStatusStr()).doesNotContain("Shor");
        assertThat(response.getObjectiveValue()).isCloseTo(optimum, within(1e-6));
    }

    @Test
    void aConeRowGivesDualsAndADoubleConeIsRelaxed() {
        String row = "qvar1_index: [0, 1, 2] qvar2_index: [0, 1, 2] qcoefficient: [1, 1, -1] upper_bound: 0";
        MPSolutionResponse half = Protos.conifer(pointAndRow("lower_bound: 0 objective_coefficient: 1", row));
        assertClose(half.getDualValueList(), List.of(0.6, 0.8), 1e-5);

        MPSolutionResponse both =
                Protos.conifer(pointAndRow("lower_bound: -9 upper_bound: 9 objective_coefficient: 1", row));
        assertThat(both.getStatusStr()).contains("Shor", "one side of 0");
        assertThat(both.getObjectiveValue()).isCloseTo(-9, within(1e-6));
    }

    /** Each pair of the three variables has a convex form, but their sum is a direction of negative curvature. */
    @Test
    void aHiddenNonconvexityIsRelaxedToo() {
        MPSolutionResponse response =
                Protos.conifer(Protos.parse("variable { lower_bound: -1 upper_bound: 1 } ".repeat(3) + """
                quadratic_objective {
                    qvar1_index: [0, 1, 2, 0, 1, 2] qvar2_index: [0, 1, 2, 1, 2, 0] coefficient: [2, 2, 2, -3, -3, -3] }"""));
        assertThat(response.getStatusStr()).contains("Shor", "not convex");
        assertThat(response.getObjectiveValue()).isCloseTo(-3, within(1e-6));
    }

    @Test
    void aProductWithAFixedFactorIsLinear() {
        MPSolutionResponse response = Protos.conifer(Protos.parse("""
                variable { lower_bound: 2 upper_bound: 2 } variable { lower_bound: 3 }
                quadratic_objective { qvar1_index: 0 qvar2_index: 1 coefficient: 1 }"""));
        assertThat(response.getStatus()).isEqualTo(MPSOLVER_OPTIMAL);
        assertThat(response.getObjectiveValue()).isCloseTo(6, within(1e-6));
        assertThat(response.getReducedCostList()).isEmpty();
    }

    private static MPModelProto.Builder pointAndRow(String t, String row) {
        return Protos.parse("""
                variable {} variable {} variable { %s } variable { lower_bound: 0 upper_bound: 2 }
                constraint { var_index: 0 coefficient: 1 lower_bound: 3 upper_bound: 3 }
                constraint { var_index: 1 coefficient: 1 lower_bound: 4 upper_bound: 4 }
                general_constraint { quadratic_constraint { %s } }""".formatted(t, row));
    }

    @Test
    void anMpSolverGetsTheAnswerBackAndLosesItWhenThereIsNone() {
        Loader.loadNativeLibraries();
        MPSolver solver = MPSolver.createSolver("GLOP");
        MPVariable[] x = solver.makeNumVarArray(3, 0, 10);
        MPConstraint first = solver.makeConstraint(4, Protos.INFINITY);
        MPConstraint second = solver.makeConstraint(6, Protos.INFINITY);
        double[][] columns = {{1, 1, 3}, {1, 2, 1}, {5, 1, 0}};
        for (int j = 0; j < 3; j++) {
            solver.objective().setCoefficient(x[j], columns[j][0]);
            first.setCoefficient(x[j], columns[j][1]);
            second.setCoefficient(x[j], columns[j][2]);
        }
        solver.objective().setOffset(7);

        assertThat(ConiferMPSolver.solve(solver).getStatus()).isEqualTo(MPSOLVER_OPTIMAL);
        assertClose(
                List.of(
                        solver.objective().value(),
                        x[0].solutionValue(),
                        x[1].solutionValue(),
                        first.dualValue(),
                        second.dualValue(),
                        x[2].reducedCost()),
                List.of(9.8, 1.6, 1.2, 0.4, 0.2, 4.6),
                1e-6);

        MPSolutionResponse cancelled =
                ConiferMPSolver.solve(solver, Settings.defaults().withCancellation(() -> true));
        assertThat(cancelled.getStatus()).isEqualTo(MPSOLVER_CANCELLED_BY_USER);
        assertThat(x[0].solutionValue()).isZero();
    }

    @Test
    void anIntegerMpSolverGetsTheBoundToo() {
        Loader.loadNativeLibraries();
        MPSolver solver = MPSolver.createSolver("SCIP");
        MPVariable x = solver.makeIntVar(0, 10, "x");
        solver.makeConstraint(0, 7).setCoefficient(x, 2);
        solver.objective().setCoefficient(x, 1);
        solver.objective().setMaximization();
        assertThat(ConiferMPSolver.solve(solver).getStatus()).isEqualTo(MPSOLVER_OPTIMAL);
        assertThat(x.solutionValue()).isEqualTo(3);
        assertThat(solver.objective().bestBound()).isEqualTo(3);
    }

    private static void assertClose(List<Double> actual, List<Double> expected, double tolerance) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int k = 0; k < actual.size(); k++) {
            assertThat(actual.get(k))
                    .isCloseTo(expected.get(k), within(tolerance * Math.max(1, Math.abs(expected.get(k)))));
        }
    }
}

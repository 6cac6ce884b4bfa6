package dev.conifer.ortools;

import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_FEASIBLE;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_INCOMPATIBLE_OPTIONS;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_MODEL_INVALID;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_MODEL_INVALID_SOLVER_PARAMETERS;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_NOT_SOLVED;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_OPTIMAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPModelDeltaProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariable;
import dev.conifer.Method;
import dev.conifer.Settings;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTest {
    private static MPModelProto.Builder model() {
        return Protos.linear(Protos.random(1), 12, 12, true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            variable 3       | variable {} constraint { var_index: 3 coefficient: 1 }
            constraint cap   | variable {} constraint { name: "cap" var_index: 0 }
            NaN              | variable {} constraint { var_index: 0 coefficient: nan }
            variable flow    | variable { name: "flow" lower_bound: nan }
            the objective    | objective_offset: inf
            the objective    | variable {} quadratic_objective { qvar1_index: 0 coefficient: 1 }
            has no type      | general_constraint {}
            Boolean          | variable {} general_constraint { indicator_constraint { var_index: 0 } }
            no operands      | variable {} general_constraint { max_constraint { resultant_var_index: 0 } }
            several times    | variable {} constraint { var_index: [0, 0] coefficient: [1, 1] }
            several times    | variable {} general_constraint { quadratic_constraint { var_index: [0, 0] coefficient: [1, 1] } }
            several times    | variable {} general_constraint { sos_constraint { var_index: [0, 0] } }
            several times    | variable { lower_bound: 0 upper_bound: 1 is_integer: true } general_constraint { \
                               indicator_constraint { var_index: 0 var_value: 1 constraint { var_index: [0, 0] coefficient: [1, 1] } } }
            several times    | variable {} solution_hint { var_index: [0, 0] var_value: [1, 1] }
            solution_hint    | variable {} solution_hint { var_index: 1 var_value: 1 }
            solution_hint    | variable {} solution_hint { var_index: 0 }
            solution_hint    | variable {} solution_hint { var_index: 0 var_value: nan }
            annotation 0     | annotation { payload_key: "conifer.cone" payload_value: "LMI 2" }
            """)
    void anInvalidModelIsExplained(String explanation, String model) {
        MPSolutionResponse response = Protos.conifer(Protos.parse(model));
        assertThat(response.getStatus()).isEqualTo(MPSOLVER_MODEL_INVALID);
        assertThat(response.getStatusStr()).contains(explanation);
    }

    @Test
    void parametersTakeEitherSignAndAnySeparator() {
        Parameters parameters = Parameters.of(MPModelRequest.getDefaultInstance(), Settings.defaults())
                .with(" method: standard, tolerance=1e-3;threads = 3\niteration_limit:7 seed=5 mccormick=false");
        assertThat(parameters.settings().method()).isEqualTo(Method.STANDARD);
        assertThat(parameters.settings().tolerance()).isEqualTo(1e-3);
        assertThat(parameters.settings().threads()).isEqualTo(3);
        assertThat(parameters.settings().iterationLimit()).isEqualTo(7);
        assertThat(parameters.seed()).isEqualTo(5);
        assertThat(parameters.mcCormick()).isEqualTo(RoundedShor.McCormick.NEVER);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gap=1",
                "tolerance=2",
                "threads=many",
                "method=simplex",
                "seed",
                "relax_integers=1",
                "node_limit=-1"
            })
    void aBadParameterIsRefusedOrIgnoredAsAsked(String text) {
        MPModelRequest.Builder request = Protos.request(model()).setSolverSpecificParameters(text);
        MPSolutionResponse refused = ConiferMPSolver.solveWithProto(request.build());
        assertThat(refused.getStatus()).isEqualTo(MPSOLVER_MODEL_INVALID_SOLVER_PARAMETERS);
        assertThat(refused.getStatusStr()).contains(text);

        MPSolutionResponse ignored = ConiferMPSolver.solveWithProto(
                request.setIgnoreSolverSpecificParametersFailure(true).build());
        assertThat(ignored.getStatus()).isEqualTo(MPSOLVER_OPTIMAL);
        assertThat(ignored.getStatusStr()).contains("ignored", text);
    }

    @Test
    void limitsAndDeltasAreNeverIgnored() {
        MPModelRequest.Builder request = Protos.request(model());
        assertThat(status(request.setSolverTimeLimitSeconds(1e-9))).isEqualTo(MPSOLVER_NOT_SOLVED);
        assertThat(status(request.setSolverTimeLimitSeconds(-1))).isEqualTo(MPSOLVER_MODEL_INVALID_SOLVER_PARAMETERS);
        assertThat(status(request.setSolverTimeLimitSeconds(Protos.INFINITY))).isEqualTo(MPSOLVER_OPTIMAL);
        assertThat(status(request.setSolverSpecificParameters("iteration_limit=1")))
                .isIn(MPSOLVER_NOT_SOLVED, MPSOLVER_FEASIBLE);
        assertThat(status(request.setModelDelta(MPModelDeltaProto.getDefaultInstance())))
                .isEqualTo(MPSOLVER_INCOMPATIBLE_OPTIONS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GLOP_LINEAR_PROGRAMMING        | 9 | lower_bound: 0 upper_bound: 9
            CLP_LINEAR_PROGRAMMING         | 9 | lower_bound: 0 upper_bound: 9
            PDLP_LINEAR_PROGRAMMING        | 9 | lower_bound: 0 upper_bound: 9
            SCIP_MIXED_INTEGER_PROGRAMMING | 9 | lower_bound: 0 upper_bound: 9
            GLOP_LINEAR_PROGRAMMING        | 9 | lower_bound: 0.2 upper_bound: 1.8
            GLOP_LINEAR_PROGRAMMING        | 9 | lower_bound: 0.2 upper_bound: 0.8
            GLOP_LINEAR_PROGRAMMING        | 0 | lower_bound: 0 upper_bound: 9
            SAT_INTEGER_PROGRAMMING        | 0 | lower_bound: 0 upper_bound: 9
            CLP_LINEAR_PROGRAMMING         | 0 | lower_bound: 0 upper_bound: 9
            SCIP_MIXED_INTEGER_PROGRAMMING | 0 | lower_bound: 0 upper_bound: 9
            """)
    void markersAndALimitOfZeroMeanWhatTheyMeanToTheNamedSolver(
            MPModelRequest.SolverType type, int seconds, String bounds) {
        MPModelRequest request = Protos.request(Protos.parse("""
                maximize: true variable { %s objective_coefficient: 1 is_integer: true }
                variable { lower_bound: 0 upper_bound: 9 objective_coefficient: 0.1 }
                constraint { var_index: [0, 1] coefficient: [2, 1] upper_bound: 7 }""".formatted(bounds)))
                .setSolverType(type)
                .setSolverTimeLimitSeconds(seconds)
                .build();
        Loader.loadNativeLibraries();
        MPSolutionResponse host = MPSolver.solveWithProto(request);
        MPSolutionResponse ours = ConiferMPSolver.solveWithProto(request);
        assertThat(ours.getStatus()).isEqualTo(host.getStatus());
        assertThat(ours.getObjectiveValue()).isCloseTo(host.getObjectiveValue(), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"GLOP, 3.5", "HIGHS_LP, 3.5", "CBC, 3", "HIGHS, 3"})
    void anMpSolverForLinearProgramsIgnoresMarkers(String name, double optimum) {
        Loader.loadNativeLibraries();
        MPSolver solver = MPSolver.createSolver(name);
        MPVariable x = solver.makeIntVar(0, 10, "x");
        solver.makeConstraint(0, 7).setCoefficient(x, 2);
        solver.objective().setCoefficient(x, 1);
        solver.objective().setMaximization();
        MPSolutionResponse response = ConiferMPSolver.solve(solver);
        assertThat(x.solutionValue()).isCloseTo(optimum, within(1e-6));
        assertThat(response.getStatusStr().contains("markers were ignored")).isEqualTo(optimum == 3.5);
    }

    private static MPSolverResponseStatus status(MPModelRequest.Builder request) {
        return ConiferMPSolver.solveWithProto(request.build()).getStatus();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theLogFollowsItsSwitch(boolean enabled) {
        PrintStream original = System.out;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setOut(new PrintStream(log, true, StandardCharsets.UTF_8));
        try {
            status(Protos.request(model()).setEnableInternalSolverOutput(enabled));
        } finally {
            System.setOut(original);
        }
        assertThat(log.toString(StandardCharsets.UTF_8)).matches(enabled ? "(?s).*dual objective.*" : "");
    }

    @Test
    void protosAreSolvedWithoutTheNativeJars() throws IOException, InterruptedException {
        List<String> all = List.of(System.getProperty("java.class.path").split(File.pathSeparator));
        List<String> pure = all.stream()
                .filter(jar -> !jar.matches(".*(ortools-(linux|darwin|win32)|jna)-.*"))
                .toList();
        assertThat(pure).hasSizeLessThan(all.size());
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-cp", String.join(File.pathSeparator, pure), RequestTest.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("MPSOLVER_OPTIMAL");
        assertThat(process.waitFor()).isZero();
    }

    public static void main(String[] arguments) {
        System.out.print(status(Protos.request(model())));
    }
}

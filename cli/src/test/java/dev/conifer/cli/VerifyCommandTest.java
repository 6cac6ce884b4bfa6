package dev.conifer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The problem is to minimise t with {@code [t 1; 1 t]} positive semidefinite: t = 1 and {@code Y = [1 -1; -1 1] / 2}. */
class VerifyCommandTest {
    private static final String CSDP_SOLUTION = "1.0\n1 1 1 1 1\n2 1 1 1 0.5\n2 1 1 2 -0.5\n2 1 2 2 0.5\n";

    @TempDir
    Path folder;

    private Path problem;

    @BeforeEach
    void writeProblem() throws IOException {
        problem = Files.writeString(folder.resolve("p.dat-s"), "1\n1\n2\n1\n0 1 1 2 -1\n1 1 1 1 1\n1 1 2 2 1\n");
    }

    private Cli verify(String solution) throws IOException {
        return Cli.run("verify", problem, Files.writeString(folder.resolve("solution"), solution), "--json");
    }

    @Test
    void passesCsdpsFormat() throws IOException {
        Cli run = verify(CSDP_SOLUTION);
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.json()).containsEntry("/verdict", "passed").containsEntry("/claim", "optimal");
        assertThat(run.number("objective")).isEqualTo(1);
    }

    @Test
    void failsADualMatrixThatIsNotPositiveSemidefinite() throws IOException {
        Cli run = verify(CSDP_SOLUTION.replace("-0.5", "-0.6"));
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.number("errors/dual_cone")).isCloseTo(0.1 / 2, within(1e-12));
    }

    @Test
    void recognisesACertificateWhateverItsVector() throws IOException {
        Files.writeString(problem, "1\n1\n2\n1\n0 1 1 1 1\n1 1 2 2 1\n");
        assertThat(verify("-3.5e-02\n2 1 1 1 1\n").json())
                .containsEntry("/verdict", "passed")
                .containsEntry("/claim", "infeasible");
    }

    @Test
    void recognisesARayInAFileWithoutAStatus() throws IOException {
        Files.writeString(problem, Files.readString(problem).replace("2\n1\n0", "2\n-1\n0"));
        assertThat(verify("1.0\n").json()).containsEntry("/verdict", "passed").containsEntry("/claim", "unbounded");
    }

    @Test
    void passesConifersOwnFileAndFailsItWithAnotherStatus() throws IOException {
        Path solution = folder.resolve("own.json");
        assertThat(Cli.run("solve", problem, "--solution", solution).exitCode()).isZero();
        assertThat(Cli.run("verify", problem, solution).exitCode()).isZero();

        Cli run = verify(Files.readString(solution).replace("optimal", "infeasible"));
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.json()).containsEntry("/verdict", "wrong");
    }

    /** With {@code t >= |(3, 4)|} and {@code t >= exp(2)}, the second cone's dual is {@code (1, e^2, -e^2)}. */
    @Test
    void checksTheDualsOfAnExponentialCone() throws IOException {
        problem = Files.writeString(
                folder.resolve("p.cbf"),
                "VER;3;OBJSENSE;MIN;VAR;1 1;F 1;CON;6 2;EXP 3;Q 3;OBJACOORD;1;0 1;"
                        .concat("ACOORD;2;0 0 1;3 0 1;BCOORD;4;1 1;2 2;4 3;5 4;")
                        .replace(';', '\n'));
        Path solution = folder.resolve("own.json");
        assertThat(Cli.run("analyze", problem, "--json").number("nonsymmetric_cones"))
                .isEqualTo(1);
        assertThat(Cli.run("solve", problem, "--solution", solution).exitCode()).isZero();
        assertThat(SolutionFile.read(solution).nonsymmetricConeDuals().get(0))
                .containsExactly(new double[] {1, Math.exp(2), -Math.exp(2)}, within(1e-3));
        assertThat(Cli.run("verify", problem, solution).exitCode()).isZero();
        assertThat(verify(Files.readString(solution).replace("nonsymmetric_", "other_"))
                        .err())
                .contains("has 0 nonsymmetric cone duals, but the problem needs 1");

        // The optimum without the exponential cone.
        assertThat(verify("""
                {"format": 1, "status": "optimal", "objective": 5, "values": [5], "cone_duals": [[1, -0.6, -0.8]],
                 "nonsymmetric_cone_duals": [[0, 0, 0]]}
                """).json()).containsEntry("/verdict", "wrong");
    }

    @Test
    void namesTheRowThatALargeConstantHidesFromTheSixErrors() throws IOException {
        problem = Files.writeString(folder.resolve("p.lp"), """
                Minimize
                 x + z
                Subject To
                 two: x >= 2
                 one: x <= 1
                 large: x + z >= 1e9
                End
                """);
        Cli run = verify("""
                {"format": 1, "status": "optimal", "objective": 1e9, "values": [1, 999999999], "duals": [0, 0, 1]}
                """);
        assertThat(run.exitCode()).as(run.err()).isEqualTo(1);
        assertThat(run.number("errors/primal_residual")).isLessThan(1e-8);
        assertThat(run.json()).containsEntry("/evidence", "optimal, but violation 3.3e-01 in constraint two");
    }

    @Test
    void aFeasiblePointWithoutDualsProvesNothing() throws IOException {
        Cli run = verify("{\"format\": 1, \"values\": [2]}");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.json().get("/reason")).contains("no duals");
        assertThat(run.json()).containsEntry("/verdict", "unproven");
    }

    /** The origin is stationary, and is the greatest point of {@code -x^2}. */
    @Test
    void aStationaryPointOfANonconvexProblemProvesNothing() throws IOException {
        problem = Files.writeString(folder.resolve("p.lp"), "Minimize\n [ - x^2 ]\nSubject To\n c: x <= 1\nEnd\n");
        Cli run = verify("""
                {"format": 1, "status": "optimal", "objective": 0, "values": [0], "duals": [0]}
                """);

        assertThat(run.json().get("/reason")).contains("stationary");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.json()).containsEntry("/verdict", "unproven");
    }

    private Cli solveAndVerify(String lp, String status) throws IOException {
        problem = Files.writeString(folder.resolve("p.lp"), lp);
        Path solution = folder.resolve("own.json");
        assertThat(Cli.run("solve", problem, "--solution", solution, "--json").json())
                .containsEntry("/status", status);
        return Cli.run("verify", problem, solution, "--json");
    }

    /** No integer is a half, and {@code 2 x = y + 1} has integer points without end. */
    @ParameterizedTest
    @CsvSource({"2 x = 1, infeasible", "2 x - y = 1, unbounded"})
    void aSearchProvesNeitherInfeasibilityNorARay(String row, String status) throws IOException {
        Cli run = solveAndVerify("Maximize\n x\nSubject To\n c: " + row + "\nGeneral\n x\nEnd\n", status);

        assertThat(run.exitCode()).as(run.err()).isEqualTo(1);
        assertThat(run.json()).containsEntry("/verdict", "unproven").containsEntry("/claim", status);
        assertThat(run.json().get("/reason")).contains("only a search");
    }

    /** The variance {@code (v'w)^2} with v from 0.01 to 0.02, its covariances rounded to 8 decimals. */
    private static String roundedVariance(int factor) {
        StringJoiner sum = new StringJoiner(" + ", "[ ", " ]");
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j <= i; j++) {
                double units = Math.rint(1e4 * Math.sqrt((1 + 0.6 * i) * (1 + 0.6 * j)));
                sum.add(factor * (i == j ? 1 : 2) * units / 1e8 + " w" + i + (i == j ? "^2" : " * w" + j));
            }
        }
        return sum.toString();
    }

    @ParameterizedTest
    @CsvSource({"1, true", "1, false", "12, true", "12, false"})
    void passesTheOptimumOfARoundedCovariance(int factor, boolean inRow) throws IOException {
        String variance = roundedVariance(factor);
        String head = inRow ? "t\nSubject To\n risk: - t + " + variance + " <= 0" : variance + "\nSubject To";
        Cli run = solveAndVerify("Minimize\n " + head + "\n all: w0 + w1 + w2 + w3 + w4 + w5 = 1\nEnd\n", "optimal");

        assertThat(run.json()).containsEntry("/verdict", "passed");
        assertThat(run.number("objective")).isCloseTo(factor * 1e-4, within(factor * 1e-7));
    }

    /** Along {@code x = y} the row holds as written, so the optimum is 1e6. The raised row ends far before. */
    @Test
    void failsAnOptimumThatOnlyTheRaisedDiagonalMakes() throws IOException {
        Cli run = solveAndVerify("""
                Maximize
                 x
                Subject To
                 same: x - y = 0
                 c: [ 0.33333333 x^2 + 0.33333333 y^2 - 0.66666668 x * y ] <= 100
                Bounds
                 x <= 1e6
                End
                """, "numerical_failure");

        assertThat(run.json()).containsEntry("/verdict", "wrong");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 2|solution:1: expected 1 numbers, found 2",
                "1;2 1 3 3 1|solution:2: there is no row 3",
                "1;;2 1 1 1 x|solution:3: 'x' is not a number",
                "{\"format\": 1, \"values\": [1, 2]}|has 2 values, but the problem needs 1"
            })
    void refusesADamagedFile(String lines, String message) throws IOException {
        Cli run = verify(lines.replace(';', '\n'));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}

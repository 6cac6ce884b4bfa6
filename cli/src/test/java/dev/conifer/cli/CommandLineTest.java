package dev.conifer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.io.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    private static final Path PETERSEN = Cli.example("petersen.dat-s");

    @TempDir
    Path folder;

    @Test
    void jsonHasTheKeysOfTheContractAndTheLogGoesToStandardError() {
        Cli cli = Cli.run("solve", PETERSEN, "--json");
        assertThat(cli.exitCode()).isZero();
        assertThat(cli.out()).hasLineCount(1);
        assertThat(cli.json())
                .containsEntry("/status", "optimal")
                .containsKeys(
                        "/dual_objective",
                        "/certified_bound",
                        "/iterations",
                        "/seconds",
                        "/method",
                        "/cliques",
                        "/max_clique",
                        "/rank",
                        "/errors/primal",
                        "/errors/dual",
                        "/errors/gap");
        assertThat(cli.json().keySet()).anyMatch(key -> key.startsWith("/phases/"));
        assertThat(cli.number("objective")).isCloseTo(12.5, within(1e-6));
        assertThat(cli.err()).contains("dual objective").doesNotContain("\33");
        assertThat(Cli.run("solve", PETERSEN, "--quiet").err()).isEmpty();
    }

    @Test
    void aScreenGetsABarThatIsErasedAtTheEnd() {
        assertThat(Cli.onScreen("solve", PETERSEN).err())
                .contains("[###################", "] iter 1 ")
                .endsWith(ProgressBar.ERASE_LINE);
        assertThat(Cli.onScreen("solve", PETERSEN, "--log").err())
                .contains("dual objective")
                .doesNotContain("[#");
    }

    @Test
    void theDefaultLocaleChangesNothing() {
        Locale usual = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                Cli cli = Cli.run("solve", PETERSEN, "--method", "DUAL-CTC", "--tol", "0.000000001");
                assertThat(cli.out()).containsPattern("status +optimal").containsPattern("objective +12\\.(5|4999)");
                assertThat(cli.out() + cli.err() + Cli.run("analyze", PETERSEN).out())
                        .isASCII();
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @ParameterizedTest
    @CsvSource({"--iteration-limit,1,iteration_limit", "--time-limit,0,time_limit"})
    void stoppingShortIsExitCodeOneAndStillWritesEverything(String option, String value, String status)
            throws IOException {
        Path solution = folder.resolve("solution");
        Path report = folder.resolve("report");
        Cli cli = Cli.run("solve", PETERSEN, option, value, "--json", "--solution", solution, "--report", report);
        assertThat(cli.exitCode()).isEqualTo(1);
        assertThat(cli.json()).containsEntry("/status", status);
        assertThat(SolutionFile.read(solution).status()).isEqualTo(status);
        assertThat(report).content().contains("stopped early");
    }

    @Test
    void anInfeasibleProblemFromStandardInputHasANullObjective() {
        Cli cli = Cli.withInput("1\n1\n-2\n1\n0 1 1 1 1\n1 1 1 1 1\n1 1 2 2 -1\n", "solve", "-", "--json");
        assertThat(cli.exitCode()).isZero();
        assertThat(cli.json()).containsEntry("/status", "infeasible").containsEntry("/objective", "null");
    }

    @Test
    void aBadFileIsExitCodeTwoWithFileLineAndCause() {
        Cli cli = Cli.withInput("1\n1\n1\n1\n1 1 1 2 1\n", "solve", "-", "--json");
        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.out()).isEmpty();
        assertThat(cli.err()).startsWith("conifer: standard input:5: the column must be");
    }

    @Test
    void theSolutionOfAnSdpaFileHasXAndAFactorForEachBlockOfY() throws IOException {
        // Minimise x subject to [x, 1; 1, x] >= 0 and diag(x, x + 1) >= 0: x = 1, and Y = [1, -1; -1, 1] / 2 and 0.
        String problem = "1\n2\n2 -2\n1\n0 1 1 2 -1\n0 2 2 2 -1\n1 1 1 1 1\n1 1 2 2 1\n1 2 1 1 1\n1 2 2 2 1\n";
        Path path = folder.resolve("solution.json.gz");
        assertThat(Cli.withInput(problem, "solve", "-", "--solution", path).exitCode())
                .isZero();
        SolutionFile solution = SolutionFile.read(path);
        assertThat(solution.values()).containsExactly(new double[] {1}, within(1e-7));
        assertThat(solution.factors())
                .extracting(factor -> factor.real().size())
                .containsExactly(2, 2);
        List<double[]> u = solution.factors().get(0).real();
        assertThat(u.get(0)[0] * u.get(1)[0]).isCloseTo(-0.5, within(1e-6));
    }

    @Test
    void aSolutionFileComesBackBitForBit() throws IOException {
        List<double[]> rows = List.of(new double[] {0.1, 2e-300}, new double[] {1.0 / 3, -4});
        SolutionFile written = new SolutionFile(
                "optimal",
                Math.PI,
                rows.get(0),
                rows.get(1),
                new double[] {5},
                rows,
                List.of(rows.get(1)),
                List.of(
                        new SolutionFile.Rows(rows, List.of()),
                        new SolutionFile.Rows(rows, List.of(rows.get(1), rows.get(0)))));
        Path path = folder.resolve("solution");
        OutputFile.write(path, written);
        assertThat(path).content().startsWith("{\"format\":1,").contains("{\"re\":[[0.1,");
        assertThat(SolutionFile.read(path)).usingRecursiveComparison().isEqualTo(written);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{}|\"format\": 1",
                "{\"format\":2}|\"format\": 1",
                "{\"values\":[1,|not valid JSON",
                "{\"values\":[\"1\"]}|expected a number",
                "{\"factors\":[[[1],[]]]}|differ in length",
                "{\"factors\":[{\"re\":[]}]}|Hermitian"
            })
    void aBadSolutionFileIsRefused(String content, String cause) throws IOException {
        Path path = Files.writeString(folder.resolve("solution"), "\n" + content);
        assertThatThrownBy(() -> SolutionFile.read(path)).hasMessageContainingAll("solution:2: ", cause);
    }

    @Test
    void aConvertedExportHasTheSameOptimum() {
        Path path = folder.resolve("converted.cbf.gz");
        assertThat(Cli.run("solve", PETERSEN, "--export", path, "--form", "dual-ctc")
                        .exitCode())
                .isZero();
        assertThat(Cli.run("solve", path, "--json").number("objective")).isCloseTo(12.5, within(1e-6));
    }

    @Test
    void solvingAnExportThatLostItsConstantGivesAWarning() {
        // Each of the 15 edges adds (1 - Xij) / 2 to the cut.
        Path path = folder.resolve("cut.dat-s");
        assertThat(Cli.run("maxcut", Cli.example("petersen.txt"), "--export", path)
                        .exitCode())
                .isZero();
        assertThat(path).content().startsWith("* objective = 1 * (SDPA objective) + 7.5");
        Cli cli = Cli.run("solve", path, "--json");
        assertThat(cli.number("objective")).isCloseTo(12.5 - 7.5, within(1e-6));
        assertThat(cli.err()).contains("warning", "line 1 says");
    }

    @Test
    void theInputIsNeverOverwritten() throws IOException {
        Path input = Files.copy(PETERSEN, folder.resolve("a.dat-s"));
        assertThat(Cli.run("solve", input, "--solution", input).err()).contains("would overwrite the input");
        assertThat(input).hasSameBinaryContentAs(PETERSEN);
    }

    @Test
    void analyzeFindsTheCliquesOfAPath() {
        String path = "1\n1\n4\n1\n0 1 1 2 1\n0 1 2 3 1\n0 1 3 4 1\n1 1 1 1 1\n1 1 2 2 1\n1 1 3 3 1\n1 1 4 4 1\n";
        assertThat(Cli.withInput(path, "analyze", "-", "--json", "--method", "dual-ctc")
                        .json())
                .containsEntry("/clique_sizes/0/order", "2")
                .containsEntry("/clique_sizes/0/count", "3")
                .containsEntry("/method", "dual-ctc");
        assertThat(Cli.withInput(path, "analyze", "-").out()).containsOnlyOnce("chosen");
    }
}

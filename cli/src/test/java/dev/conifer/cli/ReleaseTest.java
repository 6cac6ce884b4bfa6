package dev.conifer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.io.FileFormat;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What scripts and saved files rely on. The first release wrote the tables and the solution files in {@code released}, so
 * they must never be regenerated. Options and keys may be added.
 */
class ReleaseTest {
    private static final String RELEASED = "src/test/resources/dev/conifer/cli/released/";

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "released/options.csv", delimiter = '|')
    void aCommandKeepsItsOptions(String command, String options) {
        List<String> offered = Main.commands().stream()
                .map(Command::syntax)
                .filter(syntax -> syntax.name().equals(command))
                .flatMap(syntax -> syntax.options().stream())
                .map(option -> option.name() + (option.isFlag() ? "" : "="))
                .toList();
        assertThat(offered).contains(options.split(" "));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(
            delimiter = '|',
            value = {
                "solve --help|auto dual-ctc standard ctc completion admm dual-ctc-cone dual-ctc-aux",
                "opf --help|full zhang-lavaei",
                "conformance --backends none|via-ojalgo via-ortools ojAlgo GLOP SCIP CSDP SDPA DSDP",
                "benchmark|grids opf scaling sdplib dsdp planner families admm threads library small ojalgo search phases"
            })
    void theNamesThatOptionsTakeAreStillOffered(String line, String names) {
        Cli run = run(line);
        assertThat((run.out() + run.err()).split("[^\\w-]+")).contains(names.split(" "));
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "released/results.csv", delimiter = '|')
    void aCommandLineKeepsItsExitCodeAndKeys(String line, int exitCode, String keys) {
        Cli run = run(line);
        assertThat(run.exitCode()).as(run.err()).isEqualTo(exitCode);
        if (keys != null) {
            assertThat(keysOf(run)).contains(keys.split(" "));
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "linear.lp, optimal",
        "quadratic.lp, optimal",
        "cones.cbf, optimal",
        "matrix.cbf, optimal",
        "lmi.dat-s, optimal",
        "infeasible.lp, infeasible",
        "unbounded.lp, unbounded"
    })
    void aReleasedSolutionVerifiesAndANewOneHasItsKeys(String problem, String claim, @TempDir Path folder)
            throws IOException {
        Path released = Path.of(RELEASED, problem.replaceFirst("\\..*", ".json"));
        Cli run = Cli.run("verify", RELEASED + problem, released, "--json");
        assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
        assertThat(run.json()).containsEntry("/verdict", "passed").containsEntry("/claim", claim);

        Path fresh = folder.resolve("solution.json");
        Cli.run("solve", RELEASED + problem, "--solution", fresh);
        assertThat(content(fresh).json()).containsEntry("/format", "1").containsEntry("/status", claim);
        assertThat(keysOf(content(fresh))).containsAll(keysOf(content(released)));
    }

    /** No file format holds a Hermitian matrix, so the model is stated here. */
    @Test
    void aReleasedHermitianSolutionVerifies() throws IOException {
        Model model = new Model();
        MatrixVariable w = model.hermitianPsdMatrix("W", 2);
        model.add(w.trace().equalTo(1));
        model.maximize(w.entry(0, 1).times(3).plus(w.imaginary(0, 1).times(4)));

        Verification verification = new Verification(model, FileFormat.CBF, 1e-6);
        assertThat(verification.judge(Path.of(RELEASED, "hermitian.json")).proven())
                .isTrue();
    }

    private static Cli run(String line) {
        return Cli.run((Object[]) line.replace("examples/", "../examples/")
                .replace("released/", RELEASED)
                .split(" "));
    }

    private static Cli content(Path file) throws IOException {
        return new Cli(0, Files.readString(file), "");
    }

    private static List<String> keysOf(Cli run) {
        return run.json().keySet().stream()
                .map(key -> key.substring(1).replaceAll("(?<=/)\\d+|(?<=^phases/).*", "*"))
                .toList();
    }
}

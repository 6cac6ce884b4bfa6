package dev.conifer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solves MPS and LP files, and those with integer markers. */
class SolveCommandTest {
    @TempDir
    Path folder;

    @Test
    void branchesOnIntegerMarkers() throws IOException {
        Path solution = folder.resolve("solution.json");

        Cli run = Cli.run("solve", Cli.example("bakery.lp"), "--json", "--solution", solution);

        assertThat(run.exitCode()).isZero();
        assertThat(run.number("objective")).isCloseTo(37, within(1e-6));
        assertThat(run.number("dual_objective")).isCloseTo(37, within(1e-4));
        assertThat(run.number("nodes")).isGreaterThan(1);
        assertThat(SolutionFile.read(solution).values()).containsExactly(0, 5);
    }

    @Test
    void relaxesIntegerMarkersOnRequest() {
        Cli run = Cli.run("solve", Cli.example("bakery.lp"), "--json", "--relax");

        assertThat(run.number("objective")).isCloseTo(38.25, within(1e-6));
        assertThat(run.json()).doesNotContainKey("/nodes");
    }

    @Test
    void integerMarkersSurviveAnExport() {
        Path exported = folder.resolve("bakery.cbf");
        Cli.run("solve", Cli.example("bakery.lp"), "--export", exported);

        assertThat(Cli.run("solve", exported, "--json").number("objective")).isCloseTo(37, within(1e-6));
    }

    @Test
    void aSearchThatStopsShortSaysSo() {
        Cli run = Cli.run("solve", Cli.example("bakery.lp"), "--json", "--time-limit", 0);

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.json()).containsEntry("/status", "time_limit").containsEntry("/objective", "null");
    }

    @Test
    void aModelWithoutIntegerPointsIsInfeasible() throws IOException {
        Path file =
                Files.writeString(folder.resolve("odd.lp"), "Minimize\n x\nSubject To\n 2 x = 1\nGeneral\n x\nEnd\n");

        Cli run = Cli.run("solve", file, "--json");

        assertThat(run.exitCode()).isZero();
        assertThat(run.json()).containsEntry("/status", "infeasible");
    }

    /** Minimises x^2 - 6 x + 10 with x <= 2. */
    @Test
    void readsACompressedQpsFile() throws IOException {
        Path file = folder.resolve("square.qps.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write("NAME\nROWS\n N f\n L r\nCOLUMNS\n x f -6 r 1\nRHS\n b f -10 r 2\nQUADOBJ\n x x 2\nENDATA\n"
                    .getBytes(StandardCharsets.UTF_8));
        }

        assertThat(Cli.run("solve", file, "--json").number("objective")).isCloseTo(2, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"x y >= 1, bad.lp:4: expected", "ring: [ x^2 ] >= 1, ring"})
    void refusesWhatItCannotReadOrSolve(String row, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("bad.lp"), "Minimize\n x\nSubject To\n " + row + "\nBounds\n x free\nEnd\n");

        Cli run = Cli.run("solve", file);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({"petersen.dat-s", "bakery.lp"})
    void readingDoesNotLoadOjAlgo(String example) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-verbose:class",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        "--relax",
                        Cli.example(example).toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(process.waitFor()).isZero();
        assertThat(output).contains(" dev.conifer.Solver ").doesNotContain(" org.ojalgo.", " dev.conifer.ojalgo.");
    }
}

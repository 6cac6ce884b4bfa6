package dev.conifer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RelaxationCommandsTest {
    @TempDir
    Path folder;

    private static Path shared(String name) {
        Path file = Path.of("..", "..", "shared", "data", name);
        assumeTrue(Files.exists(file), "the benchmark data is absent");
        return file;
    }

    private Path threeBusWith(String text, String replacement) throws IOException {
        String original = Files.readString(Cli.example("three-bus.m"));
        assertThat(original).contains(text);
        return Files.writeString(folder.resolve("changed.m"), original.replace(text, replacement));
    }

    @Test
    void cutsThePetersenGraph() {
        Cli two = Cli.run("maxcut", Cli.example("petersen.txt"), "--json");
        assertThat(two.exitCode()).isZero();
        assertThat(two.number("certified_bound")).isBetween(12.5, 12.50001);
        assertThat(two.number("cut")).isEqualTo(12);
        assertThat(two.number("gap")).isCloseTo(0.04, within(1e-6));
        assertThat(two.json()).containsKey("/assignment/9").doesNotContainKey("/assignment/10");
        assertThat(Cli.run("maxcut", Cli.example("petersen.txt"), "-k", 3, "--json")
                        .number("cut"))
                .isEqualTo(15);
    }

    @Test
    void provesTheHeaviestCutOfThePetersenGraph() throws IOException {
        Path file = folder.resolve("cut.json");
        Cli exact = Cli.run("maxcut", Cli.example("petersen.txt"), "--exact", "--json", "--solution", file);
        assertThat(exact.exitCode()).isZero();
        assertThat(exact.json()).containsEntry("/status", "optimal").containsKey("/assignment/9");
        assertThat(exact.number("objective")).isEqualTo(12);
        assertThat(exact.number("certified_bound")).isEqualTo(12);
        assertThat(exact.number("gap")).isZero();
        assertThat(SolutionFile.read(file).factors().get(0).real()).hasSize(10);
        assertThat(Cli.run("maxcut", Cli.example("petersen.txt"), "--cuts", "--json")
                        .number("certified_bound"))
                .isBetween(12.0, 12.001);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-k=3", "--cuts", "--method=admm"})
    void refusesWhatCannotGoWithExact(String option) {
        Cli run = Cli.run("maxcut", Cli.example("petersen.txt"), "--exact", option);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("--exact");
    }

    @Test
    void solvesABinaryModelThatIsNotConvex() throws IOException {
        Path file = Files.writeString(folder.resolve("pairs.lp"), """
                Maximize
                 gain: x + [ 6 x * y + 10 y * z ] / 2
                Subject To
                 two: x + y + z <= 2
                Binary
                 x y z
                End
                """);
        Cli run = Cli.run("solve", file, "--json");
        assertThat(run.exitCode()).isZero();
        assertThat(run.number("objective")).isEqualTo(5);
    }

    @Test
    void refusesOnePart() {
        Cli run = Cli.run("maxcut", Cli.example("petersen.txt"), "-k", 1);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("-k must be at least 2");
    }

    @Test
    void thetaNamesVerticesAsTheFileDoesAndWarnsOfLoops() throws IOException {
        Path path = Files.writeString(folder.resolve("path.col"), "p edge 4 4\ne 1 2\ne 2 1\ne 2 3\ne 2 2\n");
        Cli run = Cli.run("theta", path, "--json");
        assertThat(run.number("objective")).isCloseTo(3, within(1e-6));
        assertThat(run.json())
                .containsEntry("/independent_set/0", "1")
                .containsEntry("/independent_set/1", "3")
                .containsEntry("/independent_set/2", "4");
        assertThat(run.err()).contains("self-loops");
    }

    @ParameterizedTest
    @ValueSource(strings = {"maxcut", "theta", "opf"})
    void aRunWithoutTimeStillHasABound(String command) {
        Cli run = Cli.run(command, Cli.example("three-bus.m"), "--time-limit", 0, "--json");
        double optimum = Cli.run(command, Cli.example("three-bus.m"), "--json").number("objective");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat((run.number("certified_bound") - optimum) * (command.equals("opf") ? -1 : 1))
                .isNotNegative();
    }

    @Test
    void opfPrintsAVerifiedDispatch() {
        Cli run = Cli.run("opf", Cli.example("three-bus.m"), "--json");
        assertThat(run.json()).containsEntry("/globally_optimal", "true").containsEntry("/buses/2/bus", "3");
        // A generator inside its limits sets the price at its bus.
        assertThat(run.number("buses/0/price")).isCloseTo(15 + 0.04 * run.number("generators/0/pg"), within(1e-3));
        assertThat(run.number("buses/0/va")).isCloseTo(0, within(1e-9));
        assertThat(Cli.run("opf", Cli.example("three-bus.m")).out())
                .contains("globally optimal:", "price/MWh", "degrees");
    }

    @Test
    void opfSaysWhenItHasOnlyABound() throws IOException {
        Cli run = Cli.run("opf", threeBusWith("250  0;", "250  200;"), "--model", "zhang-lavaei");
        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).contains("only a bound").doesNotContain("degrees");
    }

    @Test
    void opfRecoversAPointAndGivesItsGap() {
        Cli run = Cli.run("opf", shared("pglib/pglib_opf_case3_lmbd.m"), "--recover", "--json");
        // PGLib's best known cost, 0.39% above the bound.
        assertThat(run.number("cost")).isCloseTo(5812.6, within(0.5));
        assertThat(run.json()).containsEntry("/globally_optimal", "false");
    }

    @Test
    void opfProvesInfeasibility() throws IOException {
        Cli run = Cli.run("opf", threeBusWith("150  40", "450  40"), "--json");
        assertThat(run.exitCode()).isZero();
        assertThat(run.json()).containsEntry("/status", "infeasible").doesNotContainKey("/generators/0/pg");
    }

    @Test
    void opfRefusesACaseWithoutCostsByName() throws IOException {
        Cli run = Cli.run("opf", threeBusWith("mpc.gencost", "mpc.unused"));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("changed.m", "mpc.gencost");
    }

    /** The best known cuts are 564 and 536. */
    @ParameterizedTest
    @CsvSource({"G11.txt, 548", "g05_60.0, 536"})
    void cutsComeCloseToTheBestKnown(String name, double least) {
        Cli run = Cli.run("maxcut", shared("graphs/" + name), "--tol", 1e-3, "--json");
        assertThat(run.number("cut")).isGreaterThanOrEqualTo(least);
    }
}

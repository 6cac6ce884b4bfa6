package dev.conifer.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Settings;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.io.InputFile;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.network.PowerNetwork;
import dev.conifer.relax.OptimalPowerFlow;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalTest {
    private static SparkSession spark;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        spark = Fixtures.local();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @Test
    void aFailingScenarioFailsOnlyItsRow() {
        List<Row> rows = ConiferSpark.on(spark)
                .solveScenarios(List.of("5", "five", "7"), name -> Fixtures.cycle(Integer.parseInt(name)))
                .collectAsList();
        assertThat(rows).extracting(row -> row.<String>getAs("status")).containsExactly("optimal", "failed", "optimal");
        assertThat(rows.get(0).<Double>getAs("objective")).isCloseTo(Math.sqrt(5), within(1e-6));
        assertThat(rows.get(1).<String>getAs("message")).contains("five");
        assertThat(rows.get(2).<Double>getAs("certified_bound")).isGreaterThanOrEqualTo(Fixtures.thetaOfOddCycle(7));
    }

    @Test
    void filesComeFromFoldersAndGlobsAndBadOnesKeepTheirRows() throws IOException {
        Files.writeString(folder.resolve("a.m"), Fixtures.RING_WITH_SPURS);
        Files.writeString(folder.resolve("b.dat-s"), "1\n1\n1\n2\n0 1 1 1 3\n1 1 1 1 1\n");
        Files.writeString(folder.resolve("c.dat-s"), "no problem at all");
        Files.writeString(folder.resolve("_SUCCESS"), "");
        List<Row> rows = ConiferSpark.on(spark)
                .solveFiles(List.of(folder.toString(), folder + "/b.*", folder + "/missing.cbf"))
                .collectAsList();
        assertThat(rows)
                .extracting(row -> row.<String>getAs("status"))
                .containsExactly("optimal", "optimal", "failed", "optimal", "failed");
        assertThat(rows.get(0).<Double>getAs("objective")).isCloseTo(800, within(1e-3));
        assertThat(rows.get(1).<Double>getAs("objective")).isCloseTo(6, within(1e-6));
        assertThat(rows.get(4).<String>getAs("message")).contains("missing.cbf");
    }

    /** Without losses the cost is 10 a MW from bus 1, and 30 a MW from bus 5 where that must supply itself. */
    @Test
    void screeningHandlesIslands() throws IOException {
        Path file = Files.writeString(folder.resolve("spurs.m"), Fixtures.RING_WITH_SPURS);
        List<Row> rows =
                ConiferSpark.on(spark).screenContingencies(file.toString()).collectAsList();
        assertThat(rows)
                .extracting(row -> row.getAs("name") + ": " + row.getAs("status") + ", "
                        + (row.getAs("objective") == null ? "none" : Math.round(row.<Double>getAs("objective"))) + ", "
                        + row.getAs("islanded_buses") + ", " + row.getAs("lost_load_mw"))
                .containsExactly(
                        "base case: optimal, 800, 0, 0.0",
                        "branch 1 from bus 1 to bus 2: optimal, 800, 0, 0.0",
                        "branch 2 from bus 1 to bus 3: optimal, 800, 0, 0.0",
                        "branch 3 from bus 2 to bus 3: optimal, 800, 0, 0.0",
                        "branch 4 from bus 3 to bus 4: optimal, 600, 1, 20.0",
                        "branch 5 from bus 2 to bus 5: optimal, 1000, 1, 0.0",
                        "generator 1 at bus 1: infeasible, none, 0, 0.0",
                        "generator 2 at bus 5: optimal, 800, 0, 0.0");
    }

    @Test
    void theBaseCaseIsTheCaseAsWritten() throws IOException {
        try (InputFile file = InputFile.open(Path.of("../examples/three-bus.m"))) {
            PowerNetwork network = file.readNetwork();
            PowerNetwork copy = new Outages(network).all().get(0).applyTo(network);
            assertThat(new Solver().solve(OptimalPowerFlow.of(copy).model()).values())
                    .isEqualTo(new Solver()
                            .solve(OptimalPowerFlow.of(network).model())
                            .values());
        }
    }

    @Test
    void aProblemThatKeepsEndingItsExecutorIsGivenUpBeforeTheBatchIs() {
        TaskAttempt attempt = TaskAttempt.of(Settings.defaults(), 1, 4);
        Problem problem = new Problem("5", name -> Fixtures.cycle(5));
        assertThat(attempt.run(problem, 2, "1", () -> false).getString(BatchRows.SCHEMA.fieldIndex("status")))
                .isEqualTo("optimal");
        assertThat(attempt.run(problem, 3, "1", () -> false).getString(BatchRows.SCHEMA.fieldIndex("message")))
                .contains("lost 3 times");
    }

    @Test
    void aBatchCanBeCancelled() {
        ConiferSpark conifer =
                ConiferSpark.on(spark).withSettings(Settings.defaults().withCancellation(() -> true));
        assertThatThrownBy(() -> conifer.solveScenarios(List.of("5"), name -> Fixtures.cycle(5)))
                .isInstanceOf(CancellationException.class);
    }

    /** It takes a second team to confirm that the model is feasible. */
    @Test
    void aDistributedSolveFindsARay() {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 2);
        model.add(x.entry(0, 0).equalTo(x.entry(1, 1)));
        model.maximize(x.entry(0, 1));
        assertThat(ConiferSpark.on(spark).solve(model).status()).isEqualTo(Status.UNBOUNDED);
    }

    @Test
    void moreTasksThanCoresIsAClearError() {
        spark.sparkContext().conf().set("spark.conifer.tasks", "3").set("spark.conifer.startTimeout", "1s");
        try {
            assertThatThrownBy(() -> ConiferSpark.on(spark).solve(Fixtures.cycle(2001)))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContaining("of 3 tasks ran at once");
        } finally {
            spark.sparkContext().conf().remove("spark.conifer.tasks").remove("spark.conifer.startTimeout");
        }
    }

    private record Printed(int code, String out, String err) {}

    private static Printed main(String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                List.of(words),
                () -> spark,
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8));
        return new Printed(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** The Lovasz number of the Petersen graph is 4. */
    @Test
    void theProgramPrintsARowAProblem() {
        Printed solved = main("solve", "--as", "theta", "--tol", "1e-6", "../examples/petersen.txt");
        assertThat(solved.code).isZero();
        assertThat(solved.out).containsPattern("\"objective\":(3\\.9999|4\\.0)").contains("\"method\":\"admm\"");
        Printed mixed = main("batch", "../examples/petersen.dat-s", "missing.m");
        assertThat(mixed.code).isEqualTo(1);
        assertThat(mixed.out.lines()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "screen a.m, the command must be one of",
        "batch, at least one path",
        "solve a b, takes one path",
        "batch a --tol small, needs a number",
        "batch a --tol 2, between 0 and 1",
        "batch a -k 3, -k is not an option here",
        "solve a --method standard, only admm",
        "contingencies missing.m, missing.m",
        "batch a --output ., exists already"
    })
    void mistakesAreNamed(String words, String message) {
        Printed printed = main(words.split(" "));
        assertThat(printed.code).isEqualTo(2);
        assertThat(printed.err).contains(message);
    }
}

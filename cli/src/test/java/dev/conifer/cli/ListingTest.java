package dev.conifer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.graph.WeightedGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListingTest {
    private static final Path BAKERY = Cli.example("bakery.lp");

    @TempDir
    Path folder;

    /** Both rows bind, so the duals solve u + 5 v = 5 and u + 9 v = 8. */
    @Test
    void valuesAndDualsGoWithTheirNames() {
        Cli run = Cli.run("solve", BAKERY, "--relax", "--json");
        assertThat(run.json()).containsEntry("/variables/1/name", "cake").containsEntry("/rows/0/name", "oven");
        Map.of("variables/0/value", 2.25, "variables/1/value", 3.75, "rows/0/dual", 1.25, "rows/1/dual", 0.75)
                .forEach((key, value) -> assertThat(run.number(key)).as(key).isCloseTo(value, within(1e-6)));
        assertThat(Cli.run("solve", BAKERY, "--relax").out())
                .containsPattern("bread +2\\.25 ")
                .containsPattern("flour +45 +\\S+ +0\\.75");
    }

    @Test
    void anIntegerPointIsNamedInEveryOutput() throws IOException {
        Path csv = folder.resolve("answer.csv");
        Path solution = folder.resolve("answer.json");
        assertThat(Cli.run("solve", BAKERY, "--csv", csv, "--solution", solution)
                        .out())
                .containsPattern("cake +5 ")
                .containsPattern("oven +5 +1 ");
        assertThat(csv)
                .content()
                .startsWith("kind,name,value,reduced_cost,slack,dual\nvariable,bread,0,")
                .contains("\nrow,oven,5,,1,");
        assertThat(new Cli(0, Files.readString(solution), "").json())
                .containsEntry("/format", "1")
                .containsEntry("/variable_names/1", "cake")
                .containsEntry("/row_names/0", "oven")
                .containsEntry("/slacks/0", "1.0");
        assertThat(SolutionFile.read(solution).values()).containsExactly(0, 5);
    }

    @Test
    void branchAndCutListsValuesAndNoDuals() {
        String model =
                "Maximize\n o: 2 a + b + [ 6 a * c - 8 a * b ] / 2\nst\n r: a + b + c <= 2\nBinary\n a b c\nEnd\n";
        Cli run = Cli.withInput(model, "solve", "-", "--json");
        assertThat(run.json())
                .containsEntry("/method", "branch-and-cut")
                .containsEntry("/variables/0/value", "1.0")
                .containsEntry("/variables/1/value", "0.0")
                .containsEntry("/rows/0/slack", "0.0")
                .containsEntry("/rows/0/dual", "null");
    }

    @Test
    void aConvexQuboGoesToBranchAndCut() {
        Cli run = Cli.withInput("p qubo 0 2 2 0\n0 0 -1\n1 1 2\n", "solve", "-", "--json");
        assertThat(run.json()).containsEntry("/method", "branch-and-cut");
        assertThat(run.number("objective")).isEqualTo(-1);
    }

    @Test
    void aCertificateIsNotListedAsASolution() {
        Cli run = Cli.withInput("Minimize\n x\nst\n a: x >= 2\n b: x <= 1\nEnd\n", "solve", "-", "--json");
        assertThat(run.out()).contains("\"infeasible\"", "\"variables\":[]", "\"rows\":[]");
    }

    @Test
    void textShowsTheFirstRowsUnlessAllAreAskedFor() {
        String sum = IntStream.rangeClosed(1, 30).mapToObj(k -> "v" + k).collect(Collectors.joining(" + "));
        String model = "Minimize\n " + sum + "\nst\n r: v1 >= 1\nEnd\n";
        assertThat(Cli.withInput(model, "solve", "-").out())
                .contains("v20 ", "The first 20 of 30")
                .doesNotContain("v21");
        assertThat(Cli.withInput(model, "solve", "-", "--all").out())
                .contains("v30 ")
                .doesNotContain("The first");
    }

    /** A star's heaviest cut parts the hub from the leaves, which are its largest independent set. */
    @Test
    void partsAndSetsArePrinted() throws IOException {
        String star = "4 3\n2 1 1\n2 3 1\n2 4 1\n";
        Path csv = folder.resolve("set.csv");
        assertThat(Cli.withInput(star, "maxcut", "-").out())
                .containsPattern("(?m) 3  1, 3, 4$")
                .containsPattern("(?m) 1  2$")
                .containsOnlyOnce("gap");
        assertThat(Cli.withInput(star, "theta", "-", "--csv", csv).out()).contains("3  1, 3, 4");
        assertThat(csv).hasContent("vertex\n1\n3\n4\n");
    }

    @Test
    void verticesKeepTheirTextNames() {
        WeightedGraph pair = WeightedGraph.builder(2)
                .addEdge(0, 1)
                .names(List.of("Oslo", "Bergen\33"))
                .build();
        Listing cut = new CutListing(pair, 1, 0, new int[] {1, 0});
        assertThat(cut.text(2)).contains("0     1  Bergen\\u001b", "1     1  Oslo");
        assertThat(cut.solutionKeys().texts("vertex_names")).containsExactly("Oslo", "Bergen\33");
    }

    @Test
    void aNameCanNeitherDriveATerminalNorBecomeMarkup() throws IOException {
        String name = "<b>\u009b31m\u202e";
        String model = "NAME\nROWS\n N cost\n G need\nCOLUMNS\n " + name + " cost 1 need 1\nRHS\n rhs need 2\nENDATA\n";
        Path page = folder.resolve("page.html");
        assertThat(Cli.withInput(model, "solve", "-", "--report", page).out()).contains("<b>\\u009b31m\\u202e");
        assertThat(page).content().contains("&lt;b&gt;\\u009b31m").doesNotContain("<b>");
        Cli json = Cli.withInput(model, "solve", "-", "--json");
        assertThat(json.out()).isASCII();
        assertThat(json.json()).containsEntry("/variables/0/name", name);
        assertThat(Cli.run("solve", "no\33[2Jfile").err()).contains("no\\u001b[2Jfile");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "=1+1|'=1+1",
                "+x|'+x",
                "-x|'-x",
                "@SUM(A1)|'@SUM(A1)",
                "` =1`|\"' =1\"",
                "`\t=1`|\\u0009=1",
                "a;=1|\"a;'=1\"",
                "x(1,\"a\")|\"x(1,\"\"a\"\")\"",
                "a-b|a-b",
                "-3|-3"
            })
    void aNameInCsvIsNoFormula(String name, String cell) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Summary row = new Summary().put("name", name).put("value", -0.5);
        new Csv(row.keys(), List.of(List.of(row))).writeTo(bytes);
        assertThat(bytes.toString(StandardCharsets.UTF_8)).isEqualTo("name,value\n" + cell + ",-0.5\n");
    }

    @Test
    void aGivenFormatOverridesDetection() {
        assertThat(Cli.run("solve", BAKERY, "--format", "lp").exitCode()).isZero();
        assertThat(Cli.run("analyze", BAKERY, "--format", "cbf").exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(Cli.run("maxcut", BAKERY, "--format", "json").err()).contains("--format must be one of", "metis");
    }
}

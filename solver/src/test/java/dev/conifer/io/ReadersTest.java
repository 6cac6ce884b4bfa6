package dev.conifer.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadersTest {
    private static final String SQUARE = "4 vertices: 1-2 1.5, 1-4 0.25, 2-3 -2.0, 3-4 1.0";

    @Test
    void sdpaBecomesFreeVariablesAndOneLmiABlock() throws IOException {
        assertThat(Samples.describe(Samples.text("blocks.dat-s"))).isEqualTo("""
                MINIMIZE 1.5 x0 + 0.25 x1
                -Infinity <= x1 <= Infinity integer
                order 2: [1,0] 1.0, [0,0] 1.0 x0, [1,0] 0.125 x1, [1,1] 1.0 x1
                order 2: [0,0] -0.5, [0,0] 1.0 x0, [1,1] 2.0 x1""");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{2, -2}|(2,\\n-2) = sizes",
                "1.5 0.25|{+1.5,\\n+0.25}",
                "0 1 1 2 -1.0e0|0 1 2 1 -1",
                "0 1 1 2 -1.0e0|0 1 1 2 -1\\n0 1 2 1 -1",
                "1 1 1 1 1|1,1,1,1,1.0 * remark",
                "1 1 1 1 1|1.0 1 1.000e+00 1 1",
                "*INTEGER|*INTEGERS*",
                "*INTEGER|* integer variables:",
                "*2|* 2"
            })
    void sdpaMayBeSpelledInOtherWays(String usual, String other) throws IOException {
        String text = Samples.text("blocks.dat-s");
        assertThat(text).contains(usual);
        assertThat(Samples.describe(text.replace(usual, other.translateEscapes())))
                .isEqualTo(Samples.describe(text));
    }

    @Test
    void cbfKeepsEverySection() throws IOException {
        assertThat(Samples.describe(Samples.text("mixed.cbf"))).isEqualTo("""
                MAXIMIZE -1.0 x0 + 0.5 x2 + 3.0 X0[1,0] + 7.0
                0.0 <= x0 <= Infinity
                -Infinity <= x4 <= Infinity integer
                0.0 <= 1.0 X0[0,0] + 1.0 X0[1,1] + -1.0 <= 0.0
                -Infinity <= 1.0 x0 + 1.0 x1 + -3.0 <= 0.0
                cone [x1, x2, x3]
                rotated [1.0 x0, 4.0, 2.5 x4]
                order 2: [0,0] 2.0, [1,1] 3.0, [1,0] 1.0 x4""");
    }

    @Test
    void graphFormatsAgree() throws IOException {
        assertThat(Samples.describe(Samples.text("square.txt"))).isEqualTo(SQUARE);
        assertThat(Samples.describe(Samples.text("square.mtx"))).isEqualTo(SQUARE);
        assertThat(Samples.describe("p edge 4 4\ne 1 2 1.5\ne 2 3 -2\ne 3 4\ne 1 4 .25"))
                .isEqualTo(SQUARE);
        assertThat(Samples.describe(
                        "%%MatrixMarket matrix array real symmetric a remark\n4 4\n9 1.5 0 .25 9 -2 0 9 1 9"))
                .isEqualTo(SQUARE);
    }

    @Test
    void aRepeatedEdgeAddsUpOnlyInAnEdgeList() throws IOException {
        InputFile list = Samples.open("2 2\n1 2 1\n2 1 1\n");
        assertThat(Samples.describe(list)).isEqualTo("2 vertices: 1-2 2.0");
        assertThat(list.warnings()).singleElement().asString().contains("repeated edges were added up");
        assertThat(Samples.describe("p col 2 2\ne 1 2\ne 2 1\n")).isEqualTo("2 vertices: 1-2 1.0");
        assertThat(Samples.describe("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n2 1\n"))
                .isEqualTo("2 vertices: 1-2 1.0");
    }

    @Test
    void anSdpaFileCutBetweenLinesGetsAWarning() throws IOException {
        String text = Samples.text("blocks.dat-s");
        InputFile file = Samples.open(text.substring(0, text.indexOf("2 1 1 2")));
        file.readModel();
        assertThat(file.warnings()).singleElement().asString().contains("after F1", "cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"corners", "graphs", "integer", "pglib"})
    void publishedFilesAreRead(String folder) throws IOException {
        Path data = Path.of("../../shared/data", folder);
        assumeTrue(Files.isDirectory(data), "the shared data is absent");
        try (Stream<Path> files = Files.list(data)) {
            assertThat(files).isNotEmpty().allSatisfy(path -> {
                try (InputFile file = InputFile.open(path)) {
                    assertThat(Samples.describe(file)).isNotBlank();
                }
            });
        }
    }
}

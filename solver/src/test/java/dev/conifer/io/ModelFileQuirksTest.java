package dev.conifer.io;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conifer.model.Sense;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Model files as other programs write them and as people paste them are read rightly, with a warning, or not at all. */
class ModelFileQuirksTest {
    private static final String PLANT = """
            MAXIMIZE -1.0 waste waste + 3.5 chairs + 5.0 tables + -0.15 waste + 7.0
            0.0 <= chairs <= 4.0 integer
            0.5 <= tables <= Infinity
            -Infinity <= 1.25 chairs + 2.5 tables <= 1250.5
            2.0 <= 1.0 chairs + 1.0 tables <= 10.0
            -Infinity <= 1.0 waste waste <= 9.0""";

    private static String describe(byte[] content) throws IOException {
        return Samples.describe(Samples.open(content).readModel());
    }

    private static String edited(String sample, String old, String replacement) {
        assertThat(Samples.text(sample)).contains(old);
        return Samples.text(sample).replace(old, replacement.translateEscapes());
    }

    @ParameterizedTest
    @ValueSource(strings = {"plant.mps", "plant.lp"})
    void everySavedFormGivesTheSameModel(String name) throws IOException {
        String text = Samples.text(name);
        for (byte[] saved : List.of(
                Samples.utf8(text),
                Samples.utf8("\ufeff" + text.replace("\n", "\r\n")),
                Samples.utf8(text.replace('\n', '\r').replace(' ', '\t')),
                Samples.utf8(text.replace(' ', '\u00a0')),
                Samples.gzip(text.getBytes(UTF_16LE)))) {
            InputFile file = Samples.open(saved);
            assertThat(Samples.describe(file.readModel())).isEqualTo(PLANT);
            assertThat(file.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plant.mps", "plant.lp", "digits.lp"})
    void onlyAWholeFileIsRead(String name) {
        byte[] whole = Samples.utf8(Samples.text(name).stripTrailing());
        assertThat(IntStream.rangeClosed(0, whole.length)
                        .filter(length -> ReaderFuzzer.accepts(Arrays.copyOf(whole, length))))
                .containsExactly(whole.length);
    }

    @ParameterizedTest
    @CsvSource({
        "-, \u2212",
        "-, \u2013",
        "-, \u2014",
        "-, \uff0d",
        "<=, \u2264",
        ">=, \u2a7e",
        "5 tables, 5\u202ftables",
        "5 tables, 5\u00d7tables",
        "5 tables, 5 tab\u00adles\u200b",
        "waste free, waste \u2265 \u2212\u221e"
    })
    void typesetSignsAreRead(String plain, String typeset) throws IOException {
        assertThat(describe(Samples.utf8(edited("plant.lp", plain, typeset)))).isEqualTo(PLANT);
    }

    @Test
    void soIsADashOfWindows() throws IOException {
        assertThat(describe(edited("plant.lp", "-", "\u2013").getBytes(Charset.forName("windows-1252"))))
                .isEqualTo(PLANT);
    }

    @Test
    void objsenseOutranksTheCommentOfPulp() throws IOException {
        InputFile file = Samples.open(edited("plant.mps", "ROWS", "OBJSENSE MIN\nROWS"));
        assertThat(file.readModel().sense()).isEqualTo(Sense.MINIMIZE);
        assertThat(file.warnings()).containsExactly("file: line 3: the sense MIN replaces the opposite one");
    }

    @Test
    void highsMayNameVariablesByNumbers() throws IOException {
        assertThat(describe(Samples.utf8(Samples.text("digits.lp")))).isEqualTo("""
                MAXIMIZE 1.0 0 + 2.0 1 + -1.0 22 + 5.0
                0.0 <= 0 <= 3.0
                0.0 <= 1 <= 9.0 integer
                1.0 <= 7 <= 1.0
                0.0 <= 3a <= Infinity
                1.0 <= 1.0 0 + 1.0 1 + 1.0 7 <= Infinity
                -Infinity <= 1.0 0 + 1.0 1 + 1.0 7 <= 4.0
                1.0 <= 2.5 0 + 1.0 3a <= Infinity
                0.0 <= 1.0 1 + -1.0 22 <= 0.0""");
    }

    @ParameterizedTest
    @CsvSource({
        "5 <= 7, 5.0 <= 7 <= Infinity",
        "-1 <= 7, -1.0 <= 7 <= Infinity",
        "7 <= -1, 0.0 <= 7 <= -1.0",
        "7 <= 1e+05, 0.0 <= 7 <= 100000.0",
        "1 <= 7 <= 22, 1.0 <= 7 <= 22.0",
        "-inf <= 7 <= 1, -Infinity <= 7 <= 1.0",
        "1 <= 3a, 1.0 <= 3a <= Infinity",
        "3a <= 1, 0.0 <= 3a <= 1.0"
    })
    void theVariableOfABoundIsFoundAmongNumbers(String bound, String meaning) throws IOException {
        assertThat(describe(Samples.utf8(edited("digits.lp", "7 = 1", bound))).lines())
                .contains(meaning);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "plant.mps|RANGES|\\sB wood 1\\n B ball 1\\nRANGES|RHS set 'B' is dropped, since only the first RHS set, 'RHS', counts (and 1 more",
                "plant.mps|BOUNDS|\\sB wood 1\\nBOUNDS|line 21: a line of the RANGES set 'B' is dropped",
                "plant.mps|FR BND|FR B|line 24: a line of the BOUNDS set 'B' is dropped",
                "plant.mps|LO BND       tables|UP BND chairs|line 23: a bound of 'chairs' replaces an earlier one",
                "plant.lp|tables >= 0.5|chairs <= 5|line 10: a bound of 'chairs' replaces an earlier one",
                "plant.lp|2.5 tables|2.5 chairs|line 5: 'chairs' comes again in one sum, and its terms are added up",
                "plant.lp|chairs + tables|chairs\u2013tables|line 6: a dash is read as a minus sign",
                "plant.lp|2.5 tables|2.5 tables\u00b2|line 5: 'tables\u00b2' is read as the name of one variable",
                "plant.lp|+ 7|+ tables;|line 3: 'tables;' is read as the name of one variable",
                "digits.lp|7 = 1|7 = 1|line 11: '1 <= 9' is read as a bound",
                "blocks.dat-s|0 1 1 2 -1.0e0|0 1 1 2 -1\\n0 1 2 1 -1|is given again, and counts once",
                "mixed.cbf|ACOORD\\n4|ACOORD\\n5\\n3 4 2.5|is given again, and counts once"
            })
    void whatReadersDifferOnGetsAWarning(String sample, String old, String replacement, String warning)
            throws IOException {
        InputFile file = Samples.open(edited(sample, old.translateEscapes(), replacement));
        file.readModel();
        assertThat(file.warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "plant.lp|+ 7|+ 7 000|file:3: expected a sign or a section, not 000",
                "plant.lp|+ 7|+ 7'000|file:3: 7'000 has a mark between its thousands",
                "plant.lp|5 tables -|5_000tables -|file:3: 5_000 has a mark between its thousands",
                "plant.lp|+ 7|+ \uff17|digits and signs must be plain ASCII",
                "plant.lp|+ 7|+ \u00bdtables|digits and signs must be plain ASCII",
                "plant.lp|wood:|wood: chairs = 1 \u2192|file:5: indicator constraints are not supported",
                "plant.mps|INTORG|SOSORG|file:9: SOS markers are not supported",
                "digits.lp|7 = 1|7 <= 22|file:13: either side of '7 <= 22' could be the variable"
            })
    void whatCannotBeToldIsRefused(String sample, String old, String replacement, String message) {
        assertThatThrownBy(() -> describe(Samples.utf8(edited(sample, old, replacement))))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining(message);
    }

    /** The fault at the start of the line would be found first if the line were parsed. */
    @Test
    void aLineOfTooManyTermsIsRefusedBeforeItIsParsed() {
        String terms = IntStream.range(0, 100_000).mapToObj(k -> "+x" + k).collect(Collectors.joining());
        assertThatThrownBy(() -> describe(Samples.utf8("Minimize\n 0,5 y" + terms + "\nEnd\n")))
                .hasMessageStartingWith("file:2: the problem does not fit in the Java heap");
    }
}

package dev.conifer.io.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conifer.io.InputFile;
import dev.conifer.io.InvalidFileException;
import dev.conifer.model.Model;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MpsAndLpTest {
    private static Model read(String name, String text) throws IOException {
        try (InputFile file = InputFile.open(name, new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)))) {
            return file.readModel();
        }
    }

    private static List<String> describe(Model model) {
        List<String> lines = new ArrayList<>(List.of(model.sense() + " " + model.objective()));
        model.rows().forEach(row -> lines.add(row.name() + ": " + row.expression() + range(row.lower(), row.upper())));
        model.variables()
                .forEach(x -> lines.add((x.isInteger() ? "integer " : "") + x.name() + range(x.lower(), x.upper())));
        return lines;
    }

    private static String range(double lower, double upper) {
        return (" in [" + lower + ", " + upper + "]").replace("Infinity", "inf");
    }

    @Test
    void readsFreeMps() throws IOException {
        String text = """
                NAME free
                OBJSENSE MAXIMIZE
                ROWS
                 N profit
                 N unused
                 L zeta
                 E a_long_name_for_a_row
                 G QUADOBJ
                COLUMNS
                 x profit 1 zeta 2.5D0
                \tx\tunused\t9
                 M1 'MARKER' 'INTORG'
                 MARKERS a_long_name_for_a_row 1 QUADOBJ -1e-3
                 M2 'MARKER' 'INTEND'
                 z unused 1
                 b profit 2
                RANGES
                 zeta 3 a_long_name_for_a_row -2
                RHS
                 rhs profit -7 unused 100
                 rhs zeta 4
                 other zeta 99
                BOUNDS
                 MI bnd x
                 UP bnd z -1
                 UP bnd MARKERS 8
                 LI bnd MARKERS 2
                 BV bnd b
                ENDATA
                """;

        assertThat(describe(read("a.mps", text)))
                .containsExactly(
                        "MAXIMIZE 1.0 x + 2.0 b + 7.0",
                        "zeta: 2.5 x in [1.0, 4.0]",
                        "a_long_name_for_a_row: 1.0 MARKERS in [-2.0, 0.0]",
                        "QUADOBJ: -0.001 MARKERS in [0.0, inf]",
                        "x in [-inf, inf]",
                        "integer MARKERS in [2.0, 8.0]",
                        "z in [-inf, -1.0]",
                        "integer b in [0.0, 1.0]");
    }

    @Test
    void readsFixedMpsWithSpacesInNames() throws IOException {
        String text = """
                NAME          FIXED
                ROWS
                 N  COST
                 G  ROW 1
                COLUMNS
                    COL 1     COST               1.0   ROW 1              2.0
                RHS
                              ROW 1              3.0
                BOUNDS
                 UP           COL 1              4.0
                ENDATA
                """;

        assertThat(describe(read("a.sif", text)))
                .containsExactly("MINIMIZE 1.0 COL 1", "ROW 1: 2.0 COL 1 in [3.0, inf]", "COL 1 in [0.0, 4.0]");
    }

    private static String mps(String rest) {
        return "NAME\nROWS\n N cost\n L r\nCOLUMNS\n x r 1\n y r 1\n" + rest.replace(';', '\n') + "\n";
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "QUADOBJ; x x 4; y x 1; y y 2;QCMATRIX r; x x 3; x y 1; y x 1; y y 1;ENDATA",
                "QMATRIX; x x 4; x y 1; y x 1; y y 2;QSECTION r; x x 6; y x 2; y y 2;ENDATA",
                "QSECTION r; x x 6; y x 2; y y 2;ENDATA;NAME;QSECTION cost; x x 4; y x 1; y y 2;ENDATA"
            })
    void readsEachQuadraticSectionWithItsFactor(String sections) throws IOException {
        assertThat(describe(read("a.qps", mps(sections))))
                .startsWith(
                        "MINIMIZE 2.0 x x + 1.0 x y + 1.0 y y",
                        "r: 3.0 x x + 2.0 x y + 1.0 y y + 1.0 x + 1.0 y in [-inf, 0.0]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "RHS; rhs r 1|9: the file ends without ENDATA",
                "RHS; rhs s 1;ENDATA|9: the row s is not declared in ROWS",
                "RHS; rhs r 1,5;ENDATA|9: expected a finite number, not 1,5",
                "RHS; rhs r 1e999;ENDATA|9: expected a finite number, not 1e999",
                "; y r 2;ENDATA|9: the row r gets a second value in COLUMNS",
                "BOUNDS; UP bnd w 1;ENDATA|9: the column w is not in COLUMNS",
                "BOUNDS; SC bnd x 1;ENDATA|9: bounds of the type SC are not supported",
                "QUADOBJ; x y 1; y x 1;ENDATA|10: the product of y and x gets a second value in QUADOBJ",
                "INDICATORS; IF r x 1;ENDATA|8: the section INDICATORS is not supported",
                "SOS; S1 SOS s 1;ENDATA|8: the section SOS is not supported"
            })
    void namesTheFaultInAnMpsFile(String rest, String message) {
        assertThatThrownBy(() -> read("a.mps", mps(rest)))
                .isInstanceOf(InvalidFileException.class)
                .hasMessage("a.mps:" + message);
    }

    @Test
    void readsConstantsRepeatedTermsAndRangesInAnLpFile() throws IOException {
        String text = """
                \\ A comment
                Maximise
                 obj: 3 + x[1,2] + 2x[1,2] - y(1) - [ 2 y(1)^2 + 4 z * z ]/2 + 4
                Subject To
                 obj: x[1,2] + y(1) + 1 =< 5
                 c0: 10 >= z
                    - y(1) >= -2.5e-1
                 z - 0.5 x[1,2] = 0
                 3 <= z + bin
                 ball: [ z ^ 2 ] <= 9
                Bounds
                 x[1,2] >= -inf
                 4 >= y(1)
                 bin <= 7
                 z free
                General
                 bin
                Binary
                 flag
                Semi-Continuous
                End
                """;

        assertThat(describe(read("a.lp", text)))
                .containsExactly(
                        "MAXIMIZE -1.0 y(1) y(1) + -2.0 z z + 3.0 x[1,2] + -1.0 y(1) + 7.0",
                        "obj: 1.0 x[1,2] + 1.0 y(1) in [-inf, 4.0]",
                        "c0: -1.0 y(1) + 1.0 z in [-0.25, 10.0]",
                        "row 3: -0.5 x[1,2] + 1.0 z in [0.0, 0.0]",
                        "row 4: 1.0 z + 1.0 bin in [3.0, inf]",
                        "ball: 1.0 z z in [-inf, 9.0]",
                        "x[1,2] in [-inf, inf]",
                        "y(1) in [0.0, 4.0]",
                        "z in [-inf, inf]",
                        "integer bin in [0.0, 7.0]",
                        "integer flag in [0.0, 1.0]");
    }

    @Test
    void aQuadraticRowMayBeACone() throws IOException {
        Model model = read("a.lp", "Minimize\n t\nSubject To\n norm: [ x^2 + y^2 - t^2 ] <= 0\nEnd\n");

        assertThat(model.rows()).isEmpty();
        assertThat(model.cones().get(0).members()).hasToString("[1.0 t, 1.0 x, 1.0 y]");
    }

    /** Solution files list a cone's duals by these members. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[ x^2 + 2 x * y + y^2 + 4 z^2 - t^2 ] <= 0|[1.0 t, 1.0 x + 1.0 y, 2.0 z]",
                "[ x^2 + 2 x * y + 2 x * z + 2 y^2 + 2 y * z + 5 z^2 - t^2 ] <= 0|[1.0 t, 1.0 x + 1.0 y + 1.0 z, 1.0 y, 2.0 z]",
                "- 2 x + [ x^2 + y^2 - t^2 ] <= -1|[1.0 t, 1.0 x + -1.0, 1.0 y]",
                "- 2 x + [ x^2 + y^2 - t^2 ] <= -5|[1.0 t, 1.0 x + -1.0, 1.0 y, 2.0]",
                "[ - 2 y * t ] <= -9|[1.0 y, 1.0 t, 3.0]",
                "[ - t^2 ] <= 0|[1.0 t]"
            })
    void squaresAreCompletedInTheOrderOfTheVariables(String row, String members) throws IOException {
        Model model = read("a.lp", "Minimize\n x + y + z + t\nSubject To\n " + row + "\nEnd\n");

        assertThat(model.cones().get(0).members()).hasToString(members);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[ x^2 - t^2 ] <= 1", "y + [ x^2 - t^2 ] <= 0", "y + [ x^2 + 2 x * y + y^2 - t^2 ] <= -1"})
    void aRowIsNoConeIfItsSquaresCanBeNegative(String row) throws IOException {
        assertThat(read("a.lp", "Minimize\n t\nSubject To\n " + row + "\nEnd\n").cones())
                .isEmpty();
    }

    @Test
    void aRangeIsAddedInDecimal() throws IOException {
        assertThat(describe(read("a.mps", mps("RHS; b r 0.3;RANGES; b r 0.1;ENDATA"))))
                .contains("r: 1.0 x + 1.0 y in [0.2, 0.3]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x >= 1|4: expected End, not the end of the file",
                "0,5x >= 1;End|4: 0,5 has a decimal comma; write a point",
                "x + 1.5D1 >= 1;End|4: 1.5D1 may be a number or a term; write E for an exponent, or a space before a name",
                "x y >= 1;End|4: expected a sign, <=, >= or =, not y",
                "x >= y;End|4: expected a number, not y",
                "x >= 1 + y; z <= 2;End|4: expected the end of the line after the right-hand side, not +",
                "x + >= 1;End|4: expected a variable, not >",
                "[ x^3 ] <= 1;End|4: expected a square or a product of two variables, not 3",
                "b = 1 -> x >= 1;End|4: indicator constraints are not supported",
                "x >= 1;SOS; s: S1:: x:1;End|5: the section sos is not supported here",
                "x >= 1;End;x <= 2|6: expected nothing after End, not x"
            })
    void namesTheFaultInAnLpFile(String rest, String message) {
        assertThatThrownBy(() -> read("a.lp", "Minimize\n x\nSubject To\n" + rest.replace(';', '\n') + "\n"))
                .isInstanceOf(InvalidFileException.class)
                .hasMessage("a.lp:" + message);
    }
}

package dev.conifer.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad files end in a message with the file, the line and the cause. */
class RefusalsTest {
    private static void assertRefused(byte[] content, String... parts) {
        assertThatThrownBy(() -> Samples.describe(content))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContainingAll(parts);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "blocks.dat-s|0 2 1 1 0.5|0 2 1 1 0,5|7|decimal comma",
                "blocks.dat-s|1.5 0.25|1,5 0,25|5|decimal comma",
                "blocks.dat-s|1.5 0.25|1.5 0.25 3|5|after the 2 costs",
                "blocks.dat-s|0 2 1 1 0.5|0 2 1 1 NaN|7|finite number, not 'NaN'",
                "blocks.dat-s|0 2 1 1 0.5|0 2 1 1 1e999|7|finite number",
                "blocks.dat-s|0 2 1 1 0.5|0 2 1 1 \u22120.5|7|plain ASCII",
                "blocks.dat-s|0 2 1 1 0.5|0 2 1 1|7|ends before the value",
                "blocks.dat-s|0 2 1 1 0.5|0 2 1 3 0.5|7|column must be a whole number from 1 to 2, not '3'",
                "blocks.dat-s|0 2 1 1 0.5|3 2 1 1 0.5|7|matrix number must be a whole number from 0 to 2",
                "blocks.dat-s|0 2 1 1 0.5|0 2 1 2 0.5|7|off the diagonal",
                "blocks.dat-s|0 2 1 1 0.5|0 1 2 1 0.5|7|is 0.5 here but -1.0 on line 6",
                "blocks.dat-s|{2, -2}|{2, 0}|4|size 0",
                "blocks.dat-s|{2, -2}|{2, 999999999}|4|does not fit in the Java heap",
                "blocks.dat-s|2 = variables|99999999999|2|from 0 to 1000000000",
                "blocks.dat-s|2 = variables|999999999|12|ends before all costs",
                "blocks.dat-s|*INTEGER|*RANK1|13|rank-one",
                "mixed.cbf|Q 3\\nF|SVECPSD 3\\nF|15|cone 'SVECPSD' is not supported",
                "mixed.cbf|QR 3|@0:POW 3|29|'@0:POW' needs an earlier section POWCONES",
                "nonsymmetric.cbf|EXP 3|EXP 4|27|from 3 to 3, not '4'",
                "nonsymmetric.cbf|EXP 3|@0:EXP 3|27|'@0:EXP' is not supported",
                "nonsymmetric.cbf|@1:POW 3|POW 3|28|'POW' is not supported",
                "nonsymmetric.cbf|@1:POW 3|@1:POW* 3|28|POW*CONES with at least 2 entries",
                "nonsymmetric.cbf|@0:POW 4|@0:POW 2|36|from 3 to",
                "nonsymmetric.cbf|2 5|2 6|6|6 weights are declared, but the power cones have 5",
                "nonsymmetric.cbf|3\\n1.5|3\\n0|8|must be positive, not 0",
                "nonsymmetric.cbf|1.5\\n1.5|1e308\\n1e308|10|too far apart or too large",
                "nonsymmetric.cbf|1.5\\n1.5|1e-300\\n1e300|10|too far apart or too large",
                "mixed.cbf|VAR\\n5 3|VAR\\n6 3|13|6 variables are declared, but the cones hold 5",
                "mixed.cbf|F 1|F 999999999|16|does not fit in the Java heap",
                "mixed.cbf|ACOORD\\n4|ACOORD\\n999999999|56|declares 999999999 lines, but 'BCOORD' follows after 4",
                "mixed.cbf|ACOORD\\n4|ACOORD\\n3|54|ACOORD has more lines",
                "mixed.cbf|3 4 2.5|3 5 2.5|52|variable must be a whole number from 0 to 4",
                "mixed.cbf|3 4 2.5|3 4 2,5|52|decimal point",
                "mixed.cbf|OBJBCOORD|CHANGE|41|CHANGE",
                "mixed.cbf|MAX|UP|6|MIN or MAX",
                "feeder.m|125.5|125,5|8|decimal commas",
                "feeder.m|50/5|10,5|4|decimal point",
                "feeder.m|125.5|NaN|8|QD",
                "feeder.m|125.5 0|125.5|8|12 numbers, but the row on line 6 has 13",
                "feeder.m|1 2 12 16|1 3 12 16|12|bus 3",
                "feeder.m|'C' }|'C'|17|never closed",
                "feeder.m|50/5|1:1e15|4|does not fit in the Java heap",
                "square.txt|4 4|4 5|6|declares 5 edges",
                "square.txt|4 4|4 3|6|more follow",
                "square.txt|4 4|999999999 4|2|does not fit in the Java heap",
                "square.txt|3 4 1|0 4 1|5|from 1 to 4, not '0'",
                "square.txt|3 4 1|3 4|5|ends before the weight",
                "square.txt|1 2 1.5|1 2 1,5|3|decimal comma",
                "square.col|edge 4 5|edge 4 7|7|declares 7 edges",
                "square.col|e 2 1|e 2 1 3|7|on line 3",
                "square.col|p edge|p cnf|2|'CNF'",
                "square.mtx|real|complex|1|'COMPLEX'",
                "square.mtx|4 4 4|4 5 4|3|square",
                "square.mtx|4 4 4|4 4 5|7|cut short",
                "square.mtx|4 3 1|1 2 1|6|on line 4"
            })
    void aFaultIsNamed(String sample, String right, String wrong, int line, String cause) {
        String text = Samples.text(sample).replace(right.translateEscapes(), wrong.translateEscapes());
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            assertRefused(Samples.utf8(text.replace("\n", lineEnd)), "file:" + line + ": ", cause);
        }
    }

    @Test
    void whatIsNoProblemFileIsNamed() {
        assertRefused(new byte[0], "no data");
        assertRefused(Samples.utf8("# only a remark\n"), "no data");
        assertRefused(Samples.utf8("\n<html>\33[2J"), "file:2: '<html><control character 27>[2J'", "known format");
        assertRefused(Samples.utf8("BZh91AY"), "bzip2");
        assertRefused(Samples.utf8("\177ELF\0\0"), "not a text file");
    }

    @Test
    void aGzipFileIsCheckedToItsEnd() {
        for (String name : Samples.NAMES) {
            String text = Samples.text(name) + (name.endsWith(".m") ? "return\n" + "%\n".repeat(50_000) : "");
            byte[] packed = Samples.gzip(Samples.utf8(text));
            assertRefused(Arrays.copyOf(packed, packed.length - 3), "cut short");
            packed[packed.length - 6] ^= 1;
            assertRefused(packed, "damaged");
        }
    }

    @Test
    void aFileCutAnywhereNeverCrashesAReader() {
        for (String name : Samples.NAMES) {
            byte[] whole = Samples.utf8(Samples.text(name));
            assertThat(IntStream.range(0, whole.length)
                            .filter(length -> !ReaderFuzzer.accepts(Arrays.copyOf(whole, length)))
                            .count())
                    .as(name)
                    .isGreaterThan(whole.length / 3);
        }
    }

    @Test
    void aFieldOfControlCharactersIsNoField() {
        assertThat(ReaderFuzzer.accepts(Samples.utf8("\037 2 -2e0\n4 3 2\n4 1 0.25\n")))
                .isFalse();
    }

    private static InputStream endless(byte[] start, byte[] repeated) {
        return new SequenceInputStream(
                new ByteArrayInputStream(start), new SequenceInputStream(new Enumeration<InputStream>() {
                    @Override
                    public boolean hasMoreElements() {
                        return true;
                    }

                    @Override
                    public InputStream nextElement() {
                        return new ByteArrayInputStream(repeated);
                    }
                })) {
            /** The inherited method would visit every part. */
            @Override
            public void close() {}
        };
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1\\n1\\n1\\n1\\n|1 1 1 1 1\\n|false|does not fit",
                "1\\n1\\n1\\n1\\n*|xxxxxxxx?|false|without any data",
                "1\\n1\\n1\\n|11111111|false|a cost",
                "mpc.bus = [|1 2 3,|false|does not fit",
                "mpc.bus = |((((((((|false|nest more than",
                "9 999999999\\n|1 2 1\\n|false|does not fit",
                "1\\n1\\n1\\n1\\n*|xxxxxxxx?|true|unpacks to more than 200 times"
            })
    void endlessInputIsRefused(String start, String unit, boolean packed, String cause) {
        UnaryOperator<byte[]> save = packed ? Samples::gzip : UnaryOperator.identity();
        InputStream stream = endless(
                save.apply(Samples.utf8(start.translateEscapes())),
                save.apply(Samples.utf8(unit.translateEscapes().repeat(100_000))));
        assertThatThrownBy(() -> Samples.describe(InputFile.open("file", stream, null, Samples.HEAP)))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "x"})
    void endlessTextForAnotherParserIsRefused(String unit) throws IOException {
        InputFile file = InputFile.open(
                "file", endless(Samples.utf8("NAME "), Samples.utf8(unit.repeat(1000))), null, Samples.HEAP);
        assertThatThrownBy(() -> file.readText().lines().toList()).cause().hasMessageContaining("does not fit");
    }
}

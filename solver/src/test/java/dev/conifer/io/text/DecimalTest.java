package dev.conifer.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalTest {
    private final Decimal decimal = new Decimal();

    private double parse(String text) {
        return decimal.parse((text + "\n\n").getBytes(StandardCharsets.UTF_8), 0);
    }

    @Test
    void agreesWithTheJdkToTheLastBit() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50_000; trial++) {
            StringBuilder text = new StringBuilder();
            random.ints(1 + random.nextInt(22), 0, 10).forEach(text::append);
            text.insert(random.nextInt(text.length() + 1), '.').insert(0, random.nextBoolean() ? "-" : "");
            text.append(random.nextBoolean() ? "" : "e" + (random.nextInt(61) - 30));
            assertThat((Object) parse(text.toString())).as("%s", text).isEqualTo(Double.valueOf(text.toString()));
            assertThat(decimal.end()).isEqualTo(text.length());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1.5D+02,150,7",
        "+.5d0,0.5,5",
        "3.,3,2",
        "9007199254740993,9007199254740992,16",
        "1e,1,1",
        "2e+,2,1",
        "1e-99999999999,0,14",
        "1e99999999999,Infinity,13",
        "1.2.3,1.2,3",
        "4...,4,1"
    })
    void readsTheLongestNumber(String text, double value, int length) {
        assertThat(parse(text)).isEqualTo(value);
        assertThat(decimal.end()).isEqualTo(length);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "+.e1", "e5", "NaN", "Infinity", "--1"})
    void findsNoNumber(String text) {
        assertThat(parse(text)).isNaN();
    }
}

package dev.conifer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnalyzeCommandTest {
    @Test
    void binsManyOrdersAndExplainsTheColumns() {
        StringBuilder entries = new StringBuilder();
        for (int order = 2; order <= 20; order++) {
            for (int j = 1; j <= order; j++) {
                for (int i = 1; i <= j; i++) {
                    entries.append((i == j ? 1 : 0) + " " + (order - 1) + " " + i + " " + j + " 1\n");
                }
            }
        }
        String orders = IntStream.rangeClosed(2, 20).mapToObj(Integer::toString).collect(Collectors.joining(" "));
        String out = Cli.withInput("1\n19\n" + orders + "\n1\n" + entries, "analyze", "-")
                .out();
        assertThat(out)
                .containsPattern("8 to 15 +8")
                .containsPattern("16 to 20 +5")
                .contains("memory: the heap");
    }
}

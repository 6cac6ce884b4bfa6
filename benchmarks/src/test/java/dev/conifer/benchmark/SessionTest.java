package dev.conifer.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SessionTest {
    @TempDir
    Path folder;

    private List<String> run(Suite.Procedure body, String name) throws IOException {
        Options options =
                new Options(folder.resolve("launcher"), folder, Pattern.compile(""), Duration.ofSeconds(30), 1, false);
        return new Session(options, new PrintWriter(new StringWriter()), folder.resolve("saved"))
                .run(List.of(new Suite(name, "Title of " + name, body)), Optional.of(folder.resolve("report.md")));
    }

    private static Suite.Procedure oneRow(String label) {
        return (bench, section) -> {
            section.table("Name", "Value");
            section.row(label, 1234.5);
        };
    }

    @Test
    void aPartialRunKeepsTheProseAndTheOtherSections() throws IOException {
        Path report = Files.writeString(folder.resolve("report.md"), "Prose.\n");
        run(oneRow("old"), "a");
        run(oneRow("other"), "b");
        run(oneRow("new $1"), "a");
        run((bench, section) -> section.table("Nothing"), "b");

        assertThat(Files.readString(report))
                .containsSubsequence("Prose.", "| new $1 | 1230 |", "| other |")
                .doesNotContain("old");
        assertThat(folder.resolve("saved/a.md")).content().contains("new $1");
    }

    @Test
    void aMissingFigureSpreadsToItsSummary() {
        assertThat(Figures.format(Figures.geometricMean(List.of(4.0, 16.0)))).isEqualTo("8.00");
        assertThat(Figures.format(Figures.geometricMean(List.of(4.0, Double.NaN))))
                .isEqualTo("-");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aWrongAnswerHasNoTimeAndFailsTheRun() throws IOException {
        Files.writeString(
                folder.resolve("expected.tsv"), "heading\ns\tsolve\tright.x\t2\t1e-6\ns\tsolve\toff.x\t2.001\t1e-6\n");
        Path launcher = Files.writeString(
                folder.resolve("launcher"), "#!/bin/sh\necho '{\"status\": \"optimal\", \"objective\": 2}'\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        List<TimedRun> runs = new ArrayList<>();

        List<String> wrong = run(
                (bench, section) -> {
                    for (ListedProblem problem : bench.problems("s", ".*")) {
                        runs.add(bench.conifer(problem));
                    }
                },
                "a");

        assertThat(runs.get(0).time()).isPositive();
        assertThat(runs.get(1).time()).isNaN();
        assertThat(wrong).containsExactly("off: optimal, objective 2");
    }

    @Test
    void fitsAndDrawsAPowerLaw() {
        PowerLaw law = new PowerLaw("law", List.of(1.0, 4.0, 100.0), List.of(3.0, 24.0, 3000.0));
        assertThat(law.exponent()).isCloseTo(1.5, within(1e-12));
        assertThat(LogLogPlot.draw(List.of(law), "n", "seconds"))
                .contains("law: exponent 1.50")
                .doesNotContain("NaN");
    }
}

package dev.conifer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParsedArgumentsTest {
    private static final List<String> WORDS = List.of(
            "--json", "--tol", "--quiet", "-k", "1e-3", "-1", "a b", "-", "--", "@file", "--tol=1", "true", "solve",
            "help", "");

    @Test
    void thePlainParserAgreesWithPicocliWhereverItAnswers() {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        Terminal terminal = new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false, new Interruption());
        Random random = new Random(1);
        int answered = 0;
        for (Command command : Main.commands()) {
            for (int trial = 0; trial < 500; trial++) {
                List<String> words = random.ints(random.nextInt(5), 0, WORDS.size())
                        .mapToObj(WORDS::get)
                        .toList();
                Optional<ParsedArguments> plain = ParsedArguments.parsePlain(command.syntax(), words);
                if (plain.isPresent()) {
                    answered++;
                    String name = command.syntax().name();
                    assertThat(new FullParser(List.of(command), terminal)
                                    .parse(Stream.concat(Stream.of(name), words.stream())
                                            .toList()))
                            .as("%s %s", name, words)
                            .isEqualTo(new FullParser.Call(name, plain.get()));
                }
            }
        }
        assertThat(answered).isGreaterThan(100);
    }

    @Test
    void everyCommandHasHelp() {
        for (Command command : Main.commands()) {
            Cli help = Cli.run(command.syntax().name(), "--help");
            assertThat(help.exitCode()).isZero();
            command.syntax().options().forEach(option -> assertThat(help.out()).contains(option.name()));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "solv|Did you mean",
                "solve|FILE",
                "solve a b|'b'",
                "solve a --tolerance 1|--tolerance",
                "solve a --tol|--tol",
                "solve a --tol 0,1|--tol must be a number",
                "solve a --tol=2|between 0 and 1",
                "solve a --time-limit 1d|not '1d'",
                "solve a --time-limit -1|negative",
                "solve a --threads 0|from 1 to",
                "solve a --method simplex|dual-ctc",
                "solve a --form dual-ctc|--form needs --export",
                "solve a --export b.cbf --report c|cannot go with it",
                "solve a --solution no/such/b|folder does not exist",
                "solve a --solution b --report ./b|the same file",
                "solve a|a: no such file",
                "solve .|folder"
            })
    void aMistakeIsExplainedOnStandardError(String line, String explanation) {
        Cli cli = Cli.run((Object[]) line.split(" "));
        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.out()).isEmpty();
        assertThat(cli.err()).contains(explanation).doesNotContain("\tat ");
    }
}

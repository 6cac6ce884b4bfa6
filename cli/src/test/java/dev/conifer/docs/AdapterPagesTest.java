package dev.conifer.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs each program on the adapters' pages, and compares what it prints with the block that follows it. */
class AdapterPagesTest {
    private static final Pattern EXAMPLE =
            Pattern.compile("```java\n([^`]*?public class (\\w+)[^`]*)```\\s*```text\n([^`]*)```");

    @ParameterizedTest
    @ValueSource(strings = {"or-tools.md", "cp-sat.md", "optaplanner.md"})
    void everyExamplePrintsWhatThePageSays(String name, @TempDir Path folder)
            throws IOException, ReflectiveOperationException {
        String page = Files.readString(Path.of("..", "docs", name)).replace("\r\n", "\n");
        List<MatchResult> examples = EXAMPLE.matcher(page).results().toList();
        assertThat(examples).isNotEmpty().hasSize(page.split("```java", -1).length - 1);

        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
        for (MatchResult example : examples) {
            arguments.add(Files.writeString(folder.resolve(example.group(2) + ".java"), example.group(1))
                    .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            for (MatchResult example : examples) {
                assertThat(output(loader.loadClass(example.group(2)))).isEqualToNormalizingNewlines(example.group(3));
            }
        }
    }

    private static String output(Class<?> program) throws ReflectiveOperationException {
        PrintStream out = System.out;
        Locale locale = Locale.getDefault();
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        Locale.setDefault(Locale.ROOT);
        try {
            program.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(out);
            Locale.setDefault(locale);
        }
        return printed.toString(StandardCharsets.UTF_8);
    }
}

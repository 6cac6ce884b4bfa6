package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs each Java block of a page, and compares what it prints with the block's last line. */
class ManualTest {
    private static final Pattern EXAMPLE = Pattern.compile("```java\n(.*?)// prints: (.*?)\n```", Pattern.DOTALL);

    @ParameterizedTest
    @ValueSource(strings = {"../README.md", "../docs/library.md", "../docs/modelling.md"})
    void examplesPrintWhatTheySay(String page, @TempDir Path folder) throws Exception {
        String text = Files.readString(Path.of(page)).replace("\r", "");
        List<MatchResult> examples = EXAMPLE.matcher(text).results().toList();
        assertThat(examples).hasSize(text.split("```java").length - 1).isNotEmpty();
        for (MatchResult example : examples) {
            assertThat(run(example.group(1), folder)).isEqualTo(example.group(2));
        }
    }

    static Stream<Path> gallery() throws IOException {
        return Files.list(Path.of("../examples/gallery"));
    }

    /** Its numbers are CVXPY's, with Clarabel, unless they follow from mathematics or the source that the program names. */
    @ParameterizedTest
    @MethodSource("gallery")
    void theGalleryPrintsWhatItSays(Path program, @TempDir Path folder) throws Exception {
        String[] parts = Files.readString(program).replace("\r", "").split("arguments\\) \\{| *// prints: ");
        String expected = Stream.of(parts)
                .skip(2)
                .map(part -> part.substring(0, part.indexOf('\n')))
                .collect(Collectors.joining("\n"));
        assertThat(run(parts[1], folder)).isEqualToNormalizingNewlines(expected);
    }

    private static String run(String statements, Path folder) throws Exception {
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                "import static dev.conifer.algebra.Functions.*; import dev.conifer.algebra.*; import dev.conifer.diagnose.*;\n"
                        + "import java.util.*; import dev.conifer.*; import dev.conifer.model.*; import dev.conifer.search.*; import java.time.Duration;\n"
                        + "public class Example { public static void run(java.io.PrintStream out) {\n"
                        + statements.replace("System.out.printf(", "out.printf(java.util.Locale.ROOT, ")
                        + "} }");
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isZero();
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, Solver.class.getClassLoader())) {
            loader.loadClass("Example")
                    .getMethod("run", PrintStream.class)
                    .invoke(null, new PrintStream(printed, true, StandardCharsets.UTF_8));
        }
        return printed.toString(StandardCharsets.UTF_8).strip();
    }
}

package dev.conifer.cli;

import dev.conifer.benchmark.Options;
import dev.conifer.benchmark.Session;
import dev.conifer.benchmark.Suite;
import dev.conifer.benchmark.suite.Suites;
import dev.conifer.io.OutputFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code conifer benchmark}: measures Conifer beside other solvers and prints Markdown. */
final class BenchmarkCommand implements Command {
    private static final Option ONLY =
            new Option("--only", "REGEX", "Run only the problems in whose name this is found.");
    private static final Option TIME_LIMIT = new Option("--time-limit", "SECONDS", "For each process; 120 by default.");
    private static final Option SCALE =
            new Option("--scale", "FACTOR", "Multiply the sizes of generated problems; 1 by default.");
    private static final Option FULL = Option.flag("--full", "Run every size, and let rivals that have lost finish.");
    private static final Option WRITE =
            new Option("--write", "FILE", "Replace the suites' sections in this Markdown file.");
    private static final Option DATA =
            new Option("--data", "FOLDER", "Holds expected.tsv and the problems; ../shared/data by default.");
    private static final Option LAUNCHER =
            new Option("--launcher", "FILE", "The script to measure; ./conifer by default.");
    private static final Option BASELINE =
            new Option("--baseline", "FILE", "The script of another build, for the suite wide to compare with.");

    @Override
    public Syntax syntax() {
        return new Syntax(
                "benchmark",
                "Measure time and memory beside other solvers.\nEach section is also saved in target/benchmark. The exit code is 1 if an answer of Conifer's is wrong.",
                List.of(new Syntax.Operand("SUITE", "The suites to run, or all. Without one, they are listed.", true)),
                List.of(ONLY, TIME_LIMIT, SCALE, FULL, WRITE, DATA, LAUNCHER, BASELINE));
    }

    @Override
    public int run(ParsedArguments arguments, Terminal terminal) throws IOException {
        if (arguments.operands().isEmpty()) {
            for (Suite suite : Suites.all()) {
                terminal.out().printf("%-12s %s%n", suite.name(), suite.title());
            }
            return ExitCode.DONE;
        }
        List<Suite> suites = arguments.operands().equals(List.of("all"))
                ? Suites.all()
                : Selection.byName("suite", arguments.operands(), Suites.all(), Suite::name);
        Options options = new Options(
                arguments.path(LAUNCHER).orElse(Path.of("conifer")).toAbsolutePath(),
                arguments.path(DATA).orElse(Path.of("..", "shared", "data")),
                Selection.pattern(arguments, ONLY),
                Selection.timeLimit(arguments, TIME_LIMIT, 120),
                arguments.number(SCALE, 1),
                arguments.has(FULL),
                arguments.path(BASELINE).map(Path::toAbsolutePath));
        if (!isScript(options.launcher())) {
            throw new IOException(
                    options.launcher() + " cannot be run; start in the project's root, or give " + LAUNCHER.name());
        }
        if (options.baseline().isPresent() && !isScript(options.baseline().get())) {
            throw new IOException(options.baseline().get() + " cannot be run");
        }
        if (!Files.exists(options.data().resolve("expected.tsv"))) {
            terminal.warn(options.data() + " has no expected.tsv, so only generated problems are run");
        }
        if (arguments.has(WRITE)) {
            OutputFile.checkWritable(arguments.path(WRITE).orElseThrow());
        }
        List<String> wrong = new Session(
                        options,
                        new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8),
                        Path.of("target", "benchmark"))
                .run(suites, arguments.path(WRITE));
        wrong.forEach(answer -> terminal.err().println("conifer: wrong answer: " + answer));
        return wrong.isEmpty() ? ExitCode.DONE : ExitCode.NOT_CONFIRMED;
    }

    private static boolean isScript(Path file) {
        return Files.isRegularFile(file) && Files.isExecutable(file);
    }
}

package dev.conifer.cli;

import dev.conifer.Form;
import dev.conifer.Method;
import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.io.InputFile;
import dev.conifer.io.OutputFile;
import dev.conifer.model.Model;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the solving commands share: the common options, the input, the log, the export and the output.
 *
 * <pre>{@code
 * try (SolveSession run = new SolveSession(arguments, terminal)) {
 *     Model model = run.input().readModel();
 *     if (run.exportIfAsked(model)) {
 *         return ExitCode.DONE;
 *     }
 *     Solution solution = run.solver().solve(model);
 *     return run.finish(model, solution, Summary.of(solution).put("key", 1));
 * }
 * }</pre>
 */
final class SolveSession implements AutoCloseable {
    static final Option METHOD = new Option(
            "--method",
            "NAME",
            ParsedArguments.labels(Method.values()) + ". The default, auto, takes the fastest by estimate.");
    static final Option TOLERANCE = new Option("--tol", "EPS", "The relative accuracy; 1e-8 by default.");
    static final Option THREADS = new Option("--threads", "N", "The number of threads; all processors by default.");
    static final Option TIME_LIMIT =
            new Option("--time-limit", "SECONDS", "Stop after this time and give the best iterate.");
    static final Option ITERATION_LIMIT =
            new Option("--iteration-limit", "N", "Stop after so many iterations and give the best iterate.");
    static final Option JSON = Option.flag("--json", "Print one JSON object on standard output.");
    static final Option SOLUTION = new Option("--solution", "FILE", "Write values, duals and factors as JSON.");
    static final Option REPORT = new Option("--report", "FILE", "Write an HTML page about the solve.");
    static final Option EXPORT =
            new Option("--export", "FILE", "Write the problem (.dat-s or .cbf, with or without .gz) and stop.");
    static final Option FORM = new Option(
            "--form",
            "NAME",
            "With --export, convert the problem first: " + ParsedArguments.labels(Form.values()) + ".");
    static final Option QUIET = Option.flag("--quiet", "Print no progress.");
    static final Option LOG = Option.flag("--log", "Print a line for each iteration, even on a terminal.");

    private final ParsedArguments arguments;
    private final Terminal terminal;
    private final Settings settings;
    private final InputFile input;
    private final @Nullable Report report;
    private final long start = System.nanoTime();
    private int warningsShown;

    /** Checks the options and the places of the output, and opens the file that the first operand names. */
    SolveSession(ParsedArguments arguments, Terminal terminal) throws IOException {
        this.arguments = arguments;
        this.terminal = terminal;
        this.settings = withLog(parseSettings(arguments));
        this.report = arguments.has(REPORT) ? new Report(settings.listener(), settings.tolerance()) : null;
        checkOutputs();
        this.input = terminal.open(arguments.operands().get(0));
    }

    /** A command's own options, followed by the common ones. */
    static List<Option> options(Option... own) {
        List<Option> options = new ArrayList<>(List.of(own));
        options.addAll(List.of(METHOD, TOLERANCE, THREADS, TIME_LIMIT, ITERATION_LIMIT));
        options.addAll(List.of(JSON, SOLUTION, REPORT, EXPORT, FORM, QUIET, LOG));
        return options;
    }

    /** The settings that the options ask for, without log or cancellation. */
    static Settings parseSettings(ParsedArguments arguments) {
        Settings defaults = Settings.defaults();
        Settings settings = defaults.withMethod(arguments.choice(METHOD, Method.values(), defaults.method()))
                .withTolerance(arguments.number(TOLERANCE, defaults.tolerance()))
                .withThreads(arguments.integer(THREADS, defaults.threads()))
                .withIterationLimit(arguments.integer(ITERATION_LIMIT, defaults.iterationLimit()));
        return arguments.has(TIME_LIMIT)
                ? settings.withTimeLimit(Duration.ofNanos((long) (arguments.number(TIME_LIMIT, 0) * 1e9)))
                : settings;
    }

    private Settings withLog(Settings silent) {
        if (arguments.has(QUIET)) {
            return silent;
        }
        return silent.withListener(
                terminal.interactive() && !arguments.has(LOG)
                        ? new ProgressBar(terminal.err(), silent.tolerance())
                        : new IterationLines(terminal.err()));
    }

    private void checkOutputs() throws IOException {
        if (arguments.has(FORM) && !arguments.has(EXPORT)) {
            throw new IllegalArgumentException("--form needs --export");
        }
        Path source = Path.of(arguments.operands().get(0));
        Set<Path> targets = new HashSet<>();
        for (Option option : List.of(EXPORT, SOLUTION, REPORT)) {
            if (!arguments.has(option)) {
                continue;
            }
            if (arguments.has(EXPORT) && !option.name().equals(EXPORT.name())) {
                throw new IllegalArgumentException(
                        "--export stops before solving, so " + option.name() + " cannot go with it");
            }
            Path target = arguments.path(option).orElseThrow();
            if (target.toString().equals("-")) {
                throw arguments.invalid(option, "the name of a file");
            }
            OutputFile.checkWritable(target);
            if (!targets.add(target.toAbsolutePath().normalize())) {
                throw new IllegalArgumentException("two outputs name the same file, " + target);
            }
            if (Files.isRegularFile(target) && Files.exists(source) && Files.isSameFile(source, target)) {
                throw new IllegalArgumentException(option.name() + " would overwrite the input, " + source);
            }
        }
    }

    /** The open input. Its warnings are printed before the solve. */
    InputFile input() {
        return input;
    }

    /** The settings, with the log. From this call on, Ctrl-C cancels the solve and waits for its result. */
    Settings settings() {
        showWarnings();
        Settings current = report == null ? settings : settings.withListener(report);
        // The limit is the user's wait, so reading the file counts.
        return current.withTimeSpent(Duration.ofNanos(System.nanoTime() - start))
                .withCancellation(terminal.interruption().arm());
    }

    /** Whether Ctrl-C was pressed or the time limit has passed, for work that follows the solve. */
    boolean mustStop() {
        Duration spent = Duration.ofNanos(System.nanoTime() - start);
        return terminal.interruption().getAsBoolean()
                || settings.timeLimit()
                        .filter(limit -> spent.compareTo(limit) >= 0)
                        .isPresent();
    }

    /** A solver with {@link #settings()}. */
    Solver solver() {
        return new Solver(settings());
    }

    /** Writes the model if {@code --export} was given, and tells whether the command is thereby done. */
    boolean exportIfAsked(Model model) throws IOException {
        if (!arguments.has(EXPORT)) {
            return false;
        }
        Path target = arguments.path(EXPORT).orElseThrow();
        Model posed = arguments.has(FORM)
                ? new Solver(settings).convert(model, arguments.choice(FORM, Form.values(), Form.DUAL_CTC))
                : model;
        // Ctrl-C must not leave half a draft behind.
        terminal.interruption().arm();
        OutputFile.write(target, posed);
        print(new Summary().put("exported", target.toString()));
        return true;
    }

    /** Prints the warnings of a solve, unless the log has shown them. */
    void warnOf(Solution solution) {
        if (arguments.has(QUIET)) {
            solution.warnings().forEach(terminal::warn);
        }
    }

    /** Prints the summary, writes the files that were asked for, and returns the exit code. */
    int finish(Model model, Solution solution, Summary summary) throws IOException {
        warnOf(solution);

        show(summary);
        if (arguments.has(SOLUTION)) {
            writeSolution(SolutionFile.of(model, solution));
        }
        if (report != null) {
            report.describe(model, solution);
        }
        writeReport(summary);
        return ExitCode.of(solution.status());
    }

    /** Writes the solution file, if one was asked for. */
    void writeSolution(SolutionFile solution) throws IOException {
        if (arguments.has(SOLUTION)) {
            OutputFile.write(arguments.path(SOLUTION).orElseThrow(), solution);
        }
    }

    /** Prints a result that is not that of a single solve, and writes the report if one was asked for. */
    void print(Summary summary) throws IOException {
        show(summary);
        writeReport(summary);
    }

    private void writeReport(Summary summary) throws IOException {
        if (report != null) {
            byte[] page = report.page(input.name(), summary, input.warnings()).getBytes(StandardCharsets.UTF_8);
            OutputFile.write(arguments.path(REPORT).orElseThrow(), stream -> stream.write(page));
        }
    }

    private void show(Summary summary) throws IOException {
        showWarnings();
        if (settings.listener() instanceof ProgressBar bar) {
            bar.erase();
        }
        if (arguments.has(JSON)) {
            summary.printJson(terminal.out());
        } else {
            summary.printLines(terminal.out());
        }
    }

    private void showWarnings() {
        List<String> warnings = input.warnings();
        while (warningsShown < warnings.size()) {
            terminal.warn(warnings.get(warningsShown++));
        }
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}

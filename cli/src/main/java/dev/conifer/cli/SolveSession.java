package dev.conifer.cli;

import dev.conifer.Form;
import dev.conifer.Method;
import dev.conifer.Plan;
import dev.conifer.Precision;
import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.cli.report.Report;
import dev.conifer.cli.report.Table;
import dev.conifer.io.InputFile;
import dev.conifer.io.OutputFile;
import dev.conifer.model.Model;
import dev.conifer.search.IntegerSolution.Milestone;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
 *     return run.finish(model, solution, Summary.of(solution), ModelListing.of(model, solution));
 * }
 * }</pre>
 */
final class SolveSession implements AutoCloseable {
    static final Option METHOD = new Option(
            "--method",
            "NAME",
            ParsedArguments.labels(Method.values()) + ". The default, auto, takes the fastest by estimate.");
    private static final Option PRECISION = new Option(
            "--precision",
            "NAME",
            ParsedArguments.labels(Precision.values())
                    + ". The default, auto, goes on in 32 digits if a small problem stalls.");
    static final Option TOLERANCE = new Option("--tol", "EPS", "The relative accuracy; 1e-8 by default.");
    static final Option THREADS = new Option("--threads", "N", "The number of threads; all processors by default.");
    static final Option TIME_LIMIT =
            new Option("--time-limit", "SECONDS", "Stop after this time and give the best iterate.");
    static final Option ITERATION_LIMIT =
            new Option("--iteration-limit", "N", "Stop after so many iterations and give the best iterate.");
    static final Option JSON = Option.flag("--json", "Print one JSON object on standard output.");
    static final Option ALL = Option.flag("--all", "List every variable, row or vertex, and not only the first.");
    static final Option CSV = new Option("--csv", "FILE", "Write the answer by name as CSV.");
    static final Option SOLUTION = new Option("--solution", "FILE", "Write names, values, duals and factors as JSON.");
    static final Option REPORT = new Option("--report", "FILE", "Write an HTML page with the answer and the solve.");
    static final Option EXPORT = new Option(
            "--export", "FILE", "Write the problem (.dat-s, .cbf, .mps or .lp, with or without .gz) and stop.");
    static final Option FORM = new Option(
            "--form",
            "NAME",
            "With --export, convert the problem first: " + ParsedArguments.labels(Form.values()) + ".");
    static final Option QUIET = Option.flag("--quiet", "Print no progress.");
    static final Option LOG = Option.flag("--log", "Print a line for each iteration, even on a terminal.");

    private static final int ROWS_IN_TEXT = 20;
    private static final int ROWS_IN_REPORT = 150;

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
        this.input = terminal.open(arguments.operands().get(0), arguments);
    }

    /** A command's own options, followed by the common ones. */
    static List<Option> options(Option... own) {
        List<Option> options = new ArrayList<>(List.of(own));
        options.addAll(List.of(METHOD, PRECISION, TOLERANCE, THREADS, TIME_LIMIT, ITERATION_LIMIT));
        options.addAll(List.of(JSON, ALL, CSV, SOLUTION, REPORT, EXPORT, FORM, QUIET, LOG));
        return options;
    }

    /** The settings that the options ask for, without log or cancellation. */
    static Settings parseSettings(ParsedArguments arguments) {
        Settings defaults = Settings.defaults();
        Settings settings = defaults.withMethod(arguments.choice(METHOD, Method.values(), defaults.method()))
                .withPrecision(arguments.choice(PRECISION, Precision.values(), defaults.precision()))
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
        for (Option option : List.of(EXPORT, CSV, SOLUTION, REPORT)) {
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

    /** Finishes a power flow, whose summary holds the whole answer. */
    int finish(Model model, Solution solution, Summary summary) throws IOException {
        return finish(model, solution, summary, new DispatchListing(summary));
    }

    /** Prints the result of a single solve, writes the files that were asked for, and returns the exit code. */
    int finish(Model model, Solution solution, Summary summary, Listing listing) throws IOException {
        warnOf(solution);
        deliver(summary, listing, () -> SolutionFile.of(model, solution));
        if (report != null) {
            report.describe(model, solution, estimates(solution.plan()));
            writeReport(report, summary, listing);
        }
        return ExitCode.of(solution.status());
    }

    /** Prints the result of a search through many solves, and writes the files that were asked for. */
    void finishSearch(Summary summary, Listing listing, List<Milestone> history, Supplier<SolutionFile> solution)
            throws IOException {
        deliver(summary, listing, solution);
        if (report != null) {
            report.describeSearch(history);
            writeReport(report, summary, listing);
        }
    }

    private void deliver(Summary summary, Listing listing, Supplier<SolutionFile> solution) throws IOException {
        listing.addTo(summary);
        print(summary);
        if (!arguments.has(JSON)) {
            terminal.out().print(listing.text(limit(ROWS_IN_TEXT)));
        }
        if (arguments.has(SOLUTION)) {
            OutputFile.write(
                    arguments.path(SOLUTION).orElseThrow(),
                    stream -> solution.get().writeTo(stream, listing.solutionKeys()));
        }
        if (arguments.has(CSV)) {
            OutputFile.write(arguments.path(CSV).orElseThrow(), listing.csv());
        }
    }

    private int limit(int unlessAll) {
        return arguments.has(ALL) ? Integer.MAX_VALUE : unlessAll;
    }

    private static Table estimates(Plan plan) {
        return new Table(
                "Choice of method",
                AnalyzeCommand.ESTIMATE_COLUMNS.stream()
                        .map(Table.Column::ofText)
                        .toList(),
                plan.estimates().stream()
                        .map(estimate -> AnalyzeCommand.cells(plan, estimate))
                        .toList(),
                "These are the planner's estimates, made before the solve.");
    }

    private void writeReport(Report described, Summary summary, Listing listing) throws IOException {
        List<String> warnings = Stream.concat(input.warnings().stream(), summary.texts("warnings").stream())
                .map(Printable::of)
                .toList();
        Report.Content content = new Report.Content(
                Printable.of(input.name()),
                listing.headline(summary),
                warnings,
                listing.tables(limit(ROWS_IN_REPORT)),
                summary.lines());
        byte[] page = described.page(content, Main.version()).getBytes(StandardCharsets.UTF_8);
        OutputFile.write(arguments.path(REPORT).orElseThrow(), stream -> stream.write(page));
    }

    /** Prints a result as JSON or as lines. */
    void print(Summary summary) throws IOException {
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

package dev.conifer.benchmark;

import dev.conifer.Status;
import dev.conifer.conformance.backend.PythonBackend;
import dev.conifer.conformance.process.ReferenceSolver;
import dev.conifer.conformance.process.Scratch;
import dev.conifer.conformance.process.Subprocess;
import dev.conifer.io.InputFile;
import dev.conifer.model.Model;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Runs and checks the processes that suites compare. A run of under a second is made three times and the fastest
 * counts, whoever's it is. A longer one is made once, and remembered for other suites.
 */
public final class Bench {
    /** Below this, the noise of starting a process matters. */
    private static final double SHORT_SECONDS = 1;

    /** Enough that one run of a short process is likely to be undisturbed. */
    public static final int REPEATS = 3;

    /** A rival's answer counts if it is this close, whatever status it gives itself. */
    public static final double RIVAL_TOLERANCE = 1e-5;

    /** SCS's own default. */
    private static final int SCS_ITERATIONS = 100_000;

    private final Options options;
    private final Meter meter = new Meter();
    private final Map<String, TimedRun> remembered = new HashMap<>();
    private final Set<String> faults = new LinkedHashSet<>();

    private interface RunMaker {
        TimedRun make() throws IOException;
    }

    Bench(Options options) throws IOException {
        this.options = options;
    }

    /** What the user asked for. */
    public Options options() {
        return options;
    }

    /** The number of processors. */
    public int processors() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** Whether the user's filter selects a problem. */
    public boolean selects(String name) {
        return options.only().matcher(name).find();
    }

    /** A generated problem's size under the user's scale; at least 4. */
    public int scaled(int size) {
        return Math.max(4, (int) Math.round(size * options.scale()));
    }

    /** The selected problems of a set in {@code expected.tsv} whose whole name matches; none without that file. */
    public List<ListedProblem> problems(String set, String namePattern) throws IOException {
        if (!Files.exists(options.data().resolve("expected.tsv"))) {
            return List.of();
        }
        return ListedProblem.readAll(options.data()).stream()
                .filter(problem ->
                        problem.set().equals(set) && problem.name().matches(namePattern) && selects(problem.name()))
                .toList();
    }

    /** The time limit for a rival that has lost after the given seconds, or never if they are NaN. */
    public Duration lostAfter(double seconds) {
        boolean sooner =
                !options.full() && seconds * 1e9 < (double) options.timeLimit().toNanos();
        return sooner ? Duration.ofNanos((long) (seconds * 1e9)) : options.timeLimit();
    }

    /** Solves a problem through the launcher and checks the answer. */
    public TimedRun conifer(ListedProblem problem, String... flags) throws IOException {
        return conifer(problem, options.timeLimit(), flags);
    }

    /** The same with a time limit of its own. */
    public TimedRun conifer(ListedProblem problem, Duration limit, String... flags) throws IOException {
        return solve(List.of(options.launcher().toString()), Map.of(), problem, limit, flags);
    }

    /** The same in a heap of at most the given size, such as {@code 512m}. */
    public TimedRun coniferInHeap(ListedProblem problem, String heap) throws IOException {
        return solve(
                List.of(options.launcher().toString()),
                Map.of("CONIFER_OPTS", "-Xmx" + heap),
                problem,
                options.timeLimit());
    }

    /** The same on a JVM that is given nothing but the class path. */
    public TimedRun coniferWithoutFlags(ListedProblem problem) throws IOException {
        return solve(java(List.of(), "dev.conifer.cli.Main"), Map.of(), problem, options.timeLimit());
    }

    /** The same through the baseline's launcher, which must have been given. */
    public TimedRun baseline(ListedProblem problem) throws IOException {
        return solve(List.of(options.baseline().orElseThrow().toString()), Map.of(), problem, options.timeLimit());
    }

    /** Runs a command of the launcher once, on a file whose answer is not listed. Pass the run to {@link #noted} once it is checked. */
    public TimedRun unchecked(String words, Path file, Map<String, String> environment, Duration limit)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(options.launcher().toString()));
        command.addAll(List.of(words.split(" ")));
        command.addAll(List.of(file.toString(), "--json"));
        return launch(command, environment, limit);
    }

    private TimedRun launch(List<String> command, Map<String, String> environment, Duration limit) throws IOException {
        ProcessBuilder process = new ProcessBuilder(command);
        process.environment().putAll(environment);
        return meter.measure(process, limit).asJsonRun();
    }

    private TimedRun solve(
            List<String> program,
            Map<String, String> environment,
            ListedProblem problem,
            Duration limit,
            String... flags)
            throws IOException {
        List<String> command = new ArrayList<>(program);
        command.addAll(problem.arguments());
        command.add("--json");
        command.addAll(List.of(flags));
        TimedRun run =
                once(command + " " + environment, limit, () -> problem.check(launch(command, environment, limit)));
        return noted(problem.name() + " " + String.join(" ", flags), run);
    }

    /**
     * Runs a main class of this program in a fresh JVM with this one's flags. It prints one JSON object, or exits with 2 to
     * decline. Pass the run to {@link #noted} once it is checked.
     */
    public TimedRun worker(Class<?> main, Duration limit, String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(java(ManagementFactory.getRuntimeMXBean().getInputArguments(), main.getName()));
        command.addAll(List.of(arguments));
        return meter.measure(new ProcessBuilder(command), limit).asJsonRun();
    }

    private static List<String> java(List<String> flags, String mainClass) {
        List<String> command = new ArrayList<>(List.of(javaProgram()));
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), mainClass));
        return command;
    }

    /** The path of this JVM's executable. */
    public static String javaProgram() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** Solves an SDPA file with a reference solver and checks the objective. The field {@code solver} says who ran. */
    public TimedRun rival(ReferenceSolver solver, int threads, ListedProblem problem, Duration limit)
            throws IOException {
        Path file = problem.file();
        return once(solver + " " + threads + " " + file, limit, () -> {
            try (Scratch scratch = new Scratch()) {
                Path local = Files.createSymbolicLink(scratch.file("problem.dat-s"), file.toAbsolutePath());
                Meter.Measured measured = meter.measure(solver.process(local, scratch.folder(), threads, false), limit);
                Map<String, String> fields = Map.of(
                        "solver",
                        solver + ", " + threads + (threads == 1 ? " thread" : " threads"),
                        "objective",
                        Double.toString(solver.report(measured.result()).objective()));
                return measured.asRun(fields)
                        .expecting(problem.optimum(), Math.max(problem.tolerance(), RIVAL_TOLERANCE));
            }
        });
    }

    /** Solves a file with Clarabel or SCS and checks the answer. The seconds are those of the solver alone. */
    public TimedRun rival(PythonBackend solver, ListedProblem problem) throws IOException {
        Model model;
        try (InputFile input = InputFile.open(problem.file())) {
            model = input.readModel();
        }
        if (solver.whyUnavailable().isPresent() || !solver.accepts(model)) {
            return new TimedRun(TimedRun.Fate.REFUSED, Double.NaN, Double.NaN, Map.of(), "");
        }
        return once(solver.name() + " " + problem.file(), options.timeLimit(), () -> {
            PythonBackend.Timed timed;
            try {
                timed = solver.timed(model, options.timeLimit(), SCS_ITERATIONS);
            } catch (InterruptedIOException interruption) {
                throw interruption;
            } catch (IOException crash) {
                return new TimedRun(TimedRun.Fate.FAILED, Double.NaN, Double.NaN, Map.of(), crash.toString());
            }
            String status = timed.answer().status().label();
            Map<String, String> fields = Map.of(
                    "status",
                    status,
                    "objective",
                    Double.toString(timed.answer().objective()),
                    "iterations",
                    Integer.toString(timed.iterations()));
            TimedRun run = new TimedRun(TimedRun.Fate.SOLVED, timed.seconds(), Double.NaN, fields, "");
            return problem.hasOptimum() && timed.answer().status() == Status.OPTIMAL
                    ? run.expecting(problem.optimum(), Math.max(problem.tolerance(), RIVAL_TOLERANCE))
                    : status.equals(problem.expected()) ? run : run.unsolved();
        });
    }

    /** The seconds that a process takes with nothing around it; NaN unless it succeeds. */
    public double seconds(ProcessBuilder process) throws IOException {
        Subprocess.Ended result = Meter.bare(process, options.timeLimit());
        return result.exitCode().orElse(1) == 0 ? result.seconds() : Double.NaN;
    }

    private TimedRun once(String key, Duration limit, RunMaker attempt) throws IOException {
        TimedRun known = remembered.get(key);
        if (known != null
                && (known.ending() != TimedRun.Fate.CUT_OFF || known.seconds() * 1e9 >= (double) limit.toNanos())) {
            return known;
        }
        TimedRun best = attempt.make();
        for (int k = 1; k < REPEATS && best.solved() && best.seconds() < SHORT_SECONDS; k++) {
            TimedRun again = attempt.make();
            if (again.ending() == TimedRun.Fate.WRONG || again.time() < best.seconds()) {
                best = again;
            }
        }
        remembered.put(key, best);
        return best;
    }

    /** Returns one of Conifer's runs, and fails the benchmark if its answer is wrong. */
    public TimedRun noted(String name, TimedRun run) {
        if (run.ending() == TimedRun.Fate.WRONG) {
            wrong(name.strip() + ": " + run.text("status") + ", objective " + run.text("objective"));
        }
        return run;
    }

    /** Fails the benchmark because of a wrong answer. */
    public void wrong(String evidence) {
        faults.add(evidence);
    }

    List<String> wrongAnswers() {
        return List.copyOf(faults);
    }
}

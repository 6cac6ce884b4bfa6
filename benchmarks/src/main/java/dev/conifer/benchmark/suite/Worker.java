package dev.conifer.benchmark.suite;

import dev.conifer.Method;
import dev.conifer.ProblemTooLargeException;
import dev.conifer.Progress;
import dev.conifer.ProgressListener;
import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Figures;
import dev.conifer.benchmark.TimedRun;
import dev.conifer.conformance.Case;
import dev.conifer.model.InvalidModelException;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Generates and solves one problem in a fresh JVM, and prints what it measured as a JSON object. */
public final class Worker implements ProgressListener {
    /** For an objective: a hundred times the solver's default, which bounds residuals. */
    static final double TOLERANCE = 1e-6;

    private static final int DECLINED = 2;

    /** By then a method has allocated all that its iterations use. */
    private static final int WEIGHED_ITERATION = 2;

    private final List<Double> iterationSeconds = new ArrayList<>();
    private long lastIteration;
    private double weighingSeconds;
    private double liveMegabytes = Double.NaN;

    private Worker() {}

    /**
     * Runs a worker. Its fields are {@code seconds} for the solve, {@code iteration_seconds} (the median) and {@code live_mb}.
     *
     * @param reference the optimum by another method, for a problem that has no known one; or NaN
     */
    static TimedRun run(Bench bench, GeneratedProblem instance, Method method, Duration limit, double reference)
            throws IOException {
        TimedRun run = bench.worker(
                Worker.class,
                limit,
                instance.family().name(),
                Integer.toString(instance.order()),
                Double.toString(instance.shape()),
                method.name());
        double optimum = Double.isNaN(run.number("optimum")) ? reference : run.number("optimum");
        TimedRun solved = run.text("status").equals(Status.OPTIMAL.label()) ? run : run.unsolved();
        return bench.noted(
                instance.name() + ", n = " + instance.order() + ", " + method.label(),
                Double.isNaN(optimum) ? solved : solved.expecting(optimum, TOLERANCE));
    }

    /** Takes a family, an order, a shape and a method. */
    public static void main(String[] arguments) {
        Case problem = new GeneratedProblem(
                        GeneratedProblem.Family.valueOf(arguments[0]),
                        Integer.parseInt(arguments[1]),
                        Double.parseDouble(arguments[2]))
                .generate();
        Worker worker = new Worker();
        try {
            Solution solution = new Solver(Settings.defaults()
                            .withMethod(Method.valueOf(arguments[3]))
                            .withListener(worker))
                    .solve(problem.model());
            print(Map.of(
                    "status", solution.status().label(),
                    "method", solution.method().label(),
                    "objective", solution.objective(),
                    "optimum", problem.expected().objective(),
                    "iterations", solution.iterations(),
                    "seconds", solution.seconds() - worker.weighingSeconds,
                    "iteration_seconds", Figures.median(worker.iterationSeconds),
                    "live_mb", worker.liveMegabytes));
        } catch (ProblemTooLargeException | InvalidModelException declined) {
            System.exit(DECLINED);
        }
    }

    /** Every value is written as a string, since JSON has no NaN. */
    static void print(Map<String, ?> fields) {
        System.out.println(fields.entrySet().stream()
                .map(field -> "\"" + field.getKey() + "\": \"" + field.getValue() + "\"")
                .collect(Collectors.joining(", ", "{", "}")));
    }

    @Override
    public void onIteration(Progress progress) {
        long now = System.nanoTime();
        if (progress.iteration() > 0) {
            iterationSeconds.add((now - lastIteration) / 1e9);
        }
        if (progress.iteration() == WEIGHED_ITERATION) {
            liveMegabytes = liveBytes() / 0x1p20;
            weighingSeconds += (System.nanoTime() - now) / 1e9;
        }
        lastIteration = System.nanoTime();
    }

    /** A JVM's resident set says how much garbage it tolerates, not how much memory a method needs. */
    private static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()
                + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                        .mapToLong(BufferPoolMXBean::getMemoryUsed)
                        .sum();
    }
}

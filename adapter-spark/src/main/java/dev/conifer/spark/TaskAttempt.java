package dev.conifer.spark;

import dev.conifer.Method;
import dev.conifer.Settings;
import dev.conifer.Solver;
import dev.conifer.model.Model;
import java.io.Serializable;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Solves one problem on an executor, with the settings that can travel there.
 *
 * @param lastAttempt the attempt after whose failure Spark would give up the whole batch
 */
record TaskAttempt(
        Method method,
        double tolerance,
        @Nullable Duration timeLimit,
        int iterationLimit,
        boolean relaxesIntegers,
        int threads,
        int lastAttempt)
        implements Serializable {
    /** A problem is not blamed for the first loss of its executor. */
    private static final int LEAST_ATTEMPTS = 2;

    static TaskAttempt of(Settings settings, int threads, int maxFailures) {
        return new TaskAttempt(
                settings.method(),
                settings.tolerance(),
                settings.timeLimit().orElse(null),
                settings.iterationLimit(),
                settings.relaxesIntegers(),
                threads,
                Math.max(LEAST_ATTEMPTS, maxFailures - 1));
    }

    /** Attempts count from 0. Since nothing is thrown, there is another only if the executor was lost. */
    Row run(Problem problem, int attempt, String executor, BooleanSupplier cancelled) {
        if (attempt >= lastAttempt) {
            return BatchRows.failed(problem.name(), "its executor was lost " + attempt + " times", executor);
        }
        Settings settings = Settings.defaults()
                .withMethod(method)
                .withTolerance(tolerance)
                .withIterationLimit(iterationLimit)
                .withRelaxedIntegers(relaxesIntegers)
                .withThreads(threads)
                .withCancellation(cancelled);
        try {
            Model model = problem.builder().build(problem.name());
            Solver solver = new Solver(timeLimit == null ? settings : settings.withTimeLimit(timeLimit));
            return BatchRows.of(problem.name(), solver.solve(model), executor);
        } catch (Exception | VirtualMachineError | AssertionError | LinkageError fault) {
            // A builder written in Scala can throw any checked exception.
            return BatchRows.failed(problem.name(), fault.toString(), executor);
        }
    }
}

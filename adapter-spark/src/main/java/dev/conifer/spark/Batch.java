package dev.conifer.spark;

import dev.conifer.Settings;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;

/** Solves problems one a task, so that a lost executor costs only the problems that it was working on. */
record Batch(JavaSparkContext context, Settings settings) {
    private static final int POLL_MILLISECONDS = 100;

    List<Row> solve(List<Problem> problems) {
        if (problems.isEmpty()) {
            return List.of();
        }
        TaskAttempt attempt = TaskAttempt.of(
                settings,
                context.getConf().getInt("spark.task.cpus", 1),
                context.getConf().getInt("spark.task.maxFailures", 4));
        List<Parcel<Row>> results = await(context.parallelize(
                        problems.stream().map(Parcel::new).toList(), problems.size())
                .map(problem -> {
                    TaskContext task = TaskContext.get();
                    Row result = attempt.run(
                            problem.open(), task.attemptNumber(), SparkEnv.get().executorId(), task::isInterrupted);
                    // A task that Spark has ended must not hand in its cancelled solve as the result.
                    task.killTaskIfInterrupted();
                    return new Parcel<>(result);
                })
                .collectAsync());
        return results.stream().map(Parcel::open).toList();
    }

    private <T> T await(JavaFutureAction<T> job) {
        try {
            while (!settings.cancellation().getAsBoolean()) {
                try {
                    return job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    // Time to look at the cancellation again.
                }
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException failure) {
            throw new IllegalStateException("Spark could not run the batch", failure.getCause());
        }
        job.cancel(true);
        throw new CancellationException("the batch was cancelled");
    }
}

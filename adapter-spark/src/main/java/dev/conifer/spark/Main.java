package dev.conifer.spark;

import dev.conifer.ProblemTooLargeException;
import dev.conifer.Progress;
import dev.conifer.ProgressListener;
import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.io.InputFile;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The program that {@code spark-submit} runs. It prints one JSON object a row. The exit code is 0 if every problem was
 * settled, 1 if some row stopped short or failed, and 2 for bad usage or input.
 */
public final class Main {
    private static final int STOPPED_SHORT = 1;
    private static final int BAD_INPUT = 2;

    private Main() {}

    /** Runs a command, on {@code local[*]} unless a master is set. */
    public static void main(String[] words) {
        Supplier<SparkSession> session = () -> SparkSession.builder()
                .config(new SparkConf()
                        .setIfMissing("spark.master", "local[*]")
                        .setIfMissing("spark.app.name", "conifer"))
                .getOrCreate();
        int code;
        try {
            code = run(List.of(words), session, System.out, System.err);
        } finally {
            scala.Option<SparkSession> started = SparkSession.getDefaultSession();
            if (started.isDefined()) {
                started.get().stop();
            }
        }
        // A cluster manager takes a call of exit for a failure, even with 0.
        if (code != 0) {
            System.exit(code);
        }
    }

    static int run(List<String> words, Supplier<SparkSession> session, PrintStream out, PrintStream err) {
        if (words.contains("--help")) {
            out.println(Arguments.USAGE);
            return 0;
        }
        Arguments arguments;
        try {
            arguments = Arguments.parse(words);
        } catch (IllegalArgumentException mistake) {
            err.println("conifer: " + mistake.getMessage() + System.lineSeparator() + Arguments.USAGE);
            return BAD_INPUT;
        }
        try {
            return run(arguments, session.get(), out, err);
        } catch (IOException | IllegalArgumentException | ProblemTooLargeException fault) {
            err.println("conifer: " + fault.getMessage());
            return BAD_INPUT;
        } catch (UncheckedIOException loss) {
            err.println("conifer: " + loss.getMessage());
            return STOPPED_SHORT;
        }
    }

    private static int run(Arguments arguments, SparkSession spark, PrintStream out, PrintStream err)
            throws IOException {
        String output = arguments.output();
        if (output != null) {
            Path folder = new Path(output);
            // Spark would refuse it only once the work is done.
            if (folder.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(folder)) {
                throw new IOException(output + " exists already");
            }
        }
        Dataset<Row> rows = solve(arguments, spark, err);
        List<Row> collected = rows.collectAsList();
        if (output == null) {
            collected.forEach(row -> out.println(row.json()));
        } else {
            rows.coalesce(1).write().json(output);
        }
        List<String> settled = Stream.of(Status.values())
                .filter(Status::isConclusive)
                .map(Status::label)
                .toList();
        return collected.stream().allMatch(row -> settled.contains(row.<String>getAs("status"))) ? 0 : STOPPED_SHORT;
    }

    private static Dataset<Row> solve(Arguments arguments, SparkSession spark, PrintStream err) throws IOException {
        ConiferSpark conifer = ConiferSpark.on(spark)
                .withSettings(arguments.settings().withListener(new ProgressListener() {
                    @Override
                    public void onIteration(Progress progress) {
                        err.printf(
                                Locale.ROOT,
                                "iteration %d: objective %.8g, error %.1e%n",
                                progress.iteration(),
                                progress.objective(),
                                progress.errors().max());
                    }

                    @Override
                    public void onMessage(String line) {
                        err.println(line);
                    }
                }));
        String path = arguments.paths().get(0);
        return switch (arguments.command()) {
            case BATCH -> conifer.solveFiles(arguments.paths(), arguments.reader());
            case CONTINGENCIES -> conifer.screenContingencies(path);
            case SOLVE -> {
                try (InputFile file = new Storage(spark.sparkContext().hadoopConfiguration()).open(path)) {
                    Solution solution = conifer.solve(arguments.reader().read(file));
                    yield spark.createDataFrame(List.of(BatchRows.of(path, solution, "driver")), BatchRows.SCHEMA);
                }
            }
        };
    }
}

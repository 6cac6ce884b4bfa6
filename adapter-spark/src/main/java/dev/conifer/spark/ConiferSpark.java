package dev.conifer.spark;

import dev.conifer.Method;
import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.io.InputFile;
import dev.conifer.model.Model;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Solves on the executors of a Spark session.
 *
 * <pre>{@code
 * ConiferSpark conifer = ConiferSpark.on(spark);
 * conifer.screenContingencies("hdfs:///grids/case118.m").where("status != 'optimal'").show();
 * }</pre>
 *
 * <p>A batch runs before its method returns, one task a problem, and gives one row a problem in the order posed. The
 * columns are {@code name}, {@code status}, {@code objective}, {@code dual_objective}, {@code certified_bound}, {@code
 * error}, {@code iterations}, {@code seconds}, {@code method}, {@code executor} and {@code message}. A problem that
 * cannot be read, built or solved has the status {@code failed} and a message, and does not affect the others.
 */
public final class ConiferSpark {
    private final SparkSession spark;
    private final JavaSparkContext context;
    private final Settings settings;

    /** Builds the model of a scenario, on an executor. */
    @FunctionalInterface
    public interface ScenarioBuilder extends Serializable {
        /** The model of the scenario with the given name. It may be asked for again if an executor is lost. */
        Model build(String name) throws IOException;
    }

    /** Makes a model of a file, on an executor. */
    @FunctionalInterface
    public interface ModelReader extends Serializable {
        /** The model that an open file stands for. */
        Model read(InputFile file) throws IOException;
    }

    private ConiferSpark(SparkSession spark, Settings settings) {
        this.spark = spark;
        this.settings = Objects.requireNonNull(settings);
        context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    }

    /** Uses a session, which must not be one of Spark Connect, with the default settings. */
    public static ConiferSpark on(SparkSession spark) {
        return new ConiferSpark(spark, Settings.defaults());
    }

    /**
     * A copy with other settings. In a batch the limits hold for each problem, the threads are {@code spark.task.cpus},
     * the listener hears nothing, and cancelling throws a {@link java.util.concurrent.CancellationException}.
     */
    public ConiferSpark withSettings(Settings other) {
        return new ConiferSpark(spark, other);
    }

    /**
     * Solves SDPA and CBF files, and the optimal power flow of MATPOWER cases.
     *
     * @param patterns files, folders or globs, on a file system that the executors can read
     */
    public Dataset<Row> solveFiles(List<String> patterns) {
        return solveFiles(patterns, Storage::readAnyModel);
    }

    /** Solves the models that a reader makes of files, such as a relaxation of each graph. */
    public Dataset<Row> solveFiles(List<String> patterns, ModelReader reader) {
        Storage storage = new Storage(context.hadoopConfiguration());
        return solveScenarios(storage.expand(patterns), path -> {
            try (InputFile file = storage.open(path)) {
                return reader.read(file);
            }
        });
    }

    /** Solves one model for each name. */
    public Dataset<Row> solveScenarios(List<String> names, ScenarioBuilder builder) {
        List<Problem> problems =
                names.stream().map(name -> new Problem(name, builder)).toList();
        return spark.createDataFrame(new Batch(context, settings).solve(problems), BatchRows.SCHEMA);
    }

    /**
     * Solves the relaxation of AC optimal power flow for a MATPOWER case, and for the loss of each branch and each
     * generator in service. An {@code infeasible} row proves that the network cannot be run within its limits.
     *
     * <p>Where a branch splits the network, the side with fewer buses is an island. It stays in the model if it has load
     * that lies within its generators' limits, and goes dark otherwise. The further columns {@code islanded_buses} and
     * {@code lost_load_mw} say so.
     *
     * @throws IOException if the case cannot be read
     * @throws dev.conifer.model.InvalidModelException if the case has a feature that the relaxation does not model
     */
    public Dataset<Row> screenContingencies(String matpowerCase) throws IOException {
        List<Row> rows = Screening.run(context, new Batch(context, settings), matpowerCase);
        return spark.createDataFrame(rows, Screening.SCHEMA);
    }

    /**
     * Solves one model by {@link Method#ADMM}, whatever method the settings name. Executors hold the cliques and take
     * the steps; this process adds up the shared entries and checks the result. The steps are those of a single process.
     *
     * @throws java.io.UncheckedIOException if the tasks do not all start in time, or an executor is lost
     */
    public Solution solve(Model model) {
        return distributed(solver -> solver.solve(model));
    }

    /** Like {@link #solve(Model)}, from a {@linkplain Solver#solve(Model, Solution) warm start}. */
    public Solution solve(Model model, Solution start) {
        return distributed(solver -> solver.solve(model, start));
    }

    private Solution distributed(Function<Solver, Solution> solve) {
        try (Cluster cluster = new Cluster(context, settings.listener())) {
            return solve.apply(new Solver(settings.withMethod(Method.ADMM).withListener(cluster)));
        }
    }
}

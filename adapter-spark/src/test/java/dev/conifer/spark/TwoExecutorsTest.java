package dev.conifer.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Method;
import dev.conifer.Progress;
import dev.conifer.ProgressListener;
import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;

/** Two executor JVMs on loopback. The tests that end one come last, so that the others find both at work. */
@Timeout(300)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TwoExecutorsTest {
    private static final Settings ADMM =
            Settings.defaults().withMethod(Method.ADMM).withTolerance(1e-4);
    private static final List<String> CYCLES =
            IntStream.range(2, 14).mapToObj(k -> String.valueOf(2 * k + 1)).toList();

    private static SparkSession spark;

    @BeforeAll
    static void start() throws IOException {
        spark = Fixtures.twoExecutors("-XX:TieredStopAtLevel=1");
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    private static Settings hearing(Consumer<Progress> iterations, Consumer<String> messages) {
        return ADMM.withListener(new ProgressListener() {
            @Override
            public void onIteration(Progress progress) {
                iterations.accept(progress);
            }

            @Override
            public void onMessage(String line) {
                messages.accept(line);
            }
        });
    }

    @Test
    @Order(1)
    void oneSolveTakesTheStepsOfASingleProcess() {
        Model model = Fixtures.cycle(301);
        List<String> messages = new ArrayList<>();
        Solution spread = ConiferSpark.on(spark)
                .withSettings(hearing(progress -> {}, messages::add))
                .solve(model);
        Solution alone = new Solver(ADMM).solve(model);
        assertThat(messages).anyMatch(line -> line.contains("in 2 tasks"));
        assertThat(spread.status()).isEqualTo(Status.OPTIMAL);
        assertThat(spread.objective()).isCloseTo(Fixtures.thetaOfOddCycle(301), within(0.03));
        assertThat(spread.iterations()).isEqualTo(alone.iterations());
        assertThat(spread.values()).isEqualTo(alone.values());
    }

    /** Each {@code log x + x^0.3 - 1.3 x} is largest at 1. */
    @Test
    @Order(1)
    void exponentialAndPowerConesReachTheExecutors() {
        Model model = new Model();
        Expression.Builder gain = Expression.builder();
        for (int i = 0; i < 300; i++) {
            Variable x = model.variable();
            Variable logarithm = model.variable();
            Variable power = model.variable();
            model.add(ExponentialCone.of(x, Expression.of(1), logarithm));
            model.add(PowerCone.of(0.3, x, Expression.of(1), power));
            gain.add(1, logarithm).add(1, power).add(-1.3, x);
        }
        model.maximize(gain.build());
        List<String> messages = new ArrayList<>();
        Solution spread = ConiferSpark.on(spark)
                .withSettings(hearing(progress -> {}, messages::add))
                .solve(model);
        assertThat(messages).anyMatch(line -> line.contains("in 2 tasks"));
        assertThat(spread.status()).isEqualTo(Status.OPTIMAL);
        assertThat(spread.objective()).isCloseTo(-90, within(0.02));
        assertThat(spread.values()).isEqualTo(new Solver(ADMM).solve(model).values());
    }

    @Test
    @Order(2)
    void aBatchLosesNothingWhenAnExecutorEndsMidway() {
        List<Row> rows = ConiferSpark.on(spark)
                .solveScenarios(CYCLES, name -> {
                    if (name.equals("15") && TaskContext.get().attemptNumber() == 0) {
                        Runtime.getRuntime().halt(1);
                    }
                    return Fixtures.cycle(Integer.parseInt(name));
                })
                .collectAsList();
        assertThat(rows).extracting(row -> row.<String>getAs("name")).isEqualTo(CYCLES);
        assertThat(rows.stream().map(row -> row.<String>getAs("executor")).distinct())
                .hasSizeGreaterThan(1)
                .doesNotContain("driver");
        for (Row row : rows) {
            int vertices = Integer.parseInt(row.getAs("name"));
            Solution alone = new Solver(Settings.defaults().withThreads(1)).solve(Fixtures.cycle(vertices));
            assertThat(row.<Double>getAs("objective"))
                    .isEqualTo(alone.objective())
                    .isCloseTo(Fixtures.thetaOfOddCycle(vertices), within(1e-6));
        }
    }

    /** The executors are this JVM's only children. */
    @Test
    @Order(3)
    void oneSolveFailsAtOnceWhenAnExecutorEnds() {
        Settings ending = hearing(
                progress -> {
                    if (progress.iteration() == 20) {
                        ProcessHandle executor =
                                ProcessHandle.current().children().findFirst().orElseThrow();
                        executor.destroyForcibly();
                        executor.onExit().join();
                    }
                },
                line -> {});
        spark.sparkContext().conf().set("spark.conifer.tasks", "2");
        assertThatThrownBy(() -> ConiferSpark.on(spark).withSettings(ending).solve(Fixtures.cycle(301)))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("lost a task");
    }
}

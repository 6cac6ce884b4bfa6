package dev.conifer.benchmark.suite;

import dev.conifer.Settings;
import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Figures;
import dev.conifer.benchmark.Section;
import dev.conifer.benchmark.TimedRun;
import dev.conifer.benchmark.suite.BinaryProblem.Found;
import dev.conifer.benchmark.suite.BinaryProblem.Recipe;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** What a bound and a rounded start are worth to CP-SAT and to OptaPlanner when Conifer's time comes out of theirs. */
public final class SearchSuite {
    /** Keeps the sixteen searches to a few minutes in all. */
    private static final Duration SEARCH_TIME = Duration.ofSeconds(10);

    private static final Duration FULL_SEARCH_TIME = Duration.ofSeconds(60);

    /** For a process to start and to build its model, outside the measured time. */
    private static final Duration GRACE = Duration.ofSeconds(60);

    private enum Contender {
        CP_SAT("CP-SAT"),
        CP_SAT_HELPED("CP-SAT with Conifer"),
        PLANNER("OptaPlanner"),
        PLANNER_HELPED("OptaPlanner with Conifer");

        final String label;

        Contender(String label) {
            this.label = label;
        }
    }

    private SearchSuite() {}

    static void run(Bench bench, Section section) throws IOException {
        Duration wanted = bench.options().full() ? FULL_SEARCH_TIME : SEARCH_TIME;
        Duration time = Collections.min(List.of(wanted, bench.options().timeLimit()));
        section.text("""
                Seeded problems to maximise. A torus is 10 wide, and a random graph has a mean degree of 6. Cut weights are
                +-1 on the torus and 1 on the random graph; QUBO coefficients lie between -100 and 100. Each search runs once, in
                a fresh JVM, for %s s. That includes Conifer, whose relaxation may take half. CP-SAT has at least 8 workers, and
                OptaPlanner its default search on Bavet constraint streams. The proven gap is between a search's value and its own
                bound, and the common gap is to the best bound of all four; both are percentages of the bound.""".formatted(Figures.format(time.toMillis() / 1000.0)));
        section.table("Problem", "Search", "Value", "Bound", "Proven gap", "Common gap", "Seconds");
        for (Recipe family : Recipe.values()) {
            int size = bench.scaled(family.size);
            String name = family.label + ", " + size;
            if (bench.selects(name)) {
                Map<Contender, TimedRun> runs = new EnumMap<>(Contender.class);
                for (Contender contender : Contender.values()) {
                    runs.put(
                            contender,
                            bench.worker(
                                    SearchSuite.class,
                                    time.plus(GRACE),
                                    contender.name(),
                                    family.name(),
                                    Integer.toString(size),
                                    time.toString()));
                }
                report(name, runs, bench, section);
            }
        }
    }

    private static void report(String name, Map<Contender, TimedRun> runs, Bench bench, Section section)
            throws IOException {
        double bestBound = reported(runs, "bound").min().orElse(Double.NaN);
        double bestValue = reported(runs, "value").max().orElse(Double.NaN);
        if (bestValue > bestBound + 0.5) {
            bench.wrong(name + ": the value " + bestValue + " passes the bound " + bestBound);
        }
        for (Map.Entry<Contender, TimedRun> entry : runs.entrySet()) {
            TimedRun run = entry.getValue();
            double value = run.number("value");
            double bound = run.number("bound");
            section.row(
                    name,
                    entry.getKey().label,
                    whole(value),
                    whole(bound),
                    gap(value, bound),
                    gap(value, bestBound),
                    run.solved() ? run.number("seconds") : run);
        }
    }

    private static DoubleStream reported(Map<Contender, TimedRun> runs, String key) {
        return runs.values().stream().mapToDouble(run -> run.number(key)).filter(number -> !Double.isNaN(number));
    }

    static String whole(double number) {
        return Double.isFinite(number) ? Long.toString(Math.round(number)) : "-";
    }

    private static double gap(double value, double bound) {
        return 100 * (bound - value) / Math.max(1, Math.abs(bound));
    }

    /** Runs one search, in a JVM of its own. The value is recomputed from the assignment. */
    public static void main(String[] arguments) {
        Contender contender = Contender.valueOf(arguments[0]);
        BinaryProblem problem = Recipe.valueOf(arguments[1]).generate(Integer.parseInt(arguments[2]));
        Duration time = Duration.parse(arguments[3]);
        Settings conifer = Settings.defaults().withTimeLimit(time.dividedBy(2)).withTolerance(1e-6);
        Found outcome =
                switch (contender) {
                    case CP_SAT -> new CpSatSearch(problem).alone(time);
                    case CP_SAT_HELPED -> new CpSatSearch(problem).afterConifer(time, conifer);
                    case PLANNER -> PlannerSearch.run(problem, time, Optional.empty());
                    case PLANNER_HELPED -> PlannerSearch.run(problem, time, Optional.of(conifer));
                };
        double value =
                outcome.point().map(point -> (double) problem.valueAt(point)).orElse(Double.NaN);
        Worker.print(Map.of("value", value, "bound", outcome.bound(), "seconds", outcome.seconds()));
    }
}

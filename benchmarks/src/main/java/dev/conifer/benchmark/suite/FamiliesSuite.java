package dev.conifer.benchmark.suite;

import dev.conifer.Method;
import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Figures;
import dev.conifer.benchmark.Section;
import dev.conifer.benchmark.TimedRun;
import dev.conifer.benchmark.suite.GeneratedProblem.Family;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tables 3 to 7 of Nakata et al. and the star of Zhang and Lavaei, by every method but ADMM. */
final class FamiliesSuite {
    /** The order in their tables. */
    private static final int ORDER = 1000;

    /** A method that takes this multiple of the time of {@code auto} has clearly lost. */
    private static final double PATIENCE = 3;

    /** The limit is on the process, whose start and generator outweigh a short solve. */
    private static final double LEAST_PATIENCE_SECONDS = 5;

    private FamiliesSuite() {}

    /** The methods that reach the default tolerance. */
    static List<Method> forcedMethods() {
        return Arrays.stream(Method.values())
                .filter(method -> method != Method.AUTO && method != Method.ADMM)
                .toList();
    }

    /** Starts a table that has the given columns, and then compares {@code auto} with each forced method. */
    static void methodTable(Section section, String... first) throws IOException {
        List<String> headings = new ArrayList<>(List.of(first));
        headings.addAll(List.of("Choice", "auto"));
        forcedMethods().forEach(method -> headings.add(method.label()));
        headings.add("auto / best");
        section.table(headings.toArray(String[]::new));
    }

    static void run(Bench bench, Section section) throws IOException {
        section.text("""
                The problems of their Tables 3 to 7, and Zhang and Lavaei's star. A cell is the seconds of the solve in a
                fresh JVM, then the live megabytes in mid-solve. All methods must agree to 1e-6. Unless `--full` is given,
                only the first and last row of each table are run, the chosen method is not run again, and the others are
                stopped at three times the time of `auto` or at 5 seconds, whichever is later.""");
        methodTable(section, "Problem", "n");
        for (List<GeneratedProblem> table : tables(bench)) {
            for (GeneratedProblem instance :
                    bench.options().full() ? table : List.of(table.get(0), table.get(table.size() - 1))) {
                if (bench.selects(instance.name())) {
                    compare(bench, section, instance);
                }
            }
        }
    }

    private static List<List<GeneratedProblem>> tables(Bench bench) {
        int n = bench.scaled(ORDER);
        return List.of(
                shapes(Family.NORM, n, 1, 2, 5, 10, 20, 50),
                orders(bench, Family.NORM, 5, 2000, 3000, 4000, 5000),
                shapes(Family.BOX_QP, n, 3, 3.5, 4, 4.5, 5),
                shapes(Family.MAX_CUT, n, 2, 4, 5, 8, 10, 20, 25),
                shapes(Family.PARTITION, n, 2, 4, 5, 8, 10, 20, 25),
                orders(bench, Family.STAR, 0, 500, 1000, 2000, 4000));
    }

    private static List<GeneratedProblem> shapes(Family family, int order, double... shapes) {
        return Arrays.stream(shapes)
                .mapToObj(shape -> new GeneratedProblem(family, order, shape))
                .toList();
    }

    private static List<GeneratedProblem> orders(Bench bench, Family family, double shape, int... orders) {
        return Arrays.stream(orders)
                .mapToObj(order -> new GeneratedProblem(family, bench.scaled(order), shape))
                .toList();
    }

    private static void compare(Bench bench, Section section, GeneratedProblem instance) throws IOException {
        TimedRun auto = Worker.run(bench, instance, Method.AUTO, bench.options().timeLimit(), Double.NaN);
        Duration limit = bench.lostAfter(Math.max(LEAST_PATIENCE_SECONDS, PATIENCE * auto.time()));
        List<Object> cells =
                new ArrayList<>(List.of(instance.name(), instance.order(), auto.text("method"), cell(auto)));
        double reference = auto.number("objective");
        double best = auto.number("seconds");
        for (Method method : forcedMethods()) {
            boolean chosen = method.label().equals(auto.text("method"))
                    && !bench.options().full();
            TimedRun run = chosen ? auto : Worker.run(bench, instance, method, limit, reference);
            cells.add(cell(run));
            reference = Double.isNaN(reference) ? run.number("objective") : reference;
            best = run.number("seconds") < best ? run.number("seconds") : best;
        }
        cells.add(auto.number("seconds") / best);
        section.row(cells.toArray());
    }

    private static String cell(TimedRun run) {
        if (run.text("seconds").isEmpty()) {
            return run.toString();
        }
        String cost = Figures.format(Double.parseDouble(run.text("seconds"))) + " / "
                + Figures.format(Double.parseDouble(run.text("live_mb")));
        return run.solved() ? cost : run + ", " + cost;
    }
}

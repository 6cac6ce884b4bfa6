package dev.conifer.benchmark.suite;

import dev.conifer.benchmark.Bench;
import dev.conifer.benchmark.Figures;
import dev.conifer.benchmark.Section;
import dev.conifer.benchmark.TimedRun;
import dev.conifer.benchmark.suite.BinaryProblem.Found;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The time in which CP-SAT proves max-cuts and QUBOs optimal, alone and with Conifer beside it. */
public final class CpSatSuite {
    private static final int SEEDS = 5;

    /** Keeps the suite under three minutes, though CP-SAT alone uses all of it on the dense problems. */
    private static final Duration SEARCH_TIME = Duration.ofSeconds(8);

    private static final Duration FULL_SEARCH_TIME = Duration.ofSeconds(60);

    /** For a process to start and to build its model, outside the measured time. */
    private static final Duration GRACE = Duration.ofSeconds(60);

    private static final double ALLOWED_FACTOR = 1.2;
    private static final double ALLOWED_SECONDS = 0.5;
    private static final int WANTED_SPEED_UP = 5;

    private enum Family {
        SPARSE_CUT("sparse max-cut", true, 50, 0.11),
        DENSE_CUT("dense max-cut", true, 40, 0.5),
        SPARSE_QUBO("sparse QUBO", false, 100, 0.1),
        DENSE_QUBO("dense QUBO", false, 50, 0.8),
        /** CP-SAT needs no help here, so this shows what Conifer costs. */
        EASY_QUBO("easy QUBO", false, 250, 0.024);

        final String label;
        final boolean isCut;
        final int size;
        final double density;

        Family(String label, boolean isCut, int size, double density) {
            this.label = label;
            this.isCut = isCut;
            this.size = size;
            this.density = density;
        }
    }

    private enum Contender {
        ALONE,
        HELPED
    }

    /** A search's result. All values are whole, so a bound less than 1 above the value is a proof. */
    private record Outcome(TimedRun run, double limit) {
        double value() {
            return run.number("value");
        }

        double bound() {
            return run.number("bound");
        }

        boolean isProved() {
            return bound() < value() + 1;
        }

        /** The limit for a search without a proof, and NaN for a process that failed. */
        double seconds() {
            return isProved() || !run.solved() ? run.number("seconds") : limit;
        }

        @Override
        public String toString() {
            return run.solved() ? (isProved() ? "" : "> ") + Figures.format(seconds()) : run.toString();
        }
    }

    private final Bench bench;
    private final Section section;
    private final Duration time;
    private final Map<Family, List<Double>> speedUps = new EnumMap<>(Family.class);
    private int slower;
    private int aloneCutOff;
    private int helpedCutOff;

    private CpSatSuite(Bench bench, Section section) {
        this.bench = bench;
        this.section = section;
        Duration wanted = bench.options().full() ? FULL_SEARCH_TIME : SEARCH_TIME;
        time = Collections.min(List.of(wanted, bench.options().timeLimit()));
    }

    static void run(Bench bench, Section section) throws IOException {
        new CpSatSuite(bench, section).run();
    }

    private void run() throws IOException {
        section.text("""
                Seconds to a proof on seeded random graphs, given by their order and edge probability. Cut weights are 1, and QUBO
                coefficients lie between -100 and 100. Each search runs once, in a fresh JVM, with at least 8 CP-SAT workers;
                Conifer's time and its warm-up are included. A search without a proof after %s s counts as that and is marked >.
                Each value is recomputed from its assignment and held against the bounds of both searches.""".formatted(Figures.format(time.toMillis() / 1000.0)));
        section.table("Problem", "Value alone", "with Conifer", "Seconds alone", "with Conifer", "Speed-up");
        for (Family family : Family.values()) {
            for (int seed = 1; seed <= SEEDS; seed++) {
                compare(family, bench.scaled(family.size), seed);
            }
        }
        if (!speedUps.isEmpty()) {
            summarise();
        }
    }

    private void summarise() throws IOException {
        section.table("Problems", "Geometric mean of the speed-ups");
        for (Family family : speedUps.keySet()) {
            section.row(family.label, meanSpeedUp(family::equals));
        }
        section.row("sparse and dense, target " + WANTED_SPEED_UP, meanSpeedUp(family -> family != Family.EASY_QUBO));
        section.row("all", meanSpeedUp(family -> true));
        section.text("""
                The searches with Conifer that took more than %s times the time alone plus %s s number %d; the target is none.
                The limit cut %d searches alone and %d with Conifer.""".formatted(ALLOWED_FACTOR, ALLOWED_SECONDS, slower, aloneCutOff, helpedCutOff));
    }

    private double meanSpeedUp(Predicate<Family> counted) {
        return Figures.geometricMean(speedUps.entrySet().stream()
                .filter(entry -> counted.test(entry.getKey()))
                .flatMap(entry -> entry.getValue().stream())
                .toList());
    }

    private void compare(Family family, int size, int seed) throws IOException {
        String name = family.label + ", " + size + ", " + family.density + ", seed " + seed;
        if (!bench.selects(name)) {
            return;
        }
        Outcome alone = search(Contender.ALONE, family, size, seed);
        Outcome helped = search(Contender.HELPED, family, size, seed);
        for (Outcome outcome : List.of(alone, helped)) {
            if (outcome.value() > alone.bound() + 0.5 || outcome.value() > helped.bound() + 0.5) {
                bench.wrong(name + ": the value " + outcome.value() + " passes the bound " + alone.bound() + " or "
                        + helped.bound());
            }
        }
        if (!helped.run().solved()) {
            bench.wrong(name + ": no answer with Conifer: " + helped.run().log());
        }
        double speedUp = alone.seconds() / helped.seconds();
        speedUps.computeIfAbsent(family, key -> new ArrayList<>()).add(speedUp);
        slower += helped.seconds() <= ALLOWED_FACTOR * alone.seconds() + ALLOWED_SECONDS ? 0 : 1;
        aloneCutOff += alone.isProved() ? 0 : 1;
        helpedCutOff += helped.isProved() ? 0 : 1;
        String mark = alone.isProved() == helped.isProved() ? "" : alone.isProved() ? "< " : "> ";
        section.row(
                name,
                SearchSuite.whole(alone.value()),
                SearchSuite.whole(helped.value()),
                alone,
                helped,
                mark + Figures.format(speedUp));
    }

    private Outcome search(Contender contender, Family family, int size, int seed) throws IOException {
        TimedRun run = bench.worker(
                CpSatSuite.class,
                time.plus(GRACE),
                contender.name(),
                family.name(),
                Integer.toString(size),
                Integer.toString(seed),
                time.toString());
        return new Outcome(run, time.toMillis() / 1000.0);
    }

    /** Runs one search, in a JVM of its own. Takes a contender, a family, a size, a seed and a time limit. */
    public static void main(String[] arguments) {
        Family family = Family.valueOf(arguments[1]);
        BinaryProblem problem = BinaryProblem.random(
                family.isCut, Integer.parseInt(arguments[2]), family.density, Long.parseLong(arguments[3]));
        Duration time = Duration.parse(arguments[4]);
        CpSatSearch search = new CpSatSearch(problem);
        Found found =
                Contender.valueOf(arguments[0]) == Contender.ALONE ? search.alone(time) : search.besideConifer(time);
        double value =
                found.point().map(point -> (double) problem.valueAt(point)).orElse(Double.NaN);
        Worker.print(Map.of("value", value, "bound", found.bound(), "seconds", found.seconds()));
    }
}

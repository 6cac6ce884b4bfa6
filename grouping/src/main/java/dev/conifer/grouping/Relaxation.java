package dev.conifer.grouping;

import dev.conifer.Settings;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The bound and the start of a problem.
 *
 * <p>A host's search may breach a load limit at a price. So the bound is the larger of two: that of the assignments
 * within the limits, and that of all assignments plus the mildest breach.
 */
final class Relaxation {
    /** The search under limits gets so many steps for each pair of entities, up to the next figure. */
    private static final long STEPS_A_PAIR = 5_000;

    private static final long MOST_STEPS = 60_000_000;

    private final CutProblem problem;
    private final Optional<int[]> packing;
    private final LevelBounds within;
    private final List<BigDecimal> bound;

    Relaxation(CutProblem problem, Settings settings, boolean cuts) {
        long start = System.nanoTime();
        this.problem = problem;
        packing = problem.limits().isEmpty() ? Optional.empty() : Packing.find(problem);
        within = new LevelBounds(problem, settings, cuts);
        List<BigDecimal> beyond = within.bound();
        if (!problem.limits().isEmpty()) {
            beyond = breached(problem.levels().stream()
                    .map(level -> level.valueAt(Cuts.ideal(level.graph())))
                    .toList());
        }
        // With a hard breach and a hard bound of zero, the common case, there is nothing more to solve.
        if (Scores.compare(beyond, within.bound()) > 0) {
            Settings remaining = settings.withTimeSpent(Duration.ofNanos(System.nanoTime() - start));
            beyond = breached(new LevelBounds(problem.withoutLimits(), remaining, cuts).bound());
        }
        bound = Scores.compare(beyond, within.bound()) > 0 ? beyond : within.bound();
    }

    private List<BigDecimal> breached(List<BigDecimal> levels) {
        List<BigDecimal> mildest = problem.limits().stream()
                .map(LoadLimit::breach)
                .max(Scores::compare)
                .orElseThrow();
        return IntStream.range(0, levels.size())
                .mapToObj(level -> levels.get(level).add(mildest.get(level)))
                .toList();
    }

    /** The levels of a score that no assignment exceeds. */
    List<BigDecimal> bound() {
        return bound;
    }

    /** The group of each vertex, within its range, and within the limits if any such assignment was found. */
    int[] round(long seed) {
        int entities = problem.vertices() - problem.groups();
        if (problem.limits().isEmpty() || entities == 0) {
            return within.round(seed);
        }
        Random random = new Random(seed);
        SwapSearch search = new SwapSearch(problem, within.graph(), random);
        search.tryStart(packing.orElseGet(search::assignment));
        long steps = (long) Math.min(MOST_STEPS, (double) STEPS_A_PAIR * entities * entities);
        within.vectors().map(factor -> new Clustering(problem, factor)).ifPresent(clustering -> {
            long starts = 0;
            do {
                search.tryStart(clustering.sample(random));
            } while (search.work() + ++starts * clustering.work() < steps / 2 && !search.reaches(within.cut()));
        });
        long end = search.work() + steps / 2;
        while (search.work() < end && !search.reaches(within.cut())) {
            search.tryKick();
        }
        return search.assignment();
    }
}

package dev.conifer.grouping;

import dev.conifer.Factor;
import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.relax.MaxCut;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the levels of a score in turn, each by a MAX k-CUT relaxation, over the assignments within the load limits.
 *
 * <p>Scores compare lexicographically, so a level's bound need only hold for assignments that reach the bounds of all
 * harder levels. Those give the harder graph H a known cut h. So with G the level's own graph and any factor M,
 *
 * <pre>
 * cut(G) = cut(M H + G) - M h &lt;= bound(M H + G) - M h.
 * </pre>
 *
 * The next level takes {@code M H + G} as its harder graph, and the first takes the {@link Anchors}. M exceeds what one
 * move can change in G, so that the rounding puts harder levels first too.
 */
final class LevelBounds {
    /** Sums of whole weights up to this size are exact, and the solver still resolves single units in most. */
    private static final double LARGEST_SIZE = 0x1p50;

    /** Cuts are whole numbers, so a loss this far below 1 seldom repays a second solve. */
    private static final double NEGLIGIBLE_LOSS = 0.01;

    /** With cuts, a relaxation is solved to this much of a cut's unit, as if its weights added up to the next at least. */
    private static final double RESOLUTION = 0.1;

    private static final double SMALL_SIZE = 1e4;

    private final long start = System.nanoTime();
    private final CutProblem problem;
    private final Settings settings;
    private final boolean cuts;
    private final Anchors anchors;
    private final List<BigDecimal> bound = new ArrayList<>();
    private Stage last;
    private long levelsLeft;

    /** A graph, its cut where all levels so far reach their bounds, and its relaxation unless there was no need. */
    private record Stage(
            WeightedGraph graph, long cut, @Nullable Solved solved) {}

    private record Solved(MaxCut relaxation, Solution solution) {
        /** No cut is heavier. */
        long most(WeightedGraph graph) {
            double certified = solution.certifiedBound().orElse(Double.POSITIVE_INFINITY);
            // Limits that no assignment meets make any bound valid, and may give minus infinity.
            return (long) Math.floor(Math.max(-Cuts.size(graph), Math.min((double) Cuts.ideal(graph), certified)));
        }
    }

    LevelBounds(CutProblem problem, Settings settings, boolean cuts) {
        this.problem = problem;
        this.settings = settings;
        this.cuts = cuts;
        levelsLeft = problem.levels().stream()
                .filter(level -> level.graph().edgeCount() > 0)
                .count();
        anchors = new Anchors(problem);
        WeightedGraph restrictions = anchors.graph();
        last = new Stage(restrictions, Cuts.ideal(restrictions), null);
        for (Level level : problem.levels()) {
            bound.add(level.valueAt(level.graph().edgeCount() == 0 ? 0 : advance(level.graph())));
        }
    }

    /** The levels of a score that no assignment exceeds. */
    List<BigDecimal> bound() {
        return bound;
    }

    /** The graph whose cuts rank assignments as the score does. */
    WeightedGraph graph() {
        return last.graph;
    }

    /** The cut of that graph at which an assignment reaches the bound. */
    long cut() {
        return last.cut;
    }

    /** A row for each vertex, from the relaxation of that graph; empty if no level has an edge. */
    Optional<Factor> vectors() {
        return Optional.ofNullable(last.solved).map(solved -> solved.solution.factor(solved.relaxation.matrix()));
    }

    /** The group of each vertex, within its range, whatever the load limits. */
    int[] round(long seed) {
        Solved solved = last.solved;
        int[] parts = solved == null
                ? new int[problem.vertices()]
                : solved.relaxation.round(solved.solution, seed).assignment();
        return anchors.assignment(parts, last.graph);
    }

    /** Takes a level into the last stage, and returns the bound on its cut. */
    private long advance(WeightedGraph level) {
        levelsLeft--;
        double[] leverage = Cuts.leverage(level);
        long factor = 1
                + (long) Arrays.stream(leverage, problem.groups(), leverage.length)
                        .max()
                        .orElse(0);
        if ((double) factor * Cuts.size(last.graph) + Cuts.size(level) > LARGEST_SIZE) {
            Solved alone = solve(level);
            if (last.solved == null) {
                last = new Stage(level, alone.most(level), alone);
            }
            return alone.most(level);
        }
        WeightedGraph combined = Cuts.combine(factor, last.graph, level);
        Solved solved = solve(combined);
        long cut = Math.min(Cuts.ideal(level), solved.most(combined) - factor * last.cut);
        // What rounding down took off the harder bound comes back M times over, and may cost more than it brings.
        if (last.solved != null && factor * (last.solved.solution.objective() - (double) last.cut) > NEGLIGIBLE_LOSS) {
            cut = Math.min(cut, solve(level).most(level));
        }
        // A bound below every possible cut says that the harder bounds are out of reach; then any value is valid.
        cut = Math.max(cut, Cuts.ideal(level) - (long) Cuts.size(level));
        last = new Stage(combined, factor * last.cut + cut, solved);
        return cut;
    }

    private Solved solve(WeightedGraph graph) {
        Settings remaining = settings.withTimeSpent(Duration.ofNanos(System.nanoTime() - start));
        MaxCut relaxation = MaxCut.of(graph, problem.groups());
        problem.limits().forEach(limit -> new LoadRows(relaxation, problem, limit).add(graph));
        if (!cuts) {
            return new Solved(relaxation, new Solver(remaining).solve(relaxation.model()));
        }
        // Rounds of cuts can use up any time, and the softer levels need their share.
        Settings share = remaining
                .timeLimit()
                .map(left -> remaining.withTimeLimit(left.dividedBy(levelsLeft + 1)))
                .orElse(remaining);
        // The bound is rounded down to a whole number, and the last digits are the slowest to come with many cuts.
        double tolerance = Math.max(settings.tolerance(), RESOLUTION / Math.max(SMALL_SIZE, Cuts.size(graph)));
        return new Solved(relaxation, relaxation.solveWithCuts(share.withTolerance(tolerance)));
    }
}

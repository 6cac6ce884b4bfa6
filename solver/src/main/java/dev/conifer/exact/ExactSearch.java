package dev.conifer.exact;

import dev.conifer.Settings;
import dev.conifer.Status;
import dev.conifer.dense.Kernels;
import dev.conifer.parallel.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves the blocks of a problem: first the root of each, so that a stop finds a bound for all, and then each to its end. */
public final class ExactSearch {
    /** The squares that a node holds at once, with those of its block and its parent. */
    private static final int MATRICES_A_NODE = 16;

    /** From this order on, LAPACK's eigenvectors repay its loading. */
    private static final int NATIVE_ORDER = 128;

    private final long start = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final SpinProblem problem;
    private final Settings settings;
    private final double secondsAllowed;
    private final Reduction reduction;
    private final Blocks blocks;
    private final List<Tree> trees = new ArrayList<>();
    private boolean isInfeasible;
    private long nodes;

    /** Hears the state after each batch of nodes, in the user's objective. The best is NaN while there is no point. */
    @FunctionalInterface
    public interface Watcher {
        void see(long nodes, int open, double bound, double best);
    }

    /**
     * The end of a search.
     *
     * @param sides for each vertex 1 if its spin differs from that of vertex 0, and else 0; null if no point is known
     * @param slack what the best of all points can add to that point's objective
     * @param bound on the objective, for when there is no point
     */
    public record Result(Status status, double @Nullable [] sides, double slack, double bound, long nodes) {}

    /**
     * Reduces the problem, and starts the clock.
     *
     * @throws IllegalArgumentException if a block does not fit in the heap
     */
    public ExactSearch(SpinProblem problem, Settings settings) {
        this.problem = problem;
        this.settings = settings;
        secondsAllowed = settings.timeLimit()
                .map(limit -> limit.getSeconds() + 1e-9 * limit.getNano())
                .orElse(Double.POSITIVE_INFINITY);
        isInfeasible = problem.rows().stream().anyMatch(row -> row.most() < 0);
        reduction = new Reduction(problem);
        blocks = new Blocks(reduction.rest(), isInfeasible ? List.of() : problem.rows());
        double needed = 8.0 * MATRICES_A_NODE * largestBlock() * largestBlock();
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "branch and cut would need %.1f GB for %d linked vertices, which the heap does not have;"
                            + " it is meant for a few hundred, and the plain relaxation bounds more",
                    needed / 1e9,
                    largestBlock()));
        }
    }

    /** The most vertices that must be searched together. */
    public int largestBlock() {
        return IntStream.range(0, blocks.count()).map(blocks::order).max().orElse(0);
    }

    /** Searches until the best point is proved or a limit is reached. The roots count as one node. */
    public Result run(long nodeLimit, Watcher watcher) {
        for (int block = 0; block < blocks.count(); block++) {
            trees.add(new Tree(blocks.problem(block)));
        }
        try (Workers workers = new Workers(settings.threads(), this::checkpoint)) {
            Kernels kernels = largestBlock() >= NATIVE_ORDER ? Kernels.preferNative(workers) : Kernels.inJava(workers);
            nodes = 1;
            Totals first = totals();
            for (Tree tree : trees) {
                grow(tree, 1, first, kernels);
            }
            for (Tree tree : trees) {
                while (!isInfeasible && !tree.isClosed() && nodes < nodeLimit) {
                    Totals now = totals();
                    double best = now.hasPoint() ? problem.objectiveAt(now.low()) : Double.NaN;
                    watcher.see(nodes, tree.openNodes(), problem.objectiveAt(now.high()), best);
                    nodes += grow(tree, nodeLimit - nodes, now, kernels);
                }
            }
            return result(Status.ITERATION_LIMIT);
        } catch (CancellationException stopped) {
            return result(isCancelled() ? Status.CANCELLED : Status.TIME_LIMIT);
        }
    }

    private long grow(Tree tree, long most, Totals totals, Kernels kernels) {
        long visits = isInfeasible ? 0 : tree.grow(most, cutoff(tree, totals), kernels);
        isInfeasible |= tree.isClosed() && tree.spins() == null;
        return visits;
    }

    private boolean isCancelled() {
        return caller.isInterrupted() || settings.cancellation().getAsBoolean();
    }

    /** Whether the time is up or the search is cancelled. */
    public boolean mustStop() {
        return 1e-9 * (System.nanoTime() - start) >= secondsAllowed || isCancelled();
    }

    private void checkpoint() {
        if (mustStop()) {
            throw new CancellationException();
        }
    }

    /** The range of the optimal value, and whether its low end is that of a point. */
    private record Totals(double low, double slack, boolean hasPoint) {
        double high() {
            return low + slack;
        }
    }

    private Totals totals() {
        double low = reduction.constant();
        double slack = 0;
        boolean hasPoint = true;
        for (Tree tree : trees) {
            low += tree.value();
            slack += slack(tree);
            hasPoint &= tree.spins() != null;
        }
        return new Totals(low, slack, hasPoint);
    }

    private double slack(Tree tree) {
        double excess = tree.bound() - tree.value();
        return tree.spins() == null ? excess + problem.rounding() : problem.attainable(excess);
    }

    /** A closed node may beat the incumbent by less than a granule, or else by the block's share of the tolerance. */
    private Cutoff cutoff(Tree tree, Totals totals) {
        if (problem.granule() > 0) {
            return new Cutoff(problem.granule() - 2 * problem.rounding(), 0, 0, 0, 0);
        }
        if (tree.spins() == null) {
            // A block that closes without a point is infeasible, which no gap may decide.
            return new Cutoff(problem.rounding(), 0, 0, 0, 0);
        }
        double low = totals.low() - tree.value();
        double high = low + Math.max(0, totals.slack() - slack(tree));
        double offset = problem.objectiveAt(0) / problem.unit();
        return new Cutoff(problem.rounding(), settings.tolerance() / trees.size(), low, high, offset);
    }

    private Result result(Status stop) {
        if (isInfeasible) {
            return new Result(Status.INFEASIBLE, null, 0, problem.objectiveAt(Double.NEGATIVE_INFINITY), nodes);
        }
        Totals totals = totals();
        double bound = problem.objectiveAt(totals.high());
        List<double[]> parts = new ArrayList<>();
        boolean isProved = true;
        for (Tree tree : trees) {
            double[] spins = tree.spins();
            if (spins == null) {
                return new Result(stop, null, 0, bound, nodes);
            }
            parts.add(spins);
            isProved &= tree.isClosed() || tree.bound() <= cutoff(tree, totals).above(tree.value());
        }
        double[] spins = blocks.join(parts);
        reduction.restore(spins);
        double[] sides = new double[spins.length];
        for (int v = 0; v < sides.length; v++) {
            sides[v] = spins[v] == spins[0] ? 0 : 1;
        }
        return new Result(isProved ? Status.OPTIMAL : stop, sides, problem.unit() * totals.slack(), bound, nodes);
    }
}

package dev.conifer.exact;

import dev.conifer.Settings;
import dev.conifer.Status;
import dev.conifer.dense.Kernels;
import dev.conifer.parallel.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Solves the blocks of a problem: first the root of each, so that a stop finds a bound for all, and then each to its end. */
public final class ExactSearch {
    /** The squares that a node of a block holds at once: the block's J, its own J, X, M, the slack and some to spare. */
    private static final int MATRICES_A_NODE = 8;

    private static final double SECONDS_A_LINE = 1;

    private final long start = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final SpinProblem problem;
    private final Settings settings;
    private final double secondsAllowed;
    private final double granule;
    private final double rounding;
    private final Reduction reduction;
    private final Blocks blocks;
    private final List<Tree> trees = new ArrayList<>();
    private final boolean isRefuted;
    private long nodes;
    private double lastLine;

    /**
     * The end of a search.
     *
     * @param sides for each vertex 1 if its spin differs from that of vertex 0, and else 0; null if no point is known
     * @param slack how much better than that point any other can be, in the user's units
     * @param bound on the user's objective without its constant
     */
    public record Result(Status status, double @Nullable [] sides, double slack, double bound, long nodes) {}

    /** @throws IllegalArgumentException if a block does not fit in the heap */
    public ExactSearch(SpinProblem problem, Settings settings) {
        this.problem = problem;
        this.settings = settings;
        secondsAllowed = settings.timeLimit()
                .map(limit -> limit.getSeconds() + 1e-9 * limit.getNano())
                .orElse(Double.POSITIVE_INFINITY);
        granule = problem.granule();
        rounding = problem.rounding();
        isRefuted = problem.rows().stream().anyMatch(row -> row.most() < 0);
        reduction = new Reduction(problem);
        blocks = new Blocks(reduction.rest(), isRefuted ? List.of() : problem.rows());
        int largest = 0;
        for (int block = 0; block < blocks.count(); block++) {
            largest = Math.max(largest, blocks.order(block));
        }
        requireRoom(largest);
        for (int block = 0; block < blocks.count(); block++) {
            trees.add(new Tree(blocks.problem(block)));
        }
        settings.listener().onMessage("branch and cut: blocks " + blocks.count() + ", the largest of " + largest + " vertices");
    }

    private void requireRoom(int order) {
        double needed = 8.0 * MATRICES_A_NODE * order * order * settings.threads();
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "branch and cut needs %.1f GB for a block of %d vertices, which the heap does not have;"
                            + " it is meant for a few hundred, and the relaxation bounds larger ones",
                    needed / 1e9,
                    order));
        }
    }

    /** Searches until the best point is proved or a limit is reached. The roots count as one node. */
    public Result run(long nodeLimit) {
        try (Workers workers = new Workers(settings.threads(), this::checkpoint)) {
            Kernels kernels = Kernels.inJava(workers);
            nodes = 1;
            for (Tree tree : trees) {
                if (!isInfeasible()) {
                    tree.grow(1, gap(tree), kernels);
                }
            }
            for (Tree tree : trees) {
                while (!tree.isClosed() && nodes < nodeLimit && !isInfeasible()) {
                    report();
                    long before = tree.visits();
                    tree.grow(nodeLimit - nodes, gap(tree), kernels);
                    nodes += tree.visits() - before;
                }
            }
            return result(Status.ITERATION_LIMIT);
        } catch (CancellationException stopped) {
            return result(isCancelled() ? Status.CANCELLED : Status.TIME_LIMIT);
        }
    }

    private double seconds() {
        return 1e-9 * (System.nanoTime() - start);
    }

    private boolean isCancelled() {
        return caller.isInterrupted() || settings.cancellation().getAsBoolean();
    }

    private void checkpoint() {
        if (seconds() >= secondsAllowed || isCancelled()) {
            throw new CancellationException();
        }
    }

    private boolean isInfeasible() {
        return isRefuted || trees.stream().anyMatch(tree -> tree.isClosed() && tree.spins() == null);
    }

    /** By how much a closed node may beat the incumbent: less than a granule, or the tree's share of the tolerance. */
    private double gap(Tree tree) {
        return granule > 0 ? granule - 2 * rounding : Math.max(rounding, settings.tolerance() * Math.abs(value()) / trees.size());
    }

    private double value() {
        double sum = reduction.constant();
        for (Tree tree : trees) {
            sum += tree.spins() == null ? 0 : tree.value();
        }
        return sum;
    }

    /** How much better than its incumbent a block can be. With a granule, only whole ones count. */
    private double slack(Tree tree) {
        if (tree.spins() == null) {
            return tree.openBound() + rounding;
        }
        double excess = Math.max(0, Math.max(tree.openBound(), tree.closedBound()) - tree.value()) + rounding;
        return granule > 0 ? granule * Math.floor(excess / granule) : excess;
    }

    private double slack() {
        return trees.stream().mapToDouble(this::slack).sum();
    }

    private void report() {
        if (seconds() >= lastLine + SECONDS_A_LINE) {
            lastLine = seconds();
            settings.listener().onMessage(String.format(Locale.ROOT, "%.1f s, node %d: best %.10g, bound %.10g", lastLine, nodes, problem.unit() * value(), problem.unit() * (value() + slack())));
        }
    }

    private Result result(Status stop) {
        if (isInfeasible()) {
            return new Result(Status.INFEASIBLE, null, 0, problem.unit() * Double.NEGATIVE_INFINITY, nodes);
        }
        List<double[]> parts = new ArrayList<>();
        boolean isProved = true;
        for (Tree tree : trees) {
            double[] spins = tree.spins();
            if (spins == null) {
                return new Result(stop, null, 0, problem.unit() * (value() + slack()), nodes);
            }
            parts.add(spins);
            isProved &= tree.openBound() <= tree.value() + gap(tree);
        }
        double[] spins = blocks.join(parts);
        reduction.restore(spins);
        double[] sides = new double[spins.length];
        for (int v = 0; v < sides.length; v++) {
            sides[v] = spins[v] == spins[0] ? 0 : 1;
        }
        return new Result(isProved ? Status.OPTIMAL : stop, sides, problem.unit() * slack(), problem.unit() * (value() + slack()), nodes);
    }
}

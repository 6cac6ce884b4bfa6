package dev.conifer.ojalgo.integer;

import dev.conifer.ProgressListener;
import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.model.Expression;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;

/**
 * Decides what becomes of each node, and keeps the best point and the bound. All objectives here are to be minimised.
 *
 * <p>The invariant: every integer point that is feasible lies in a node yet to be visited, or has an objective of at
 * least {@code min(best, floor)}. So a node is dropped without a trace only on a certificate of infeasibility. One whose
 * solve ends inexactly keeps its parent's bound and is split, and if it cannot be split it lowers the floor.
 */
final class Search {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Nearer to an integer than this, a value is tried as that integer. It need not be tight: the trial decides. */
    private static final double NEARLY_INTEGER = 1e-4;

    /** Splitting an infinite range without guidance from the relaxation need never end. */
    private static final int MOST_BLIND_SPLITS = 100;

    private final Relaxation relaxation;
    private final Optimisation.Options options;
    private final ProgressListener listener;
    private final int sign;
    private final boolean integerObjective;
    private final Box root;
    private final Solution rootSolution;

    private @Nullable Solution incumbent;
    private @Nullable Status stop;
    private double best = INFINITY;
    private double floor = INFINITY;
    private double inherited = -INFINITY;
    private long nodes;
    private int blindSplits;

    /** A node to be split at one of the fractional coordinates of the point. */
    record Branch(double[] point, double bound) {}

    Search(Relaxation relaxation, Optimisation.Options options, ProgressListener listener) {
        this.relaxation = relaxation;
        this.options = options;
        this.listener = listener;
        Expression objective = relaxation.model().objective();
        sign = relaxation.model().sense().sign();
        integerObjective = objective.products().isEmpty()
                && objective.terms().stream()
                        .allMatch(term ->
                                term.variable().isInteger() && term.coefficient() == Math.rint(term.coefficient()));
        root = relaxation.root();
        rootSolution = relaxation.solve(root);
    }

    /** Solves a node, and says where to split it unless it is closed. */
    synchronized Optional<Branch> visit(Box bounds) {
        Box box = bounds.intersect(root);
        if (box.isEmpty()) {
            return Optional.empty();
        }
        if (nodes > 0 && mustStop()) {
            return leave(inherited);
        }
        nodes++;
        Solution solution = box.sameAs(root) ? rootSolution : relaxation.solve(box);
        if (solution.status() == Status.INFEASIBLE) {
            return Optional.empty();
        }
        double bound = Math.max(inherited, boundOf(solution));
        if (solution.status() == Status.TIME_LIMIT || solution.status() == Status.CANCELLED) {
            stop = solution.status();
        }
        if (box.isPoint()) {
            offer(solution);
            return solution.status() == Status.OPTIMAL ? Optional.empty() : leave(bound);
        }
        double[] point = relaxation.integerValues(solution, box);
        if (Arrays.stream(point).anyMatch(value -> fraction(value) > NEARLY_INTEGER)) {
            return branch(point, bound);
        }
        if (isSolved(solution) && admits(bound)) {
            offer(relaxation.solve(Box.at(point)));
        }
        return admits(bound) ? forceBranch(box, point, bound) : Optional.empty();
    }

    /** Whether a node with this bound is worth a visit. The next node visited inherits the bound. */
    synchronized boolean admits(double bound) {
        if (mustStop() || cannotImprove(bound)) {
            leave(bound);
            return false;
        }
        inherited = bound;
        return true;
    }

    /** Ends the search; the nodes still open will lower the floor as they are turned away. */
    synchronized void stop(Status reason) {
        stop = reason;
    }

    /** Ends a search whose open nodes are lost. It returns once the node in progress has let go of the model. */
    void abandon() {
        relaxation.cancel();
        synchronized (this) {
            stop = Status.CANCELLED;
            leave(boundOf(rootSolution));
        }
    }

    private Optional<Branch> leave(double bound) {
        floor = Math.min(floor, roundedUp(bound));
        return Optional.empty();
    }

    private Optional<Branch> branch(double[] point, double bound) {
        double[] handed = Arrays.stream(point).map(Search::splitPoint).toArray();
        return Arrays.stream(handed).anyMatch(value -> fraction(value) > 0)
                ? Optional.of(new Branch(handed, bound))
                : leave(bound);
    }

    /**
     * The value that ojAlgo is shown. It dives towards the nearer integer, so a value midway is moved towards the odd one
     * (1, for a binary variable), or rounding errors would choose among equal optima.
     */
    private static double splitPoint(double value) {
        if (fraction(value) <= NEARLY_INTEGER || !Tree.canSplitAt(value)) {
            return Math.rint(value);
        }
        if (fraction(value) < 0.5 - NEARLY_INTEGER) {
            return value;
        }
        double below = Math.floor(value);
        return below + 0.5 + (below % 2 == 0 ? NEARLY_INTEGER : -NEARLY_INTEGER);
    }

    /** Splits a node whose point looks integer but settles nothing, at the least integer of its free variables. */
    private Optional<Branch> forceBranch(Box box, double[] point, double bound) {
        int chosen = -1;
        for (int k = 0; k < point.length; k++) {
            boolean eligible = box.width(k) > 0 && (box.width(k) < INFINITY || blindSplits < MOST_BLIND_SPLITS);
            if (eligible && (chosen < 0 || fraction(point[k]) > fraction(point[chosen]))) {
                chosen = k;
            }
        }
        if (chosen < 0) {
            return leave(bound);
        }
        blindSplits += box.width(chosen) < INFINITY ? 0 : 1;
        double[] moved = point.clone();
        double below = Math.min(Math.floor(point[chosen]), box.upper()[chosen] - 1);
        moved[chosen] = below + (point[chosen] < below + 0.5 ? 0.25 : 0.75);
        return branch(moved, bound);
    }

    /** Considers the solve of a model whose integer variables are all fixed. */
    private void offer(Solution solution) {
        double objective = sign * solution.objective();
        boolean feasible = isSolved(solution)
                || (Double.isFinite(objective)
                        && solution.worstPrimalViolation().relative() <= relaxation.tolerance());
        // Of points that are equally good up to the tolerance the first stays, unless a later one is solved better.
        boolean firmer =
                incumbent != null && incumbent.status() != Status.OPTIMAL && solution.status() == Status.OPTIMAL;
        double noise = relaxation.tolerance() * (1 + Math.abs(objective));
        if (feasible && objective < best + (firmer ? noise : -noise)) {
            best = objective;
            incumbent = solution;
            listener.onMessage("node " + nodes + ": integer point with objective " + solution.objective());
        }
    }

    /** The certified bound, or the verified objectives less the error that their status allows. */
    private double boundOf(Solution solution) {
        double bound = solution.certifiedBound().isPresent()
                ? sign * solution.certifiedBound().getAsDouble()
                : -INFINITY;
        if (!isSolved(solution)) {
            return bound;
        }
        double estimate = Math.min(sign * solution.objective(), sign * solution.dualObjective());
        double error = solution.status() == Status.OPTIMAL
                ? relaxation.tolerance() * Math.max(1, Math.abs(estimate))
                : inexactness(estimate);
        return Math.max(bound, estimate - error);
    }

    /** How far a near-optimal objective may be from the true one. */
    private double inexactness(double objective) {
        return Math.sqrt(relaxation.tolerance()) * (1 + 2 * Math.abs(objective));
    }

    private double roundedUp(double bound) {
        if (!integerObjective || Double.isInfinite(bound)) {
            return bound;
        }
        double constant = sign * relaxation.model().objective().constant();
        double error = 100 * relaxation.tolerance() * (1 + Math.abs(bound));
        return Math.max(bound, constant + Math.ceil(bound - constant - error));
    }

    private boolean cannotImprove(double bound) {
        return incumbent != null && roundedUp(bound) >= best - allowedGap();
    }

    /** The user's gap, but no less than two solves of the same problem may differ by. */
    private double allowedGap() {
        return Math.max(
                options.integer().getGapTolerance().error(best), 4 * relaxation.tolerance() * (1 + Math.abs(best)));
    }

    private boolean mustStop() {
        if (stop == null) {
            stop = relaxation.interruption().orElse(null);
        }
        if (stop == null && nodes >= (incumbent == null ? options.iterations_abort : fewestNodes())) {
            stop = Status.ITERATION_LIMIT;
        }
        if (stop == null && incumbent != null && relaxation.elapsed().toMillis() >= options.time_suffice) {
            stop = Status.TIME_LIMIT;
        }
        return stop != null;
    }

    private int fewestNodes() {
        return Math.min(options.iterations_abort, options.iterations_suffice);
    }

    private static boolean isSolved(Solution solution) {
        return solution.status() == Status.OPTIMAL || solution.status() == Status.NEAR_OPTIMAL;
    }

    private static double fraction(double value) {
        return Math.abs(value - Math.rint(value));
    }

    /** The verdict, once no node is open. */
    synchronized Status status() {
        if (incumbent == null && floor == INFINITY) {
            return Status.INFEASIBLE;
        }
        if (incumbent != null && incumbent.status() == Status.OPTIMAL && cannotImprove(floor)) {
            return Status.OPTIMAL;
        }
        if (stop != null) {
            return stop;
        }
        boolean near = incumbent != null && floor >= best - allowedGap() - 2 * inexactness(best);
        return near ? Status.NEAR_OPTIMAL : Status.NUMERICAL_FAILURE;
    }

    /** The bound in the model's own sense. */
    synchronized double bound() {
        return sign * Math.min(best, floor);
    }

    synchronized Optional<Solution> incumbent() {
        return Optional.ofNullable(incumbent);
    }

    synchronized long nodes() {
        return nodes;
    }

    Solution rootSolution() {
        return rootSolution;
    }
}

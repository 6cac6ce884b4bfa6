package dev.conifer.search;

import dev.conifer.ProgressListener;
import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.model.Expression;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * One branch and bound (Land and Doig 1960). It dives from a node through the nearer child of each split, then takes the
 * first open node, and keeps the best point and the bound. All objectives here are to be minimised.
 *
 * <p>The invariant: every integer point that is feasible lies in a node yet to be visited, or has an objective of at
 * least {@code min(best, floor)}. So a node is dropped without a trace only on a proof of infeasibility, and is pruned
 * only on a certified bound or a verified one less its error. One whose solve ends inexactly keeps its parent's bound and
 * is split, and if it cannot be split it lowers the floor. A point is accepted only on its verified violation.
 */
final class Search {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** In an infinite range a dive need never end. It may go this much deeper than one split for each variable. */
    private static final int DEEPEST = 2_000;

    /** Rounding a bound up turns a tiny error into a whole unit, so it must pass an integer by this many tolerances. */
    private static final double ROUNDING_MARGIN = 100;

    private final NodeSolver solver;
    private final SearchRules rules;
    private final ProgressListener listener;
    private final Propagation propagation;
    private final Branching branching;
    private final int sign;
    private final boolean integerObjective;
    private final Solution rootSolution;

    private @Nullable Solution incumbent;
    private @Nullable Status stop;
    private double best = INFINITY;
    private double floor = INFINITY;
    private long nodes;

    /** Solves the root, and no more until {@link #explore}. */
    Search(NodeSolver solver, SearchRules rules, ProgressListener listener, double @Nullable [] hint) {
        this.solver = solver;
        this.rules = rules;
        this.listener = listener;
        propagation = new Propagation(solver.model(), solver.integers(), solver.stated());
        branching = new Branching(solver.integers().size());
        Expression objective = solver.model().objective();
        sign = solver.model().sense().sign();
        integerObjective = objective.products().isEmpty()
                && objective.terms().stream()
                        .allMatch(term ->
                                term.variable().isInteger() && term.coefficient() == Math.rint(term.coefficient()));
        if (hint != null) {
            follow(hint);
        }
        rootSolution = solver.solve(propagation.root());
    }

    /** Fixes the hinted variables, and the others at the integers nearest to their relaxed values. */
    private void follow(double[] hint) {
        IntegerBox box = propagation.root().copy();
        for (int k = 0; k < box.size(); k++) {
            double value = Math.rint(hint[solver.integers().get(k).index()]);
            if (Double.isFinite(value)) {
                box.lower()[k] = Math.max(box.lower()[k], value);
                box.upper()[k] = Math.min(box.upper()[k], value);
            }
        }
        box = propagation.tightened(box);
        if (!box.isEmpty()) {
            offer(solver.solve(box.isPoint() ? box : IntegerBox.at(solver.integerValues(solver.solve(box), box))));
        }
    }

    /** Visits nodes until none is open. After a stop, those still open lower the floor as they are turned away. */
    IntegerSolution explore() {
        Queue<SearchNode> open = new PriorityQueue<>(rules.order().thenComparingLong(OpenNode::sequence));
        List<SearchNode> children = visit(SearchNode.root(propagation.root(), boundOf(rootSolution)));
        while (!children.isEmpty() || !open.isEmpty()) {
            children.stream().skip(1).forEach(open::add);
            SearchNode node = children.isEmpty() ? open.remove() : children.get(0);
            children = admits(node.bound()) ? visit(node) : List.of();
        }
        return new IntegerSolution(status(), rootSolution, incumbent, sign * Math.min(best, floor), nodes, solver);
    }

    /** Solves a node, and returns its children unless it is closed. */
    private List<SearchNode> visit(SearchNode node) {
        IntegerBox box = propagation.tightened(node.box());
        if (box.isEmpty()) {
            return close(node, INFINITY);
        }
        nodes++;
        boolean known = box.sameAs(propagation.root()) || rootSolution.status() == Status.INFEASIBLE;
        Solution solution = known ? rootSolution : solver.solve(box);
        if (solution.status() == Status.INFEASIBLE) {
            return close(node, INFINITY);
        }
        double bound = Math.max(node.bound(), boundOf(solution));
        if (solution.status() == Status.TIME_LIMIT || solution.status() == Status.CANCELLED) {
            stop = solution.status();
        }
        if (box.isPoint()) {
            offer(solution);
            return close(node, solution.status() == Status.OPTIMAL ? INFINITY : bound);
        }
        double[] point = solver.integerValues(solution, box);
        if (Branching.looksInteger(point)) {
            if (isSolved(solution) && admits(bound)) {
                offer(solver.solve(IntegerBox.at(point)));
            }
            if (!admits(bound)) {
                return close(node, bound);
            }
        }
        if (stop == null && node.depth() > DEEPEST + box.size()) {
            stop = Status.ITERATION_LIMIT;
        }
        branching.recordGain(node, bound);
        List<SearchNode> children = admits(bound) ? branching.split(node, box, point, bound) : List.of();
        if (children.isEmpty()) {
            leave(bound);
        }
        return children;
    }

    /** Ends a node in which no point that has not been offered lies below the bound. */
    private List<SearchNode> close(SearchNode node, double bound) {
        leave(bound);
        branching.recordClosed(node);
        return List.of();
    }

    /** Whether a node with this bound is worth more work. If not, it is left. */
    private boolean admits(double bound) {
        if (mustStop() || cannotImprove(bound)) {
            leave(bound);
            return false;
        }
        return true;
    }

    private void leave(double bound) {
        floor = Math.min(floor, roundedUp(bound));
    }

    /** Considers the solve of a model whose integer variables are all fixed. */
    private void offer(Solution solution) {
        double objective = sign * solution.objective();
        boolean feasible = isSolved(solution)
                || (Double.isFinite(objective)
                        && solution.worstPrimalViolation().relative() <= solver.tolerance());
        // Of points that are equally good up to the tolerance the first stays, unless a later one is solved better.
        boolean firmer =
                incumbent != null && incumbent.status() != Status.OPTIMAL && solution.status() == Status.OPTIMAL;
        double noise = solver.tolerance() * (1 + Math.abs(objective));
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
                ? solver.tolerance() * Math.max(1, Math.abs(estimate))
                : inexactness(estimate);
        return Math.max(bound, estimate - error);
    }

    /** How far a near-optimal objective may be from the true one. */
    private double inexactness(double objective) {
        return Math.sqrt(solver.tolerance()) * (1 + 2 * Math.abs(objective));
    }

    private double roundedUp(double bound) {
        if (!integerObjective || Double.isInfinite(bound)) {
            return bound;
        }
        double constant = sign * solver.model().objective().constant();
        double error = ROUNDING_MARGIN * solver.tolerance() * (1 + Math.abs(bound));
        return Math.max(bound, constant + Math.ceil(bound - constant - error));
    }

    private boolean cannotImprove(double bound) {
        return incumbent != null && roundedUp(bound) >= best - allowedGap();
    }

    /** The user's gap, but no less than two solves of one problem may differ by: a tolerance each way for each. */
    private double allowedGap() {
        return Math.max(rules.gap().at(best), 4 * solver.tolerance() * (1 + Math.abs(best)));
    }

    private boolean mustStop() {
        if (stop == null) {
            stop = solver.interruption().orElse(null);
        }
        boolean found = incumbent != null;
        if (stop == null
                && (nodes >= rules.nodeLimit()
                        || (found && nodes >= rules.onceFeasible().nodes()))) {
            stop = Status.ITERATION_LIMIT;
        }
        if (stop == null
                && found
                && solver.elapsed().compareTo(rules.onceFeasible().time()) >= 0) {
            stop = Status.TIME_LIMIT;
        }
        return stop != null;
    }

    private static boolean isSolved(Solution solution) {
        return solution.status() == Status.OPTIMAL || solution.status() == Status.NEAR_OPTIMAL;
    }

    /** The verdict, once no node is open. */
    private Status status() {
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

    Solution rootSolution() {
        return rootSolution;
    }
}

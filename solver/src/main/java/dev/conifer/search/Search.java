package dev.conifer.search;

import dev.conifer.ProgressListener;
import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.node.Estimate;
import dev.conifer.parallel.Workers;
import dev.conifer.program.PrimalDual;
import dev.conifer.search.IntegerSolution.Milestone;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * One branch and bound (Land and Doig 1960). It dives from a node through the nearer child of each split, then takes the
 * first open node, and keeps the best point and the bound. All objectives here are to be minimised.
 *
 * <p>The invariant: every integer point that is feasible lies in a node yet to be visited, or has an objective of at
 * least {@code min(best, floor)}. So a node is dropped without a trace only on a proof that it holds no better point, and is
 * pruned only on a bound that its multipliers prove, or a verified one less its error. One whose solve ends inexactly keeps
 * its parent's bound and is split, and if it cannot be split it lowers the floor. A point is accepted only on its verified
 * violation.
 *
 * <p>It goes in rounds. Threads {@linkplain Scout examine} the next node of several dives, and then the caller alone acts on
 * the reports in order. So the tree depends on the number of threads, but not on their timing.
 */
final class Search {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** In an infinite range a dive need never end. It may go this much deeper than one split for each variable. */
    private static final int DEEPEST = 2_000;

    /** Nodes differ in cost, so each thread needs a few a round to stay busy. */
    private static final int DIVES_A_THREAD = 4;

    /** A further dive starts after so many nodes. Early on, a better point or pseudo-cost would spare most of its work. */
    private static final int NODES_A_DIVE = 16;

    /** The numbers that the open nodes may keep among them as starts, which is 16 MB. */
    private static final int MOST_KEPT = 1 << 21;

    private final NodeSolver solver;
    private final SearchRules rules;
    private final ProgressListener listener;
    private final Propagation propagation;
    private final Branching branching;
    private final Incumbent incumbent;
    private final History history;
    private final int sign;
    private final IntegerBox rootBox;
    private final Solution rootSolution;
    private final Queue<SearchNode> open;

    private List<SearchNode> dives = new ArrayList<>();
    private @Nullable Status stop;
    private double floor = INFINITY;
    private double recorded = INFINITY;
    private long nodes;

    /**
     * Solves the root, and no more until {@link #explore}.
     *
     * @param first the solve of a known integer point, if there is one
     */
    Search(
            NodeSolver solver,
            Propagation propagation,
            IntegerBox rootBox,
            SearchRules rules,
            ProgressListener listener,
            @Nullable Solution first) {
        this.solver = solver;
        this.propagation = propagation;
        this.rootBox = rootBox;
        this.rules = rules;
        this.listener = listener;
        branching = new Branching(rootBox.size());
        incumbent = new Incumbent(solver.model(), solver.tolerance(), rules.gap());
        history = new History(listener);
        sign = solver.model().sense().sign();
        open = new PriorityQueue<>(rules.order().thenComparingLong(OpenNode::sequence));
        if (first != null) {
            offer(first);
        }
        rootSolution = solver.solve(rootBox);
    }

    /** Visits nodes until none is open. After a stop, those still open lower the floor as they are turned away. */
    IntegerSolution explore() {
        SearchNode root = SearchNode.root(rootBox, solver.boundOf(rootSolution));
        Scout plain = solver.plainScout(propagation);
        follow(visit(root, plain.examine(root, incumbent.ceiling(), incumbent.cutoff())), null);
        Scout scout = dives.isEmpty() || mustStop() ? plain : solver.quickScout(propagation, rootSolution);
        int threads = scout.relaxation() == null ? 1 : solver.threads();
        try (Workers workers = new Workers(threads, () -> {})) {
            while (!dives.isEmpty() || !open.isEmpty()) {
                if (incumbent.objective() < recorded || history.isDue(nodes, solver.seconds())) {
                    record();
                }
                playRound(scout, workers);
            }
        }
        record();
        return new IntegerSolution(
                status(), rootSolution, incumbent.solution(), sign * bound(), nodes, history.milestones(), solver);
    }

    private void playRound(Scout scout, Workers workers) {
        long width =
                workers.count() == 1 ? 1 : Math.min(1 + nodes / NODES_A_DIVE, (long) DIVES_A_THREAD * workers.count());
        List<SearchNode> round = dives;
        dives = new ArrayList<>();
        round.removeIf(node -> !admits(node.bound()));
        while (round.size() < width && !open.isEmpty()) {
            SearchNode node = open.remove();
            if (admits(node.bound())) {
                round.add(node);
            }
        }
        double ceiling = incumbent.ceiling();
        double cutoff = incumbent.cutoff();
        Scout.@Nullable Report[] reports = new Scout.Report[round.size()];
        workers.forEach(reports.length, (k, worker) -> reports[k] = scout.examine(round.get(k), ceiling, cutoff));
        for (int k = 0; k < reports.length; k++) {
            Scout.Report report = reports[k];
            solver.count(report == null ? 0 : report.estimate().iterations());
            if (admits(round.get(k).bound())) {
                follow(
                        visit(round.get(k), report),
                        report == null ? null : report.estimate().iterate());
            }
        }
    }

    /** Goes on with the first of two children, and leaves the other open. */
    private void follow(List<SearchNode> children, @Nullable PrimalDual iterate) {
        if (!children.isEmpty()) {
            boolean fits =
                    iterate != null && (long) open.size() * (iterate.x().length + iterate.z().length) < MOST_KEPT;
            dives.add(children.get(0).startingAt(iterate));
            open.add(children.get(1).startingAt(fits ? iterate : null));
        }
    }

    /** Acts on the report of a node, and returns its children unless it is closed. */
    private List<SearchNode> visit(SearchNode node, Scout.@Nullable Report report) {
        if (report == null) {
            return close(node, INFINITY);
        }
        nodes++;
        IntegerBox rounded = report.rounded();
        // A better point may have turned up earlier in this round.
        if (rounded != null && propagation.domain(rounded, incumbent.cutoff()) != null) {
            offer(solver.solve(rounded));
        }
        Estimate estimate = report.estimate();
        double bound = Math.max(node.bound(), estimate.bound());
        if (node.depth() > 0 && incumbent.cannotImprove(bound)) {
            return close(node, bound);
        }
        if (!estimate.hasPoint() || report.box().isPoint()) {
            return solveWhole(node, report.box(), bound);
        }
        double[] point = solver.integerValues(estimate.values(), report.box());
        if (!Branching.looksInteger(point)) {
            return split(node, report.box(), report.promising(), point, bound, estimate.objective());
        }
        offer(solver.solve(IntegerBox.at(point)));
        return incumbent.cannotImprove(bound) ? close(node, bound) : solveWhole(node, report.box(), bound);
    }

    /** Visits a node with a verified solve, and all the remedies that come with one. */
    private List<SearchNode> solveWhole(SearchNode node, IntegerBox box, double known) {
        boolean solved = box.sameAs(rootBox)
                || rootSolution.status() == Status.INFEASIBLE
                || (node.depth() == 0 && holdsRoot(box));
        Solution solution = solved ? rootSolution : solver.solve(box);
        if (solution.status() == Status.INFEASIBLE) {
            return close(node, INFINITY);
        }
        double bound = Math.max(known, solver.boundOf(solution));
        if (solution.status() == Status.TIME_LIMIT || solution.status() == Status.CANCELLED) {
            stop = solution.status();
        }
        if (box.isPoint()) {
            offer(solution);
            return close(node, solution.status() == Status.OPTIMAL ? INFINITY : bound);
        }
        double[] point = solver.integerValues(solution.values(), box);
        if (Branching.looksInteger(point)) {
            if (NodeSolver.isSolved(solution) && admits(bound)) {
                offer(solver.solve(IntegerBox.at(point)));
            }
            if (!admits(bound)) {
                return close(node, bound);
            }
        }
        return split(node, box, box, point, bound, bound);
    }

    /** Whether propagation has left the root's solution in a box that still needs a split, so that it solves that box too. */
    private boolean holdsRoot(IntegerBox box) {
        return rootSolution.status() == Status.OPTIMAL
                && !box.isPoint()
                && box.contains(solver.integerValues(rootSolution.values(), rootBox));
    }

    /** The children of a node, cut down to the promising part of its box. */
    private List<SearchNode> split(
            SearchNode node, IntegerBox box, IntegerBox promising, double[] point, double bound, double objective) {
        if (stop == null && node.depth() > DEEPEST + box.size()) {
            stop = Status.ITERATION_LIMIT;
        }
        branching.recordGain(node, objective);
        List<SearchNode> children = admits(bound) ? branching.split(node, box, point, bound, objective) : List.of();
        if (children.isEmpty()) {
            leave(bound);
        }
        children.forEach(child -> child.box().intersect(promising));
        return children;
    }

    /** Ends a node in which no point that has not been offered lies below the bound. */
    private List<SearchNode> close(SearchNode node, double bound) {
        leave(bound);
        branching.recordClosed(node, bound, incumbent.objective());
        return List.of();
    }

    /** Whether a node with this bound is worth more work. If not, it is left. */
    private boolean admits(double bound) {
        if (mustStop() || incumbent.cannotImprove(bound)) {
            leave(bound);
            return false;
        }
        return true;
    }

    private void leave(double bound) {
        floor = Math.min(floor, incumbent.roundedUp(bound));
    }

    private void offer(Solution fixed) {
        if (incumbent.offer(fixed)) {
            listener.onMessage("node " + nodes + ": integer point with objective " + fixed.objective());
        }
    }

    /** The bound on the whole tree, between two rounds. */
    private double bound() {
        double least = INFINITY;
        for (SearchNode node : open) {
            least = Math.min(least, node.bound());
        }
        for (SearchNode node : dives) {
            least = Math.min(least, node.bound());
        }
        return Math.min(Math.min(incumbent.objective(), floor), incumbent.roundedUp(least));
    }

    private void record() {
        recorded = incumbent.objective();
        double objective = incumbent.exists() ? sign * recorded : Double.NaN;
        history.add(new Milestone(solver.seconds(), nodes, sign * bound(), objective), open.size() + dives.size());
    }

    private boolean mustStop() {
        if (stop == null) {
            stop = solver.interruption().orElse(null);
        }
        boolean found = incumbent.exists();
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

    /** The verdict, once no node is open. */
    private Status status() {
        Solution best = incumbent.solution();
        if (best == null && floor == INFINITY) {
            return Status.INFEASIBLE;
        }
        if (best != null && best.status() == Status.OPTIMAL && incumbent.cannotImprove(floor)) {
            return Status.OPTIMAL;
        }
        if (stop != null) {
            return stop;
        }
        double objective = incumbent.objective();
        boolean near = best != null && floor >= objective - incumbent.allowedGap() - 2 * solver.inexactness(objective);
        return near ? Status.NEAR_OPTIMAL : Status.NUMERICAL_FAILURE;
    }

    Solution rootSolution() {
        return rootSolution;
    }
}

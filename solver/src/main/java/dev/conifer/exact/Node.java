package dev.conifer.exact;

import dev.conifer.dense.Kernels;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The spins of a block that agree with some ties, with a proven bound on their value. */
final class Node {
    /** Up to this order, trying all spins is quicker than a bound. */
    private static final int ENUMERATED_ORDER = 14;

    /** The round after which a node looks for spins. The root does so again and again, and then also proves a bound for a stop. */
    private static final int ROUNDING_ROUND = 3;

    private static final int ROOT_PERIOD = 4;

    private final Start start;
    private final Folding step;
    private final CuttingPlanes.Effort effort;
    private final long seed;
    private double bound;
    private boolean isDone;
    private List<Node> children = List.of();
    private double @Nullable [] found;

    /** The parent's ties, and where its relaxation ended. */
    private record Start(Folding folding, CuttingPlanes.State state) {}

    private Node(Start start, Folding step, CuttingPlanes.Effort effort, long seed, double bound) {
        this.start = start;
        this.step = step;
        this.effort = effort;
        this.seed = seed;
        this.bound = bound;
    }

    static Node root(DenseProblem block, double bound) {
        Folding identity = Folding.identity(block.order());
        return new Node(new Start(identity, CuttingPlanes.State.first(block.order())), identity, CuttingPlanes.Effort.ROOT, 0, bound);
    }

    double bound() {
        return bound;
    }

    /** Whether a visit came to its end. One that was cut short may still have lowered the bound and found spins. */
    boolean isDone() {
        return isDone;
    }

    List<Node> children() {
        return children;
    }

    /** Spins of the block that beat the value which the visit was given, or null. */
    double @Nullable [] found() {
        return found;
    }

    /** An estimate of the memory that this node keeps alive, with half of what it shares with its sibling. */
    long bytes() {
        return start.state().bytes() / 2;
    }

    /** Looks for spins that beat a value, until the bound reaches the cutoff or branching is the quicker way. */
    void visit(DenseProblem block, double toBeat, Cutoff cutoff, Kernels kernels) {
        Folding fromParent = step;
        DenseProblem problem = block.folded(start.folding().then(step));
        for (Tie tie = problem.forcedTie(); tie != null && !problem.hasImpossibleRow(); tie = problem.forcedTie()) {
            Folding forced = Folding.of(tie, problem.order());
            fromParent = fromParent.then(forced);
            problem = problem.folded(forced);
            kernels.workers().checkpoint();
        }
        Incumbent best = new Incumbent(toBeat);
        try {
            if (problem.hasImpossibleRow()) {
                bound = toBeat;
            } else if (problem.order() <= ENUMERATED_ORDER) {
                problem.enumerate(best);
                bound = best.value();
            } else {
                relax(problem, fromParent, best, cutoff, kernels);
            }
            isDone = true;
        } finally {
            double[] spins = best.spins();
            found = spins == null ? null : start.folding().then(fromParent).unfold(spins);
        }
    }

    private void relax(DenseProblem problem, Folding fromParent, Incumbent best, Cutoff cutoff, Kernels kernels) {
        SplittableRandom random = new SplittableRandom(seed);
        CuttingPlanes planes = new CuttingPlanes(problem, start.state(), fromParent, effort, random, kernels);
        TabuSearch heuristic = new TabuSearch(problem, random, kernels.workers());
        boolean isRoot = step.order() == start.folding().order();
        do {
            planes.round(cutoff.above(best.value()));
            if (isRoot && planes.rounds() % ROOT_PERIOD == ROUNDING_ROUND) {
                heuristic.walk(planes.vectors(), 20 * problem.order(), best);
                bound = planes.dual().improve(bound);
            } else if (planes.rounds() == ROUNDING_ROUND) {
                heuristic.walk(planes.vectors(), 4 * problem.order(), best);
            }
            if (bound <= cutoff.above(best.value()) || planes.dual().proves(cutoff.above(best.value()))) {
                bound = Math.min(bound, cutoff.above(best.value()));
                return;
            }
        } while (!planes.stalls(cutoff.above(best.value())));
        bound = planes.dual().improve(bound);
        Start shared = new Start(start.folding().then(fromParent), planes.state());
        Tie tie = planes.branching();
        children = List.of(child(shared, tie, random), child(shared, tie.opposite(), random));
    }

    private Node child(Start shared, Tie tie, SplittableRandom random) {
        Folding tied = Folding.of(tie, shared.folding().order());
        return new Node(shared, tied, CuttingPlanes.Effort.CHILD, random.nextLong(), bound);
    }
}

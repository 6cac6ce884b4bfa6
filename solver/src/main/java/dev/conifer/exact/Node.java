package dev.conifer.exact;

import dev.conifer.dense.Kernels;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The spins of a block that agree with some ties, with a proven bound on their value. */
final class Node {
    /** Up to this order, trying all spins is quicker than a bound. */
    static final int ENUMERATED_ORDER = 14;

    private static final int MOST_ROUNDS = 1000;

    private final Start start;
    private final Folding step;
    private final int depth;
    private final long seed;
    private double bound;
    private boolean isDone;
    private List<Node> children = List.of();
    private double @Nullable [] found;

    /** Where the parent ended: its ties, its V and its inequalities. */
    private record Start(Folding folding, double[][] vectors, CutPool.Heritage cuts) {}

    private Node(Start start, Folding step, int depth, long seed, double bound) {
        this.start = start;
        this.step = step;
        this.depth = depth;
        this.seed = seed;
        this.bound = bound;
    }

    static Node root(DenseProblem block, double bound) {
        Folding identity = Folding.identity(block.order());
        double[][] vectors = new double[CuttingPlanes.rank(block.order())][block.order()];
        return new Node(new Start(identity, vectors, new CutPool().heritage()), identity, 0, 0, bound);
    }

    double bound() {
        return bound;
    }

    int depth() {
        return depth;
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
        return 4L * start.vectors().length * start.vectors()[0].length + 60L * start.cuts().cuts().length;
    }

    /** Looks for spins that beat a value, until the bound is within the gap of the best or branching is the quicker way. */
    void visit(DenseProblem block, double toBeat, double gap, Kernels kernels) {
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
                relax(problem, fromParent, best, gap, kernels);
            }
            isDone = true;
        } finally {
            double[] spins = best.spins();
            found = spins == null ? null : start.folding().then(fromParent).unfold(spins);
        }
    }

    private void relax(DenseProblem problem, Folding fromParent, Incumbent best, double gap, Kernels kernels) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] vectors = new double[start.vectors().length][];
        for (int k = 0; k < vectors.length; k++) {
            vectors[k] = fromParent.sum(start.vectors()[k]);
        }
        CuttingPlanes planes = new CuttingPlanes(problem, vectors, start.cuts().folded(fromParent), random, kernels);
        TabuSearch heuristic = new TabuSearch(problem, random, kernels.workers());
        double patience = depth == 0 ? Knobs.ROOT : Knobs.PATIENCE;
        double[] estimates = new double[MOST_ROUNDS];
        for (int round = 0; ; round++) {
            kernels.workers().checkpoint();
            Lagrangian lagrangian = planes.round();
            if (depth == 0 ? round < 4 || round % 4 == 0 : round == 2) {
                heuristic.walk(planes.vectors(), (depth == 0 ? 20 : 4) * problem.order(), best);
            }
            double enough = best.value() + gap;
            if (Knobs.LOG && depth <= Knobs.d("depth", 0)) System.err.printf("d%d r%d est %.3f bound %.3f enough %.3f cuts %d%n", depth, round, lagrangian.estimate(), lagrangian.bound(1e300), enough, planes.cuts());
            if (bound <= enough || lagrangian.proves(enough)) {
                bound = Math.min(bound, enough);
                return;
            }
            estimates[round] = lagrangian.estimate();
            boolean stalls = round >= Knobs.MIN
                    && (estimates[round - Knobs.WINDOW] - estimates[round]) / Knobs.WINDOW * patience < estimates[round] - enough;
            if (stalls || round == (depth == 0 ? MOST_ROUNDS - 1 : 60)) {
                bound = lagrangian.bound(bound);
                Tie tie = planes.branching();
                Start shared = new Start(start.folding().then(fromParent), planes.vectors(), planes.bequeath());
                children = List.of(
                        new Node(shared, Folding.of(tie, problem.order()), depth + 1, random.nextLong(), bound),
                        new Node(shared, Folding.of(tie.opposite(), problem.order()), depth + 1, random.nextLong(), bound));
                return;
            }
            if (depth == 0 && round % 8 == 1) {
                bound = lagrangian.bound(bound);
            }
        }
    }
}

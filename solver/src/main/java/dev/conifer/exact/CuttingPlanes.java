package dev.conifer.exact;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.DoubleList;
import java.util.SplittableRandom;

/**
 * Tightens one node's relaxation in rounds. A round drops the slack inequalities, adds violated ones and takes a few steps.
 * None needs to be accurate, since the multipliers of any round prove some bound.
 */
final class CuttingPlanes {
    private static final int STEPS_A_ROUND = 3;

    /** From the identity, the iterates need some rounds before their violations and their estimates mean anything. */
    private static final int FIRST_SEPARATION = 3;

    private static final int FIRST_ESTIMATE = 9;

    /** The rounds over which the pace is measured. */
    private static final int WINDOW = 4;

    private final Scaling scaling;
    private final Effort effort;
    private final CutPool pool;
    private final Relaxation relaxation;
    private final DualBound dual;
    private final Separation separation;
    private final Workers workers;
    private final DoubleList estimates = new DoubleList();

    /**
     * How long to go on before branching: between the least and the most rounds, while the bound needs no more than
     * {@code patience} further ones at its present pace.
     */
    record Effort(int leastRounds, int patience, int mostRounds) {
        /** What the root gains, all nodes inherit. */
        static final Effort ROOT = new Effort(20, 40, 400);

        static final Effort CHILD = new Effort(6, 20, 100);
    }

    /** Where a node ended, from which its children start. */
    record State(Relaxation.Iterate iterate, CutPool.Heritage cuts) {
        static State first(int order) {
            return new State(Relaxation.Iterate.first(order), CutPool.Heritage.NONE);
        }

        /** An estimate of the memory that it keeps alive. */
        long bytes() {
            return 16L * iterate.x().length * iterate.x().length + 120L * cuts.cuts().length;
        }
    }

    /** Starts from the parent's state, and the folding that leads from the parent's problem to this one. */
    CuttingPlanes(
            DenseProblem problem, State start, Folding folding, Effort effort, SplittableRandom random, Kernels kernels) {
        this.effort = effort;
        workers = kernels.workers();
        scaling = new Scaling(problem);
        pool = start.cuts().folded(folding, scaling);
        relaxation = new Relaxation(scaling, start.iterate().folded(folding), pool, kernels);
        dual = new DualBound(problem, scaling, pool, relaxation.diagonalMultipliers(), kernels);
        separation = new Separation(problem, pool, random, workers);
    }

    /** Makes a round towards the bound that would close the node. */
    void round(double target) {
        int done = rounds();
        if (done > 0) {
            if (done > FIRST_ESTIMATE && estimates.get(done - 1) < target) {
                relaxation.favourDual();
            } else {
                relaxation.balance();
            }
            pool.purge();
            if (done >= FIRST_SEPARATION || pool.size() > 0) {
                separation.extend(relaxation.products());
            }
        }
        for (int step = 0; step < STEPS_A_ROUND; step++) {
            workers.checkpoint();
            relaxation.step();
        }
        estimates.add(dual.estimate());
    }

    int rounds() {
        return estimates.size();
    }

    /** Whether branching is likely to reach the target sooner than further rounds. */
    boolean stalls(double target) {
        int last = rounds() - 1;
        if (last < effort.leastRounds()) {
            return false;
        }
        double pace = Math.max(0, estimates.get(last - WINDOW) - estimates.get(last)) / WINDOW;
        double distance = estimates.get(last) + dual.roundingError(0) - target;
        return last >= effort.mostRounds() || pace * effort.patience() < distance;
    }

    DualBound dual() {
        return dual;
    }

    /** The vertices' vectors, by columns. */
    double[][] vectors() {
        return relaxation.factor();
    }

    State state() {
        return new State(relaxation.iterate(), pool.heritage());
    }

    /**
     * The pair to branch on, tied the likelier way. Its product is undecided, and each of its vertices has a long row in X and
     * in J, so that a tie moves many others and costs much.
     */
    Tie branching() {
        double[][] x = relaxation.products();
        double[] influences = new double[x.length];
        for (int v = 0; v < x.length; v++) {
            influences[v] = Vectors.norm(x[v]) * scaling.square(v);
        }
        Tie best = new Tie(0, 1, true);
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            for (int j = i + 1; j < x.length; j++) {
                double score = (1 - Math.abs(x[i][j])) * influences[i] * influences[j];
                if (score > most) {
                    most = score;
                    best = new Tie(i, j, x[i][j] > 0);
                }
            }
        }
        return best;
    }
}

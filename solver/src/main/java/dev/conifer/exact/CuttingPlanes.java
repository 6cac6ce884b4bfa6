package dev.conifer.exact;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import java.util.SplittableRandom;

/**
 * Bounds one node by the method of multipliers. A round climbs the {@link Lagrangian} for a few steps, adopts its
 * multipliers, drops the slack inequalities and adds violated ones. No round needs to be accurate, since any of them can be
 * turned into a proof.
 */
final class CuttingPlanes {
    private final DenseProblem problem;
    private final CutPool pool;
    private final Lagrangian lagrangian;
    private final Ascent ascent;
    private final Separation separation;
    private final double usualRow;
    private final double penalty;
    private int rounds;

    /** Starts from the columns of V, which it shakes, because a column that has vanished has no gradient to bring it back. */
    CuttingPlanes(DenseProblem problem, double[][] start, CutPool pool, SplittableRandom random, Kernels kernels) {
        this.problem = problem;
        this.pool = pool;
        for (double[] column : start) {
            for (int v = 0; v < column.length; v++) {
                column[v] += Knobs.NOISE * (random.nextDouble() - 0.5);
            }
        }
        lagrangian = new Lagrangian(problem, pool, start.length, kernels);
        ascent = new Ascent(lagrangian, start);
        separation = new Separation(problem, pool, random, kernels.workers());
        double sum = 0;
        for (double[] column : problem.couplings()) {
            sum += Vectors.norm(column);
        }
        usualRow = sum > 0 ? sum / problem.order() : 1;
        penalty = Knobs.PEN * usualRow / Math.sqrt(problem.order());
    }

    /** The columns that V needs for a number of spins. */
    static int rank(int order) {
        return 4 * (int) Math.ceil(Knobs.RANK * Math.sqrt(order) / 4);
    }

    /** Makes one round, and returns the Lagrangian at its end. */
    Lagrangian round() {
        if (rounds++ > 0) {
            pool.advance();
            separation.extend(lagrangian.products());
        }
        Knobs.rounds++;
        Knobs.cuts += pool.size();
        ascent.climb(Knobs.STEPS, penalty, usualRow / 10);
        return lagrangian;
    }

    double[][] vectors() {
        return ascent.point();
    }

    CutPool.Heritage bequeath() {
        pool.advance();
        return pool.heritage();
    }

    int cuts() { return pool.size(); }

    /** The pair to branch on. */
    Tie branching() {
        double[][] x = lagrangian.products();
        double[] holds = lagrangian.holds();
        int n = problem.order();
        double[] w = new double[n];
        for (int i = 0; i < n; i++) {
            w[i] = switch (Knobs.RULE % 4) { case 0 -> holds[i]; case 1 -> 1; case 2 -> Vectors.dot(x[i], x[i]); default -> Vectors.norm(problem.couplings()[i]); };
        }
        Tie best = new Tie(0, 1, true);
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < (Knobs.RULE >= 8 ? 1 : n); i++) {
            for (int j = i + 1; j < n; j++) {
                double score = (1 - Math.abs(x[i][j])) * (Knobs.RULE >= 4 ? w[i] * w[j] / (w[i] + w[j]) : w[i] * w[j]);
                if (score > most) {
                    most = score;
                    best = new Tie(i, j, x[i][j] > 0);
                }
            }
        }
        return best;
    }
}

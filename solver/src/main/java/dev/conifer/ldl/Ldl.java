package dev.conifer.ldl;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Kernels;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code P A P' = L D L'} by the multifrontal method (Duff and Reid 1983): children before parents, each front adds its
 * elements to its children's Schur complements and eliminates the unknowns that its parent lacks.
 */
public final class Ldl {
    /** A stop is noticed after this many small fronts or at each large one: soon, and at no visible cost. */
    private static final int FRONTS_A_CHECKPOINT = 256;

    private final FrontTree fronts;
    private final CliqueTree tree;
    private final Kernels kernels;
    private final Schedule schedule;
    private final Substitution substitution;

    /** By position, a column of L in its front's slots, followed by its pivot. */
    private final double[][] factor;

    private final @Nullable Front[] opened;
    private final List<ArrayDeque<Front>> pools = new ArrayList<>();

    public Ldl(FrontTree fronts, Kernels kernels) {
        this.fronts = fronts;
        this.kernels = kernels;
        tree = fronts.tree;
        schedule = new Schedule(fronts, kernels.workers().count());
        factor = new double[tree.vertices()][];
        for (int position = 0; position < factor.length; position++) {
            int front = tree.owner(position);
            if (position % FRONTS_A_CHECKPOINT == 0) {
                kernels.workers().checkpoint();
            }
            factor[position] = new double[tree.size(front) - (position - tree.firstPosition(front))];
        }
        substitution = new Substitution(tree, schedule, factor, kernels.workers());
        opened = new Front[tree.count()];
        for (int worker = 0; worker < kernels.workers().count(); worker++) {
            pools.add(new ArrayDeque<>());
        }
    }

    /** Factors the matrix with the given numbers in its structure's entries and elements. */
    public void factor(double[] entries, Elements elements, PivotRule rule) {
        Arrays.fill(opened, null);
        kernels.workers().forEach(schedule.roots.length, (subtree, worker) -> {
            int root = schedule.roots[subtree];
            for (int k = schedule.start(root); k < schedule.end(root); k++) {
                int front = schedule.sequence[k];
                eliminate(front, entries, elements, rule, worker);
                if (front != root) {
                    passUp(front, worker);
                }
            }
        });
        int caller = kernels.workers().current();
        for (int front : schedule.top) {
            if (!schedule.isRoot(front)) {
                eliminate(front, entries, elements, rule, caller);
            }
            passUp(front, caller);
        }
    }

    private void eliminate(int front, double[] entries, Elements elements, PivotRule rule, int worker) {
        if (front % FRONTS_A_CHECKPOINT == 0) {
            kernels.workers().checkpoint();
        }
        kernels.workers().checkpoint(tree.size(front));
        Front dense = open(front, worker);
        dense.assemble(fronts, front, entries, elements, worker);
        dense.eliminate(tree, front, rule, kernels);
    }

    private void passUp(int front, int worker) {
        Front dense = open(front, worker);
        if (tree.parent(front) >= 0) {
            dense.passTo(open(tree.parent(front), worker), tree, front);
        }
        pools.get(dense.home).push(dense);
    }

    private Front open(int front, int worker) {
        Front dense = opened[front];
        if (dense == null) {
            ArrayDeque<Front> pool = pools.get(worker);
            dense = pool.isEmpty() ? new Front(worker) : pool.pop();
            dense.open(tree, front, factor);
            opened[front] = dense;
        }
        return dense;
    }

    /** Replaces a right-hand side by the solution. */
    public void solve(double[] x) {
        substitution.solve(x);
    }

    /**
     * By unknown, a bound on its row's sum of {@code |L D L' - A|}, if the rule changed no pivot and each place of A is a
     * single entry. It is not finite after an overflow.
     *
     * <p>An entry of L is {@code (a - sum of l (d l)) (1 / d)}. With t terms that are not zero, in any order of summation,
     * the error of its equation is at most {@code gamma(t + 3) |L| |D| |L'|} (Higham, Accuracy and Stability of Numerical
     * Algorithms, Lemma 8.4 and Theorem 10.3; {@code d l} and the reciprocal add a rounding each). The bound takes twice
     * that and more, which covers its own rounding and a subnormal reciprocal. An underflow adds less than the least
     * normal number, times at most one entry of L or D.
     */
    public double[] errorBounds() {
        int order = factor.length;
        double[] sums = new double[order];
        int[] terms = new int[order];
        double largest = 1;
        for (int position = 0; position < order; position++) {
            double[] column = factor[position];
            int own = column.length - 1;
            int last = tree.cliques().end(tree.owner(position)) - 1;
            double total = 1;
            for (int slot = 0; slot < own; slot++) {
                total += Math.abs(column[slot]);
            }
            double pivot = Math.abs(column[own]);
            double weight = pivot * total;
            largest = Math.max(largest, Math.max(pivot, total));
            sums[position] += weight;
            for (int slot = 0; slot < own; slot++) {
                int row = tree.cliques().member(last - slot);
                sums[row] += Math.abs(column[slot]) * weight;
                terms[row] += column[slot] == 0 ? 0 : 1;
            }
        }
        double underflow = Double.MIN_NORMAL * largest * order * order;
        double[] bounds = new double[order];
        for (int position = 0; position < order; position++) {
            bounds[tree.order()[position]] = (terms[position] + 8.0) * Math.ulp(1.0) * sums[position] + underflow;
        }
        return bounds;
    }

    /** The rows of {@code |D|^(1/2) L' P}, leaving out each whose pivot is at most the least for its unknown. */
    public SparseMatrix root(double[] leastPivots) {
        SparseMatrix.Builder root = new SparseMatrix.Builder();
        int[] unknowns = tree.order();
        for (int position = 0; position < factor.length; position++) {
            double[] column = factor[position];
            double pivot = Math.abs(column[column.length - 1]);
            if (pivot > leastPivots[unknowns[position]]) {
                int last = tree.cliques().end(tree.owner(position)) - 1;
                for (int slot = 0; slot < column.length; slot++) {
                    double l = slot == column.length - 1 ? 1 : column[slot];
                    root.add(unknowns[tree.cliques().member(last - slot)], l * Math.sqrt(pivot));
                }
                root.endRow();
            }
        }
        return root.build(factor.length);
    }
}

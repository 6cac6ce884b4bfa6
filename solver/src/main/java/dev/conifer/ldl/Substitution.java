package dev.conifer.ldl;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import java.util.Arrays;

/**
 * Solves with L, D and L' on the threads of a {@link Schedule}. A subtree never touches the unknowns above it, but
 * private copies that follow the positions in the work vector and are merged in a fixed order.
 */
final class Substitution {
    private final CliqueTree tree;
    private final Schedule schedule;
    private final double[][] factor;
    private final Workers workers;

    /** Parallel to the members of the cliques but by slot, the place of each in the work vector. */
    private final int[] places;

    /** For each private copy, the position that it stands for. */
    private final int[] copied;

    private final double[] work;
    private final double[][] scratch;

    Substitution(CliqueTree tree, Schedule schedule, double[][] factor, Workers workers) {
        this.tree = tree;
        this.schedule = schedule;
        this.factor = factor;
        this.workers = workers;
        IndexSets cliques = tree.cliques();
        places = new int[cliques.totalSize()];
        for (int front = 0; front < tree.count(); front++) {
            for (int k = cliques.start(front); k < cliques.end(front); k++) {
                places[k] = cliques.member(cliques.start(front) + cliques.end(front) - 1 - k);
            }
        }
        IntList copies = new IntList();
        int[] copyOf = new int[tree.vertices()];
        for (int root : schedule.roots) {
            for (int k = cliques.end(root) - tree.separatorSize(root); k < cliques.end(root); k++) {
                copyOf[cliques.member(k)] = tree.vertices() + copies.size();
                copies.add(cliques.member(k));
            }
            int above = tree.firstPosition(root) + tree.supernodeSize(root);
            for (int k = cliques.start(schedule.firstFront(root)); k < cliques.end(root); k++) {
                places[k] = places[k] < above ? places[k] : copyOf[places[k]];
            }
        }
        copied = copies.toArray();
        work = new double[tree.vertices() + copied.length];
        scratch = new double[workers.count()][tree.maxClique()];
    }

    void solve(double[] x) {
        int[] order = tree.order();
        for (int position = 0; position < order.length; position++) {
            work[position] = x[order[position]];
        }
        Arrays.fill(work, order.length, work.length, 0);
        workers.forEach(schedule.roots.length, (subtree, worker) -> {
            int root = schedule.roots[subtree];
            for (int front = schedule.firstFront(root); front <= root; front++) {
                forward(front, scratch[worker]);
            }
        });
        solveTop(scratch[workers.current()]);
        workers.forEach(schedule.roots.length, (subtree, worker) -> {
            int root = schedule.roots[subtree];
            for (int front = root; front >= schedule.firstFront(root); front--) {
                backward(front, scratch[worker]);
            }
        });
        for (int position = 0; position < order.length; position++) {
            x[order[position]] = work[position];
        }
    }

    private void solveTop(double[] local) {
        for (int copy = 0; copy < copied.length; copy++) {
            work[copied[copy]] += work[factor.length + copy];
        }
        for (int front : schedule.top) {
            if (!schedule.isRoot(front)) {
                forward(front, local);
            }
        }
        for (int k = schedule.top.length - 1; k >= 0; k--) {
            if (!schedule.isRoot(schedule.top[k])) {
                backward(schedule.top[k], local);
            }
        }
        for (int copy = 0; copy < copied.length; copy++) {
            work[factor.length + copy] = work[copied[copy]];
        }
    }

    private void forward(int front, double[] local) {
        int start = tree.cliques().start(front);
        int size = tree.size(front);
        workers.checkpoint(size);
        int passed = tree.separatorSize(front);
        int lastPosition = tree.firstPosition(front) + size - 1;
        for (int slot = 0; slot < size; slot++) {
            local[slot] = work[places[start + slot]];
        }
        Triangular.forward(factor, lastPosition, passed, size, local);
        for (int slot = 0; slot < size; slot++) {
            work[places[start + slot]] = local[slot];
        }
    }

    private void backward(int front, double[] local) {
        int start = tree.cliques().start(front);
        int size = tree.size(front);
        workers.checkpoint(size);
        int lastPosition = tree.firstPosition(front) + size - 1;
        for (int slot = 0; slot < size; slot++) {
            local[slot] = work[places[start + slot]];
        }
        Triangular.backward(factor, lastPosition, tree.separatorSize(front), size, local);
        for (int k = tree.separatorSize(front); k < size; k++) {
            work[lastPosition - k] = local[k];
        }
    }
}

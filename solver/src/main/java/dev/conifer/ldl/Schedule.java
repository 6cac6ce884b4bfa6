package dev.conifer.ldl;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a tree of fronts into subtrees, which threads take whole, and a top, where they share each front's work. The
 * heaviest subtree is split for as long as that shortens the estimated time (Geist and Ng 1989).
 */
final class Schedule {
    /** A smaller factorisation does not repay waking the threads. */
    private static final double LEAST_SHARED_WORK = 1e6;
    /** These bound the time of the search for subtrees, and the number of tasks that it makes. */
    private static final int MOST_SPLITS = 200;

    private static final int MOST_SUBTREES_A_THREAD = 200;

    /** The share of the time in the top that stays with one thread. */
    private static final double SERIAL_SHARE = 0.6;

    /** A postorder that takes the largest child first, so that few parents are ever open at once. */
    final int[] sequence;

    /** The roots of the subtrees, heaviest first. */
    final int[] roots;

    /** The fronts of the top and the roots, in sequence. */
    final int[] top;

    private final boolean[] isRoot;
    private final int[] descendants;
    private final int[] sequenceStart;

    Schedule(FrontTree fronts, int threads) {
        CliqueTree tree = fronts.tree;
        descendants = new int[tree.count()];
        double[] work = new double[tree.count()];
        double total = 0;
        for (int front = 0; front < work.length; front++) {
            work[front] += fronts.work(front);
            if (tree.parent(front) < 0) {
                total += work[front];
            } else {
                work[tree.parent(front)] += work[front];
                descendants[tree.parent(front)] += descendants[front] + 1;
            }
        }
        sequence = new int[work.length];
        sequenceStart = new int[work.length];
        for (int front = work.length - 1; front >= 0; front--) {
            placeInSequence(tree, front);
        }
        roots = threads == 1 || total < LEAST_SHARED_WORK ? new int[0] : subtrees(tree, work, total, threads);
        isRoot = new boolean[work.length];
        for (int root : roots) {
            isRoot[root] = true;
        }
        top = top();
    }

    boolean isRoot(int front) {
        return isRoot[front];
    }

    /** The lowest number of a front in a subtree. */
    int firstFront(int root) {
        return root - descendants[root];
    }

    /** Where a subtree starts in the sequence. */
    int start(int root) {
        return sequenceStart[root];
    }

    int end(int root) {
        return sequenceStart[root] + descendants[root] + 1;
    }

    private void placeInSequence(CliqueTree tree, int front) {
        if (tree.parent(front) < 0) {
            sequenceStart[front] = firstFront(front);
        }
        sequence[end(front) - 1] = front;
        IndexSets children = tree.children();
        int largest = -1;
        for (int k = children.start(front); k < children.end(front); k++) {
            if (largest < 0 || descendants[children.member(k)] > descendants[largest]) {
                largest = children.member(k);
            }
        }
        if (largest >= 0) {
            sequenceStart[largest] = sequenceStart[front];
            int next = end(largest);
            for (int k = children.start(front); k < children.end(front); k++) {
                if (children.member(k) != largest) {
                    sequenceStart[children.member(k)] = next;
                    next = end(children.member(k));
                }
            }
        }
    }

    private int[] top() {
        IntList backwards = new IntList();
        int next = sequence.length - 1;
        while (next >= 0) {
            int front = sequence[next];
            backwards.add(front);
            next = (isRoot[front] ? start(front) : next) - 1;
        }
        int[] fronts = new int[backwards.size()];
        for (int k = 0; k < fronts.length; k++) {
            fronts[k] = backwards.get(fronts.length - 1 - k);
        }
        return fronts;
    }

    private static int[] subtrees(CliqueTree tree, double[] work, double total, int threads) {
        double least = total / ((double) MOST_SUBTREES_A_THREAD * threads);
        double topShare = SERIAL_SHARE + (1 - SERIAL_SHARE) / threads;
        List<Integer> layer = new ArrayList<>();
        for (int front = 0; front < work.length; front++) {
            if (tree.parent(front) < 0 && work[front] >= least) {
                insert(layer, front, work);
            }
        }
        int[] best = {};
        double shortest = total * topShare;
        for (int split = 0; split < MOST_SPLITS && !layer.isEmpty(); split++) {
            double time = time(layer, work, total, threads, topShare);
            if (time < shortest) {
                shortest = time;
                best = new int[layer.size()];
                for (int k = 0; k < best.length; k++) {
                    best[k] = layer.get(k);
                }
            }
            for (int child : tree.children().toArray(layer.remove(0))) {
                if (work[child] >= least) {
                    insert(layer, child, work);
                }
            }
        }
        return best;
    }

    private static void insert(List<Integer> layer, int front, double[] work) {
        int place = layer.size();
        while (place > 0 && work[layer.get(place - 1)] < work[front]) {
            place--;
        }
        layer.add(place, front);
    }

    /** Each subtree goes to the thread that is free first. */
    private static double time(List<Integer> layer, double[] work, double total, int threads, double topShare) {
        double[] load = new double[Math.min(threads, layer.size())];
        double longest = 0;
        double inTop = total;
        for (int root : layer) {
            int idle = 0;
            for (int thread = 1; thread < load.length; thread++) {
                idle = load[thread] < load[idle] ? thread : idle;
            }
            load[idle] += work[root];
            longest = Math.max(longest, load[idle]);
            inTop -= work[root];
        }
        return longest + inTop * topShare;
    }
}

package dev.conifer.exact;

import dev.conifer.dense.Kernels;
import dev.conifer.parallel.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The search on one block, best bound first. Threads visit a batch of nodes against one incumbent, and the results are taken
 * in order, so the search does not depend on which thread ran what.
 */
final class Tree {
    /** Nodes differ in time, so a thread gets several. */
    private static final int NODES_A_THREAD = 8;

    /** Past this share of the heap new nodes are searched depth first, which needs no more room. */
    private static final long ROOM = Runtime.getRuntime().maxMemory() / 4;

    private final DenseProblem block;
    private final Incumbent best;
    private final Queue<Node> open = new PriorityQueue<>((a, b) -> Double.compare(b.bound(), a.bound()));
    private final Deque<Node> overflow = new ArrayDeque<>();
    private long bytes;
    private double closedBound = Double.NEGATIVE_INFINITY;

    Tree(DenseProblem block) {
        this.block = block;
        double reach = block.reach();
        // Below the value of any spins, so that a node whose bound sinks to here is infeasible.
        best = new Incumbent(-2 * reach - 4);
        // A stop before the first bound still deserves a local optimum.
        new TabuSearch(block, new SplittableRandom(0), Workers.alone()).walk(new double[0][], 2 * block.order(), best);
        add(Node.root(block, reach));
    }

    private void add(Node node) {
        bytes += node.bytes();
        if (bytes > ROOM) {
            overflow.push(node);
        } else {
            open.add(node);
        }
    }

    int openNodes() {
        return open.size() + overflow.size();
    }

    boolean isClosed() {
        return openNodes() == 0;
    }

    /** Visits up to so many nodes, and returns how many. */
    long grow(long most, Cutoff cutoff, Kernels kernels) {
        Workers workers = kernels.workers();
        double toBeat = best.value();
        List<Node> batch = new ArrayList<>();
        long size = Math.min(most, workers.count() == 1 ? 1 : NODES_A_THREAD * workers.count());
        while (!isClosed() && batch.size() < size) {
            Node node = overflow.isEmpty() ? open.remove() : overflow.pop();
            bytes -= node.bytes();
            if (node.bound() > cutoff.above(toBeat)) {
                batch.add(node);
            } else {
                closedBound = Math.max(closedBound, node.bound());
            }
        }
        try {
            workers.forEach(batch.size(), (k, worker) -> batch.get(k).visit(block, toBeat, cutoff, kernels));
        } finally {
            batch.forEach(this::collect);
        }
        return batch.size();
    }

    private void collect(Node node) {
        double[] found = node.found();
        if (found != null) {
            best.offer(found, block.value(found));
        }
        if (!node.isDone()) {
            add(node);
            return;
        }
        node.children().forEach(this::add);
        if (node.children().isEmpty()) {
            closedBound = Math.max(closedBound, node.bound());
        }
    }

    double @Nullable [] spins() {
        return best.spins();
    }

    /** The value of the spins, or less than any value if there are none. */
    double value() {
        return best.value();
    }

    /** No spins are worth more. */
    double bound() {
        double bound = Math.max(best.value(), closedBound);
        for (Node node : overflow) {
            bound = Math.max(bound, node.bound());
        }
        return open.isEmpty() ? bound : Math.max(bound, open.element().bound());
    }
}

package dev.conifer.exact;

import dev.conifer.dense.Kernels;
import dev.conifer.parallel.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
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
    private final double reach;
    private final Incumbent best;
    private final Queue<Node> open = new PriorityQueue<>((a, b) -> Double.compare(b.bound(), a.bound()));
    private final Deque<Node> overflow = new ArrayDeque<>();
    private long bytes;
    private double closedBound = Double.NEGATIVE_INFINITY;
    private long visits;

    Tree(DenseProblem block) {
        this.block = block;
        reach = block.reach();
        // Below the value of any spins, so that a node whose bound sinks to here is infeasible.
        best = new Incumbent(-2 * reach - 4);
        double[] aligned = new double[block.order()];
        java.util.Arrays.fill(aligned, 1);
        offer(aligned);
        add(Node.root(block, reach));
    }

    private void offer(double[] spins) {
        if (block.allows(spins)) {
            best.offer(spins, block.value(spins));
        }
    }

    private void add(Node node) {
        bytes += node.bytes();
        if (bytes > ROOM) {
            overflow.push(node);
        } else {
            open.add(node);
        }
    }

    boolean isClosed() {
        return open.isEmpty() && overflow.isEmpty();
    }

    /** Visits up to so many nodes, and closes those that cannot beat the incumbent by more than the gap. */
    void grow(long most, double gap, Kernels kernels) {
        Workers workers = kernels.workers();
        double toBeat = best.value();
        List<Node> batch = new ArrayList<>();
        while (!isClosed() && batch.size() < Math.min(most, workers.count() == 1 ? 1 : NODES_A_THREAD * workers.count())) {
            Node node = overflow.isEmpty() ? open.remove() : overflow.pop();
            bytes -= node.bytes();
            if (node.bound() > toBeat + gap) {
                batch.add(node);
            } else {
                closedBound = Math.max(closedBound, node.bound());
            }
        }
        try {
            workers.forEach(batch.size(), (k, worker) -> batch.get(k).visit(block, toBeat, gap, kernels));
        } finally {
            batch.forEach(this::collect);
        }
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
        visits++;
        node.children().forEach(this::add);
        if (node.children().isEmpty()) {
            closedBound = Math.max(closedBound, node.bound());
        }
    }

    double reach() {
        return reach;
    }

    long visits() {
        return visits;
    }

    double @Nullable [] spins() {
        return best.spins();
    }

    /** The value of the spins, where there are any. */
    double value() {
        return best.value();
    }

    /** The bound of the nodes that are still open; minus infinity without any. */
    double openBound() {
        double bound = open.isEmpty() ? Double.NEGATIVE_INFINITY : open.element().bound();
        for (Node node : overflow) {
            bound = Math.max(bound, node.bound());
        }
        return bound;
    }

    /** The bound of the others. */
    double closedBound() {
        return closedBound;
    }
}

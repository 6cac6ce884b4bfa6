package dev.conifer.relax.graph;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.relax.rounding.FactorRows;
import dev.conifer.sparse.IntList;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * Finds a large independent set from the vectors of the theta relaxation.
 *
 * <p>Each start takes vertices greedily in the order of a normal sample with the relaxation's mean and covariance. From
 * the best start the search walks a plateau: a vertex with one neighbour in the set replaces it, and whatever that frees
 * joins. Now and then a vertex replaces several, to leave the plateau.
 */
public final class IndependentSetSearch {
    /** About this many steps down are offered in the time that it takes to try every vertex. */
    private static final int STEPS_DOWN = 2;

    private final Adjacency graph;
    private final Random random;
    private final boolean[] member;
    /** For each vertex, how many of its neighbours are members. */
    private final int[] blockers;

    private final IntList removed = new IntList();
    private boolean[] best;
    private int bestSize;
    private int size;
    private long work;

    public IndependentSetSearch(WeightedGraph source, Random random) {
        graph = new Adjacency(source);
        this.random = random;
        member = new boolean[graph.vertices()];
        blockers = new int[member.length];
        best = member.clone();
    }

    /** Searches until the budget is spent or the set has {@code enough} members, and returns them. */
    public int[] run(FactorRows vectors, int enough, BooleanSupplier stop) {
        Budget budget = new Budget(graph, stop);
        int n = member.length;
        double[] mean = vectors.column(n);
        double spread = 0.01;
        do {
            double[] score = vectors.sample(random);
            for (int v = 0; v < n; v++) {
                score[v] = mean[v] + spread * (score[v] - mean[v] * score[n]);
            }
            takeGreedily(score);
            remember();
            spread = random.nextDouble();
            work += vectors.work() / 4 + 16L * n;
        } while (budget.allowsStart(work) && bestSize < enough);
        clear();
        for (int v = 0; v < n; v++) {
            if (best[v]) {
                set(v, true);
            }
        }
        while (budget.allows(work) && size < enough && bestSize < enough) {
            step();
        }
        remember();
        IntList vertices = new IntList();
        for (int v = 0; v < n; v++) {
            if (best[v]) {
                vertices.add(v);
            }
        }
        return vertices.toArray();
    }

    private void takeGreedily(double[] score) {
        // The score in the high half of a key and the vertex in the low half let a primitive sort do the work.
        long[] keys = new long[member.length];
        for (int v = 0; v < keys.length; v++) {
            keys[v] = ((long) (int) (-score[v] * 0x1p24) << Integer.SIZE) | v;
        }
        Arrays.sort(keys);
        clear();
        for (long key : keys) {
            addIfFree((int) key);
        }
    }

    private void step() {
        int v = random.nextInt(member.length);
        work += 2;
        if (member[v]) {
            return;
        }
        if (blockers[v] > 1) {
            if (size + 1 < bestSize || blockers[v] > 3 || random.nextInt(member.length) >= STEPS_DOWN) {
                return;
            }
            remember();
        }
        removed.truncate(0);
        for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
            if (member[graph.neighbours[k]]) {
                removed.add(graph.neighbours[k]);
                set(graph.neighbours[k], false);
            }
        }
        set(v, true);
        for (int r = 0; r < removed.size(); r++) {
            for (int k = graph.starts[removed.get(r)]; k < graph.starts[removed.get(r) + 1]; k++) {
                addIfFree(graph.neighbours[k]);
            }
        }
    }

    private void addIfFree(int v) {
        if (!member[v] && blockers[v] == 0) {
            set(v, true);
        }
    }

    private void set(int v, boolean joins) {
        int change = joins ? 1 : -1;
        member[v] = joins;
        size += change;
        for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
            blockers[graph.neighbours[k]] += change;
        }
        work += 2L * graph.degree(v);
    }

    private void remember() {
        if (size > bestSize) {
            bestSize = size;
            best = member.clone();
        }
    }

    private void clear() {
        Arrays.fill(member, false);
        Arrays.fill(blockers, 0);
        size = 0;
    }
}

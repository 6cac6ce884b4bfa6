package dev.conifer.relax.graph;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.relax.rounding.FactorRows;
import dev.conifer.sparse.IntList;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * Finds a heavy k-cut from the vectors of the relaxation.
 *
 * <p>Each start gives every vertex to the random direction on which its vector is longest (Frieze and Jerrum; for two
 * parts that is a random hyperplane) and descends by single moves. The best start is then kicked again and again: a
 * small connected cluster changes part, its surroundings descend, and the result stays unless it is worse. There is no
 * temperature, so weights that span many orders of magnitude need no tuning.
 */
public final class CutSearch {
    /** A kick stays local, so that it is cheap to descend from and to undo. */
    private static final int LARGEST_CLUSTER = 12;
    /** Gains below this fraction of a vertex's weights may be rounding errors. */
    private static final double NOISE = 1e-11;

    private final Adjacency graph;
    private final int parts;
    private final Random random;
    private final int[] part;
    /** At {@code v * parts + p}, the weight of the edges from vertex v into part p. */
    private final double[] link;

    private final double[] noise;
    private final int[] queue;
    private final boolean[] queued;
    private final int[] cluster = new int[LARGEST_CLUSTER];
    /** The moves since the last kick, as pairs of a vertex and the part that it left. */
    private final IntList journal = new IntList();

    private int head;
    private int waiting;
    private double weight;
    private long work;

    public CutSearch(WeightedGraph source, int mostParts, Random random) {
        graph = new Adjacency(source);
        // Parts with no edge between them can be merged, so m edges never need more than 1 + sqrt(2m).
        parts = (int) Math.min(mostParts, 2 + Math.sqrt(2.0 * source.edgeCount()));
        this.random = random;
        int vertices = graph.vertices();
        part = new int[vertices];
        link = new double[Math.multiplyExact(vertices, parts)];
        noise = new double[vertices];
        queue = new int[vertices];
        queued = new boolean[vertices];
        for (int v = 0; v < vertices; v++) {
            for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
                noise[v] += NOISE * Math.abs(graph.weights[k]);
            }
        }
    }

    /** Searches until the budget is spent or a cut weighs {@code enough}, and returns each vertex's part. */
    public int[] run(FactorRows vectors, double enough, BooleanSupplier stop) {
        if (graph.neighbours.length == 0) {
            return part;
        }
        Budget budget = new Budget(graph, stop);
        int[] best = part.clone();
        double heaviest = 0;
        do {
            project(vectors);
            restart();
            if (weight > heaviest) {
                heaviest = weight;
                best = part.clone();
            }
        } while (budget.allowsStart(work) && heaviest < enough);
        System.arraycopy(best, 0, part, 0, best.length);
        restart();
        while (budget.allows(work) && weight < enough) {
            kick();
        }
        return part;
    }

    private void project(FactorRows vectors) {
        double[] longest = parts == 2 ? new double[part.length] : vectors.sample(random);
        Arrays.fill(part, 0);
        for (int p = 1; p < parts; p++) {
            double[] length = vectors.sample(random);
            for (int v = 0; v < part.length; v++) {
                if (length[v] > longest[v]) {
                    longest[v] = length[v];
                    part[v] = p;
                }
            }
            // A multiplication in a dense loop is several times cheaper than a step along an edge.
            work += vectors.work() / 4;
        }
    }

    private void restart() {
        Arrays.fill(link, 0);
        weight = 0;
        for (int v = 0; v < part.length; v++) {
            weight += tally(v) / 2;
            enqueue(v);
        }
        work += graph.neighbours.length;
        descend();
        journal.truncate(0);
    }

    /** Fills in a vertex's links, and returns the weight of its edges that are cut. */
    private double tally(int v) {
        double cut = 0;
        for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
            int other = part[graph.neighbours[k]];
            link[v * parts + other] += graph.weights[k];
            cut += other == part[v] ? 0 : graph.weights[k];
        }
        return cut;
    }

    private void kick() {
        double before = weight;
        int size = growCluster();
        // Exchanging two parts keeps the edges within the cluster as they are.
        int first = part[cluster[0]];
        int second = (first + 1 + random.nextInt(parts - 1)) % parts;
        for (int k = 0; k < size; k++) {
            int v = cluster[k];
            if (part[v] == first || part[v] == second) {
                move(v, first + second - part[v]);
            }
        }
        // The cluster is held while its surroundings adapt; otherwise it would mostly fall straight back.
        descend();
        for (int k = 0; k < size; k++) {
            queued[cluster[k]] = false;
            enqueue(cluster[k]);
        }
        descend();
        if (weight < before - noise[cluster[0]]) {
            for (int k = journal.size() - 2; k >= 0; k -= 2) {
                relink(journal.get(k), journal.get(k + 1));
            }
            weight = before;
        }
        journal.truncate(0);
    }

    /** Picks connected vertices at random. They are marked as queued, which keeps them out of the queue. */
    private int growCluster() {
        int size = 0;
        int v = random.nextInt(part.length);
        cluster[size++] = v;
        queued[v] = true;
        int attempts = graph.degree(v) == 0 ? 0 : random.nextInt(1 + random.nextInt(LARGEST_CLUSTER));
        work += 4 + 4L * attempts;
        for (int attempt = 0; attempt < attempts; attempt++) {
            int member = cluster[random.nextInt(size)];
            int next = graph.neighbours[graph.starts[member] + random.nextInt(graph.degree(member))];
            if (!queued[next]) {
                queued[next] = true;
                cluster[size++] = next;
            }
        }
        return size;
    }

    private void descend() {
        while (waiting > 0) {
            int v = queue[head];
            head = head + 1 == queue.length ? 0 : head + 1;
            waiting--;
            queued[v] = false;
            improve(v);
        }
    }

    private void improve(int v) {
        int row = v * parts;
        int target = part[v];
        double lightest = link[row + target] - noise[v];
        for (int p = 0; p < parts; p++) {
            if (link[row + p] < lightest) {
                lightest = link[row + p];
                target = p;
            }
        }
        work += parts / 2;
        if (target != part[v]) {
            move(v, target);
        }
    }

    private void move(int v, int target) {
        journal.add(v);
        journal.add(part[v]);
        weight += link[v * parts + part[v]] - link[v * parts + target];
        relink(v, target);
        for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
            enqueue(graph.neighbours[k]);
        }
    }

    private void relink(int v, int target) {
        int source = part[v];
        part[v] = target;
        for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
            int row = graph.neighbours[k] * parts;
            link[row + source] -= graph.weights[k];
            link[row + target] += graph.weights[k];
        }
        work += graph.degree(v);
    }

    private void enqueue(int v) {
        if (!queued[v]) {
            queued[v] = true;
            int tail = head + waiting++;
            queue[tail < queue.length ? tail : tail - queue.length] = v;
        }
    }
}

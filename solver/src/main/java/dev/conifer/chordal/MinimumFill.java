package dev.conifer.chordal;

import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import java.util.Optional;

/**
 * The minimum fill ordering: eliminate next the vertex with the fewest pairs of neighbours that are not adjacent.
 *
 * <p>The elimination graph is explicit, with indistinguishable vertices merged, and that count is kept exact edge by
 * edge. A new edge ab closes one pair at each common neighbour of a and b, and opens one at a for each neighbour of a
 * that b lacks, and likewise at b.
 */
final class MinimumFill {
    /** The fixed cost of turning to a list, in visits to its entries. */
    private static final int WORK_PER_VISIT = 16;

    private final FillScore score;
    private final long budget;
    private final WorkMeter meter;
    private final Supervariables groups;
    private final int[] weight;

    /** Neighbours. Those that have lost their weight count for nothing, and are dropped in passing. */
    private final ListPool lists;

    private final int[] room;
    private final int[] degree;
    private final long[] fill;

    /** The sum of the scrambled indices of a supervariable's members. */
    private final long[] identity;

    /**
     * The sum of the identities in a closed neighbourhood, which indistinguishable vertices share. A collision would
     * only make the order a little worse.
     */
    private final long[] signature;

    private final Marks adjacent;
    private final Marks changed;
    private final IntList changes = new IntList();
    private final HashChains alike = new HashChains();
    private final VertexHeap candidates;

    private MinimumFill(Graph graph, FillScore score, long budget, WorkMeter meter) {
        this.score = score;
        this.budget = budget;
        this.meter = meter;
        int vertices = graph.vertices();
        groups = new Supervariables(vertices, Hubs.of(graph));
        weight = groups.weight;
        room = new int[vertices];
        identity = new long[vertices];
        for (int vertex = 0; vertex < vertices; vertex++) {
            room[vertex] = weight[vertex] * graph.neighbours().size(vertex);
            identity[vertex] = HashChains.scramble(vertex);
        }
        lists = new ListPool(room);
        degree = new int[vertices];
        fill = new long[vertices];
        signature = new long[vertices];
        adjacent = new Marks(vertices);
        changed = new Marks(vertices);
        candidates = new VertexHeap(vertices);
    }

    /**
     * An order whose k-th entry is the vertex to eliminate k-th, with the hubs last, or nothing once the meter,
     * which may have run before, passes the budget.
     */
    static Optional<int[]> order(Graph graph, FillScore score, long budget, WorkMeter meter) {
        return new MinimumFill(graph, score, budget, meter).run(graph.neighbours());
    }

    private Optional<int[]> run(IndexSets neighbours) {
        for (int vertex = 0; vertex < weight.length; vertex++) {
            if (weight[vertex] > 0) {
                load(neighbours, vertex);
            }
        }
        for (int vertex = 0; vertex < weight.length && withinBudget(); vertex++) {
            if (weight[vertex] > 0) {
                countFill(vertex);
                offer(vertex);
            }
        }
        while (!candidates.isEmpty() && withinBudget()) {
            eliminate(candidates.least());
        }
        return groups.remaining() == 0 ? Optional.of(groups.order) : Optional.empty();
    }

    private boolean withinBudget() {
        return meter.spent() <= budget;
    }

    private void load(IndexSets neighbours, int vertex) {
        signature[vertex] = identity[vertex];
        for (int k = neighbours.start(vertex), end = neighbours.end(vertex); k < end; k++) {
            int other = neighbours.member(k);
            if (weight[other] > 0) {
                lists.append(vertex, other);
                signature[vertex] += identity[other];
            }
        }
        degree[vertex] = lists.length[vertex];
        meter.spend(WORK_PER_VISIT + degree[vertex]);
    }

    private void countFill(int vertex) {
        markNeighbours(vertex);
        int[] items = lists.items;
        long orderedPairs = (long) degree[vertex] * (degree[vertex] - 1);
        long work = 0;
        for (int k = lists.start[vertex], end = k + degree[vertex]; k < end; k++) {
            int other = items[k];
            for (int m = lists.start[other], last = m + degree[other]; m < last; m++) {
                if (adjacent.contains(items[m])) {
                    orderedPairs--;
                }
            }
            work += degree[other];
        }
        fill[vertex] = orderedPairs / 2;
        meter.spend(work);
    }

    private void offer(int vertex) {
        candidates.put(vertex, score.key(fill[vertex], degree[vertex], weight[vertex]));
    }

    /** Marks the neighbours of a vertex, and drops the weightless ones from its list. */
    private void markNeighbours(int vertex) {
        adjacent.clear();
        int[] items = lists.items;
        int first = lists.start[vertex];
        int kept = first;
        for (int k = first, end = first + lists.length[vertex]; k < end; k++) {
            int other = items[k];
            if (weight[other] > 0) {
                adjacent.add(other);
                items[kept++] = other;
            }
        }
        meter.spend(WORK_PER_VISIT + lists.length[vertex]);
        lists.length[vertex] = kept - first;
    }

    private void eliminate(int pivot) {
        changed.clear();
        changes.truncate(0);
        markNeighbours(pivot);
        // The pivot's neighbours lead the list of changes.
        int count = lists.length[pivot];
        for (int k = 0; k < count; k++) {
            noteChange(lists.items[lists.start[pivot] + k]);
        }
        for (int k = 0; k < count && fill[pivot] > 0 && withinBudget(); k++) {
            joinToLater(k, count);
        }
        detach(pivot, count);
        mergeIndistinguishable(count);
        for (int k = 0; k < changes.size(); k++) {
            if (weight[changes.get(k)] > 0) {
                offer(changes.get(k));
            }
        }
        meter.spend((long) WORK_PER_VISIT * changes.size());
    }

    private void noteChange(int vertex) {
        if (changed.add(vertex)) {
            changes.add(vertex);
        }
    }

    private void joinToLater(int index, int count) {
        int vertex = changes.get(index);
        markNeighbours(vertex);
        for (int k = index + 1; k < count; k++) {
            int other = changes.get(k);
            if (!adjacent.contains(other)) {
                join(vertex, other);
                adjacent.add(other);
            }
        }
    }

    /** Adds the edge ab, given that the neighbours of a are marked. */
    private void join(int a, int b) {
        int[] items = lists.items;
        long pairs = (long) weight[a] * weight[b];
        int common = 0;
        for (int k = lists.start[b], end = k + lists.length[b]; k < end; k++) {
            int other = items[k];
            if (adjacent.contains(other)) {
                common += weight[other];
                fill[other] -= pairs;
                noteChange(other);
            }
        }
        meter.spend(WORK_PER_VISIT + lists.length[b]);
        addNeighbour(a, b, common);
        addNeighbour(b, a, common);
    }

    private void addNeighbour(int vertex, int other, int common) {
        fill[vertex] += (long) weight[other] * (degree[vertex] - common);
        degree[vertex] += weight[other];
        signature[vertex] += identity[other];
        if (lists.length[vertex] == room[vertex]) {
            enlarge(vertex);
        }
        lists.append(vertex, other);
    }

    private void enlarge(int vertex) {
        int doubled = 2 * room[vertex] + 2;
        if (lists.reserve(doubled)) {
            System.arraycopy(lists.length, 0, room, 0, room.length);
        }
        System.arraycopy(lists.items, lists.start[vertex], lists.items, lists.used, lists.length[vertex]);
        lists.start[vertex] = lists.used;
        lists.used += doubled;
        room[vertex] = doubled;
    }

    /** Removes a pivot whose neighbours form a clique: each loses the pairs of the pivot and a vertex outside it. */
    private void detach(int pivot, int count) {
        for (int k = 0; k < count; k++) {
            int vertex = changes.get(k);
            degree[vertex] -= weight[pivot];
            fill[vertex] -= (long) weight[pivot] * (degree[vertex] + weight[vertex] - degree[pivot]);
            signature[vertex] -= identity[pivot];
        }
        groups.eliminate(pivot);
        discard(pivot);
    }

    private void mergeIndistinguishable(int count) {
        alike.reset(count);
        for (int k = 0; k < count; k++) {
            int vertex = changes.get(k);
            int entry = alike.earlier(alike.add(vertex, signature[vertex]));
            if (entry >= 0) {
                int principal = alike.vertex(entry);
                degree[principal] -= weight[vertex];
                identity[principal] += identity[vertex];
                groups.merge(principal, vertex);
                discard(vertex);
                alike.removeLast();
            }
        }
    }

    private void discard(int vertex) {
        candidates.remove(vertex);
        lists.length[vertex] = 0;
    }
}

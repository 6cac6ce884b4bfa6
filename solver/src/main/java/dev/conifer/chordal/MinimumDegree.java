package dev.conifer.chordal;

import dev.conifer.sparse.IndexSets;
import java.util.Arrays;
import java.util.Optional;

/**
 * The approximate minimum degree ordering of Amestoy, Davis and Duff (1996).
 *
 * <p>The quotient graph keeps each clique as an <em>element</em> e with the list L(e) of its variables. A variable i
 * lists its elements E(i) and then the neighbours A(i) that no element accounts for. The pivot p becomes the element
 * L(p), and the external degree of each i in it is bounded by
 *
 * <pre>|L(p) \ i| + min(old degree, |A(i)| + sum over e in E(i) of |L(e) \ L(p)|).</pre>
 */
public final class MinimumDegree {
    /** The fixed cost of turning to a list, in visits to its entries. */
    private static final int WORK_PER_VISIT = 8;

    private final int vertices;
    private final IndexSets unlocks;
    private final int[] waits;
    private final WorkMeter meter;
    private final Hubs hubs;
    private final Supervariables groups;
    private final int[] weight;

    /** Given element e has the list {@code vertices + e}. An absorbed element has an empty list. */
    private final ListPool lists;

    private final int[] start;
    private final int[] length;
    private final int[] elementCount;

    /** For a variable the bound on its external degree, for an element |L(e)|. */
    private final int[] degree;

    /** |L(e) \ L(p)| for the elements that meet L(p). */
    private final int[] outside;

    private final Marks marks;
    private final DegreeLists candidates;
    private final HashChains alike = new HashChains();

    private MinimumDegree(Graph edges, IndexSets elements, IndexSets unlocks, int[] waits, Runnable checkpoint) {
        this.unlocks = unlocks;
        this.waits = waits.clone();
        vertices = edges.vertices();
        meter = new WorkMeter(checkpoint);
        int nodes = vertices + elements.count();
        int[] room = listLengths(edges, elements);
        hubs = new Hubs(Arrays.copyOf(room, vertices));
        groups = new Supervariables(vertices, hubs);
        weight = groups.weight;
        lists = new ListPool(room);
        start = lists.start;
        length = lists.length;
        elementCount = new int[vertices];
        degree = new int[nodes];
        outside = new int[nodes];
        marks = new Marks(nodes);
        candidates = new DegreeLists(vertices);
    }

    /** An order whose k-th entry is the vertex to eliminate k-th. The checkpoint may throw to cancel. */
    public static int[] order(Graph graph, Runnable checkpoint) {
        return order(graph, Double.POSITIVE_INFINITY, checkpoint).orElseThrow();
    }

    /** The same, or nothing as soon as the factor is likely to have more than so many entries. */
    public static Optional<int[]> order(Graph graph, double mostEntries, Runnable checkpoint) {
        IndexSets noElements = new IndexSets(new int[1], new int[0]);
        IndexSets noUnlocks = new IndexSets(new int[graph.vertices() + 1], new int[0]);
        int[] waits = new int[graph.vertices()];
        MinimumDegree ordering = new MinimumDegree(graph, noElements, noUnlocks, waits, checkpoint);
        ordering.load(graph, noElements);
        while (!ordering.candidates.isEmpty()) {
            int pivot = ordering.candidates.removeLeast();
            // No variable that remains has a smaller degree, and each entry of the factor counts in two.
            if ((double) ordering.degree[pivot] * ordering.groups.remaining() / 2 > mostEntries) {
                return Optional.empty();
            }
            ordering.eliminate(pivot);
        }
        return Optional.of(ordering.finish(waits));
    }

    /**
     * An order for a graph given as edges and cliques, in which some vertices must wait for others.
     *
     * <p>A hub counts as eliminated from the start, although it is ordered last; the hubs that wait follow the others.
     *
     * @param elements cliques of distinct vertices, which are never expanded to edges
     * @param unlocks for each vertex, the neighbours that wait for it; empty for a vertex that waits itself
     * @param waits for each vertex, how many of those that unlock it must be eliminated before it
     */
    public static int[] order(Graph edges, IndexSets elements, IndexSets unlocks, int[] waits, Runnable checkpoint) {
        if (unlocks.count() != edges.vertices() || waits.length != edges.vertices()) {
            throw new IllegalArgumentException("unlocks and waits need one entry for each vertex");
        }
        MinimumDegree ordering = new MinimumDegree(edges, elements, unlocks, waits, checkpoint);
        ordering.load(edges, elements);
        while (!ordering.candidates.isEmpty()) {
            ordering.eliminate(ordering.candidates.removeLeast());
        }
        return ordering.finish(waits);
    }

    private static int[] listLengths(Graph edges, IndexSets elements) {
        int vertices = edges.vertices();
        int[] lengths = new int[vertices + elements.count()];
        for (int vertex = 0; vertex < vertices; vertex++) {
            lengths[vertex] = edges.neighbours().size(vertex);
        }
        for (int element = 0; element < elements.count(); element++) {
            lengths[vertices + element] = elements.size(element);
        }
        for (int k = 0; k < elements.totalSize(); k++) {
            lengths[elements.member(k)]++;
        }
        return lengths;
    }

    private void load(Graph edges, IndexSets elements) {
        for (int element = 0; element < elements.count(); element++) {
            loadElement(elements, element);
        }
        for (int k = 0; k < hubs.count(); k++) {
            unlockFrom(hubs.get(k));
        }
        for (int vertex = vertices - 1; vertex >= 0; vertex--) {
            if (weight[vertex] > 0) {
                loadVariable(edges.neighbours(), vertex);
            }
        }
    }

    private void loadElement(IndexSets elements, int element) {
        int node = vertices + element;
        for (int k = elements.start(element); k < elements.end(element); k++) {
            int vertex = elements.member(k);
            if (weight[vertex] > 0) {
                lists.append(node, vertex);
                lists.append(vertex, node);
            }
        }
        degree[node] = length[node];
        meter.spend(elements.size(element));
    }

    private void loadVariable(IndexSets neighbours, int vertex) {
        elementCount[vertex] = length[vertex];
        long bound = 0;
        for (int k = 0; k < elementCount[vertex]; k++) {
            bound += degree[lists.items[start[vertex] + k]] - 1;
        }
        for (int k = neighbours.start(vertex), end = neighbours.end(vertex); k < end; k++) {
            int other = neighbours.member(k);
            if (weight[other] > 0) {
                lists.append(vertex, other);
                bound++;
            }
        }
        offer(vertex, bound);
        meter.spend(WORK_PER_VISIT + length[vertex]);
    }

    private void offer(int variable, long bound) {
        degree[variable] = (int) Math.min(bound, groups.remaining() - weight[variable]);
        if (waits[variable] <= 0) {
            candidates.add(variable, degree[variable]);
        }
    }

    private void eliminate(int pivot) {
        retire(pivot);
        formElement(pivot);
        int[] items = lists.items;
        int from = start[pivot];
        int to = from + length[pivot];
        long work = WORK_PER_VISIT;
        for (int k = from; k < to; k++) {
            measureElements(items[k]);
            work += WORK_PER_VISIT + length[items[k]];
        }
        for (int k = from; k < to; k++) {
            prune(items[k], pivot);
        }
        if (to - from > 1) {
            mergeIndistinguishable(from, to);
        }
        updateDegrees(pivot);
        meter.spend(work);
    }

    /** Puts a supervariable into the order. All that it unlocks are in the pivot's element and are offered later. */
    private void retire(int variable) {
        int first = groups.eliminated();
        groups.eliminate(variable);
        if (unlocks.totalSize() > 0) {
            for (int k = first; k < groups.eliminated(); k++) {
                unlockFrom(groups.order[k]);
            }
        }
    }

    private void unlockFrom(int vertex) {
        for (int k = unlocks.start(vertex); k < unlocks.end(vertex); k++) {
            waits[unlocks.member(k)]--;
        }
    }

    /** Forms and marks L(p), the union of A(p) and the elements of p, which it absorbs. */
    private void formElement(int pivot) {
        lists.reserve(degree[pivot]);
        marks.clear();
        int first = lists.used;
        int variables = start[pivot] + elementCount[pivot];
        for (int k = start[pivot]; k < variables; k++) {
            int element = lists.items[k];
            gather(start[element], start[element] + length[element]);
            length[element] = 0;
        }
        gather(variables, start[pivot] + length[pivot]);
        start[pivot] = first;
        length[pivot] = lists.used - first;
    }

    private void gather(int from, int to) {
        int[] items = lists.items;
        for (int k = from; k < to; k++) {
            int variable = items[k];
            if (weight[variable] > 0 && marks.add(variable)) {
                items[lists.used++] = variable;
                candidates.remove(variable, degree[variable]);
            }
        }
    }

    private void measureElements(int variable) {
        int[] items = lists.items;
        for (int k = start[variable], end = k + elementCount[variable]; k < end; k++) {
            int element = items[k];
            if (marks.add(element)) {
                outside[element] = degree[element];
            }
            outside[element] -= weight[variable];
        }
    }

    /** Drops from a variable's list what L(p) covers, adds p, and bounds its degree outside L(p). */
    private void prune(int variable, int pivot) {
        int[] items = lists.items;
        int first = start[variable];
        int variables = first + elementCount[variable];
        int kept = first;
        long beyond = 0;
        for (int k = first; k < variables; k++) {
            int element = items[k];
            if (length[element] > 0 && outside[element] > 0) {
                beyond += outside[element];
                items[kept++] = element;
            } else {
                length[element] = 0;
            }
        }
        int elementsEnd = kept;
        for (int k = variables, end = first + length[variable]; k < end; k++) {
            int other = items[k];
            if (weight[other] > 0 && !marks.contains(other)) {
                beyond += weight[other];
                items[kept++] = other;
            }
        }
        if (beyond == 0 && waits[variable] <= 0) {
            length[variable] = 0;
            retire(variable);
            return;
        }
        // There is room, because the list has lost either p itself or an element that p absorbed.
        items[kept] = items[elementsEnd];
        items[elementsEnd] = pivot;
        elementCount[variable] = elementsEnd + 1 - first;
        length[variable] = kept + 1 - first;
        degree[variable] = (int) Math.min(degree[variable], beyond);
    }

    private void mergeIndistinguishable(int from, int to) {
        alike.reset(to - from);
        for (int k = from; k < to; k++) {
            int variable = lists.items[k];
            if (weight[variable] == 0 || waits[variable] > 0) {
                continue;
            }
            int entry = alike.earlier(alike.add(variable, listHash(variable)));
            while (entry >= 0 && !sameList(alike.vertex(entry), variable)) {
                entry = alike.earlier(entry);
            }
            if (entry >= 0) {
                groups.merge(alike.vertex(entry), variable);
                length[variable] = 0;
                alike.removeLast();
            }
        }
    }

    private long listHash(int variable) {
        int[] items = lists.items;
        long hash = 0;
        for (int k = start[variable], end = k + length[variable]; k < end; k++) {
            hash += (items[k] + 1L) * (items[k] + 1L);
        }
        return hash;
    }

    private boolean sameList(int one, int other) {
        if (length[one] != length[other]) {
            return false;
        }
        int[] items = lists.items;
        marks.clear();
        for (int k = 0; k < length[one]; k++) {
            marks.add(items[start[one] + k]);
        }
        for (int k = 0; k < length[other]; k++) {
            if (!marks.contains(items[start[other] + k])) {
                return false;
            }
        }
        return true;
    }

    private void updateDegrees(int pivot) {
        int[] items = lists.items;
        int first = start[pivot];
        int kept = first;
        int size = 0;
        for (int k = first, end = first + length[pivot]; k < end; k++) {
            if (weight[items[k]] > 0) {
                size += weight[items[k]];
                items[kept++] = items[k];
            }
        }
        length[pivot] = kept - first;
        degree[pivot] = size;
        for (int k = first; k < kept; k++) {
            int variable = items[k];
            offer(variable, (long) degree[variable] + size - weight[variable]);
        }
    }

    private int[] finish(int[] initialWaits) {
        if (groups.remaining() > 0) {
            throw new IllegalArgumentException(groups.remaining() + " vertices wait for more than can unlock them");
        }
        int next = groups.eliminated();
        for (int k = 0; k < hubs.count(); k++) {
            if (initialWaits[hubs.get(k)] <= 0) {
                groups.order[next++] = hubs.get(k);
            }
        }
        for (int k = 0; k < hubs.count(); k++) {
            if (initialWaits[hubs.get(k)] > 0) {
                groups.order[next++] = hubs.get(k);
            }
        }
        return groups.order;
    }
}

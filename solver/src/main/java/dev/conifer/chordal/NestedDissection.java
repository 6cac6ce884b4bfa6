package dev.conifer.chordal;

import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * Nested dissection by level structures (George and Liu 1978). A breadth-first search from a far end of a connected
 * part cuts it into levels; a thin level near the middle is ordered after the two sides, which are cut in turn. On
 * lattices the levels are the best separators there are.
 */
final class NestedDissection {
    /** In a part this small the greedy order does as well as further cuts. */
    private static final int SMALLEST_PART = 24;

    private final IndexSets neighbours;
    private final WorkMeter meter;
    /** Each part is a range of the order, and keeps its vertices in their first relative order. */
    private final int[] order;
    /** The start of the range of each vertex's part, or -1 in a separator. */
    private final int[] part;

    private final int[] level;
    private final int[] queue;
    private final Marks reached;
    private final IntList ranges = new IntList();

    private NestedDissection(Graph graph, int[] local, WorkMeter meter) {
        this.meter = meter;
        neighbours = graph.neighbours();
        order = local.clone();
        part = new int[order.length];
        level = new int[order.length];
        queue = new int[order.length];
        reached = new Marks(order.length);
    }

    /**
     * An order with the hubs last, or nothing once the meter passes the budget.
     *
     * @param local a good greedy order, which is followed within the parts that are too small to cut
     */
    static Optional<int[]> order(Graph graph, int[] local, long budget, WorkMeter meter) {
        NestedDissection dissection = new NestedDissection(graph, local, meter);
        Hubs hubs = Hubs.of(graph);
        dissection.divide(0, local.length, vertex -> hubs.contains(vertex) ? 2 : 0);
        IntList ranges = dissection.ranges;
        for (int k = 0; k < ranges.size(); k += 2) {
            if (meter.spent() > budget) {
                return Optional.empty();
            }
            dissection.dissect(ranges.get(k), ranges.get(k + 1));
        }
        return Optional.of(dissection.order);
    }

    private void dissect(int from, int to) {
        reached.clear();
        int count = search(order[from]);
        if (count < to - from) {
            // Components are halved, not peeled off, as there may be very many.
            for (int k = from; k < to && 3 * count < to - from; k++) {
                count += reached.contains(order[k]) ? 0 : search(order[k]);
            }
            if (count == to - from) {
                reached.clear();
                search(queue[0]);
            }
            divide(from, to, vertex -> reached.contains(vertex) ? 0 : 1);
            return;
        }
        for (int round = 0; round < 2; round++) {
            reached.clear();
            search(queue[count - 1]);
        }
        int cut = bestLevel(count);
        if (cut > 0) {
            divide(from, to, vertex -> level[vertex] > cut ? 1 : level[vertex] == cut && leadsOn(vertex, from) ? 2 : 0);
        }
    }

    /** Queues the component of a vertex within its part, level by level, and returns its size. */
    private int search(int source) {
        int count = 0;
        queue[count++] = source;
        reached.add(source);
        level[source] = 0;
        for (int head = 0; head < count; head++) {
            int vertex = queue[head];
            for (int k = neighbours.start(vertex), end = neighbours.end(vertex); k < end; k++) {
                int other = neighbours.member(k);
                if (part[other] == part[source] && reached.add(other)) {
                    level[other] = level[vertex] + 1;
                    queue[count++] = other;
                }
            }
            meter.spend(neighbours.size(vertex));
        }
        return count;
    }

    /** The level that is smallest for the product of the two sides that it leaves; 0 if none leaves two. */
    private int bestLevel(int count) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int start = 1, end = 2; end < count; end++) {
            if (level[queue[end]] != level[queue[start]]) {
                double ratio = (end - start) / ((double) start * (count - end));
                if (ratio < least) {
                    least = ratio;
                    best = level[queue[start]];
                }
                start = end;
            }
        }
        return best;
    }

    private boolean leadsOn(int vertex, int own) {
        for (int k = neighbours.start(vertex), end = neighbours.end(vertex); k < end; k++) {
            int other = neighbours.member(k);
            if (part[other] == own && level[other] > level[vertex]) {
                return true;
            }
        }
        return false;
    }

    /** Sorts a range into side 0, side 1 and the separator, 2, and queues the sides. */
    private void divide(int from, int to, IntUnaryOperator side) {
        int[] vertices = Arrays.copyOfRange(order, from, to);
        int[] sides = new int[vertices.length];
        for (int k = 0; k < sides.length; k++) {
            sides[k] = side.applyAsInt(vertices[k]);
        }
        IndexSets groups = IndexSets.groupBy(sides, 3);
        for (int group = 0; group < 3; group++) {
            for (int k = groups.start(group); k < groups.end(group); k++) {
                order[from + k] = vertices[groups.member(k)];
                part[order[from + k]] = group < 2 ? from + groups.start(group) : -1;
            }
            if (group < 2 && groups.size(group) > SMALLEST_PART) {
                ranges.add(from + groups.start(group));
                ranges.add(from + groups.end(group));
            }
        }
        meter.spend(to - from);
    }
}

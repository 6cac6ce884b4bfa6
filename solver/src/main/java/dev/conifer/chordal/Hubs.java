package dev.conifer.chordal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The vertices whose adjacency lists are so long that scanning them at each elimination of a neighbour would take
 * quadratic time. An ordering ignores them and puts them last, where they would have ended up anyway.
 */
final class Hubs {
    /** A hub's list exceeds all three. The first two are the rule for dense rows in the AMD ordering. */
    private static final int SHORTEST_LIST = 16;

    private static final int TIMES_ROOT_OF_ORDER = 10;
    private static final int TIMES_MEDIAN = 2;

    private final boolean[] hub;
    private final int[] byLength;

    /** Finds the hubs from the length of each vertex's list. */
    Hubs(int[] lengths) {
        hub = new boolean[lengths.length];
        int limit = Math.max(SHORTEST_LIST, (int) (TIMES_ROOT_OF_ORDER * Math.sqrt(lengths.length)));
        int[] found = longerThan(limit, lengths);
        if (found.length > 0) {
            // Where long lists are the rule, as in a wide band, setting them aside would leave nothing to order.
            int[] sorted = lengths.clone();
            Arrays.sort(sorted);
            found = longerThan(Math.max(limit, TIMES_MEDIAN * sorted[(sorted.length - 1) / 2]), lengths);
        }
        byLength = found;
        for (int vertex : byLength) {
            hub[vertex] = true;
        }
    }

    static Hubs of(Graph graph) {

        int[] degrees = new int[graph.vertices()];
        Arrays.setAll(degrees, graph.neighbours()::size);
        return new Hubs(degrees);
    }

    private static int[] longerThan(int limit, int[] lengths) {
        return IntStream.range(0, lengths.length)
                .filter(vertex -> lengths[vertex] > limit)
                .boxed()
                .sorted(Comparator.comparingInt(vertex -> lengths[vertex]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    boolean contains(int vertex) {
        return hub[vertex];
    }

    int count() {
        return byLength.length;
    }

    /** The hub with the k-th shortest list. */
    int get(int k) {
        return byLength[k];
    }

    /** Fills the end of an order with the hubs. */
    void placeLast(int[] order) {
        System.arraycopy(byLength, 0, order, order.length - byLength.length, byLength.length);
    }
}

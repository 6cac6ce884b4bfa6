package dev.conifer.benchmark.suite;

import dev.conifer.graph.WeightedGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;

/**
 * A function of Booleans to maximise, with whole coefficients.
 *
 * @param isCut whether an edge's weight counts when its ends differ, as in max-cut, or when both are 1, as in a QUBO
 * @param linear what each variable adds when it is 1
 */
record BinaryProblem(boolean isCut, WeightedGraph graph, long[] linear) {
    private static final int LARGEST_QUBO_WEIGHT = 100;

    /** Seeded families. Those on a torus have narrow cliques, and those on a random graph have one wide clique. */
    enum Recipe {
        CUT_TORUS("max-cut, torus", 2000),
        CUT_RANDOM("max-cut, random", 800),
        QUBO_TORUS("QUBO, torus", 1600),
        QUBO_RANDOM("QUBO, random", 800);

        private static final int TORUS_WIDTH = 10;
        private static final int RANDOM_EDGES_A_VERTEX = 3;

        final String label;
        final int size;

        Recipe(String label, int size) {
            this.label = label;
            this.size = size;
        }

        BinaryProblem generate(int n) {
            Random random = new Random(1);
            boolean isCut = this == CUT_TORUS || this == CUT_RANDOM;
            IntSupplier coefficient = () -> random.nextInt(-LARGEST_QUBO_WEIGHT, LARGEST_QUBO_WEIGHT + 1);
            WeightedGraph.Builder graph = WeightedGraph.builder(n);
            for (int v = 0; v < n; v++) {
                if (this == CUT_TORUS || this == QUBO_TORUS) {
                    for (int step : new int[] {1, TORUS_WIDTH}) {
                        graph.addEdge(v, (v + step) % n, isCut ? 2 * random.nextInt(2) - 1 : coefficient.getAsInt());
                    }
                } else {
                    for (int k = 0; k < RANDOM_EDGES_A_VERTEX; k++) {
                        graph.addEdge(random.nextInt(n), random.nextInt(n), isCut ? 1 : coefficient.getAsInt());
                    }
                }
            }
            long[] linear = new long[n];
            Arrays.setAll(linear, v -> isCut ? 0 : coefficient.getAsInt());
            return new BinaryProblem(isCut, graph.build(), linear);
        }
    }

    /** A problem on a random graph in which each pair is an edge with the given probability. A cut's weights are 1. */
    static BinaryProblem random(boolean isCut, int n, double density, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        IntSupplier coefficient = () -> random.nextInt(-LARGEST_QUBO_WEIGHT, LARGEST_QUBO_WEIGHT + 1);
        WeightedGraph.Builder graph = WeightedGraph.builder(n);
        for (int v = 0; v < n; v++) {
            for (int u = 0; u < v; u++) {
                if (random.nextDouble() < density) {
                    graph.addEdge(u, v, isCut ? 1 : coefficient.getAsInt());
                }
            }
        }
        long[] linear = new long[n];
        Arrays.setAll(linear, v -> isCut ? 0 : coefficient.getAsInt());
        return new BinaryProblem(isCut, graph.build(), linear);
    }

    /**
     * What a search reached.
     *
     * @param point its best assignment, if it has one
     * @param bound the bound that it proved; infinite if none
     * @param seconds the time that it took, Conifer's included
     */
    record Found(Optional<BitSet> point, double bound, double seconds) {}

    long weight(int edge) {
        return (long) graph.weight(edge);
    }

    long valueAt(BitSet point) {
        long value = point.stream().mapToLong(v -> linear[v]).sum();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            boolean a = point.get(graph.from(edge));
            boolean b = point.get(graph.to(edge));
            value += (isCut ? a != b : a && b) ? weight(edge) : 0;
        }
        return value;
    }
}

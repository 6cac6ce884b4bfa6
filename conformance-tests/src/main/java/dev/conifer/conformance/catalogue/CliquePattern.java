package dev.conifer.conformance.catalogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A chordal sparsity pattern, as cliques in an order in which each meets the earlier ones inside one of them. */
record CliquePattern(int order, List<int[]> cliques) {
    static CliquePattern dense(int order) {
        return new CliquePattern(order, List.of(IntStream.range(0, order).toArray()));
    }

    static CliquePattern band(int order, int width) {
        return new CliquePattern(
                order,
                IntStream.range(0, order - width)
                        .mapToObj(i -> IntStream.rangeClosed(i, i + width).toArray())
                        .toList());
    }

    /** A random tree of treewidth {@code width}: each new vertex takes the place of the oldest in an earlier clique. */
    static CliquePattern tree(int order, int width, Random random) {
        List<int[]> cliques = new ArrayList<>();
        cliques.add(IntStream.rangeClosed(0, width).toArray());
        for (int vertex = width + 1; vertex < order; vertex++) {
            int[] clique =
                    Arrays.copyOfRange(cliques.get(random.nextInt(cliques.size() / 2, cliques.size())), 1, width + 2);
            clique[width] = vertex;
            cliques.add(clique);
        }
        return new CliquePattern(order, cliques);
    }

    /** Diagonal blocks that share the last {@code border} rows and columns. */
    static CliquePattern arrow(int blocks, int blockOrder, int border) {
        int order = blocks * blockOrder + border;
        return new CliquePattern(
                order,
                IntStream.range(0, blocks)
                        .mapToObj(b -> IntStream.concat(
                                        IntStream.range(b * blockOrder, (b + 1) * blockOrder),
                                        IntStream.range(order - border, order))
                                .toArray())
                        .toList());
    }

    /** Another vertex of the first clique that holds the given one. */
    int neighbour(int vertex, Random random) {
        int[] clique = cliques.stream()
                .filter(c -> Arrays.binarySearch(c, vertex) >= 0)
                .findFirst()
                .orElseThrow();
        return clique[(Arrays.binarySearch(clique, vertex) + random.nextInt(1, clique.length)) % clique.length];
    }
}

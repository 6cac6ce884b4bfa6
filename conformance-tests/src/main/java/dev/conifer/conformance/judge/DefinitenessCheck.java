package dev.conifer.conformance.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Decides whether {@code A + shift I} is positive definite by a plain sparse Cholesky factorisation. The order is by
 * minimum degree on the explicit elimination graph, until what is left is nearly dense.
 */
final class DefinitenessCheck {
    /** Once the least degree is this share of what is left, ordering further saves little fill. */
    private static final double NEARLY_DENSE = 0.2;

    private final List<Map<Integer, Double>> matrix;
    private final int size;
    private final int[] vertexAt;
    private final int[] position;

    /** For each column of the factor, the ascending positions of its entries, the diagonal first. */
    private final int[][] pattern;

    private record Pivot(int degree, int vertex) {}

    DefinitenessCheck(List<Map<Integer, Double>> matrix) {
        this.matrix = matrix;
        size = matrix.size();
        vertexAt = new int[size];
        position = new int[size];
        pattern = new int[size][];
        Arrays.fill(position, -1);
        int sparseColumns = eliminateByMinimumDegree();
        int next = sparseColumns;
        for (int vertex = 0; vertex < size; vertex++) {
            if (position[vertex] < 0) {
                pattern[next] = IntStream.range(next, size).toArray();
                place(vertex, next++);
            }
        }
        for (int k = 0; k < sparseColumns; k++) {
            pattern[k] = Arrays.stream(pattern[k])
                    .map(vertex -> position[vertex])
                    .sorted()
                    .toArray();
        }
    }

    private void place(int vertex, int at) {
        vertexAt[at] = vertex;
        position[vertex] = at;
    }

    /** Fills the first patterns with vertices, and returns how many. */
    private int eliminateByMinimumDegree() {
        List<Set<Integer>> neighbours = new ArrayList<>();
        PriorityQueue<Pivot> queue =
                new PriorityQueue<>(Comparator.comparingInt(Pivot::degree).thenComparingInt(Pivot::vertex));
        for (int vertex = 0; vertex < size; vertex++) {
            Set<Integer> closed = new HashSet<>(matrix.get(vertex).keySet());
            closed.add(vertex);
            neighbours.add(closed);
            queue.add(new Pivot(closed.size(), vertex));
        }
        int done = 0;
        while (!queue.isEmpty()) {
            Pivot least = queue.remove();
            Set<Integer> clique = neighbours.get(least.vertex);
            if (position[least.vertex] >= 0 || clique.size() != least.degree) {
                continue;
            }
            if (least.degree > NEARLY_DENSE * (size - done)) {
                break;
            }
            pattern[done] = clique.stream().mapToInt(Integer::intValue).toArray();
            place(least.vertex, done++);
            clique.remove(least.vertex);
            for (int other : clique) {
                neighbours.get(other).remove(least.vertex);
                neighbours.get(other).addAll(clique);
                queue.add(new Pivot(neighbours.get(other).size(), other));
            }
        }
        return done;
    }

    boolean succeeds(double shift) {
        double[][] columns = new double[size][];
        for (int k = 0; k < size; k++) {
            Map<Integer, Double> row = matrix.get(vertexAt[k]);
            columns[k] = Arrays.stream(pattern[k])
                    .mapToDouble(at -> row.getOrDefault(vertexAt[at], 0.0))
                    .toArray();
            columns[k][0] += shift;
        }
        for (int k = 0; k < size; k++) {
            double[] column = columns[k];
            if (!(column[0] > 0)) {
                return false;
            }
            for (int a = 1; a < column.length; a++) {
                int target = pattern[k][a];
                double factor = column[a] / column[0];
                int slot = 0;
                for (int b = a; b < column.length; b++) {
                    while (pattern[target][slot] != pattern[k][b]) {
                        slot++;
                    }
                    columns[target][slot] -= factor * column[b];
                }
            }
        }
        return true;
    }
}

package dev.conifer.exact;

import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Finds inequalities that X violates: triangles by sampling, longer squares by local search, and products of rows. */
final class Separation {
    private static final double LEAST_VIOLATION = 0.005;
    private static final int LONGEST_SQUARE = 9;

    /** For each vertex, the partners tried for a triangle, and the starts of a search for a longer square. */
    private static final int TRIALS = 5;

    /** The share of those starts that are longer than their seed. */
    private static final double GROWING = 0.3;

    private final DenseProblem problem;
    private final CutPool pool;
    private final SplittableRandom random;
    private final Workers workers;
    private final int order;
    private final double[] image;

    private record Violated(Inequality cut, double amount) implements Comparable<Violated> {
        @Override
        public int compareTo(Violated other) {
            return Double.compare(other.amount, amount);
        }
    }

    Separation(DenseProblem problem, CutPool pool, SplittableRandom random, Workers workers) {
        this.problem = problem;
        this.pool = pool;
        this.random = random;
        this.workers = workers;
        order = problem.order();
        image = new double[order];
    }

    /** Adds the most violated of each kind to the pool. */
    void extend(double[][] x) {
        List<Violated> longer = longerSquares(x, TRIALS * order);
        adopt(triangles(x), 3 * order);
        adopt(longer, 2 * order);
        adopt(rowProducts(x), 2 * order);
    }

    private void adopt(List<Violated> found, int most) {
        found.sort(null);
        for (int k = 0, added = 0; k < found.size() && added < most; k++) {
            added += pool.add(found.get(k).cut(), 0) ? 1 : 0;
        }
    }

    /** For some pairs, the worst triangle through them. With {@code b = (1, sign, t)}, the best t leaves {@code |Xik + sign Xjk|}. */
    private List<Violated> triangles(double[][] x) {
        List<Violated> found = new ArrayList<>();
        for (int i = 0; i < order; i++) {
            workers.checkpoint(order);
            for (int trial = 0; trial < TRIALS; trial++) {
                int j = (i + 1 + random.nextInt(order - 1)) % order;
                for (int sign = -1; sign <= 1; sign += 2) {
                    Vectors.combine(image, 1, x[i], sign, x[j]);
                    image[i] = 0;
                    image[j] = 0;
                    int k = largest(image);
                    double amount = Math.abs(image[k]) - 1 - sign * x[i][j];
                    if (amount > LEAST_VIOLATION) {
                        double[] signs = {1, sign, -Math.signum(image[k])};
                        found.add(new Violated(Inequality.oddSquare(LinearForm.of(new int[] {i, j, k}, signs)), amount));
                    }
                }
            }
        }
        return found;
    }

    private static int largest(double[] numbers) {
        int place = 0;
        double most = 0;
        for (int k = 0; k < numbers.length; k++) {
            double size = Math.abs(numbers[k]);
            if (size > most) {
                most = size;
                place = k;
            }
        }
        return place;
    }

    /** Starts from squares that the pool holds tight, as they are or with two more vertices. */
    private List<Violated> longerSquares(double[][] x, int trials) {
        List<Violated> found = new ArrayList<>();
        for (int trial = 0; trial < trials && pool.size() > 0; trial++) {
            workers.checkpoint(order);
            Inequality seed = pool.cut(random.nextInt(pool.size()));
            if (!seed.isSquare()) {
                continue;
            }
            LinearForm b = seed.left();
            int size = b.size() | 1;
            size += size < LONGEST_SQUARE && random.nextDouble() < GROWING ? 2 : 0;
            int[] vertices = new int[size];
            double[] signs = new double[size];
            for (int k = 0; k < size; k++) {
                vertices[k] = k < b.size() ? b.vertex(k) : random.nextInt(order);
                signs[k] = k < b.size() ? Math.signum(b.coefficient(k)) : 1;
            }
            if (size == b.size()) {
                vertices[random.nextInt(size)] = random.nextInt(order);
            }
            double amount = (1 - descend(x, vertices, signs)) / 2;
            if (amount > LEAST_VIOLATION) {
                found.add(new Violated(Inequality.oddSquare(LinearForm.of(vertices, signs)), amount / Math.sqrt(size)));
            }
        }
        return found;
    }

    /** Replaces each term of b in turn by the one that makes {@code b'Xb} least, until none changes, and returns that. */
    private double descend(double[][] x, int[] vertices, double[] signs) {
        int size = vertices.length;
        Arrays.fill(image, 0);
        for (int k = 0; k < size; k++) {
            Vectors.add(image, signs[k], x[vertices[k]]);
        }
        int k = size - 1;
        for (int unchanged = 0, moves = 0; unchanged < size && moves < 3 * size; moves++, k = (k + 1) % size) {
            Vectors.add(image, -signs[k], x[vertices[k]]);
            int best = largest(image);
            unchanged = best == vertices[k] ? unchanged + 1 : 1;
            vertices[k] = best;
            signs[k] = image[best] > 0 ? -1 : 1;
            Vectors.add(image, signs[k], x[best]);
        }
        double square = 0;
        for (k = 0; k < size; k++) {
            square += signs[k] * image[vertices[k]];
        }
        return square;
    }

    private List<Violated> rowProducts(double[][] x) {
        List<Violated> found = new ArrayList<>();
        for (LinearForm row : problem.rows()) {
            workers.checkpoint(order);
            Arrays.fill(image, 0);
            double squares = 0;
            for (int k = 0; k < row.size(); k++) {
                Vectors.add(image, row.coefficient(k), x[row.vertex(k)]);
                squares += row.vertex(k) == 0 ? 0 : row.coefficient(k) * row.coefficient(k);
            }
            for (int v = 1; v < order; v++) {
                double amount = (Math.abs(image[v]) - image[0]) / Math.sqrt(squares);
                if (amount > LEAST_VIOLATION) {
                    found.add(new Violated(Inequality.product(row, v, image[v] > 0 ? -1 : 1), amount));
                }
            }
        }
        return found;
    }
}

package dev.conifer.conformance.catalogue;

import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Problem families of any size, from Zhang and Lavaei, "Sparse semidefinite programs with guaranteed near-linear time
 * complexity via dualized clique tree conversion" [ZL], and Nakata, Fujisawa, Fukuda, Kojima and Murota, "Exploiting
 * sparsity in semidefinite programming via matrix completion II" [N].
 */
public final class Families {
    private Families() {}

    /** Example 4 of [ZL]: minimise {@code tr X} with {@code X[i, n] = b[i]}. The optimum is {@code 2 |b|}. */
    public static Case star(int n, long seed) {
        double[] b = PlainVectors.gaussian(n, new Random(seed));
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", n + 1);
        for (int i = 0; i < n; i++) {
            model.add(x.entry(i, n).equalTo(b[i]));
        }
        model.minimize(x.trace());
        return new Case("star-" + n, model, Expected.optimum(2 * PlainVectors.norm(b)));
    }

    /**
     * Example 5 of [ZL]: minimise {@code <C, X>} with {@code <A, X> = 1}, for tridiagonal C and positive definite A. The
     * optimum is the least eigenvalue of the pencil.
     */
    public static Case rayleigh(int n, long seed) {
        Random random = new Random(seed);
        Band a = new Band(
                random.doubles(n, 2, 3).toArray(),
                random.doubles(n - 1, -0.5, 0.5).toArray());
        Band c = new Band(
                random.doubles(n, -1, 1).toArray(), random.doubles(n - 1, -1, 1).toArray());
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", n);
        model.add(a.dot(x).equalTo(1));
        model.minimize(c.dot(x));
        // By Gershgorin A >= I and |C| <= 3.
        double low = -3;
        double high = 3;
        while (high - low > 1e-14) {
            double middle = (low + high) / 2;
            if (c.exceeds(middle, a)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new Case("rayleigh-" + n, model, Expected.optimum(low));
    }

    private record Band(double[] diagonal, double[] below) {
        Expression dot(MatrixVariable x) {
            Expression.Builder sum = Expression.builder().add(diagonal[0], x.entry(0, 0));
            for (int i = 1; i < diagonal.length; i++) {
                sum.add(2 * below[i - 1], x.entry(i, i - 1)).add(diagonal[i], x.entry(i, i));
            }
            return sum.build();
        }

        /** Whether {@code this - shift * other} has only positive pivots. */
        boolean exceeds(double shift, Band other) {
            double pivot = diagonal[0] - shift * other.diagonal[0];
            for (int i = 1; i < diagonal.length && pivot > 0; i++) {
                double coupling = below[i - 1] - shift * other.below[i - 1];
                pivot = diagonal[i] - shift * other.diagonal[i] - coupling * coupling / pivot;
            }
            return pivot > 0;
        }
    }

    /**
     * Minimise {@code <Z + Diag y, X>} with a unit diagonal, on a random graph of the given treewidth, at least 2. Z is
     * complementary to a feasible matrix of rank 2, so the optimum is the sum of y.
     */
    public static Case boundedTreewidth(int n, int width, long seed) {
        Random random = new Random(seed);
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", n);
        Expression.Builder cost = Expression.builder();
        double[] y = random.doubles(n, -2, 0).toArray();
        for (int i = 0; i < n; i++) {
            model.add(x.entry(i, i).equalTo(1));
            cost.add(y[i], x.entry(i, i));
        }
        new ComplementaryPair(CliquePattern.tree(n, width, random), 2, false, random)
                .drawComplement(
                        random, (i, j, imaginary, value) -> cost.add(i == j ? value : 2 * value, x.entry(i, j)));
        model.minimize(cost.build());
        return new Case(
                "treewidth-" + width + "-" + n,
                model,
                Expected.optimum(Arrays.stream(y).sum()));
    }

    /** Section 6.1 of [N]: minimise the spectral norm of {@code F0 + sum z[k] Fk} for random dense q by r matrices. */
    public static Model normMinimisation(int q, int r, int terms, long seed) {
        Random random = new Random(seed);
        return normMinimisation(
                q,
                r,
                Stream.generate(() -> PlainVectors.gaussian(q * r, random))
                        .limit(terms + 1L)
                        .toList());
    }

    /** The same for given matrices, each row by row. */
    static Model normMinimisation(int q, int r, List<double[]> matrices) {
        Model model = new Model();
        Lmi.Builder lmi = Lmi.builder(q + r);
        for (int k = 0; k < matrices.size(); k++) {
            Expression z = k == 0 ? Expression.of(1) : model.variable();
            for (int entry = 0; entry < q * r; entry++) {
                lmi.add(r + entry / r, entry % r, z.times(matrices.get(k)[entry]));
            }
        }
        Variable norm = model.variable("norm");
        for (int i = 0; i < q + r; i++) {
            lmi.add(i, i, norm);
        }
        model.add(lmi.build());
        model.minimize(norm);
        return model;
    }

    /**
     * Section 6.2 of [N]: the relaxation of minimising {@code x'Qx / 2 + q'x} on the box {@code [-1, 1]^n}, where q and the
     * columns of Q have the given average number of nonzeros.
     */
    public static Model boxQp(int n, double nonzerosPerColumn, long seed) {
        Random random = new Random(seed);
        return boxQp(n, nonzerosPerColumn, random, (i, j) -> random.nextDouble(-1, 1));
    }

    /** Gives the weight of an edge, or the coefficient of an entry. */
    interface Weights {
        double between(int i, int j);
    }

    /** The same with given coefficients on {@code [1 x'; x X]}. */
    static Model boxQp(int n, double nonzerosPerColumn, Random random, Weights coefficient) {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", n + 1);
        Expression.Builder cost = Expression.builder();
        model.add(x.entry(0, 0).equalTo(1));
        for (int i = 1; i <= n; i++) {
            model.add(x.entry(i, i).atMost(1));
            cost.add(coefficient.between(i, i) / 2, x.entry(i, i));
        }
        for (int k = 0; k < nonzerosPerColumn; k++) {
            int i = random.nextInt(1, n + 1);
            cost.add(coefficient.between(i, 0), x.entry(i, 0));
        }
        for (int k = 0; k < n * (nonzerosPerColumn - 1) / 2; k++) {
            int i = random.nextInt(n);
            int j = (i + random.nextInt(1, n)) % n;
            cost.add(coefficient.between(i + 1, j + 1), x.entry(i + 1, j + 1));
        }
        model.minimize(cost.build());
        return model;
    }

    /** Section 6.3 of [N]: max-cut on a lattice. The weights have both signs, since otherwise all edges are cut. */
    public static Model latticeMaxCut(int rows, int columns, long seed) {
        Random random = new Random(seed);
        return maxCut(lattice(rows, columns, (i, j) -> random.nextDouble(-1, 1)));
    }

    /** Section 6.4 of [N]: the least cut into equal halves of a lattice with positive weights. */
    public static Model latticePartition(int rows, int columns, long seed) {
        Random random = new Random(seed);
        return partition(lattice(rows, columns, (i, j) -> random.nextDouble(0.1, 1)));
    }

    /** A lattice numbered column by column. */
    static WeightedGraph lattice(int rows, int columns, Weights weights) {
        WeightedGraph.Builder graph = WeightedGraph.builder(rows * columns);
        for (int v = 0; v < rows * columns; v++) {
            if (v % rows > 0) {
                graph.addEdge(v - 1, v, weights.between(v - 1, v));
            }
            if (v >= rows) {
                graph.addEdge(v - rows, v, weights.between(v - rows, v));
            }
        }
        return graph.build();
    }

    static Model maxCut(WeightedGraph graph) {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", graph.vertexCount());
        model.maximize(cut(model, graph, x::entry));
        return model;
    }

    /**
     * The balance {@code e'Xe = 0} is dense. Put {@code X = B Y B'} with ones on B's diagonal and minus ones below it. Then
     * {@code B'e} is the last unit vector, the balance is {@code Y[n, n] = 0}, and an entry of X is four entries of Y.
     */
    static Model partition(WeightedGraph graph) {
        int n = graph.vertexCount();
        Model model = new Model();
        MatrixVariable y = model.psdMatrix("Y", n);
        BiFunction<Integer, Integer, Expression> padded = (i, j) -> i < 0 || j < 0 ? Expression.of(0) : y.entry(i, j);
        model.minimize(cut(
                model,
                graph,
                (i, j) -> padded.apply(i, j)
                        .minus(padded.apply(i - 1, j))
                        .minus(padded.apply(i, j - 1))
                        .plus(padded.apply(i - 1, j - 1))));
        model.add(y.entry(n - 1, n - 1).equalTo(0));
        return model;
    }

    /** Adds the rows {@code X[i, i] = 1/4} and returns {@code <Laplacian, X>}. */
    private static Expression cut(Model model, WeightedGraph graph, BiFunction<Integer, Integer, Expression> x) {
        for (int i = 0; i < graph.vertexCount(); i++) {
            model.add(x.apply(i, i).equalTo(0.25));
        }
        Expression.Builder cut = Expression.builder();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            int i = graph.from(edge);
            int j = graph.to(edge);
            double weight = graph.weight(edge);
            cut.add(weight, x.apply(i, i)).add(weight, x.apply(j, j)).add(-2 * weight, x.apply(i, j));
        }
        return cut.build();
    }
}

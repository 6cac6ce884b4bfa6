package dev.conifer.conformance.catalogue;

import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small members of the papers' families, with data chosen so that the optimum is known. */
final class FamilyCases {
    private FamilyCases() {}

    static List<Case> all() {
        return Stream.of(
                        Families.star(40, 1),
                        Families.rayleigh(40, 1),
                        Families.boundedTreewidth(60, 3, 1),
                        normMinimisation(),
                        boxQp(),
                        latticeMaxCut(),
                        latticePartition())
                .map(member -> member.named("family/" + member.name()))
                .toList();
    }

    /**
     * Every Fk is orthogonal to {@code u v'}, so {@code u' F(z) v} is the same for all z and bounds the norm from below. At
     * {@code z[1] = 1} the matrix is {@code 3 u v'} itself.
     */
    private static Case normMinimisation() {
        int q = 3;
        int r = 20;
        Random random = new Random(1);
        double[] u = PlainVectors.unit(PlainVectors.gaussian(q, random));
        double[] v = PlainVectors.unit(PlainVectors.gaussian(r, random));
        double[] top =
                IntStream.range(0, q * r).mapToDouble(k -> u[k / r] * v[k % r]).toArray();
        List<double[]> matrices = new ArrayList<>();
        for (int k = 0; k < 5; k++) {
            matrices.add(PlainVectors.orthogonalTo(List.of(top), PlainVectors.gaussian(q * r, random)));
        }
        double[] first = matrices.get(0);
        matrices.add(
                0,
                IntStream.range(0, q * r)
                        .mapToDouble(k -> 3 * top[k] - first[k])
                        .toArray());
        return new Case("norm-minimisation", Families.normMinimisation(q, r, matrices), Expected.optimum(3));
    }

    /** Each coefficient has the sign of {@code -s[i] s[j]}, so {@code X = s s'} minimises every term at once. */
    private static Case boxQp() {
        int n = 30;
        Random random = new Random(1);
        int[] s = IntStream.rangeClosed(0, n)
                .map(i -> random.nextBoolean() ? 1 : -1)
                .toArray();
        Model model = Families.boxQp(n, 3, random, (i, j) -> -s[i] * s[j] * random.nextDouble(0.1, 1));
        double optimum = -model.objective().terms().stream()
                .mapToDouble(term -> Math.abs(term.coefficient()))
                .sum();
        return new Case("box-qp", model, Expected.optimum(optimum));
    }

    /** A lattice is bipartite, so with positive weights all of them are cut. */
    private static Case latticeMaxCut() {
        Random random = new Random(1);
        WeightedGraph graph = Families.lattice(4, 8, (i, j) -> random.nextDouble(0.1, 1));
        double total =
                IntStream.range(0, graph.edgeCount()).mapToDouble(graph::weight).sum();
        return new Case("lattice-max-cut", Families.maxCut(graph), Expected.optimum(total));
    }

    /**
     * Two 3 by 3 halves with weights of 4 and more are joined by three edges of weight 1. The relaxation is exact, because
     * each half's algebraic connectivity, at least 4, exceeds twice the joining weight.
     */
    private static Case latticePartition() {
        Random random = new Random(1);
        WeightedGraph graph = Families.lattice(3, 6, (i, j) -> i < 9 && j >= 9 ? 1 : random.nextDouble(4, 5));
        return new Case(
                "lattice-partition",
                Families.partition(graph),
                Expected.optimum(3).withoutInterior());
    }
}

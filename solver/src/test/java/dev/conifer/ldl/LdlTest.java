package dev.conifer.ldl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Elimination;
import dev.conifer.chordal.Graph;
import dev.conifer.chordal.MinimumDegree;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LdlTest {
    private static final PivotRule AS_COMPUTED = (unknown, computed, mass) -> computed;

    /** Random entries and rank-one elements, with a diagonal that dominates them and has the given share negative. */
    private static final class Sample {
        final double[][] dense;
        final Structure structure;
        final double[] entries;
        final double[] vectors;

        Sample(int order, double negativeShare, int largestElement, Random random) {
            dense = new double[order][order];
            IndexSets.Builder sets = new IndexSets.Builder();
            for (int element = 0; element < 1 + order / 8; element++) {
                random.ints(0, order)
                        .limit(random.nextInt(1 + largestElement))
                        .distinct()
                        .forEach(sets::add);
                sets.endSet();
            }
            IndexSets elements = sets.build();
            vectors = random.doubles(elements.totalSize(), -1, 1).toArray();
            int[] owners = elements.owners();
            for (int a = 0; a < vectors.length; a++) {
                for (int b = elements.start(owners[a]); b < elements.end(owners[a]); b++) {
                    dense[elements.member(a)][elements.member(b)] += vectors[a] * vectors[b];
                }
            }
            int[] rows = random.ints(2L * order, 0, order).toArray();
            int[] columns = random.ints(2L * order, 0, order).toArray();
            entries = random.doubles(2L * order, -1, 1).toArray();
            for (int k = 0; k < rows.length; k++) {
                if (k >= order) {
                    rows[k] = k - order;
                    columns[k] = k - order;
                    entries[k] = (random.nextDouble() < negativeShare ? -2 : 2)
                            * (1 + Arrays.stream(dense[rows[k]]).map(Math::abs).sum());
                }
                dense[rows[k]][columns[k]] += entries[k];
                dense[columns[k]][rows[k]] = dense[rows[k]][columns[k]];
            }
            structure = new Structure(order, rows, columns, elements);
        }

        Ldl factor(Kernels kernels) {
            IndexSets elements = structure.elements();
            int[] order = MinimumDegree.order(structure.edges(), () -> {});
            FrontTree fronts =
                    new FrontTree(structure, structure.eliminate(order).cliqueTree());
            int[] slots = fronts.elementSlots();
            Ldl ldl = new Ldl(fronts, kernels);
            Elements numbers = (element, front, worker) -> {
                for (int a = elements.start(element); a < elements.end(element); a++) {
                    for (int b = a; b < elements.end(element); b++) {
                        front[Math.max(slots[a], slots[b])][Math.min(slots[a], slots[b])] += vectors[a] * vectors[b];
                    }
                }
            };
            // A second factorisation must not see the first.
            ldl.factor(Vectors.times(3, entries), numbers, AS_COMPUTED);
            ldl.factor(entries, numbers, AS_COMPUTED);
            return ldl;
        }

        void checkSolve(Kernels kernels, Random random) {
            double[] x = random.doubles(dense.length, -1, 1).toArray();
            double[] b =
                    Arrays.stream(dense).mapToDouble(row -> Vectors.dot(row, x)).toArray();
            factor(kernels).solve(b);
            assertThat(b).containsExactly(x, within(1e-11));
        }
    }

    @Property(tries = 80, seed = "1")
    void productOfTheFactorsIsTheMatrix(@ForAll @IntRange(min = 1, max = 50) int order, @ForAll long seed) {
        Sample sample = new Sample(order, 0, 7, new Random(seed));
        SparseMatrix root = sample.factor(Kernels.inJava(Workers.alone())).root(new double[order]);
        SparseMatrix transpose = root.transpose();
        for (int j = 0; j < order; j++) {
            double[] unit = new double[order];
            unit[j] = 1;
            assertThat(transpose.times(root.times(unit))).containsExactly(sample.dense[j], within(1e-12));
        }
    }

    @Property(tries = 25, seed = "2")
    void solvesIndefiniteSystemsOnAnyNumberOfThreads(
            @ForAll @IntRange(min = 1, max = 900) int order,
            @ForAll @IntRange(min = 1, max = 4) int threads,
            @ForAll long seed) {
        Random random = new Random(seed);
        try (Workers workers = new Workers(threads, () -> {})) {
            new Sample(order, 0.4, 4, random).checkSolve(Kernels.inJava(workers), random);
        }
    }

    @Test
    void solvesLargeFrontsOnOpenBlas() {
        try (Workers workers = new Workers(2, () -> {})) {
            Kernels kernels = Kernels.preferNative(workers);
            assumeTrue(kernels.isNative(), "OpenBLAS is not available");
            Random random = new Random(3);
            new Sample(1000, 0.4, 60, random).checkSolve(kernels, random);
        }
    }

    @Test
    void findsTheLeastEigenvalueOfALongPathWithoutRecursion() {
        int order = 200_000;
        int[] from = IntStream.range(1, order).toArray();
        int[] to = IntStream.range(0, order - 1).toArray();
        CliqueTree tree = Elimination.of(
                        Graph.of(order, from, to), IntStream.range(0, order).toArray())
                .cliqueTree();
        Definiteness test =
                new Definiteness(RealEntries.ofReal(from, to, Vectors.filled(order - 1, 1)), tree, Workers.alone());
        double least = -2 * Math.cos(Math.PI / (order + 1));
        assertThat(test.holds(-least + 1e-11, Vectors.filled(order, 1))).isTrue();
        assertThat(test.holds(-least - 1e-11, Vectors.filled(order, 1))).isFalse();
    }
}

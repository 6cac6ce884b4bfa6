package dev.conifer.completion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.chordal.ChordalAnalysis;
import dev.conifer.chordal.CliqueMerging;
import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Graph;
import dev.conifer.chordal.Graphs;
import dev.conifer.dense.Algebra;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.PerWorker;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Cones;
import dev.conifer.program.Pattern;
import dev.conifer.program.PatternedCone;
import dev.conifer.sparse.SparseMatrix;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The sparse operations against their dense definitions. */
class SparseAlgebraTest {
    private static final Kernels KERNELS = Kernels.inJava(Workers.alone());

    /** Random positive definite S and partial Z on one pattern, with Y and the completion written out. */
    private static final class Setting {
        final Random random;
        final SlotLayout layout;
        final ImplicitMatrix z;
        final ImplicitMatrix y;
        final double[] s;
        final double[][] given;
        final double[][] denseZ;
        final double[][] denseY;

        Setting(Random random, Graph graph) {
            this.random = random;
            int order = graph.vertices();
            int[] rows = graph.neighbours().owners();
            int[] lower = IntStream.range(0, rows.length)
                    .filter(k -> graph.neighbours().member(k) < rows[k])
                    .toArray();
            Pattern pattern = new Pattern(
                    order,
                    false,
                    IntStream.of(lower).map(k -> rows[k]).toArray(),
                    IntStream.of(lower).map(graph.neighbours()::member).toArray(),
                    new boolean[lower.length]);
            CliqueTree tree = CliqueMerging.byCost(
                    ChordalAnalysis.cheapest(graph, Graphs.NEVER_CANCEL), (size, separator) -> 20 + Math.pow(size, 3));
            Cones cones = new Cones(0, 2, List.of(), List.of(new PatternedCone(pattern, false)), List.of());
            layout = new SlotLayout(cones, List.of(tree));
            Triangle front = new Triangle(layout.maxClique(), KERNELS);
            z = new ImplicitMatrix(layout, front, KERNELS);
            y = new ImplicitMatrix(layout, front, KERNELS);
            s = definite();
            double[] partial = definite();
            given = dense(partial);
            assertThat(z.complete(partial) && y.invert(s)).isTrue();
            denseZ = dense(z);
            denseY = dense(y);
        }

        double[] symmetric() {
            return random.doubles(layout.slots(), -1, 1).toArray();
        }

        double[] definite() {
            double[] packed = symmetric();
            Vectors.add(packed, 1, layout.identity(2 + 1.5 * Math.sqrt(layout.order)));
            return packed;
        }

        double[][] dense(double[] packed) {
            double[] entries = new double[packed.length];
            layout.unpack(packed, entries);
            double[][] dense = new double[layout.order][layout.order];
            for (int slot = 0; slot < entries.length; slot++) {
                dense[layout.rowOf[slot]][layout.columnOf[slot]] = entries[slot];
                dense[layout.columnOf[slot]][layout.rowOf[slot]] = entries[slot];
            }
            return dense;
        }

        double[][] dense(ImplicitMatrix matrix) {
            double[][] dense = new double[layout.order][layout.order];
            for (int j = 0; j < layout.order; j++) {
                double[] unit = new double[layout.order];
                unit[j] = 1;
                matrix.multiply(unit, dense[j]);
            }
            for (int slot : layout.scalars) {
                dense[layout.rowOf[slot]][layout.rowOf[slot]] = matrix.entries[slot];
            }
            return dense;
        }

        void assertOnPattern(double[][] actual, double[][] expected) {
            double worst = 0;
            for (int slot = 0; slot < layout.slots(); slot++) {
                int i = layout.rowOf[slot];
                int j = layout.columnOf[slot];
                worst = Math.max(worst, Math.abs(actual[i][j] - (expected[i][j] + expected[j][i]) / 2));
            }
            assertThat(worst).isLessThan(1e-11);
        }
    }

    private static Setting setting(long seed) {
        Random random = new Random(seed);
        return new Setting(random, Graphs.random(random, 30));
    }

    @Property(tries = 50, seed = "1")
    void theFactorsStandForTheInverseAndForACompletion(@ForAll long seed) {
        Setting at = setting(seed);
        double[][] identity = product(at.denseY, at.dense(at.s));
        for (int j = 0; j < identity.length; j++) {
            identity[j][j] -= 1;
            assertThat(Vectors.largest(identity[j])).isLessThan(1e-12);
        }
        at.assertOnPattern(at.denseZ, at.given);
    }

    @Property(tries = 50, seed = "2")
    void sandwichesEqualDenseProducts(@ForAll long seed) {
        assertSandwiches(setting(seed));
    }

    @Test
    void sandwichesEqualDenseProductsOnWideCliques() {
        assertSandwiches(new Setting(new Random(3), Graphs.band(330, 110)));
    }

    private static void assertSandwiches(Setting at) {
        double[] h = at.symmetric();
        double[][] denseH = at.dense(h);
        Sandwich sandwich = new Sandwich(at.layout, KERNELS);
        double[][] sums = new double[3][h.length];
        sandwich.add(sums[0], 1, h, at.z, at.y, at.y);
        sandwich.add(sums[1], 1, h, at.z, at.y);
        sandwich.add(sums[2], 1, h, at.y, at.z, at.y);
        at.assertOnPattern(at.dense(sums[0]), product(at.denseZ, denseH, at.denseY, denseH, at.denseY));
        at.assertOnPattern(at.dense(sums[1]), product(at.denseZ, denseH, at.denseY));
        at.assertOnPattern(at.dense(sums[2]), product(at.denseY, denseH, at.denseZ, denseH, at.denseY));
    }

    @Property(tries = 60, seed = "4")
    void theSchurComplementSolvesItsEquationsWhateverIsThin(@ForAll long seed) {
        Setting at = setting(seed);
        int slots = at.layout.slots();
        int variables = (slots + 2) / 3;
        SparseMatrix.Builder builder = new SparseMatrix.Builder();
        for (int p = 0; p < variables; p++) {
            builder.add(3 * p, 3);
            at.random
                    .ints(at.random.nextInt(4), 0, (slots + 1) / 3)
                    .distinct()
                    .forEach(third -> builder.add(3 * third + 1, at.random.nextGaussian()));
            builder.endRow();
        }
        SparseMatrix columns = builder.build(slots);
        Sandwich sandwich = new Sandwich(at.layout, KERNELS);
        DataMatrices data = new DataMatrices(at.layout, columns, 8, at.random.nextInt(9));
        SchurComplement schur = new SchurComplement(at.layout, data, KERNELS, new PerWorker<>(1, () -> sandwich));
        double[] x = at.random.doubles(variables).toArray();
        double[] product = new double[slots];
        sandwich.add(product, 1, columns.transpose().times(x), at.z, at.y);
        double[] solved = columns.times(product);

        assertThat(schur.factor(at.z, at.y, true)).isTrue();
        schur.solve(solved);

        assertThat(IntStream.range(0, variables)
                        .mapToDouble(p -> Math.abs(solved[p] - x[p]))
                        .sum())
                .isLessThan(1e-9);
    }

    @Property(tries = 50, seed = "5")
    void stepsEndJustInsideTheCones(@ForAll long seed) {
        Setting at = setting(seed);
        double[] direction = at.layout.identity(-30);
        IntStream.of(at.layout.slotOfRow).forEach(slot -> direction[slot] += 5 * at.random.nextGaussian());
        StepLengths lengths = new StepLengths(at.layout, new Triangle(at.layout.maxClique(), KERNELS), KERNELS);
        double step = lengths.sparse(at.y, at.s, direction);
        for (double fraction : new double[] {0.999, 1.05}) {
            double[] moved = at.s.clone();
            Vectors.add(moved, fraction * step, direction);
            assertThat(Algebra.of(at.layout.order, false, KERNELS).cholesky(at.dense(moved)))
                    .isEqualTo(fraction < 1);
        }
    }

    private static double[][] product(double[][]... factors) {
        double[][] product = factors[0];
        for (int k = 1; k < factors.length; k++) {
            double[][] next = new double[product.length][product.length];
            KERNELS.multiply(product, factors[k], next, false);
            product = next;
        }
        return product;
    }
}

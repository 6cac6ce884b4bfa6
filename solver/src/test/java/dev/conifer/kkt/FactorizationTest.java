package dev.conifer.kkt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.chordal.ChordalAnalysis;
import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Graph;
import dev.conifer.cones.ProductCone;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Packing;
import dev.conifer.dense.Vectors;
import dev.conifer.formulate.Conversion;
import dev.conifer.formulate.Slacks;
import dev.conifer.lower.Lowering;
import dev.conifer.model.Expression;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Coupling;
import dev.conifer.program.DenseCone;
import dev.conifer.program.Objective;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.SparseMatrix;
import dev.conifer.sparse.Triplets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FactorizationTest {
    private static final Kernels KERNELS = Kernels.inJava(Workers.alone());

    /** All kinds of cone, with matrices from one entry a variable to dense, and a bound on every variable. */
    private static ConicProgram randomProgram(double density, Random random) {
        int variables = 40;
        List<DenseCone> matrices = List.of(new DenseCone(3, true), new DenseCone(6, true), new DenseCone(17, false));
        Cones cones = new Cones(
                3,
                variables + 2,
                List.of(
                        new VectorCone(3, VectorCone.Kind.SECOND_ORDER),
                        new VectorCone(30, VectorCone.Kind.SECOND_ORDER)),
                List.of(),
                matrices);
        int height = cones.firstMatrixRow()
                + matrices.stream().mapToInt(DenseCone::size).sum();
        SparseMatrix.Builder rows = new SparseMatrix.Builder();
        for (int row = 0; row < height; row++) {
            for (int j = 0; j < variables; j++) {
                boolean bound = row >= 3 && row < 3 + variables;
                double chance = row < 3 ? 0.3 : row < cones.firstMatrixRow() ? 0.08 : density;
                rows.add(j, (bound ? j == row - 3 : random.nextDouble() < chance) ? 0.5 + random.nextDouble() : 0);
            }
            rows.endRow();
        }
        Triplets quadratic = new Triplets();
        for (int k = 0; k < 4; k++) {
            quadratic.add(k / 2, k % 2, 1);
        }
        Objective objective = new Objective(quadratic.build(variables, variables), new double[variables], 1, 0);
        return new ConicProgram(objective, rows.build(variables), new double[height], cones);
    }

    private static double[] interior(ProductCone cones, Random random) {
        double[] d = random.doubles(cones.lambda().length, -1, 1).toArray();
        Vectors.combine(d, 1, cones.lambda(), 0.9 * cones.longestStep(100, true, d, d), d);
        return d;
    }

    @Property(tries = 120, seed = "1")
    void invertsTheUnassembledOperator(
            @ForAll @IntRange(min = 1, max = 60) int level, @ForAll boolean twofold, @ForAll long seed) {
        Random random = new Random(seed);
        ConicProgram program = randomProgram(Math.pow(0.9, level), random);
        ProductCone cones = new ProductCone(program.cones(), program.rows().rows(), KERNELS);
        cones.rescale(interior(cones, random), interior(cones, random));
        Layout layout = new Layout(program, new Coupling(program));
        Factorization factorization =
                new Factorization(layout, Ordering.of(layout, () -> {}), cones, new boolean[0], KERNELS);
        assertThat(twofold && factorization.becomeTwofold()).isEqualTo(twofold);
        factorization.factor(1e-12);

        int variables = program.variables();
        int zeros = program.cones().zeros();
        double[] unknowns = new double[factorization.size()];
        Arrays.setAll(unknowns, k -> k < variables + zeros ? random.nextGaussian() : 0);
        double[] rows = program.rows().times(unknowns);
        double[] side = new double[unknowns.length];
        System.arraycopy(rows, 0, side, variables, zeros);
        System.arraycopy(unknowns, variables, rows, 0, zeros);
        cones.scale(rows, rows);
        cones.scaleAdjoint(rows, rows);
        Vectors.combine(
                side,
                1,
                program.rows().transpose().times(rows),
                1,
                program.objective().quadratic().times(unknowns),
                0,
                variables);
        factorization.solve(side);
        assertThat(side).containsExactly(unknowns, within(1e-8));
    }

    private static Layout convert(Model model, List<CliqueTree> trees) {
        Slacks slacks = new Slacks(new Conversion(new Lowering(model, Workers.alone()).program(), trees).program());
        return new Layout(slacks.program(), slacks.coupling());
    }

    @Property(tries = 30, seed = "2")
    void cliquesCauseNoFillAndASpanningRowAddsOneRowToTheFronts(
            @ForAll @IntRange(min = 5, max = 80) int order, @ForAll long seed) {
        Random random = new Random(seed);
        int[] from = random.ints(2L * order, 0, order).toArray();
        int[] to = random.ints(2L * order, 0, order).toArray();
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", order);
        Expression trace = x.trace();
        for (int k = 0; k < from.length; k++) {
            x.entry(from[k], to[k]);
        }
        CliqueTree tree = ChordalAnalysis.cheapest(Graph.of(order, from, to), () -> {});
        double withinCliques = 0;
        for (int clique = 0; clique < tree.count(); clique++) {
            int entries = (int) Packing.size(tree.size(clique), false);
            int shared = (int) Packing.size(tree.separatorSize(clique), false);
            withinCliques += (double) (Packing.size(entries, false) - Packing.size(shared, false));
        }
        Layout plain = convert(model, List.of(tree));
        assertThat(Ordering.of(plain, () -> {}).entries()).isEqualTo(withinCliques);

        model.add(trace.atMost(1));
        assertThat(Ordering.of(convert(model, List.of(tree)), () -> {}).entries())
                .isLessThanOrEqualTo(withinCliques + plain.structure().order() + 3);
    }
}

package dev.conifer.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Vectors;
import dev.conifer.lower.Lowering;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.parallel.Workers;
import dev.conifer.plan.Analyses;
import dev.conifer.plan.Groundwork;
import dev.conifer.plan.Planner;
import dev.conifer.plan.Route;
import dev.conifer.presolve.PowerTrees;
import dev.conifer.presolve.Presolve;
import dev.conifer.presolve.Rotation;
import dev.conifer.presolve.ZeroDiagonals;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.FactoredMatrix;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Rewrite;
import dev.conifer.program.VectorCone;
import dev.conifer.recover.LowRankFactor;
import dev.conifer.scale.Scaling;
import dev.conifer.scale.Units;
import dev.conifer.verify.Assessment;
import dev.conifer.verify.Verifier;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A solution that is known by hand goes down every rewrite and comes back. */
class RewritesTest {
    private static final int ORDER = 6;

    /**
     * The sum of a Hermitian cycle's real edges is greatest, at 6, for the matrix of ones. So is the least t with {@code t
     * I} above the cycle's adjacency matrix 2, and {@code u >= 2^2} costs 4. A long row and a fixed variable do nothing.
     */
    private static Model model() {
        Model model = new Model();
        MatrixVariable x = model.hermitianPsdMatrix("X", ORDER);
        Variable t = model.variable("t");
        Variable u = model.variable("u");
        Variable two = model.variable("two", 2, 2);
        Lmi.Builder lmi = Lmi.builder(ORDER);
        Expression.Builder edges = Expression.builder();
        for (int i = 0; i < ORDER; i++) {
            model.add(x.entry(i, i).times(1e3).equalTo(1e3));
            edges.add(1, x.entry(i, (i + 1) % ORDER));
            lmi.add(i, i, t).add(i, (i + 1) % ORDER, -1);
        }
        model.add(edges.build().atMost(100));
        model.add(lmi.build());
        model.add(SecondOrderCone.rotated(u, Expression.of(0.5), List.of(two)));
        model.minimize(t.plus(u).minus(edges.build()));
        return model;
    }

    private static PrimalDual solution(Model model, ConicProgram program) {
        double[] x = Vectors.filled(program.variables(), 1);
        System.arraycopy(new double[] {2, 4, 2}, 0, x, 0, 3);
        double[] z = new double[program.rows().rows()];
        Arrays.fill(z, 0, ORDER, -1e-3);
        z[ORDER] = 4;
        int row = ORDER + 2;
        for (double member : new double[] {1, 8, -4}) {
            z[row++] = member;
        }
        for (MatrixEntry entry : model.matrices().get(0).entries()) {
            z[row++] = entry.row() == entry.column() ? 1 : -Math.sqrt(0.5);
        }
        for (; row < z.length; row++) {
            z[row] = (program.rows().size(row) == 1 ? 1 : Math.sqrt(2)) / ORDER;
        }
        LowRankFactor ones = new LowRankFactor(ORDER, 1, Vectors.filled(ORDER, 1), new double[0]);
        return new PrimalDual(
                Ending.SOLUTION,
                x,
                z,
                List.of(
                        new FactoredMatrix(ones, Vectors.filled(ORDER, 1)),
                        new FactoredMatrix(ones, Vectors.filled(ORDER, Math.sqrt(1.0 / ORDER)))));
    }

    private static void assertOptimal(Lowering lowering, List<CliqueTree> trees, PrimalDual point) {
        Assessment assessment = new Verifier(lowering, lowering.program(), Workers.alone())
                .on(trees)
                .check(point, 0)
                .assessment();
        assertThat(assessment.objective()).isCloseTo(2 + 4 - 6, within(1e-12));
        assertThat(assessment.worst()).isLessThan(1e-12);
    }

    @Test
    void factorsAreVerifiedWithoutAnyTree() {
        Model model = model();
        Lowering lowering = new Lowering(model, Workers.alone());
        PrimalDual point = solution(model, lowering.program());
        assertOptimal(lowering, List.of(), point);
        point.x()[0] = 1.9;
        Verifier verifier = new Verifier(lowering, lowering.program(), Workers.alone());
        assertThat(verifier.check(point, 0).assessment().primalViolation().share())
                .isBetween(0.1 / 1.9 - 1e-9, 1.5 * 0.1 / 1.9);
    }

    @ParameterizedTest
    @EnumSource(names = {"DUAL_CTC", "CTC", "STANDARD"})
    void aSolutionGoesDownAndComesBack(Route route) {
        Model model = model();
        Lowering lowering = new Lowering(model, Workers.alone());
        Analyses analyses = new Analyses(Analyses.Results.NONE, () -> {});
        List<CliqueTree> trees = analyses.trees(lowering.program());
        ZeroDiagonals face = new ZeroDiagonals(lowering.program(), 1e-8);
        Presolve presolve = new Presolve(face.program());
        Scaling scaling = new Scaling(presolve.program(), Units.ofData(presolve.program()));
        Rotation rotation = new Rotation(scaling.program());
        Planner planner = new Planner(new Groundwork(rotation.program(), trees, analyses, 1), route);
        Rewrite way = Rewrite.chain(
                List.of(face, presolve, scaling, rotation, planner.choose(1e9).rewrite()));

        PrimalDual down = way.forward(solution(model, lowering.program()));
        ConicProgram program = way.program();
        assertThat(program.rows().transpose().times(down.z()))
                .containsExactly(program.objective().linear(), within(1e-12));
        assertThat(Vectors.largest(
                        program.slacks(down.x(), 1), 0, program.cones().zeros()))
                .isLessThan(1e-12);
        assertOptimal(lowering, trees, way.restore(down));
    }

    /** The cube root of 1, 1000 and 1e6 is 1000, and {@code t >= exp(20)}. The multipliers are the derivatives. */
    @Test
    void soDoesOneOfNonsymmetricCones() {
        Model model = new Model();
        Variable mean = model.variable();
        Variable t = model.variable();
        List<Expression> bases = List.of(Expression.of(1), Expression.of(1e3), Expression.of(1e6));
        model.add(PowerCone.of(new double[] {1, 1, 1}, bases, List.of(mean, Expression.of(0))));
        model.add(ExponentialCone.of(t, Expression.of(1), Expression.of(20)));
        model.minimize(t.times(1e-6).minus(mean));
        ConicProgram lowered = new Lowering(model, Workers.alone()).program();
        Scaling scaling = new Scaling(lowered, Units.ofData(lowered));
        Rewrite way = Rewrite.chain(List.of(scaling, new PowerTrees(scaling.program())));
        double e = Math.exp(20);
        double[] z = {1e3 / 3, 1.0 / 3, 1e-3 / 3, -1, 0, 1e-6, 19e-6 * e, -1e-6 * e};

        PrimalDual down = way.forward(new PrimalDual(Ending.SOLUTION, new double[] {1e3, e}, z, List.of()));
        ConicProgram program = way.program();
        assertThat(program.rows().transpose().times(down.z()))
                .containsExactly(program.objective().linear(), within(1e-12));
        double[] s = program.slacks(down.x(), 1);
        for (VectorCone cone : program.cones().vectors()) {
            assertThat(Vectors.dot(s, down.z(), cone.first(), cone.end()))
                    .isCloseTo(0, within(1e-14 * Vectors.norm(s) * Vectors.norm(down.z())));
        }
        assertThat(way.restore(down).z()).containsExactly(z, within(1e-9));
    }
}

package dev.conifer.conformance.judge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Backend;
import dev.conifer.conformance.Capability;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.conformance.Matrix;
import dev.conifer.conformance.catalogue.Mix;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Backends that are broken on purpose start from the planted solution, so these tests need no solver. */
class JudgeTest {
    private static final Judge JUDGE = new Judge(1e-6, EnumSet.allOf(Capability.class));

    /** Knows the solution, and spoils it. */
    private record Broken(Answer answer) implements Backend {
        @Override
        public String name() {
            return "broken";
        }

        @Override
        public Set<Capability> capabilities() {
            return EnumSet.allOf(Capability.class);
        }

        @Override
        public Answer solve(Model model, Duration timeLimit) {
            return answer;
        }
    }

    private static Answer solution(Case problem) {
        return problem.expected().solution().orElseThrow();
    }

    /** The fault must be found with the known answer and also without it, as for a user's file. */
    private static void assertWrong(Case problem, Answer answer, String evidence) {
        Backend broken = new Broken(answer);
        assertThat(Trial.run(broken, problem, Duration.ZERO).outcome()).isEqualTo(Outcome.WRONG);
        Trial blind = Trial.run(broken, new Case("file", problem.model(), Expected.UNKNOWN), Duration.ZERO);
        assertThat(blind.outcome()).isEqualTo(Outcome.WRONG);
        assertThat(blind.verdict().evidence()).containsPattern(evidence);
    }

    private static double[] times(double factor, double[] v) {
        return Arrays.stream(v).map(entry -> factor * entry).toArray();
    }

    private static Matrix negated(Matrix matrix) {
        int n = matrix.order();
        double[][] real = new double[n][n];
        double[][] imaginary = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                real[i][j] = -matrix.real(i, j);
                imaginary[i][j] = -matrix.imaginary(i, j);
            }
        }
        return new Matrix.Dense(real, imaginary);
    }

    @ParameterizedTest
    @EnumSource(Mix.class)
    void failsFlippedDualSigns(Mix mix) {
        Case problem = mix.solvable(1);
        Answer right = solution(problem);
        Answer.Dual dual = right.dual().orElseThrow();
        Answer.Dual flipped = new Answer.Dual(
                times(-1, dual.rows()),
                times(-1, dual.bounds()),
                dual.cones().stream().map(z -> times(-1, z)).toList(),
                dual.lmis().stream().map(JudgeTest::negated).toList());
        assertWrong(
                problem,
                new Answer(Status.OPTIMAL, right.objective(), right.primal(), Optional.of(flipped)),
                "dual cone");
    }

    @ParameterizedTest
    @EnumSource(Mix.class)
    void failsAnObjectiveThatIsOffByOneInTenThousand(Mix mix) {
        Case problem = mix.solvable(2);
        Answer right = solution(problem);
        Answer off = new Answer(Status.OPTIMAL, right.objective() + 1e-4, right.primal(), right.dual());
        assertWrong(problem, off, "misreported objective");
    }

    @ParameterizedTest
    @EnumSource(Mix.class)
    void failsFalseInfeasibilityAndUnboundedness(Mix mix) {
        Case problem = mix.solvable(3);
        Answer right = solution(problem);
        assertWrong(problem, Answer.of(Status.INFEASIBLE), "no certificate");
        assertWrong(
                problem, new Answer(Status.INFEASIBLE, Double.NaN, right.primal(), right.dual()), "certificate error");
        assertWrong(problem, new Answer(Status.UNBOUNDED, Double.NaN, right.primal(), right.dual()), "ray error");
    }

    /** Only an entry that the model never mentions is changed, so nothing but the cone can show the fault. */
    @ParameterizedTest
    @EnumSource(names = {"PSD_SPARSE", "HERMITIAN_SPARSE"})
    void failsAMatrixThatIsNotPositiveSemidefinite(Mix mix) {
        Case problem = mix.solvable(1);
        Answer right = solution(problem);
        Answer.Primal primal = right.primal().orElseThrow();
        Matrix.Dense x = (Matrix.Dense) negated(negated(primal.matrices().get(0)));
        Answer dense = Answer.of(
                Status.OPTIMAL,
                right.objective(),
                new Answer.Primal(primal.values(), List.of(x)),
                right.dual().orElseThrow());
        assertThat(JUDGE.judge(problem, dense).outcome()).isEqualTo(Outcome.PASSED);

        x.realPart()[x.order() - 1][0] += 1e-3;
        assertWrong(problem, dense, "^optimal, but primal cone [^,]*, violation [^,]* in matrix X0$");
    }

    @Test
    void failsAFeasiblePointThatIsNotOptimalAndReportsEachError() {
        Model model = new Model();
        Variable x = model.variable("x", 0, Double.POSITIVE_INFINITY);
        model.add(x.atLeast(1));
        model.minimize(x.times(3));
        Answer answer = Answer.of(
                Status.OPTIMAL,
                6,
                new Answer.Primal(new double[] {2}, List.of()),
                new Answer.Dual(new double[] {2}, new double[] {-0.5}, List.of(), List.of()));

        Verdict verdict = JUDGE.judge(new Case("", model, Expected.UNKNOWN), answer);

        // p = 6, d = 2, the dual residual is 1, the slack times its multiplier is 2, and 1 + max |c| = 4.
        assertThat(verdict.outcome()).isEqualTo(Outcome.WRONG);
        assertThat(verdict.errors()).contains(new DimacsErrors(0, 0, 1.0 / 4, 0.5 / 4, 4.0 / 9, 2.0 / 9));
    }

    @Test
    void failsNumbersThatAreMissingOrNotFinite() {
        Case problem = Mix.LP.solvable(1);
        Answer right = solution(problem);
        double[] values = right.primal().orElseThrow().values().clone();
        values[0] = Double.NaN;
        for (double[] spoiled : List.of(values, new double[1])) {
            assertWrong(
                    problem,
                    new Answer(
                            Status.OPTIMAL,
                            right.objective(),
                            Optional.of(new Answer.Primal(spoiled, List.of())),
                            right.dual()),
                    "do not fit");
        }
        assertWrong(problem, new Answer(Status.OPTIMAL, Double.NaN, right.primal(), right.dual()), "objective NaN");
        assertWrong(
                problem,
                new Answer(Status.OPTIMAL, right.objective(), right.primal(), Optional.empty()),
                "without the duals");
    }

    /** The infeasible problem is the solvable one and a last row, whose multiplier is -1 in the minimisation. */
    @ParameterizedTest
    @EnumSource(Mix.class)
    void acceptsThePlantedCertificate(Mix mix) {
        Answer.Dual dual = solution(mix.solvable(1)).dual().orElseThrow();
        double[] rows = Arrays.copyOf(dual.rows(), dual.rows().length + 1);
        rows[rows.length - 1] = -1;
        Answer proof = new Answer(
                Status.INFEASIBLE,
                Double.NaN,
                Optional.empty(),
                Optional.of(new Answer.Dual(rows, dual.bounds(), dual.cones(), dual.lmis())));
        Verdict verdict = JUDGE.judge(mix.infeasible(1), proof);
        assertThat(verdict.outcome()).as(verdict.evidence()).isEqualTo(Outcome.PASSED);
    }

    @Test
    void aTinyMultiplierOnALargeLimitIsNoCertificate() {
        Model model = new Model();
        model.add(model.variable().atLeast(1e9));
        Answer.Dual tiny = new Answer.Dual(new double[] {1e-9}, new double[1], List.of(), List.of());
        assertWrong(
                new Case("", model, Expected.optimum(0)),
                new Answer(Status.INFEASIBLE, Double.NaN, Optional.empty(), Optional.of(tiny)),
                "certificate error");
    }

    @Test
    void aDirectionThatCurvesUpIsNoRay() {
        Model model = new Model();
        Variable x = model.variable();
        Answer ray = new Answer(
                Status.UNBOUNDED,
                Double.NaN,
                Optional.of(new Answer.Primal(new double[] {1}, List.of())),
                Optional.empty());
        model.maximize(x);
        assertThat(JUDGE.judge(new Case("", model, Expected.UNKNOWN), ray).outcome())
                .isEqualTo(Outcome.PASSED);
        model.maximize(x.minus(x.times(x)));
        assertWrong(new Case("", model, Expected.optimum(0.25)), ray, "ray error");
    }

    /** A cycle with {@code exp(i a)} on its edges has the eigenvalues {@code 2 cos(a + 2 pi k / n)}. */
    @ParameterizedTest
    @CsvSource({"10, 0", "10, 0.1", "2000, 0", "2000, 0.001"})
    void measuresTheLeastEigenvalueOfSmallAndLargeMatrices(int n, double angle) {
        double least = -2 * Math.cos(angle);
        for (double violation : new double[] {-1e-6, 1e-6, 1}) {
            SparseHermitian cycle = new SparseHermitian(n, angle != 0);
            for (int i = 0; i < n; i++) {
                int next = (i + 1) % n;
                cycle.add(i, i, false, -least - violation);
                cycle.add(Math.max(i, next), Math.min(i, next), false, Math.cos(angle));
                cycle.add(Math.max(i, next), Math.min(i, next), true, (next > i ? 1 : -1) * Math.sin(angle));
            }
            assertThat(cycle.violation()).isBetween(0.999 * Math.max(0, violation), 1.051 * Math.max(0, violation));
        }
    }
}

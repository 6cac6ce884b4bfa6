package dev.conifer.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import dev.conifer.relax.rounding.Infeasibility;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ShorTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Binary, +-1, small integer and fixed variables, under rows that a planted point meets. */
    private static Model discreteProblem(Random random) {
        Model problem = new Model();
        double[] planted = new double[2 + random.nextInt(5)];
        for (int j = 0; j < planted.length; j++) {
            Variable x = problem.variable();
            planted[j] = 1;
            switch (random.nextInt(6)) {
                case 0 -> problem.add(x.times(x).equalTo(1));
                case 1 -> x.setBounds(-1, 2.5).setInteger(true);
                case 2 -> x.setBounds(1, 1);
                default -> {
                    x.setBounds(0, 1).setInteger(true);
                    planted[j] = random.nextInt(2);
                }
            }
        }
        for (int rows = random.nextInt(3); rows > 0; rows--) {
            Expression row = quadratic(problem, random, random.nextInt(3));
            problem.add(row.atMost(row.evaluate(planted) + 1));
        }
        problem.optimize(Sense.values()[random.nextInt(2)], quadratic(problem, random, 2 * planted.length));
        return problem;
    }

    private static Expression quadratic(Model problem, Random random, int products) {
        List<Variable> x = problem.variables();
        Expression.Builder sum = Expression.builder().add(random.nextInt(9) - 4);
        x.forEach(variable -> sum.add(random.nextInt(9) - 4, variable));
        for (int k = 0; k < products; k++) {
            sum.add(random.nextInt(9) - 4, x.get(random.nextInt(x.size())), x.get(random.nextInt(x.size())));
        }
        return sum.build();
    }

    /** The least of {@code sign * objective} over the feasible points of {-1, 0, 1, 2}^n. */
    private static double enumerate(Model problem) {
        double[] point = new double[problem.variables().size()];
        double best = INFINITY;
        for (int code = 0; code < 1 << 2 * point.length; code++) {
            for (int j = 0; j < point.length; j++) {
                point[j] = (code >> 2 * j & 3) - 1;
            }
            if (problem.variables().stream()
                            .allMatch(x -> x.lower() <= point[x.index()] && point[x.index()] <= x.upper())
                    && problem.rows().stream().allMatch(row -> holds(row, point))) {
                best = Math.min(
                        best, problem.sense().sign() * problem.objective().evaluate(point));
            }
        }
        return best;
    }

    private static boolean holds(Row row, double[] point) {
        double value = row.expression().evaluate(point);
        return row.lower() <= value && value <= row.upper();
    }

    private static Candidate solve(Shor relaxation) {
        return relaxation.round(new Solver().solve(relaxation.model()), 0);
    }

    @Property(tries = 30, seed = "3")
    void boundNeverCutsOffTheOptimum(@ForAll long seed, @ForAll boolean mcCormick) {
        Model problem = discreteProblem(new Random(seed));
        double optimum = enumerate(problem);
        int sign = problem.sense().sign();
        Shor relaxation = mcCormick ? Shor.withMcCormick(problem) : Shor.of(problem);
        for (Solution solution : Stops.of(relaxation.model())) {
            assertThat(sign * solution.certifiedBound().orElseThrow()).isLessThanOrEqualTo(optimum);
        }
        Candidate candidate = solve(relaxation);
        assertThat(candidate.isFeasible()).isTrue();
        assertThat(sign * candidate.objective()).isCloseTo(optimum, within(1e-9));
    }

    @Test
    void mcCormickRowsCloseTheGapOfABilinearTerm() {
        Model problem = new Model();
        problem.minimize(problem.variable("x", 0, 1).times(problem.variable("y", 0, 1)));
        assertThat(solve(Shor.of(problem)).bound().orElseThrow()).isCloseTo(-0.125, within(1e-6));
        Candidate candidate = solve(Shor.withMcCormick(problem));
        assertThat(candidate.bound().orElseThrow()).isBetween(-1e-6, 0.0);
        assertThat(candidate.objective()).isCloseTo(0, within(1e-7));
    }

    @Test
    void keepsThePatternOfTheProducts() {
        Model problem = new Model();
        Expression.Builder chain = Expression.builder();
        Variable previous = problem.variable("x", 0, 1).setInteger(true);
        for (int j = 1; j < 200; j++) {
            Variable next = problem.variable("x", 0, 1).setInteger(true);
            chain.add(1, previous, next);
            previous = next;
        }
        problem.maximize(chain.build());
        assertThat(new Solver().analyze(Shor.withMcCormick(problem).model()).maxClique())
                .isEqualTo(3);
    }

    @Test
    void leastEigenvalueOnTheSphere() {
        Model problem = new Model();
        Variable x = problem.variable();
        Variable y = problem.variable();
        problem.add(x.times(x).plus(y.times(y)).equalTo(1));
        problem.minimize(
                x.times(x).times(3).plus(x.times(y).times(8)).minus(y.times(y).times(3)));
        Candidate candidate = solve(Shor.of(problem));
        assertThat(candidate.bound().orElseThrow()).isBetween(-5 - 1e-6, -5.0);
        assertThat(candidate.gap().orElseThrow()).isLessThan(1e-6);
    }

    @Test
    void boundsImpliedByRowsAreUsed() {
        Model problem = new Model();
        Variable x = problem.variable("x", 0, INFINITY);
        Variable y = problem.variable("y", 0, INFINITY);
        problem.add(x.plus(y).equalTo(1));
        problem.maximize(x.times(x).plus(y.times(y).times(2)));
        Candidate candidate = solve(Shor.of(problem));
        assertThat(candidate.bound().orElseThrow()).isBetween(2.0, 2 + 1e-6);
        assertThat(candidate.values()).containsExactly(new double[] {0, 1}, within(1e-6));
    }

    @Test
    void bisectionKeepsItsEquation() {
        Model problem = new Model();
        List<Variable> x = Stream.generate(() -> problem.variable("x", 0, 1).setInteger(true))
                .limit(20)
                .toList();
        Expression.Builder cut = Expression.builder();
        for (int j = 0; j < x.size(); j++) {
            Variable next = x.get((j + 1) % x.size());
            cut.add(1, x.get(j)).add(1, next).add(-2, x.get(j), next);
        }
        problem.add(Expression.sum(x).equalTo(10));
        problem.minimize(cut.build());
        Candidate candidate = solve(Shor.of(problem));
        assertThat(Arrays.stream(candidate.values()).sum()).isEqualTo(10);
        assertThat(candidate.objective()).isEqualTo(2);
    }

    @Test
    void saysSoWhenNoPointIsFeasible() {
        Model problem = new Model();
        Variable x = problem.variable("x", 0, 1).setInteger(true);
        Variable y = problem.variable("y", 0, 1).setInteger(true);
        problem.add(x.plus(y).equalTo(0.5));
        problem.minimize(x.times(y));
        Candidate candidate = solve(Shor.of(problem));
        assertThat(candidate.isFeasible()).isFalse();
        assertThat(candidate.violation()).isEqualTo(0.5);
        assertThat(candidate.gap()).isEmpty();
    }

    @Test
    void conesAndMatrixInequalitiesCarryOverAndAreChecked() {
        Model problem = new Model();
        Variable x = problem.variable("x", 0, 1).setInteger(true);
        Variable y = problem.variable("y", 0, 1).setInteger(true);
        problem.add(SecondOrderCone.of(Expression.of(1.2), List.of(x, y)));
        problem.add(Lmi.builder(2).add(0, 0, 1).add(1, 1, 0.25).add(1, 0, y).build());
        problem.maximize(x.times(y).plus(x));
        assertThat(Infeasibility.of(problem, new double[] {1, 0})).isLessThan(1e-9);
        assertThat(Infeasibility.of(problem, new double[] {0, 1})).isBetween(0.44, 0.54);
        assertThat(solve(Shor.withMcCormick(problem)).bound().orElseThrow()).isCloseTo(1.5, within(1e-6));
    }

    /** The relaxed value is the golden ratio; descent on the objective alone would leave the cone. */
    @Test
    void keepsARoundedPointThatMeetsAMatrixInequality() {
        Model problem = new Model();
        Variable t = problem.variable("t", 0, 10).setInteger(true);
        problem.add(
                Lmi.builder(2).add(0, 0, t).add(1, 0, 1).add(1, 1, t.minus(1)).build());
        problem.minimize(t);
        Candidate candidate = solve(Shor.of(problem));
        assertThat(candidate.isFeasible()).isTrue();
        assertThat(candidate.values()).containsExactly(2);
    }

    @Test
    void refusesMatrixVariables() {
        Model problem = new Model();
        problem.psdMatrix("Y", 2);
        assertThatThrownBy(() -> Shor.of(problem)).hasMessageContaining("Y is a matrix");
    }

    /** The cones leave {@code x + y <= log 3} and {@code |z| <= 8^(1/3)}, so only one of x and y is 1. */
    @Test
    void exponentialAndPowerConesAreKeptAndChecked() {
        Model problem = new Model();
        Variable x = problem.variable("x", 0, 1).setInteger(true);
        Variable y = problem.variable("y", 0, 1).setInteger(true);
        Variable z = problem.variable("z", 0, 10);
        problem.add(ExponentialCone.of(Expression.of(3), Expression.of(1), x.plus(y)));
        problem.add(PowerCone.of(1 / 3.0, Expression.of(8), Expression.of(1), z));
        problem.maximize(x.times(3).plus(y).minus(x.times(y)).plus(z));
        Shor shor = Shor.withMcCormick(problem);

        Solution solution = new Solver().solve(shor.model());
        Candidate rounded = shor.round(solution, 0);

        assertThat(solution.objective()).isCloseTo(5, within(1e-6));
        assertThat(rounded.isFeasible()).isTrue();
        assertThat(rounded.values()).containsExactly(new double[] {1, 0, 2}, within(1e-6));
        assertThat(Candidate.at(problem, new double[] {1, 1, 0}, OptionalDouble.empty())
                        .isFeasible())
                .isFalse();
        assertThat(Candidate.at(problem, new double[] {1, 0, 2.00001}, OptionalDouble.empty())
                        .isFeasible())
                .isFalse();
    }
}

package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import dev.conifer.relax.MaxCut;
import dev.conifer.relax.Theta;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LowRankMethodTest {
    private static final Settings LOW_RANK = Settings.defaults().withMethod(Method.LOW_RANK);

    private static WeightedGraph cycle(int order, double weight) {
        WeightedGraph.Builder graph = WeightedGraph.builder(order);
        for (int i = 0; i < order; i++) {
            graph.addEdge(i, (i + 1) % order, weight);
        }
        return graph.build();
    }

    private static WeightedGraph random(int order, double density) {
        Random random = new Random(order);
        WeightedGraph.Builder graph = WeightedGraph.builder(order);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < i; j++) {
                if (random.nextDouble() < density) {
                    graph.addEdge(i, j);
                }
            }
        }
        return graph.build();
    }

    private static Solution solved(Model model, double expected) {
        Solution solution = new Solver(LOW_RANK).solve(model);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.method()).isEqualTo(Method.LOW_RANK);
        assertThat(solution.objective()).isCloseTo(expected, within(2e-8 * Math.max(1, Math.abs(expected))));
        return solution;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-12, 1e9})
    void anOddCycleLiesInAPlane(double weight) {
        double optimum = weight * 21 * (1 + Math.cos(Math.PI / 21)) / 2;
        Solution solution = solved(MaxCut.of(cycle(21, weight)).model(), optimum);
        assertThat(solution.certifiedBound().orElseThrow()).isBetween(optimum, optimum * (1 + 1e-7));
        assertThat(solution.rank()).isEqualTo(2);
    }

    @Test
    void anEvenCycleHasRankOne() {
        assertThat(solved(MaxCut.of(cycle(30, 1)).model(), 30).rank()).isEqualTo(1);
    }

    @Test
    void separateComponentsShareTheirColumns() {
        WeightedGraph.Builder graph = WeightedGraph.builder(20);
        for (int i = 0; i < 12; i++) {
            graph.addEdge(i, i % 3 == 2 ? i - 2 : i + 1);
        }
        assertThat(solved(MaxCut.of(graph.build()).model(), 4 * 2.25).rank()).isEqualTo(2);
    }

    @Test
    void thetaNeedsOnlyItsPromisedTrace() {
        double theta = 9 * Math.cos(Math.PI / 9) / (1 + Math.cos(Math.PI / 9));
        assertThat(solved(Theta.of(cycle(9, 1)).model(), theta).certifiedBound().orElseThrow())
                .isBetween(theta, theta + 1e-6);
    }

    @Test
    void inequalitiesHoldAThreeCut() {
        solved(MaxCut.of(cycle(7, 1), 3).model(), 7);
        solved(MaxCut.of(random(12, 1), 3).model(), 48);
    }

    @Test
    void aFixedTraceGivesAnEigenvalueAndItsPrice() {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 40);
        Row trace = model.add(x.trace().equalTo(250));
        Expression.Builder path = Expression.builder();
        for (int i = 1; i < 40; i++) {
            path.add(2, x.entry(i, i - 1));
        }
        model.maximize(path.build());
        double eigenvalue = 2 * Math.cos(Math.PI / 41);
        assertThat(solved(model, 250 * eigenvalue).dual(trace)).isCloseTo(eigenvalue, within(1e-7));
    }

    @Test
    void aBoundedTraceNeedNotBeUsed() {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 3);
        Row trace = model.add(x.trace().atMost(100));
        model.add(x.entry(0, 1).equalTo(2));
        model.minimize(x.trace());
        assertThat(solved(model, 4).dual(trace)).isCloseTo(0, within(1e-7));
    }

    @Test
    void aPromisedTraceMayVanish() {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 4).promiseTraceAtMost(4);
        model.minimize(x.trace().plus(x.entry(0, 1)));
        solved(model, 0);
    }

    @Test
    void aFluxSpreadsEvenlyOverAHermitianRing() {
        Model model = new Model();
        MatrixVariable x = model.hermitianPsdMatrix("X", 8);
        Expression.Builder ring = Expression.builder();
        for (int i = 0; i < 8; i++) {
            model.add(x.entry(i, i).equalTo(1));
            double flux = i == 0 ? 2 : 0;
            ring.add(Math.cos(flux), x.entry((i + 1) % 8, i)).add(Math.sin(flux), x.imaginary((i + 1) % 8, i));
        }
        model.maximize(ring.build());
        Solution solution = solved(model, 8 * Math.cos(2.0 / 8));
        assertThat(solution.rank()).isEqualTo(1);
        assertThat(solution.value(x.imaginary(2, 1))).isCloseTo(-Math.sin(2.0 / 8), within(1e-6));
    }

    @Test
    void anLmiIsSolvedThroughItsDual() {
        Model model = new Model();
        Lmi.Builder slack = Lmi.builder(5);
        Expression.Builder sum = Expression.builder();
        for (int i = 0; i < 5; i++) {
            Variable y = model.variable();
            sum.add(1, y);
            slack.add(i, i, y).add(i, (i + 1) % 5, 1);
        }
        Lmi lmi = model.add(slack.build());
        model.minimize(sum.build());
        assertThat(solved(model, 10 * Math.cos(Math.PI / 5)).dual(lmi).entry(0, 0))
                .isCloseTo(1, within(1e-8));
    }

    @Test
    void blocksAndBoundedScalarsShareRows() {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 2);
        MatrixVariable z = model.psdMatrix("Z", 2);
        Variable t = model.variable("t", -3, 0.25);
        Variable fixed = model.variable("fixed", 7, 7);
        model.add(x.trace().plus(z.trace()).equalTo(4));
        model.add(z.entry(0, 1).atMost(t));
        model.maximize(x.entry(0, 1).plus(z.entry(0, 1).times(3)).plus(fixed));
        assertThat(solved(model, 1.75 + 0.75 + 7).reducedCost(t)).isCloseTo(2, within(1e-6));
    }

    @Test
    void theRankGrowsToWhatTheRowsDemand() {
        Solution solution = solved(Theta.of(random(45, 1)).model(), 1);
        assertThat(solution.worstViolation().relative()).isLessThan(1e-8);
        Model identity = new Model();
        MatrixVariable x = identity.psdMatrix("X", 40);
        for (int i = 0; i < 40; i++) {
            for (int j = 0; j <= i; j++) {
                identity.add(x.entry(i, j).equalTo(i == j ? 1 : 0));
            }
        }
        assertThat(solved(identity, 0).rank()).isEqualTo(40);
    }

    @Test
    void threeUnitVectorsCannotAllBeNearlyOpposite() {
        MaxCut triangle = MaxCut.of(cycle(3, 1));
        for (int i = 0; i < 3; i++) {
            triangle.model().add(triangle.matrix().entry(i, (i + 1) % 3).atMost(-0.6));
        }
        assertThat(new Solver(LOW_RANK).solve(triangle.model()).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void namesWhatItCannotHold() {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 2);
        model.minimize(x.trace());
        assertRefused(model, "neither a fixed diagonal nor a bounded trace");
        model.add(x.trace().equalTo(1));
        Variable free = model.variable();
        model.add(x.entry(0, 1).atMost(free));
        assertRefused(model, "free scalar variables");
        model.add(Lmi.builder(1).add(0, 0, free).build());
        assertRefused(model, "matrix variables and LMIs together");
        model.minimize(free.times(free));
        assertRefused(model, "a quadratic objective");
    }

    private static void assertRefused(Model model, String obstacle) {
        assertThatThrownBy(() -> new Solver(LOW_RANK).solve(model))
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContaining(obstacle);
    }

    @Test
    void autoTakesItForWideCliquesAlone() {
        assertThat(new Solver()
                        .analyze(MaxCut.of(random(400, 0.03)).model())
                        .choice()
                        .method())
                .isEqualTo(Method.LOW_RANK);
        assertThat(new Solver()
                        .analyze(MaxCut.of(cycle(400, 1)).model())
                        .choice()
                        .method())
                .isNotEqualTo(Method.LOW_RANK);
    }

    /** Equalities that merge vertices leave no interior, and the multipliers then converge slowly. */
    @Test
    void autoHandsADegenerateProblemOverAndKeepsItsPoint() {
        MaxCut merged = MaxCut.of(random(200, 0.05));
        MatrixVariable x = merged.matrix();
        for (int i = 0; i < 30; i += 2) {
            merged.model().add(x.entry(i, i + 1).equalTo(1));
        }
        List<String> remarks = new CopyOnWriteArrayList<>();
        ProgressListener listener = new ProgressListener() {
            @Override
            public void onIteration(Progress progress) {}

            @Override
            public void onMessage(String line) {
                remarks.add(line);
            }
        };
        Settings settings = Settings.defaults()
                .withListener(listener)
                .withCancellation(() -> remarks.stream().anyMatch(line -> line.contains("an interior-point method")));
        Solution solution = new Solver(settings).solve(merged.model());
        assertThat(settings.cancellation().getAsBoolean()).isTrue();
        assertThat(solution.method()).isEqualTo(Method.LOW_RANK);
        assertThat(solution.worstViolation().relative()).isLessThan(1e-3);
    }

    @Test
    void threadsDoNotChangeTheBits() {
        Model model = MaxCut.of(random(600, 0.03)).model();
        Settings loose = LOW_RANK.withTolerance(1e-4);
        assertThat(new Solver(loose.withThreads(3)).solve(model).values())
                .isEqualTo(new Solver(loose.withThreads(1)).solve(model).values());
    }
}

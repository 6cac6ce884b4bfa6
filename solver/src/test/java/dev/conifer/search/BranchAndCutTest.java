package dev.conifer.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Settings;
import dev.conifer.Status;
import dev.conifer.exact.SmallProblems;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BranchAndCutTest {
    private static final Settings ONE_THREAD = Settings.defaults().withThreads(1);

    @Test
    void cutsEqualEnumeration() {
        for (int seed = 0; seed < 250; seed++) {
            Random random = new Random(seed);
            WeightedGraph graph =
                    SmallProblems.graph(random, seed % 5 == 0 ? 1 + random.nextInt(14) : 15 + random.nextInt(4));
            double best = SmallProblems.enumerate(SmallProblems.cutModel(graph));
            BinarySolution found = new BranchAndCut(ONE_THREAD.withThreads(1 + seed % 2)).maxCut(graph);
            assertThat(found.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertThat(SmallProblems.cutModel(graph)
                            .objective()
                            .evaluate(found.values().orElseThrow()))
                    .isCloseTo(found.objective(), within(1e-9));
            assertThat(found.objective()).as("seed %d", seed).isCloseTo(best, within(1e-9));
            assertThat(found.bound()).isBetween(best - 1e-11, best + 2e-8 * Math.max(1, best));
        }
    }

    @Test
    void constrainedModelsEqualEnumeration() {
        int infeasible = 0;
        for (int seed = 0; seed < 250; seed++) {
            Random random = new Random(seed);
            Model model = SmallProblems.model(random, seed % 5 == 0 ? 1 + random.nextInt(13) : 15 + random.nextInt(3));
            double best = SmallProblems.enumerate(model);
            BinarySolution found = new BranchAndCut(ONE_THREAD.withThreads(1 + seed % 2)).solve(model);
            if (Double.isInfinite(best)) {
                infeasible++;
                assertThat(found.status()).as("seed %d", seed).isEqualTo(Status.INFEASIBLE);
                assertThat(found.objective()).isEqualTo(best);
                assertThat(found.values()).isEmpty();
                continue;
            }
            assertThat(found.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertThat(found.objective()).as("seed %d", seed).isCloseTo(best, within(1e-9));
            assertThat(SmallProblems.isFeasible(model, found.values().orElseThrow()))
                    .isTrue();
            assertThat(model.sense().sign() * (best - found.bound()))
                    .isBetween(-1e-11, 2e-8 * Math.max(1, Math.abs(best)));
        }
        assertThat(infeasible).isBetween(5, 100);
    }

    /** The best cut of a complete graph is its most even one. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.1, Math.PI, 1e-200, 1e200})
    void unitsDoNotMatter(double weight) {
        BinarySolution found = new BranchAndCut(ONE_THREAD).maxCut(complete(31, weight));
        assertThat(found.status()).isEqualTo(Status.OPTIMAL);
        assertThat(found.objective() / weight).isCloseTo(15 * 16, within(1e-9));
    }

    @Test
    void aPenaltyDoesNotHideTheCosts() {
        Random random = new Random(1);
        Model model = new Model();
        Expression.Builder costs = Expression.builder();
        Expression.Builder count = Expression.builder().add(-1);
        double least = 1;
        for (int j = 0; j < 24; j++) {
            Variable x = model.variable("x" + j, 0, 1).setInteger(true);
            double cost = random.nextDouble();
            least = Math.min(least, cost);
            costs.add(cost, x);
            count.add(1, x);
        }
        model.minimize(costs.add(1e7, count.build().times(count.build())).build());
        BinarySolution found = new BranchAndCut(ONE_THREAD).solve(model);
        assertThat(found.status()).isEqualTo(Status.OPTIMAL);
        assertThat(found.objective()).isCloseTo(least, within(1e-8));
    }

    @Test
    void decimalRowsHoldAndLargeOnesAreNotLoosened() {
        Model model = new Model();
        Variable x = model.variable("x", 0, 1).setInteger(true);
        Variable y = model.variable("y", 0, 1).setInteger(true);
        Variable z = model.variable("z", 0, 1).setInteger(true);
        model.add(x.times(0.1).plus(y.times(0.2)).equalTo(0.3));
        model.add(x.times(1e13).plus(z).atMost(1e13));
        model.maximize(z.plus(x.times(y)));
        assertThat(new BranchAndCut(ONE_THREAD).solve(model).values().orElseThrow())
                .containsExactly(1, 1, 0);
    }

    /** The limit has lost the digits that the constant pushed out, and a sum of large decimals its last place. */
    @ParameterizedTest
    @CsvSource({"1234567.89, 2000, 100", "1e10, 2000, 100", "1e8, 2000, 3", "0, 280000000000000, 1e6"})
    void roundingInAnEquationLosesNoPoint(double constant, long most, double divisor) {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Model model = new Model();
            Expression.Builder sum = Expression.builder().add(constant);
            long total = 0;
            for (int j = 0; j <= seed; j++) {
                long amount = random.nextLong(1, most);
                sum.add(amount / divisor, model.variable("x" + j, 0, 1).setInteger(true));
                total += amount;
            }
            model.add(sum.build().equalTo(constant + (double) total / divisor));
            model.minimize(Expression.sum(model.variables()));

            assertThat(new BranchAndCut(ONE_THREAD).solve(model).objective())
                    .as("seed %d", seed)
                    .isEqualTo(seed + 1);
        }
    }

    /** The gap that the free variables allow is wider than all that the equation's block can be worth. */
    @Test
    void aLooseToleranceDoesNotCloseABlockWithoutAPoint() {
        Random random = new Random(0);
        Model model = new Model();
        Expression.Builder sum = Expression.builder();
        Expression.Builder reward = Expression.builder();
        for (int j = 0; j < 18; j++) {
            sum.add(random.nextInt(100_000), model.variable("x" + j, 0, 1).setInteger(true));
        }
        model.add(sum.build()
                .equalTo(sum.build()
                        .evaluate(random.ints(18, 0, 2).asDoubleStream().toArray())));
        double best = 0;
        for (int j = 0; j < 3000; j++) {
            double gain = random.nextDouble();
            reward.add(gain, model.variable("y" + j, 0, 1).setInteger(true));
            best += gain;
        }
        model.maximize(reward.build());

        BinarySolution found = new BranchAndCut(ONE_THREAD.withTolerance(1e-2)).solve(model);

        assertThat(found.status()).isEqualTo(Status.OPTIMAL);
        assertThat(found.objective()).isCloseTo(best, within(1e-9));
    }

    /** Each K5 of a chain, joined at single vertices, gives six edges, and each triangle of a strip two of its three. */
    @Test
    void largeLooseGraphsFallApart() {
        int blocks = 2000;
        WeightedGraph.Builder graph = WeightedGraph.builder(6 * blocks + 1);
        for (int first = 0; first < 6 * blocks; first += 6) {
            for (int u = 0; u < 5; u++) {
                for (int v = 0; v < u; v++) {
                    graph.addEdge(first + u, first + v);
                }
            }
            graph.addEdge(first + 4, first + 5).addEdge(first + 5, first + 6).addEdge(first + 4, first + 6);
        }
        BinarySolution found = new BranchAndCut(ONE_THREAD).maxCut(graph.build());
        assertThat(found.status()).isEqualTo(Status.OPTIMAL);
        assertThat(found.objective()).isEqualTo(8 * blocks);
    }

    @Test
    void theRelaxationAloneProvesALargeBipartiteGraph() {
        int side = 22;
        WeightedGraph.Builder torus = WeightedGraph.builder(side * side);
        for (int v = 0; v < side * side; v++) {
            torus.addEdge(v, (v + side) % (side * side)).addEdge(v, v - v % side + (v + 1) % side);
        }
        BinarySolution found = new BranchAndCut(ONE_THREAD).maxCut(torus.build());
        assertThat(found.status()).isEqualTo(Status.OPTIMAL);
        assertThat(found.objective()).isEqualTo(2 * side * side);
    }

    @Test
    void everyStopLeavesACutAndAValidBound() {
        WeightedGraph graph = complete(41, 1);
        BinarySolution late = new BranchAndCut(ONE_THREAD.withTimeLimit(Duration.ZERO)).maxCut(graph);
        assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(late.objective()).isEqualTo(20 * 21);
        assertThat(late.bound()).isGreaterThan(20 * 21);
        for (int polls : new int[] {1, 3, 6, 12}) {
            AtomicInteger left = new AtomicInteger(polls);
            BinarySolution found =
                    new BranchAndCut(ONE_THREAD.withCancellation(() -> left.decrementAndGet() < 0)).maxCut(graph);
            assertThat(found.status()).isEqualTo(found.bound() > 20 * 21 ? Status.CANCELLED : Status.OPTIMAL);
            assertThat(found.bound()).isGreaterThanOrEqualTo(20 * 21);
        }
    }

    /** Few points meet the equation, so the heuristic misses them and the tree must find the optimum. */
    @Test
    void treesEqualEnumerationOnAnyNumberOfThreads() {
        for (int seed = 0; seed < 3; seed++) {
            Random random = new Random(seed);
            Model model = SmallProblems.cutModel(SmallProblems.graph(random, 20));
            Expression.Builder sum = Expression.builder();
            model.variables().forEach(x -> sum.add(random.nextInt(100_000), x));
            model.add(sum.build()
                    .equalTo(sum.build()
                            .evaluate(random.ints(20, 0, 2).asDoubleStream().toArray())));
            double best = SmallProblems.enumerate(model);
            BinarySolution found = new BranchAndCut(ONE_THREAD.withThreads(1 + seed)).solve(model);
            assertThat(found.status()).isEqualTo(Status.OPTIMAL);
            assertThat(found.objective()).isCloseTo(best, within(1e-9));
            BinarySolution stopped =
                    new BranchAndCut(ONE_THREAD).withNodeLimit(3).solve(model);
            assertThat(stopped.status()).isEqualTo(Status.ITERATION_LIMIT);
            assertThat(stopped.nodes()).isEqualTo(3);
            assertThat(stopped.bound()).isGreaterThan(best);
        }
    }

    @Test
    void refusesOtherModelsByName() {
        Model model = new Model();
        model.maximize(model.variable("share", 0, 1));
        assertThat(BranchAndCut.accepts(model)).isFalse();
        assertThatThrownBy(() -> new BranchAndCut(ONE_THREAD).solve(model))
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContaining("share");
    }

    private static WeightedGraph complete(int order, double weight) {
        WeightedGraph.Builder graph = WeightedGraph.builder(order);
        for (int u = 0; u < order; u++) {
            for (int v = 0; v < u; v++) {
                graph.addEdge(u, v, weight);
            }
        }
        return graph.build();
    }
}

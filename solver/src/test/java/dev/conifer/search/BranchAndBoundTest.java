package dev.conifer.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Settings;
import dev.conifer.Status;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BranchAndBoundTest {
    private final BranchAndBound search = new BranchAndBound(Settings.defaults());
    private final Model model = new Model();

    @Test
    void twoHundredSdpsAgreeWithEnumeration() {
        int infeasible = 0;
        int branched = 0;
        for (int seed = 0; seed < 200; seed++) {
            IntegerSdp sdp = new IntegerSdp(seed);
            double expected = sdp.enumerate();
            Sense sense = seed % 3 == 0 ? Sense.MAXIMIZE : Sense.MINIMIZE;

            IntegerSolution found = search.withGap(1e-7, 5e-8).solve(sdp.model(sense));

            Status status = Double.isFinite(expected) ? Status.OPTIMAL : Status.INFEASIBLE;
            assertThat(found.status()).as("seed %d", seed).isEqualTo(status);
            if (status == Status.OPTIMAL) {
                assertThat(sense.sign() * found.objective()).as("seed %d", seed).isCloseTo(expected, within(2e-6));
                assertThat(sdp.objectiveAt(found.values().orElseThrow()))
                        .as("seed %d", seed)
                        .isCloseTo(expected, within(2e-6));
            }
            infeasible += status == Status.INFEASIBLE ? 1 : 0;
            branched += found.nodes() > 2 ? 1 : 0;
        }
        assertThat(infeasible).isBetween(5, 100);
        assertThat(branched).isGreaterThan(100);
    }

    /** With so few iterations, most nodes end without an answer. */
    @ParameterizedTest
    @ValueSource(ints = {2, 5, 7})
    void anInexactNodeIsNeverPruned(int iterations) {
        BranchAndBound starved =
                new BranchAndBound(Settings.defaults().withIterationLimit(iterations)).withGap(1e-7, 5e-8);
        for (int seed = 0; seed < 6; seed++) {
            IntegerSdp sdp = new IntegerSdp(seed);
            double expected = sdp.enumerate();

            IntegerSolution found = starved.solve(sdp.model(Sense.MINIMIZE));

            if (found.status() == Status.OPTIMAL) {
                assertThat(found.objective()).isCloseTo(expected, within(2e-6));
            }
            if (Double.isFinite(expected)) {
                assertThat(found.status()).isNotEqualTo(Status.INFEASIBLE);
                assertThat(found.dualBound()).isLessThan(expected + 2e-6);
            }
        }
    }

    @Test
    void knapsacksAgreeWithEnumerationInEitherOrder() {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            int[] weights = random.ints(10, 10, 60).toArray();
            double[] values = Arrays.stream(weights)
                    .mapToDouble(w -> w + 10 * random.nextDouble())
                    .toArray();
            double best = 0;
            for (int subset = 0; subset < 1 << weights.length; subset++) {
                BitSet chosen = BitSet.valueOf(new long[] {subset});
                if (chosen.stream().map(k -> weights[k]).sum() <= 150) {
                    best = Math.max(
                            best, chosen.stream().mapToDouble(k -> values[k]).sum());
                }
            }
            BranchAndBound deepest = search.withNodeOrder(
                    Comparator.comparingInt(OpenNode::depth).reversed());

            for (BranchAndBound ordered : List.of(search, deepest)) {
                assertOptimal(ordered.solve(knapsack(weights, values)), best);
            }
        }
    }

    private static Model knapsack(int[] weights, double[] values) {
        Model knapsack = new Model();
        Expression.Builder weight = Expression.builder();
        Expression.Builder value = Expression.builder();
        for (int k = 0; k < weights.length; k++) {
            Variable x = knapsack.variable("x" + k, 0, 1).setInteger(true);
            weight.add(weights[k], x);
            value.add(values[k], x);
        }
        knapsack.add(weight.build().atMost(150));
        knapsack.maximize(value.build());
        return knapsack;
    }

    /** No choice fills it, since the weights are multiples of 4, so the bound of most nodes stays above the optimum. */
    private static Model hardKnapsack() {
        int[] weights =
                new Random(1).ints(14, 10, 30).map(quarter -> 4 * quarter).toArray();
        return knapsack(
                weights,
                Arrays.stream(weights).mapToDouble(w -> w + 1e-3 * Math.sqrt(w)).toArray());
    }

    private static void assertOptimal(IntegerSolution found, double objective) {
        assertThat(found.status()).isEqualTo(Status.OPTIMAL);
        assertThat(found.objective()).isCloseTo(objective, within(1e-6));
    }

    @Test
    void everyLimitLeavesAValidBoundAndTheModelAsItWas() {
        Model knapsack = hardKnapsack();
        double best = search.solve(knapsack).objective();

        IntegerSolution twoNodes = search.withNodeLimit(2).solve(knapsack);
        IntegerSolution first =
                search.withLimitsOnceFeasible(0, Duration.ofDays(1)).solve(knapsack);
        IntegerSolution hurried =
                search.withLimitsOnceFeasible(Long.MAX_VALUE, Duration.ZERO).solve(knapsack);
        IntegerSolution none = new BranchAndBound(Settings.defaults().withTimeLimit(Duration.ZERO)).solve(knapsack);

        assertThat(List.of(twoNodes, first, hurried, none))
                .allMatch(found -> found.dualBound() >= best)
                .extracting(IntegerSolution::status)
                .containsExactly(Status.ITERATION_LIMIT, Status.ITERATION_LIMIT, Status.TIME_LIMIT, Status.TIME_LIMIT);
        assertThat(twoNodes.nodes()).isEqualTo(2);
        assertThat(twoNodes.dualBound()).isLessThan(151);
        assertThat(first.best()).isPresent();
        assertThat(hurried.nodes()).isEqualTo(first.nodes());
        assertThat(knapsack.variables()).allMatch(x -> x.lower() == 0 && x.upper() == 1);
    }

    @Test
    void badSettingsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> search.withGap(Double.NaN, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> search.withNodeLimit(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> search.withLimitsOnceFeasible(1, Duration.ofDays(-1)));
    }

    /** The relaxation opens the switch by a millionth, which looks like 0. */
    @Test
    void aNearlyIntegerPointIsNotTakenOnTrust() {
        Variable open = model.variable("open", 0, 1).setInteger(true);
        Variable flow = model.variable("flow", 0, 1);
        Variable spill = model.variable("spill", 0, Double.POSITIVE_INFINITY);
        model.add(flow.minus(spill.times(0.01)).atMost(open.times(1e6)));
        model.minimize(open.times(10).minus(flow).plus(spill));

        assertOptimal(search.solve(model), 0);
    }

    @Test
    void aModelWithoutIntegersIsOneNode() {
        model.minimize(model.variable("x", 0.5, 1));

        IntegerSolution found = search.solve(model);

        assertOptimal(found, 0.5);
        assertThat(found.nodes()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"0.6, UNBOUNDED", "0.4, INFEASIBLE"})
    void anUnboundedRelaxationNeedsAnIntegerPoint(double radius, Status expected) {
        Variable x = model.variable("x").setInteger(true);
        Variable y = model.variable("y");
        model.add(y.atLeast(x));
        model.add(SecondOrderCone.of(Expression.of(radius), List.of(x.minus(0.5))));
        model.maximize(y);

        assertThat(search.solve(model).status()).isEqualTo(expected);
    }

    /** No integers meet the row, and every node has a fractional point. */
    @Test
    void aDiveInAnInfiniteRangeEnds() {
        Variable x = model.variable("x", 0, Double.POSITIVE_INFINITY).setInteger(true);
        Variable y = model.variable("y", 0, Double.POSITIVE_INFINITY).setInteger(true);
        model.add(x.minus(y).equalTo(0.5));
        model.minimize(x);

        assertThat(search.solve(model).status()).isEqualTo(Status.ITERATION_LIMIT);
    }

    /** Minimises {@code exp(a'x) + |b'x - 0.4|^2.5 + c'x} over the integer points of a box with {@code exp(x0) <= 3 + x1}. */
    @Test
    void exponentialAndPowerConesAgreeWithEnumeration() {
        Expression one = Expression.of(1);
        long nodes = 0;
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            Model conic = new Model();
            List<Variable> x = Stream.generate(
                            () -> conic.variable().setBounds(-3, 3).setInteger(true))
                    .limit(3)
                    .toList();
            List<Expression> sums = Stream.generate(() -> x.stream()
                            .map(v -> v.times(random.nextGaussian()))
                            .reduce(Expression.of(0), Expression::plus))
                    .limit(3)
                    .toList();
            Variable growth = conic.variable();
            Variable miss = conic.variable();
            conic.add(ExponentialCone.of(growth, one, sums.get(0)));
            conic.add(PowerCone.of(0.4, miss, one, sums.get(1).minus(0.4)));
            conic.add(ExponentialCone.of(x.get(1).plus(3), one, x.get(0)));
            conic.minimize(growth.plus(miss).plus(sums.get(2)));
            double expected = IntStream.range(0, 343)
                    .mapToObj(k ->
                            new double[] {k % 7 - 3, Math.floorDiv(k, 7) % 7 - 3, Math.floorDiv(k, 49) - 3, 0, 0})
                    .filter(at -> Math.exp(at[0]) <= 3 + at[1])
                    .mapToDouble(at -> Math.exp(sums.get(0).evaluate(at))
                            + Math.pow(Math.abs(sums.get(1).evaluate(at) - 0.4), 2.5)
                            + sums.get(2).evaluate(at))
                    .min()
                    .orElseThrow();

            IntegerSolution found = search.withGap(1e-7, 5e-8).solve(conic);

            assertThat(found.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertThat(found.objective()).as("seed %d", seed).isCloseTo(expected, within(2e-6));
            nodes += found.nodes();
        }
        assertThat(nodes).isGreaterThan(36);
    }

    /** The cones hold {@code y = sqrt(2) x}, whose only integer point is 0, though the relaxation has a ray. */
    @Test
    void aRayThroughPowerConesDoesNotMakeTheIntegersUnbounded() {
        Variable x = model.variable().setInteger(true);
        Variable y = model.variable().setInteger(true);
        model.add(PowerCone.of(0.5, x, x.times(2), y));
        model.add(PowerCone.of(0.5, y, y.times(0.5), x));
        model.maximize(x);

        assertThat(search.withNodeLimit(20).solve(model).status()).isNotEqualTo(Status.UNBOUNDED);
    }
}

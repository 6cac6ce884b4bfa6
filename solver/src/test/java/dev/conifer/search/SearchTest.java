package dev.conifer.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Progress;
import dev.conifer.ProgressListener;
import dev.conifer.Settings;
import dev.conifer.Status;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.search.IntegerSolution.Milestone;
import dev.conifer.search.MixedModel.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The search's shortcuts, hints, threads and history. */
class SearchTest {
    private static final int SEEDS = Integer.getInteger("search.seeds", 30);

    private static BranchAndBound on(int threads) {
        return new BranchAndBound(Settings.defaults().withThreads(threads));
    }

    @ParameterizedTest
    @EnumSource
    void everyKindAgreesWithEnumeration(Kind kind) {
        long nodes = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            MixedModel mixed = new MixedModel(kind, 6, seed);
            double least = mixed.costAt(mixed.enumerate());
            double error = 2e-6 * Math.max(1, Math.abs(least));

            IntegerSolution found = on(1 + seed % 3).solve(mixed.model);

            assertThat(found.status())
                    .as("seed %d", seed)
                    .isEqualTo(Double.isFinite(least) ? Status.OPTIMAL : Status.INFEASIBLE);
            if (Double.isFinite(least)) {
                assertThat(mixed.sign() * found.objective()).as("seed %d", seed).isCloseTo(least, within(error));
                assertThat(mixed.costAt(found.values().orElseThrow())).isCloseTo(least, within(error));
                assertThat(found.history())
                        .as("seed %d", seed)
                        .allMatch(at -> mixed.sign() * at.bound() <= least + error);
            }
            nodes += found.nodes();
        }
        assertThat(nodes).isGreaterThan(3L * SEEDS);
    }

    /** Without capacities, each customer goes to the nearest open facility. */
    @Test
    void facilityLocationAgreesWithEnumeration() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            double[] opening = random.doubles(7, 20, 60).toArray();
            double[][] serving = new double[12][];
            Arrays.setAll(
                    serving, customer -> random.doubles(opening.length, 0, 60).toArray());
            double least = Double.POSITIVE_INFINITY;
            for (long open = 1; open < 1 << opening.length; open++) {
                int[] chosen = BitSet.valueOf(new long[] {open}).stream().toArray();
                double cost = Arrays.stream(chosen).mapToDouble(k -> opening[k]).sum();
                for (double[] costs : serving) {
                    cost += Arrays.stream(chosen)
                            .mapToDouble(k -> costs[k])
                            .min()
                            .orElseThrow();
                }
                least = Math.min(least, cost);
            }

            IntegerSolution found = on(2).solve(facilities(opening, serving, seed % 2 == 0));

            assertThat(found.status()).isEqualTo(Status.OPTIMAL);
            assertThat(found.objective()).as("seed %d", seed).isCloseTo(least, within(2e-6 * least));
        }
    }

    private static Model facilities(double[] opening, double[][] serving, boolean linked) {
        Model model = new Model();
        Expression.Builder cost = Expression.builder();
        Expression[] served = new Expression[serving.length];
        Arrays.fill(served, Expression.of(0));
        for (int k = 0; k < opening.length; k++) {
            Variable open = model.variable("open" + k, 0, 1).setInteger(true);
            Expression load = Expression.of(0);
            cost.add(opening[k], open);
            for (int customer = 0; customer < serving.length; customer++) {
                Variable share = model.variable().setBounds(0, Double.POSITIVE_INFINITY);
                cost.add(serving[customer][k], share);
                served[customer] = served[customer].plus(share);
                load = load.plus(share);
                if (linked) {
                    model.add(share.atMost(open));
                }
            }
            model.add(load.atMost(open.times(serving.length)));
        }
        Arrays.stream(served).forEach(shares -> model.add(shares.equalTo(1)));
        model.minimize(cost.build());
        return model;
    }

    @Test
    void threadsRepeatTheirSearch() {
        Model model = new MixedModel(Kind.SECOND_ORDER, 14, 1).model;

        IntegerSolution first = on(3).solve(model);

        assertThat(first.nodes()).isGreaterThan(50);
        for (int repeat = 0; repeat < 3; repeat++) {
            IntegerSolution again = on(3).solve(model);
            assertThat(again.iterations()).isEqualTo(first.iterations());
            assertThat(again.dualBound()).isEqualTo(first.dualBound());
            assertThat(again.values().orElseThrow()).isEqualTo(first.values().orElseThrow());
        }
        assertThat(on(3).withNodeLimit(45).solve(model).nodes()).isEqualTo(45);
    }

    @Test
    void aHintIsTheFirstPointAndNeverTheVerdict() {
        for (int seed = 0; seed < 8; seed++) {
            MixedModel mixed = new MixedModel(Kind.MAXIMUM, 6, seed);
            double[] best = mixed.enumerate();
            double least = mixed.costAt(best);
            double[] partial = best.clone();
            Arrays.fill(partial, 3, partial.length, Double.NaN);
            double[] wild = new double[best.length];
            Arrays.fill(wild, 7);
            wild[0] = 1e300;
            BranchAndBound rootOnly = on(1).withNodeLimit(0);

            assertThat(mixed.sign() * rootOnly.withHint(best).solve(mixed.model).objective())
                    .isCloseTo(least, within(1e-5));
            assertThat(on(1).withHint(partial)
                            .solve(mixed.model)
                            .history()
                            .get(0)
                            .objective())
                    .isFinite();
            for (double[] hint : List.of(partial, wild, new double[best.length])) {
                IntegerSolution found = on(1).withHint(hint).solve(mixed.model);
                assertThat(found.status()).isEqualTo(Status.OPTIMAL);
                assertThat(mixed.sign() * found.objective()).isCloseTo(least, within(1e-4));
            }
        }
    }

    @Test
    void aHintOfAnotherLengthIsRefused() {
        Model model = new MixedModel(Kind.INTEGRAL, 3, 0).model;

        assertThatIllegalArgumentException()
                .isThrownBy(() -> on(1).withHint(new double[2]).solve(model))
                .withMessage("the hint has 2 values, but the model has 3 variables");
    }

    @Test
    void theHistoryClosesInFromBothSides() {
        MixedModel mixed = new MixedModel(Kind.SECOND_ORDER, 14, 1);

        IntegerSolution found = on(2).solve(mixed.model);

        List<Milestone> history = found.history();
        assertThat(history).hasSizeGreaterThan(5).extracting(Milestone::seconds).isSorted();
        assertThat(history).extracting(at -> mixed.sign() * at.bound()).isSorted();
        assertThat(history)
                .filteredOn(at -> !Double.isNaN(at.objective()))
                .extracting(at -> -mixed.sign() * at.objective())
                .isSorted();
        assertThat(history.get(history.size() - 1))
                .extracting(Milestone::nodes, Milestone::bound, Milestone::objective)
                .containsExactly(found.nodes(), found.dualBound(), found.objective());
    }

    @Test
    void theListenerHearsOfTheGapEachSecond() {
        List<String> lines = new ArrayList<>();
        History history = new History(new ProgressListener() {
            @Override
            public void onIteration(Progress progress) {}

            @Override
            public void onMessage(String line) {
                lines.add(line);
            }
        });

        history.add(new Milestone(0.5, 10, 140, Double.NaN), 5);
        history.add(new Milestone(1.1, 20, 150.5, Double.NaN), 9);
        history.add(new Milestone(1.9, 30, 170, 210), 9);
        history.add(new Milestone(2.2, 40, 175, 200), 12);

        assertThat(lines)
                .containsExactly(
                        "node 20: 9 open, bound 150.5, no point yet",
                        "node 40: 12 open, bound 175, objective 200, gap 12.5%");
    }
}

package dev.conifer.ojalgo;

import static dev.conifer.ojalgo.Results.assertOptimal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Progress;
import dev.conifer.ProgressListener;
import dev.conifer.Settings;
import dev.conifer.Status;
import dev.conifer.model.Model;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Options;
import org.ojalgo.optimisation.Optimisation.Result;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.optimisation.integer.NodeKey;
import org.ojalgo.type.context.NumberContext;

class MixedIntegerTest {
    private final ConiferIntegration conifer = ConiferIntegration.create();
    private final ExpressionsBasedModel model = new ExpressionsBasedModel();

    private static ExpressionsBasedModel knapsack(int[] weights, double[] values) {
        ExpressionsBasedModel knapsack = new ExpressionsBasedModel();
        Expression capacity = knapsack.newExpression("capacity").upper(150);
        for (int k = 0; k < weights.length; k++) {
            capacity.set(knapsack.addVariable().binary().weight(values[k]), weights[k]);
        }
        return knapsack;
    }

    private static ExpressionsBasedModel hardKnapsack() {
        int[] weights = new Random(1).ints(14, 10, 30).map(half -> 4 * half).toArray();
        return knapsack(
                weights,
                Arrays.stream(weights).mapToDouble(w -> w + 1e-3 * Math.sqrt(w)).toArray());
    }

    @Test
    void aLimitOnNodesLeavesAValidBound() {
        ExpressionsBasedModel knapsack = hardKnapsack();
        double best = knapsack.copy().maximise(conifer).getValue();
        knapsack.options.iterations_abort = 2;

        Result result = knapsack.maximise(conifer);

        ConiferReport report = ConiferReport.of(result).orElseThrow();
        assertThat(result.getState()).isIn(State.FEASIBLE, State.FAILED);
        assertThat(report.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(report.nodes()).isEqualTo(2);
        assertThat(report.dualBound()).isBetween(best, 151.0);
    }

    @Test
    void feasibleValuesAreTheFirstPoint() {
        ExpressionsBasedModel knapsack = hardKnapsack();
        knapsack.getVariables().forEach(x -> x.setValue(0));
        knapsack.getVariable(0).setValue(1);
        knapsack.options.iterations_abort = 0;

        Result result = knapsack.maximise(conifer);

        assertThat(result.getState()).isEqualTo(State.FEASIBLE);
        assertThat(result.getValue())
                .isCloseTo(knapsack.getVariable(0).getContributionWeight().doubleValue(), within(1e-6));
    }

    @Test
    void anInterruptDuringTheSearchKeepsTheBestPoint() {
        Thread caller = Thread.currentThread();
        ProgressListener interrupter = new ProgressListener() {
            @Override
            public void onIteration(Progress progress) {}

            @Override
            public void onMessage(String line) {
                if (line.contains("integer point")) {
                    caller.interrupt();
                }
            }
        };

        Result result = hardKnapsack()
                .maximise(ConiferIntegration.create(Settings.defaults().withListener(interrupter)));

        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.getState()).isEqualTo(State.FEASIBLE);
        assertThat(ConiferReport.of(result).orElseThrow().status()).isEqualTo(Status.CANCELLED);
    }

    private ConiferReport hardKnapsackWith(Consumer<Options> change) {
        ExpressionsBasedModel knapsack = hardKnapsack();
        change.accept(knapsack.options);
        return ConiferReport.of(knapsack.maximise(conifer)).orElseThrow();
    }

    @Test
    void theGapAndWhatSufficesEndTheSearchEarly() {
        long all = hardKnapsackWith(options -> {}).nodes();
        IntegerStrategy loose = IntegerStrategy.newConfigurable().withGapTolerance(NumberContext.of(2, 7));

        List<ConiferReport> reports = List.of(
                hardKnapsackWith(options -> options.integer(loose)),
                hardKnapsackWith(options -> options.iterations_suffice = 1),
                hardKnapsackWith(options -> options.time_suffice = 0));

        assertThat(reports)
                .allMatch(report -> report.nodes() > 1 && report.nodes() < all)
                .extracting(ConiferReport::status)
                .containsExactly(Status.OPTIMAL, Status.ITERATION_LIMIT, Status.TIME_LIMIT);
    }

    @Test
    void theFirstPriorityOrdersTheNodes() {
        assertThat(boundAfterSixtyNodes(NodeKey.MAX_OBJECTIVE))
                .isEqualTo(boundAfterSixtyNodes(NodeKey.MIN_OBJECTIVE))
                .isLessThan(boundAfterSixtyNodes(NodeKey.DEPTH_FIRST_SEARCH));
    }

    @SuppressWarnings("unchecked") // ojAlgo takes an array of comparators.
    private double boundAfterSixtyNodes(Comparator<NodeKey> order) {
        Random random = new Random(2);
        ExpressionsBasedModel knapsack = new ExpressionsBasedModel();
        random.ints(40, 40, 60).forEach(value -> knapsack.addVariable().binary().weight(value));
        for (int row = 0; row < 6; row++) {
            Expression capacity = knapsack.newExpression("capacity" + row).upper(400);
            knapsack.getVariables().forEach(x -> capacity.set(x, 5 + random.nextInt(45)));
        }
        knapsack.options.iterations_abort = 60;
        knapsack.options.integer(IntegerStrategy.newConfigurable().withPriorityDefinitions(order));
        return ConiferReport.of(knapsack.maximise(conifer)).orElseThrow().dualBound();
    }

    @Test
    @SuppressWarnings("deprecation")
    void theDeprecatedSolverStillSolves() {
        ExpressionsBasedModel knapsack = hardKnapsack();
        double best = knapsack.maximise(conifer).getValue();
        Model translated = ConiferIntegration.toConifer(knapsack);
        knapsack.options.iterations_abort = 2;

        var plain = new dev.conifer.ojalgo.integer.MixedIntegerSolver(Settings.defaults());
        var limited = new dev.conifer.ojalgo.integer.MixedIntegerSolver(Settings.defaults(), knapsack.options);

        assertThat(plain.solve(translated).objective()).isCloseTo(best, within(1e-4 * best));
        assertThat(limited.solve(translated).nodes()).isEqualTo(2);
    }

    @Test
    void aRelaxedModelIsNotBranched() {
        Variable x = model.newVariable("x").integer().weight(1);
        model.newExpression("disc").set(x, x, 1).upper(2);
        assertOptimal(model.copy().maximise(conifer), 1);
        assertOptimal(model.copy(true).maximise(conifer), Math.sqrt(2));
        assertOptimal(
                model.copy()
                        .maximise(ConiferIntegration.create(Settings.defaults().withRelaxedIntegers(true))),
                Math.sqrt(2));
    }

    @Test
    void entriesOfAMatrixVariableMayBeInteger() {
        PsdMatrix x = PsdMatrix.create(model, "X", 2);
        x.entry(0, 1).level(1.5);
        x.entry(0, 0).integer().weight(1);
        x.entry(1, 1).weight(1);

        Result result = model.minimise(conifer);

        assertOptimal(result, 3.125);
        assertThat(ConiferReport.of(result).orElseThrow().value(x).doubleValue(0, 0))
                .isCloseTo(2, within(1e-6));
    }

    @Test
    void aLinearModelMayBeUnboundedAlongItsIntegers() {
        Variable x = model.newVariable("x").integer().weight(1);
        Variable y = model.newVariable("y").integer();
        model.newExpression("line").set(x, 2).set(y, -3).level(1);

        Result result = model.maximise(conifer);

        assertThat(result.getState()).isEqualTo(State.UNBOUNDED);
        assertThat(2 * result.doubleValue(0) - 3 * result.doubleValue(1)).isEqualTo(1);
    }
}

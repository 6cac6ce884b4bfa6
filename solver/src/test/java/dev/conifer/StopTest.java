package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.relax.Candidate;
import dev.conifer.relax.Cut;
import dev.conifer.relax.MaxCut;
import dev.conifer.relax.Shor;
import dev.conifer.relax.Theta;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a solve does once its grace period is over, counted in polls of the cancellation and not in seconds. */
class StopTest {
    private static final int[] JUMPS = {1, 2, 7, 19, 43};

    /** Cancels after an iterate, and then holds the solve up for longer than all its stages may take. */
    private static final class LateCancellation implements BooleanSupplier, ProgressListener {
        private int iterates;
        private int polls;

        @Override
        public void onIteration(Progress progress) {
            iterates++;
        }

        @Override
        public boolean getAsBoolean() {
            if (iterates > 1 && ++polls == 2) {
                try {
                    Thread.sleep(750);
                } catch (InterruptedException interrupted) {
                    throw new AssertionError(interrupted);
                }
            }
            return iterates > 1;
        }
    }

    private static WeightedGraph circulant(int order) {
        WeightedGraph.Builder graph = WeightedGraph.builder(order);
        for (int v = 0; v < order; v++) {
            for (int jump : JUMPS) {
                graph.addEdge(v, (v + jump) % order, 1);
            }
        }
        return graph.build();
    }

    /** On a vertex-transitive graph it is n/4 times the Laplacian's largest eigenvalue (Delorme and Poljak 1993). */
    private static double optimum(int order) {
        return order
                / 4.0
                * IntStream.range(0, order)
                        .mapToDouble(k -> IntStream.of(JUMPS)
                                .mapToDouble(jump -> 2 - 2 * Math.cos(2 * Math.PI * k * jump / order))
                                .sum())
                        .max()
                        .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"DUAL_CTC, 101", "CTC, 601", "STANDARD, 601", "COMPLETION, 901", "ADMM, 101", "LOW_RANK, 601"})
    void afterTheGracePeriodEachStageEndsAtItsFirstPollWithAnHonestAnswer(Method method, int order) {
        MaxCut relaxation = MaxCut.of(circulant(order));
        LateCancellation stop = new LateCancellation();
        Settings settings = Settings.defaults()
                .withMethod(method)
                .withThreads(1)
                .withListener(stop)
                .withCancellation(stop);
        Solution solution = new Solver(settings).solve(relaxation.model());

        assertThat(solution.status()).isEqualTo(Status.CANCELLED);
        // One poll ends the method, two at most its recovery, and one each of the two bounds.
        assertThat(stop.polls).isBetween(2, 6);
        assertThat(solution.errors().gap()).isNaN();
        assertThat(solution.certifiedBound().orElseThrow()).isBetween(optimum(order), 5.0 * order + 1e-6);
        if (method == Method.LOW_RANK) {
            assertThat(solution.factor(relaxation.matrix()).entry(3, 3)).isCloseTo(1, within(1e-9));
            assertThat(solution.objective())
                    .isCloseTo(solution.value(relaxation.model().objective()), within(1e-6))
                    .isLessThanOrEqualTo(optimum(order) + 1e-6);
        } else {
            assertThat(solution.rank()).isZero();
            assertThat(solution.objective()).isNaN();
        }
        assertThat(relaxation.round(solution, 0).weight()).isBetween(2.5 * order, optimum(order));
    }

    @Test
    void roundingOfALargeGraphEndsAtItsFirstPoll() {
        int order = 20_001;
        WeightedGraph graph = circulant(order);
        Solver solver = new Solver(Settings.defaults().withTimeLimit(Duration.ZERO));
        int[] polls = new int[2];
        MaxCut cuts = MaxCut.of(graph);
        Cut cut = cuts.round(solver.solve(cuts.model()), 0, () -> ++polls[0] > 0);
        Theta sets = Theta.of(graph);
        int size =
                sets.round(solver.solve(sets.model()), 0, () -> ++polls[1] > 0).size();

        assertThat(polls).containsExactly(1, 1);
        // A local optimum cuts half the edges, and a maximal set has a vertex in each closed neighbourhood.
        assertThat(cut.weight()).isGreaterThanOrEqualTo(2.5 * order);
        assertThat(size).isGreaterThanOrEqualTo(order / 11);
    }

    @Test
    void roundingOfAShorRelaxationEndsAfterOneSweep() {
        Model problem = new Model();
        Expression.Builder cut = Expression.builder();
        for (int v = 0; v < 101; v++) {
            problem.variable("x" + v, 0, 1).setInteger(true);
        }
        for (Variable x : problem.variables()) {
            cut.add(2, x).add(-2, x, problem.variables().get((x.index() + 1) % 101));
        }
        problem.maximize(cut.build());
        Shor shor = Shor.of(problem);
        int[] polls = new int[1];
        Candidate point = shor.round(new Solver().solve(shor.model()), 0, () -> ++polls[0] > 0);

        // Each of the search's three loops asks at most once.
        assertThat(polls[0]).isBetween(1, 3);
        assertThat(point.isFeasible()).isTrue();
    }
}

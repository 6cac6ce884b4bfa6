package dev.conifer.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Precision;
import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.graph.WeightedGraph;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaxCutTest {
    @Property(tries = 30, seed = "1")
    void boundNeverCutsOffTheOptimum(@ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int k) {
        WeightedGraph graph = SmallGraphs.random(seed, 8);
        double optimum = SmallGraphs.heaviestCut(graph, k);
        MaxCut relaxation = MaxCut.of(graph, k);
        for (Solution solution : Stops.of(relaxation.model())) {
            assertThat(solution.certifiedBound().orElseThrow()).isGreaterThanOrEqualTo(optimum);
        }
        Solution solution = Stops.optimal(relaxation.model());
        Stops.assertTight(solution, 1e-6);
        Cut cut = relaxation.round(solution, seed);
        assertThat(Arrays.stream(cut.assignment())).allMatch(part -> part >= 0 && part < k);
        assertThat(cut.weight())
                .isEqualTo(SmallGraphs.weight(graph, cut.assignment()))
                .isEqualTo(optimum);
    }

    @Property(tries = 40, seed = "2")
    void cutsTightenTheBoundAndKeepTheOptimum(@ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int k) {
        Random random = new Random(seed);
        WeightedGraph.Builder edges = WeightedGraph.builder(13 - k);
        for (int edge = random.nextInt(15, 90); edge > 0; edge--) {
            edges.addEdge(random.nextInt(13 - k), random.nextInt(13 - k), random.nextInt(-12, 28) / 8.0);
        }
        WeightedGraph graph = edges.build();
        double optimum = SmallGraphs.heaviestCut(graph, k);
        MaxCut relaxation = MaxCut.of(graph, k);
        double plain = new Solver().solve(relaxation.model()).certifiedBound().orElseThrow();
        Cut cut = relaxation.round(relaxation.solveWithCuts(Settings.defaults()), seed);
        assertThat(cut.bound().orElseThrow()).isBetween(optimum, plain);
        assertThat(cut.weight()).isEqualTo(optimum);
    }

    @Test
    void trianglesCloseAnOddCycleAndLeaveTheModel() {
        MaxCut relaxation = MaxCut.of(SmallGraphs.cycle(9));
        assertThat(relaxation
                        .solveWithCuts(Settings.defaults())
                        .certifiedBound()
                        .orElseThrow())
                .isBetween(8.0, 8 + 1e-5);
        assertThat(relaxation.model().rows()).hasSize(9);
    }

    @Test
    void theRoundsKeepAPrecisionThatWasAskedFor() {
        Settings settings =
                Settings.defaults().withPrecision(Precision.EXTENDED).withTolerance(1e-18);
        Solution solution = MaxCut.of(SmallGraphs.cycle(5)).solveWithCuts(settings);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(4, within(1e-12));
    }

    /** Turan's theorem gives the heaviest cuts. */
    @ParameterizedTest
    @CsvSource({"5, 2, 6", "7, 2, 12", "7, 3, 16", "12, 8, 62"})
    void cliqueInequalitiesCloseACompleteGraph(int n, int k, double optimum) {
        WeightedGraph.Builder graph = WeightedGraph.builder(n);
        for (int v = 0; v < n; v++) {
            for (int u = 0; u < v; u++) {
                graph.addEdge(u, v);
            }
        }
        Solution solution = MaxCut.of(graph.build(), k).solveWithCuts(Settings.defaults());
        assertThat(solution.certifiedBound().orElseThrow()).isBetween(optimum, optimum + 1e-5);
    }

    @Test
    void aStopInALaterRoundKeepsTheEarlierBound() {
        AtomicInteger solves = new AtomicInteger();
        Settings settings = Settings.defaults()
                .withListener(progress -> solves.addAndGet(progress.iteration() == 0 ? 1 : 0))
                .withCancellation(() -> solves.get() > 1);
        MaxCut relaxation = MaxCut.of(SmallGraphs.cycle(5));
        Cut cut = relaxation.round(relaxation.solveWithCuts(settings), 0);
        assertThat(cut.bound().orElseThrow()).isCloseTo((25 + 5 * Math.sqrt(5)) / 8, within(1e-6));
        assertThat(cut.weight()).isEqualTo(4);
    }

    @Test
    void fiveCycle() {
        MaxCut relaxation = MaxCut.of(SmallGraphs.cycle(5));
        Cut cut = relaxation.round(Stops.optimal(relaxation.model()), 0);
        double bound = (25 + 5 * Math.sqrt(5)) / 8;
        assertThat(cut.bound().orElseThrow()).isBetween(bound, bound + 1e-6);
        assertThat(cut.weight()).isEqualTo(4);
        assertThat(cut.gap().orElseThrow()).isCloseTo(1 - 4 / bound, within(1e-6));
    }

    @Test
    void roundsWithoutAnIterateAndRepeatably() {
        MaxCut relaxation = MaxCut.of(SmallGraphs.cycle(31), 3);
        Solution solution = new Solver(Settings.defaults().withTimeLimit(Duration.ZERO)).solve(relaxation.model());
        assertThat(relaxation.round(solution, 7).weight()).isEqualTo(31);
        assertThat(relaxation.round(solution, 7).assignment())
                .isEqualTo(relaxation.round(solution, 7).assignment());
    }

    @Test
    void morePartsThanVertices() {
        MaxCut relaxation = MaxCut.of(SmallGraphs.cycle(3), Integer.MAX_VALUE);
        assertThat(relaxation.round(Stops.optimal(relaxation.model()), 0).weight())
                .isEqualTo(3);
    }

    @Test
    void graphWithoutVertices() {
        MaxCut relaxation = MaxCut.of(WeightedGraph.builder(0).build());
        assertThat(relaxation.round(Stops.optimal(relaxation.model()), 0).assignment())
                .isEmpty();
    }

    @Test
    void refusesOnePart() {
        assertThatThrownBy(() -> MaxCut.of(SmallGraphs.cycle(3), 1)).hasMessageContaining("at least 2 parts");
    }
}

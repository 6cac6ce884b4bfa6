package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.model.Variable;
import dev.conifer.network.PowerNetwork;
import dev.conifer.relax.MaxCut;
import dev.conifer.relax.OptimalPowerFlow;
import dev.conifer.relax.Theta;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ADMM through the public API. The conformance catalogue covers each kind of cone and certificate too. */
class AdmmTest {
    private static final Settings ADMM =
            Settings.defaults().withMethod(Method.ADMM).withTolerance(1e-6);

    private static WeightedGraph cycle(int vertices, double firstWeight) {
        WeightedGraph.Builder graph = WeightedGraph.builder(vertices);
        for (int v = 0; v < vertices; v++) {
            graph.addEdge(v, (v + 1) % vertices, v == 0 ? firstWeight : 1);
        }
        return graph.build();
    }

    private static double thetaOfOddCycle(int n) {
        return n * Math.cos(Math.PI / n) / (1 + Math.cos(Math.PI / n));
    }

    private static Settings telling(Settings settings, Consumer<String> messages) {
        return settings.withListener(new ProgressListener() {
            @Override
            public void onIteration(Progress progress) {}

            @Override
            public void onMessage(String line) {
                messages.accept(line);
            }
        });
    }

    /** A ring of buses with a generator at every fourth. */
    private static Model ring(double load) {
        int buses = 12;
        PowerNetwork.Builder network = PowerNetwork.builder(100);
        for (int bus = 1; bus <= buses; bus++) {
            network.addBus(bus, bus == 1 ? 3 : 1, load + bus, 5, 0, 0, 1, 1, 0, 230, 1, 1.06, 0.94);
        }
        for (int bus = 1; bus <= buses; bus++) {
            network.addBranch(bus, bus % buses + 1, 0.02, 0.04 + 0.01 * bus, 0.02, 70, 0, 0, 0, 0, 1, -30, 30);
            if (bus % 4 == 1) {
                network.addGenerator(bus, 0, 0, 100, -100, 1, 100, 1, 200, 0).addCost(2, 0, 0, 3, 0.02, 10 + bus, 7);
            }
        }
        return OptimalPowerFlow.of(network.build()).model();
    }

    @ParameterizedTest
    @EnumSource
    void exponentialAndPowerCones(NonsymmetricExample example) {
        Solution solution = new Solver(ADMM.withTolerance(1e-4)).solve(example.model());
        double size = Math.max(1, Math.abs(example.optimum));
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(example.optimum, within(2e-4 * size));
        assertThat(example.room(solution.certifiedBound().orElseThrow())).isBetween(0.0, 1e-2 * size);
    }

    /** The point (1, 1, 1.5) lies in the dual power cone alone, and (1, -0.5, -1) in the dual exponential cone alone. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void certificatesTellAConeFromItsDual(boolean exponential) {
        for (Status expected : List.of(Status.INFEASIBLE, Status.UNBOUNDED, Status.OPTIMAL)) {
            boolean dual = expected != Status.INFEASIBLE;
            Model model = new Model();
            Variable t = model.variable("t", 1, Double.POSITIVE_INFINITY);
            List<Variable> s = List.of(model.variable(), model.variable(), model.variable());
            double[] point = exponential ? new double[] {1, -0.5, -1} : new double[] {1, 1, 1.5};
            model.add(s.get(0).atMost(t.times(point[0])));
            model.add(s.get(1).atMost(t.times(point[1])));
            model.add(s.get(2).atLeast(t.times(point[2])));
            double[] weights = {1, 1};
            if (exponential) {
                model.add(
                        dual
                                ? ExponentialCone.dualOf(s.get(0), s.get(1), s.get(2))
                                : ExponentialCone.of(s.get(0), s.get(1), s.get(2)));
            } else {
                model.add(
                        dual
                                ? PowerCone.dualOf(weights, s.subList(0, 2), s.subList(2, 3))
                                : PowerCone.of(weights, s.subList(0, 2), s.subList(2, 3)));
            }
            model.minimize(t.times(expected == Status.UNBOUNDED ? -1 : 1));
            assertThat(new Solver(ADMM.withTolerance(1e-4)).solve(model).status())
                    .isEqualTo(expected);
        }
    }

    @Test
    void anyNumberOfThreadsGivesTheSameBits() {
        Model model = Theta.of(cycle(401, 1)).model();
        Solution one = new Solver(ADMM.withTolerance(1e-4).withThreads(1)).solve(model);
        Solution three = new Solver(ADMM.withTolerance(1e-4).withThreads(3)).solve(model);
        assertThat(one.status()).isEqualTo(Status.OPTIMAL);
        assertThat(one.objective()).isCloseTo(thetaOfOddCycle(401), within(1e-4 * 200));
        assertThat(three.values()).isEqualTo(one.values());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-3, 1e-4, 1e-6})
    void anOptimalObjectiveIsRightToTheTolerance(double tolerance) {
        double optimum = new Solver().solve(ring(20)).objective();
        Solution solution = new Solver(ADMM.withTolerance(tolerance)).solve(ring(20));
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(optimum, within(tolerance * optimum));
    }

    @Test
    void tooMuchLoadIsInfeasible() {
        assertThat(new Solver(ADMM).solve(ring(60)).status()).isEqualTo(Status.INFEASIBLE);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7, 20, 50})
    void theBoundHoldsAtAnyStop(int iterations) {
        Solution solution = new Solver(ADMM.withIterationLimit(iterations))
                .solve(Theta.of(cycle(21, 1)).model());
        assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(solution.iterations()).isEqualTo(iterations);
        assertThat(solution.certifiedBound().orElseThrow()).isGreaterThanOrEqualTo(thetaOfOddCycle(21));
    }

    @Test
    void aSolveCancelledMidwayHandsOverItsBestIterate() {
        AtomicInteger polls = new AtomicInteger();
        AtomicBoolean started = new AtomicBoolean();
        Settings settings = ADMM.withTolerance(1e-12)
                .withListener(progress -> started.set(progress.iteration() >= 100))
                .withCancellation(() -> started.get() && polls.incrementAndGet() > 10);
        Solution solution = new Solver(settings).solve(Theta.of(cycle(401, 1)).model());
        assertThat(solution.status()).isEqualTo(Status.CANCELLED);
        assertThat(solution.objective()).isCloseTo(thetaOfOddCycle(401), within(2.0));
    }

    /** The rows of Q and the trace both reach into every part. */
    @Test
    void aQuadraticObjectiveCouplesTheParts() {
        // Large enough for four parts.
        int n = 400;
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", n);
        Expression.Builder cost = Expression.builder();
        for (int i = 0; i < n; i++) {
            Expression difference = x.entry(i, i).minus(x.entry((i + n / 2) % n, (i + n / 2) % n));
            cost.add(1, difference.times(difference))
                    .add(-1, x.entry(i, (i + 1) % n))
                    .add(-1, x.entry(i, (i + 2) % n))
                    .add(-1, x.entry(i, (i + 3) % n));
        }
        model.add(x.trace().between(1, n));
        model.minimize(cost.build());
        Solution solution = new Solver(ADMM.withTolerance(1e-4)).solve(model);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(-3 * n, within(3e-4 * n));
    }

    @Test
    void aWarmStartSavesIterations() {
        Solver solver = new Solver(ADMM.withTolerance(1e-4));
        Solution first = solver.solve(ring(20));
        Solution cold = solver.solve(ring(20.2));
        Solution warm = solver.solve(ring(20.2), first);
        assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
        assertThat(warm.objective()).isCloseTo(cold.objective(), within(2e-4 * cold.objective()));
        assertThat(warm.iterations()).isLessThan(cold.iterations() * 3 / 4);
        assertThat(solver.solve(ring(20), first).iterations()).isLessThan(first.iterations() / 4);
    }

    @Test
    void aStartThatDoesNotFitIsIgnoredAloud() {
        Model model = MaxCut.of(cycle(9, 2)).model();
        Solution cold = new Solver(ADMM).solve(model);
        for (Solution start : List.of(new Solver(ADMM).solve(ring(20)), new Solver().solve(model))) {
            List<String> messages = new ArrayList<>();
            assertThat(new Solver(telling(ADMM, messages::add))
                            .solve(model, start)
                            .values())
                    .isEqualTo(cold.values());
            assertThat(messages).anyMatch(line -> line.contains("warm start is ignored"));
        }
    }

    @Test
    void autoFallsBackOnlyWhenNothingElseFits() throws IOException, InterruptedException {
        assertThat(new Solver().analyze(SmallHeap.model()).choice().method()).isNotEqualTo(Method.ADMM);
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeap.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output).contains("No interior-point method fits", "admm optimal 2.0");
    }

    /** Every interior-point method needs a dense matrix of order 4,000 or more for this. */
    static final class SmallHeap {
        /** The Lovasz number of a complete bipartite graph is the size of its larger side, here scaled to 2. */
        static Model model() {
            int side = 65;
            Model model = new Model();
            MatrixVariable x = model.psdMatrix("X", 2 * side);
            Expression.Builder sum = Expression.builder();
            for (int i = 0; i < 2 * side; i++) {
                for (int j = 0; j < 2 * side; j++) {
                    sum.add(2.0 / side, x.entry(i, j));
                    if (i >= side && j < side) {
                        model.add(x.entry(i, j).equalTo(0));
                    }
                }
            }
            model.add(x.trace().equalTo(1));
            // A free variable rules the low-rank method out.
            model.add(model.variable().equalTo(x.entry(0, 0)));
            model.maximize(sum.build());
            return model;
        }

        public static void main(String[] none) {
            Solution solution =
                    new Solver(telling(Settings.defaults().withTolerance(1e-4), System.out::println)).solve(model());
            System.out.println(solution.method().label() + " "
                    + solution.status().label() + " " + Math.round(1e3 * solution.objective()) / 1e3);
        }
    }
}

package dev.conifer.benchmark.suite;

import dev.conifer.Settings;
import dev.conifer.benchmark.suite.BinaryProblem.Found;
import dev.conifer.optaplanner.BoundWatch;
import dev.conifer.optaplanner.Grouping;
import dev.conifer.optaplanner.SdpPhase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.ProblemFactCollectionProperty;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.simple.SimpleScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.score.stream.Joiners;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.solver.SolverConfig;

/**
 * Searches a binary problem with OptaPlanner. The score is twice the objective, so that a QUBO's {@code 2 a b = a + b -
 * [a != b]} has whole coefficients. The nested classes are public only because OptaPlanner creates them.
 */
final class PlannerSearch {
    private PlannerSearch() {}

    /** A variable. */
    @PlanningEntity
    public static class Node {
        int id;
        int rewardIfSet;

        @PlanningVariable(valueRangeProviderRefs = "sides")
        @Nullable
        Integer side;

        int reward(@Nullable Integer value) {
            return Objects.equals(value, 1) ? rewardIfSet : 0;
        }
    }

    record CutReward(int from, int to, int rewardIfCut) {}

    /** All variables. */
    @PlanningSolution
    public static class Split {
        @PlanningEntityCollectionProperty
        List<Node> nodes = new ArrayList<>();

        @ProblemFactCollectionProperty
        List<CutReward> edges = new ArrayList<>();

        @ValueRangeProvider(id = "sides")
        List<Integer> sides = List.of(0, 1);

        @PlanningScore
        @Nullable
        SimpleScore score;
    }

    /** The incremental score. */
    public static class Rewards implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return new Constraint[] {
                factory.forEach(CutReward.class)
                        .join(Node.class, Joiners.equal(CutReward::from, node -> node.id))
                        .join(Node.class, Joiners.equal((edge, first) -> edge.to, node -> node.id))
                        .filter((edge, first, second) -> !Objects.equals(first.side, second.side))
                        .impact(SimpleScore.ONE, (edge, first, second) -> edge.rewardIfCut)
                        .asConstraint("cut"),
                factory.forEach(Node.class)
                        .impact(SimpleScore.ONE, node -> node.reward(node.side))
                        .asConstraint("set")
            };
        }
    }

    private record Pair(Node first, Node second, SimpleScore impact) {}

    static Found run(BinaryProblem problem, Duration time, Optional<Settings> conifer) {
        SolverConfig config = new SolverConfig()
                .withSolutionClass(Split.class)
                .withEntityClasses(Node.class)
                .withConstraintProviderClass(Rewards.class)
                .withConstraintStreamImplType(ConstraintStreamImplType.BAVET)
                .withTerminationSpentLimit(time);
        Optional<SdpPhase<Split, SimpleScore>> phase = conifer.map(grouping()::phase);
        phase.ifPresent(start -> config.withPhases(start.config(), new LocalSearchPhaseConfig()));
        Solver<Split> solver = SolverFactory.<Split>create(config).buildSolver();
        Optional<BoundWatch<SimpleScore>> watch = phase.map(start -> start.stopAtBound(solver));

        long begun = System.nanoTime();
        Split best = solver.solve(split(problem));
        double seconds = (System.nanoTime() - begun) / 1e9;
        BitSet point = new BitSet();
        best.nodes.forEach(node -> point.set(node.id, Objects.equals(node.side, 1)));
        double bound = watch.flatMap(BoundWatch::bound)
                .map(found -> Math.floor(found.score().score() / 2.0))
                .orElse(Double.POSITIVE_INFINITY);
        return new Found(Optional.of(point), bound, seconds);
    }

    private static Grouping<Split, Node, Integer, SimpleScore> grouping() {
        return Grouping.of((Split split) -> split.nodes, split -> split.sides, SimpleScore.ZERO)
                .withVariable("side", node -> node.side, (node, side) -> node.side = side)
                .withPairsApart(PlannerSearch::links, Pair::first, Pair::second, Pair::impact)
                .withPreferences((node, side) -> SimpleScore.of(node.reward(side)));
    }

    private static List<Pair> links(Split split) {
        return split.edges.stream()
                .map(edge -> new Pair(
                        split.nodes.get(edge.from), split.nodes.get(edge.to), SimpleScore.of(edge.rewardIfCut)))
                .toList();
    }

    private static Split split(BinaryProblem problem) {
        Split split = new Split();
        for (long linear : problem.linear()) {
            Node node = new Node();
            node.id = split.nodes.size();
            node.rewardIfSet = Math.toIntExact(2 * linear);
            split.nodes.add(node);
        }
        for (int k = 0; k < problem.graph().edgeCount(); k++) {
            int weight = Math.toIntExact(problem.weight(k));
            CutReward edge = new CutReward(
                    problem.graph().from(k), problem.graph().to(k), problem.isCut() ? 2 * weight : -weight);
            split.edges.add(edge);
            if (!problem.isCut()) {
                split.nodes.get(edge.from).rewardIfSet += weight;
                split.nodes.get(edge.to).rewardIfSet += weight;
            }
        }
        return split;
    }
}

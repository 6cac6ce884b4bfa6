package dev.conifer.grouping;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Decides whether any assignment meets the load limits. That is bin packing, so after Hall's condition on some sets of
 * groups, which names the cause, the backtracking has a budget and may leave the question open.
 */
final class Packing {
    /** Tests of a vertex against a group; some hundredths of a second. */
    private static final long STEPS = 2_000_000;

    private Packing() {}

    /**
     * An assignment within the limits, or none if the budget ran out.
     *
     * @throws IllegalArgumentException if there is none
     */
    static Optional<int[]> find(CutProblem problem) {
        Set<BitSet> sets = new LinkedHashSet<>(problem.allowed());
        BitSet all = new BitSet();
        all.set(0, problem.groups());
        sets.add(all);
        for (LoadLimit limit : problem.limits()) {
            sets.forEach(set -> checkLoad(problem, limit, set));
            checkSizes(problem, limit);
        }
        return backtrack(problem);
    }

    private static void checkLoad(CutProblem problem, LoadLimit limit, BitSet set) {
        BitSet outside = (BitSet) set.clone();
        outside.flip(0, problem.groups());
        long confined = 0;
        long available = 0;
        for (int vertex = 0; vertex < problem.vertices(); vertex++) {
            confined += problem.allowed().get(vertex).intersects(outside) ? 0 : limit.sizes()[vertex];
            available += problem.allowed().get(vertex).intersects(set) ? limit.sizes()[vertex] : 0;
        }
        long most = set.stream().mapToLong(group -> limit.most()[group]).sum();
        long least = set.stream().mapToLong(group -> limit.least()[group]).sum();
        if (confined > most || available < least) {
            String groups = outside.isEmpty()
                    ? "the groups"
                    : "the groups "
                            + set.stream().mapToObj(problem.values()::get).toList();
            throw impossible(
                    limit.name(),
                    confined > most
                            ? groups + " hold " + most + ", but must take " + confined
                            : groups + " need " + least + ", but can get only " + available);
        }
    }

    private static void checkSizes(CutProblem problem, LoadLimit limit) {
        long[] sizes = limit.sizes();
        for (int vertex = problem.groups(); vertex < sizes.length; vertex++) {
            long size = sizes[vertex];
            if (problem.allowed().get(vertex).stream().allMatch(group -> sizes[group] + size > limit.most()[group])) {
                throw impossible(limit.name(), "an entity of size " + size + " fits in none of its groups");
            }
        }
    }

    /** Places the vertices with few choices and large sizes first, each in its roomiest group first. */
    private static Optional<int[]> backtrack(CutProblem problem) {
        int[] order = hardestFirst(problem);
        int[] assignment = new int[problem.vertices()];
        Loads loads = new Loads(problem.limits(), problem.groups());
        BitSet[] untried = new BitSet[order.length];
        int depth = 0;
        for (long steps = -(long) order.length * problem.groups(); steps < STEPS; steps += problem.groups()) {
            if (depth == order.length && loads.excess() == 0) {
                return Optional.of(assignment);
            }
            int group = -1;
            if (depth < order.length) {
                if (untried[depth] == null) {
                    untried[depth] =
                            (BitSet) problem.allowed().get(order[depth]).clone();
                }
                group = roomiest(loads, order[depth], untried[depth]);
            }
            if (group >= 0) {
                untried[depth].clear(group);
                assignment[order[depth]] = group;
                loads.add(order[depth++], group);
            } else if (depth == 0) {
                throw impossible("limits on the loads", "no assignment of the entities fits");
            } else {
                if (depth < order.length) {
                    untried[depth].or(problem.allowed().get(order[depth]));
                }
                depth--;
                loads.remove(order[depth], assignment[order[depth]]);
            }
        }
        return Optional.empty();
    }

    private static int[] hardestFirst(CutProblem problem) {
        return IntStream.range(0, problem.vertices())
                .boxed()
                .sorted(Comparator.comparingInt((Integer vertex) ->
                                problem.allowed().get(vertex).cardinality())
                        .thenComparingLong(vertex -> -problem.limits().stream()
                                .mapToLong(limit -> limit.sizes()[vertex])
                                .sum()))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static int roomiest(Loads loads, int vertex, BitSet groups) {
        int best = -1;
        for (int group = groups.nextSetBit(0); group >= 0; group = groups.nextSetBit(group + 1)) {
            if (loads.fits(vertex, group) && (best < 0 || loads.room(group) > loads.room(best))) {
                best = group;
            }
        }
        return best;
    }

    private static IllegalArgumentException impossible(String name, String cause) {
        return new IllegalArgumentException("the " + name + " cannot be met: " + cause);
    }
}

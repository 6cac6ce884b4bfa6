package dev.conifer.grouping;

import java.util.BitSet;
import java.util.List;

/**
 * A grouping problem in numbers. Vertex g below {@code groups} is the anchor of group g: it stays in that group, and
 * stands for all entities that are fixed there. The other vertices are the entities that have a choice.
 *
 * @param values the planning value of each group, for messages
 * @param allowed the groups that each vertex may join
 * @param levels the levels of the score, hardest first
 */
record CutProblem(List<?> values, List<BitSet> allowed, List<Level> levels, List<LoadLimit> limits) {
    int groups() {
        return values.size();
    }

    int vertices() {
        return allowed.size();
    }

    CutProblem withoutLimits() {
        return new CutProblem(values, allowed, levels, List.of());
    }
}

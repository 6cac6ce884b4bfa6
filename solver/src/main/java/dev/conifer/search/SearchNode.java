package dev.conifer.search;

import dev.conifer.program.PrimalDual;
import org.jspecify.annotations.Nullable;

/**
 * A node of the tree: the model with its integer variables in a box.
 *
 * @param variable the position in the box of the variable whose split made the node; -1 for the root
 * @param up whether it is the upper half
 * @param estimate the parent's objective, which may be known better than its bound
 * @param start the parent's last iterate, if it was kept
 */
record SearchNode(
        IntegerBox box,
        int variable,
        boolean up,
        double displacement,
        double bound,
        double estimate,
        int depth,
        long sequence,
        @Nullable PrimalDual start)
        implements OpenNode {
    static SearchNode root(IntegerBox box, double bound) {
        return new SearchNode(box, -1, false, 0, bound, bound, 0, 0, null);
    }

    SearchNode startingAt(@Nullable PrimalDual iterate) {
        return new SearchNode(box, variable, up, displacement, bound, estimate, depth, sequence, iterate);
    }
}

package dev.conifer.search;

import dev.conifer.node.Box;
import dev.conifer.node.Estimate;
import dev.conifer.node.QuickSolve;
import dev.conifer.node.Relaxation;
import org.jspecify.annotations.Nullable;

/**
 * The work on a node that changes nothing, so that threads can do it side by side: propagation, a quick solve, fixing by
 * reduced costs, and rounding.
 *
 * @param relaxation nothing if every node needs a whole solve
 * @param rounds whether to round, which pays where propagation alone can tell that a point is feasible and better
 */
record Scout(Propagation propagation, @Nullable Relaxation relaxation, QuickSolve.Limits limits, boolean rounds) {
    /**
     * What is known of a node.
     *
     * @param box the node's, after propagation
     * @param promising the part of that box in which the estimate leaves room for a better point
     * @param rounded an integer point that is worth a try
     */
    record Report(
            IntegerBox box,
            Estimate estimate,
            IntegerBox promising,
            @Nullable IntegerBox rounded) {}

    /** Nothing if propagation shows that the box has no point below the {@linkplain Incumbent#ceiling ceiling}. */
    @Nullable
    Report examine(SearchNode node, double ceiling, double cutoff) {
        Box domain = propagation.domain(node.box(), ceiling);
        if (domain == null) {
            return null;
        }
        IntegerBox box = propagation.integersOf(domain);
        Estimate estimate = relaxation == null
                ? Estimate.of(Double.NEGATIVE_INFINITY, 0)
                : QuickSolve.of(relaxation, domain, cutoff, node.start(), limits);
        IntegerBox promising = estimate.slopes().length == 0
                ? box
                : within(box, propagation.integersOf(estimate.slopes()), ceiling - estimate.bound());
        IntegerBox rounded = rounds && estimate.hasPoint() && !promising.isEmpty()
                ? Rounding.of(propagation.integersOf(estimate.values()), promising, cutoff, propagation)
                : null;
        return new Report(box, estimate, promising, rounded);
    }

    /** The part of a box in which no variable alone raises the bound by more than the room (Dantzig et al. 1954). */
    private static IntegerBox within(IntegerBox given, double[] slopes, double room) {
        IntegerBox box = given.copy();
        for (int k = 0; k < slopes.length; k++) {
            double reach = Math.floor(room / Math.abs(slopes[k]));
            if (slopes[k] > 0 && reach < box.width(k) && reach < Propagation.LARGEST_BOUND) {
                box.upper()[k] = box.lower()[k] + reach;
            } else if (slopes[k] < 0 && reach < box.width(k) && reach < Propagation.LARGEST_BOUND) {
                box.lower()[k] = box.upper()[k] - reach;
            }
        }
        return box;
    }
}

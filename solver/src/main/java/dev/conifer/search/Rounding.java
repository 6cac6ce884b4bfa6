package dev.conifer.search;

import dev.conifer.node.Box;
import org.jspecify.annotations.Nullable;

/**
 * A dive without solves. It fixes the variables that are nearly integer, and then one at a time the next nearest, and lets
 * {@link Propagation} draw the consequences. A variable that cannot go to its nearer integer goes to the other.
 */
final class Rounding {
    private static final double NEARLY_INTEGER = 0.05;

    /** Each takes a pass over the rows, and more of them would cost more than the node's solve. */
    private static final int MOST_FIXINGS = 100;

    private Rounding() {}

    /** An integer point in a box, near a relaxed one, that propagation cannot refute; nothing if the dive gets stuck. */
    static @Nullable IntegerBox of(double[] point, IntegerBox given, double ceiling, Propagation propagation) {
        IntegerBox start = given.copy();
        for (int k = 0; k < point.length; k++) {
            if (Branching.fraction(point[k]) <= NEARLY_INTEGER) {
                start.fix(k, given.clamp(k, Math.rint(point[k])));
            }
        }
        Box domain = propagation.domain(start, ceiling);
        for (int fixings = 0; domain != null && fixings < MOST_FIXINGS; fixings++) {
            IntegerBox box = propagation.integersOf(domain);
            int k = nearestFree(point, box);
            if (k < 0) {
                return box;
            }
            double nearer = box.clamp(k, Math.rint(point[k]));
            double other = box.clamp(k, nearer + (point[k] < nearer ? -1 : 1));
            box.fix(k, nearer);
            domain = propagation.domain(box, ceiling);
            if (domain == null) {
                box.fix(k, other);
                domain = propagation.domain(box, ceiling);
            }
        }
        return null;
    }

    private static int nearestFree(double[] point, IntegerBox box) {
        int nearest = -1;
        for (int k = 0; k < point.length; k++) {
            if (box.width(k) > 0
                    && (nearest < 0 || Branching.fraction(point[k]) < Branching.fraction(point[nearest]))) {
                nearest = k;
            }
        }
        return nearest;
    }
}

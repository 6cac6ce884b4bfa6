package dev.conifer.lowrank;

import dev.conifer.sparse.DoubleList;
import java.util.function.DoublePredicate;

/**
 * Decides when to hand over to another method. The time still needed is projected from the digits won in the second half of
 * the time spent. Times are estimated from counts of operations, so that a solve can be repeated exactly.
 */
final class Race {
    /** The projection is at most this multiple of the time spent, so a lost race costs at least that share of the rival's. */
    private static final double MOST_PROJECTED = 8;

    private final DoublePredicate rivalTakesLess;
    private final double tolerance;
    private final DoubleList times = new DoubleList();
    private final DoubleList errors = new DoubleList();
    private double leastError = Double.POSITIVE_INFINITY;
    private int halfway;

    Race(DoublePredicate rivalTakesLess, double tolerance) {
        this.rivalTakesLess = rivalTakesLess;
        this.tolerance = tolerance;
    }

    /** Takes note of the error after so many seconds, and says whether the rival would now finish first. */
    boolean isLost(double seconds, double error) {
        leastError = Math.min(leastError, error);
        times.add(seconds);
        errors.add(leastError);
        while (halfway + 1 < times.size() && times.get(halfway + 1) <= seconds / 2) {
            halfway++;
        }
        double rate = Math.log(errors.get(halfway) / leastError) / (seconds - times.get(halfway));
        double projected = rate > 0 ? Math.log(leastError / tolerance) / rate : Double.POSITIVE_INFINITY;
        // Promises of a quick end must not go on for ever.
        return rivalTakesLess.test(Math.max(seconds / 2, Math.min(projected, MOST_PROJECTED * seconds)));
    }
}

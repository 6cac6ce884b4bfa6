package dev.conifer.ortools;

import dev.conifer.model.Expression;
import java.util.stream.DoubleStream;

/**
 * How near a point must come to the bound to be optimal. Where the objective's values are whole steps apart, a gap of
 * one step is a real gap however small it is relatively, and a smaller one is none.
 *
 * @param offset the objective's constant, which does not count towards its size
 * @param step the spacing of the objective's values, or 0 if they have none to speak of
 */
record AllowedGap(double offset, double step) {
    /** Relative to the objective without its offset, or to 1. */
    static final double TOLERANCE = 1e-6;

    static AllowedGap of(Expression objective) {
        double step = RoundedShor.step(objective);
        double smallest = DoubleStream.concat(
                        objective.terms().stream().mapToDouble(Expression.Term::coefficient),
                        objective.products().stream().mapToDouble(Expression.Product::coefficient))
                .map(Math::abs)
                .min()
                .orElse(0);
        // Any doubles have a common divisor; that of 0.1 and 0.3 is an accident of their last bits.
        return new AllowedGap(objective.constant(), step > TOLERANCE * smallest ? step : 0);
    }

    /** Whether a closed gap leaves no better value at all. */
    boolean isExact() {
        return step > 0;
    }

    boolean closes(double value, double bound) {
        double allowed = isExact() ? step / 2 : TOLERANCE * Math.max(1, Math.abs(value - offset));
        return Math.abs(value - bound) <= allowed;
    }
}

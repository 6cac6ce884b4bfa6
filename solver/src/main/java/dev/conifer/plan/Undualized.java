package dev.conifer.plan;

import dev.conifer.formulate.Conversion;
import java.util.Optional;

/** The conversion that keeps a program's variables as variables, so that they can still be bounded or fixed afterwards. */
public final class Undualized {
    private Undualized() {}

    /** The conversion, if a solve of it is forecast to take at most so many seconds. */
    public static Optional<Conversion> within(Groundwork problem, double seconds) {
        Formulation way = new Formulation(problem, problem.completableInDual() ? Route.STANDARD : Route.DUAL_CTC);
        if (way.forecast().seconds() > seconds) {
            return Optional.empty();
        }
        way.prepare();
        return way.forecast().seconds() > seconds ? Optional.empty() : Optional.of(way.conversion());
    }
}

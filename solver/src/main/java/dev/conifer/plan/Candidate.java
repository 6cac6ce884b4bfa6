package dev.conifer.plan;

import dev.conifer.admm.Host;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Iteration;
import dev.conifer.program.Rewrite;
import dev.conifer.program.Stopwatch;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A method on one program: all that a solve knows of it. It is asked for a forecast, prepared if that is the best, and
 * started, and its {@link Iteration} then takes the steps and shows the points.
 */
public interface Candidate {
    /**
     * What a method may use.
     *
     * @param log takes remarks for the user
     * @param host other machines, if any were lent
     */
    record Means(
            Workers workers,
            Stopwatch stopwatch,
            Consumer<String> log,
            @Nullable Host host) {}

    Route route();

    /** Whether it works on the Lagrangian dual. */
    boolean dualized();

    /** Before {@link #prepare} it comes from the cliques alone, and errs on the low side. */
    Forecast forecast();

    /** Does the symbolic work, which takes about as long as an iteration, and so sharpens the forecast. */
    void prepare();

    /** Once prepared, the way from the planner's program to the one that the method works on. */
    Rewrite rewrite();

    /** Once prepared, starts the method. */
    Iteration start(Means means);

    /** What to tell a user who did not ask for this method. */
    default Optional<String> caveat() {
        return Optional.empty();
    }

    /** Once prepared, takes an earlier state as the start; false if that is another method's or of another shape. */
    default boolean resume(Iteration.State earlier) {
        return false;
    }

    /** Once stopped, what a later solve could resume. */
    default Iteration.@Nullable State suspend() {
        return null;
    }

    /** Whether another method is likely to get further than a result of this one that is nearly optimal. */
    default boolean isFragile() {
        return false;
    }

    /** How far a method's answer can be trusted beyond what double precision can check. */
    enum Digits {
        DOUBLE,
        EXTENDED,
        /** Extended, on data that no rounding has touched. */
        EXACT
    }

    /** Once prepared. */
    default Digits digits() {
        return Digits.DOUBLE;
    }

    /** Once started, whether it took a shortcut that can end in a stall. */
    default boolean tookShortcut() {
        return false;
    }

    /** Before the start, rules such a shortcut out. */
    default void forbidShortcut() {}

    /** Before the start, allows slower and more accurate linear algebra for the steps that need it. */
    default void allowCostlyAccuracy() {}
}

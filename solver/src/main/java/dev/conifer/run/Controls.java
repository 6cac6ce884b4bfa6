package dev.conifer.run;

import dev.conifer.admm.Host;
import dev.conifer.plan.Route;
import dev.conifer.program.Measures;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the caller of a solve decides.
 *
 * @param route the method, or nothing for the fastest
 * @param seconds the time limit, which may be infinite
 * @param iterationLimit for all attempts together; {@code Integer.MAX_VALUE} leaves it to the method
 * @param host where a method may keep its work, if not on this process's threads
 */
public record Controls(
        @Nullable Route route,
        Arithmetic arithmetic,
        double tolerance,
        int threads,
        double seconds,
        int iterationLimit,
        BooleanSupplier cancelled,
        Consumer<String> log,
        Observer observer,
        @Nullable Host host) {

    /** Each has the name of its public counterpart. */
    public enum Arithmetic {
        AUTO,
        DOUBLE,
        EXTENDED
    }

    /** Hears of iterates, in the model's terms. */
    @FunctionalInterface
    public interface Observer {
        void onIterate(int iteration, Measures at, double seconds);
    }
}

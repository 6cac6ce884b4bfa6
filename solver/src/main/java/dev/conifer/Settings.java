package dev.conifer;

import dev.conifer.admm.Host;
import dev.conifer.plan.Route;
import dev.conifer.run.Controls;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Immutable settings of a solve. Start from {@link #defaults()}; each {@code with} method returns a changed copy. */
public final class Settings {
    private static final int MOST_THREADS = 1024;

    private final Values values;

    /** Changed only before it is published through the final field. */
    private static final class Values {
        Method method = Method.AUTO;
        Precision precision = Precision.AUTO;
        double tolerance = 1e-8;
        int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

        @Nullable
        Duration timeLimit;

        int iterationLimit = Integer.MAX_VALUE;
        boolean relaxIntegers;
        ProgressListener listener = progress -> {};
        BooleanSupplier cancellation = () -> false;
    }

    private Settings(Values values) {
        this.values = values;
    }

    /** The automatic method, a tolerance of 1e-8, all processors, no limits and no output. */
    public static Settings defaults() {
        return new Settings(new Values());
    }

    private Settings with(Consumer<Values> change) {
        Values copy = new Values();
        copy.method = values.method;
        copy.precision = values.precision;
        copy.tolerance = values.tolerance;
        copy.threads = values.threads;
        copy.timeLimit = values.timeLimit;
        copy.iterationLimit = values.iterationLimit;
        copy.relaxIntegers = values.relaxIntegers;
        copy.listener = values.listener;
        copy.cancellation = values.cancellation;
        change.accept(copy);
        return new Settings(copy);
    }

    private static void require(boolean condition, String rule) {
        if (!condition) {
            throw new IllegalArgumentException(rule);
        }
    }

    /** Forces a method, or leaves the choice to the solver. */
    public Settings withMethod(Method method) {
        return with(changed -> changed.method = Objects.requireNonNull(method));
    }

    /** Sets the arithmetic. {@link Precision#EXTENDED} goes with the automatic and the standard method only. */
    public Settings withPrecision(Precision precision) {
        return with(changed -> changed.precision = Objects.requireNonNull(precision));
    }

    /** Sets the relative accuracy that {@link Status#OPTIMAL} stands for, above 0 and below 1. */
    public Settings withTolerance(double tolerance) {
        require(tolerance > 0 && tolerance < 1, "the tolerance must lie between 0 and 1, not " + tolerance);
        return with(changed -> changed.tolerance = tolerance);
    }

    /** Sets the number of threads, from 1 to 1024. The same model and number give the same bits. */
    public Settings withThreads(int threads) {
        require(threads >= 1 && threads <= MOST_THREADS, "threads must be from 1 to 1024, not " + threads);
        return with(changed -> changed.threads = threads);
    }

    /**
     * Limits the wall-clock time. The result may take 1 s and a tenth of the limit more. What cannot be measured by then is
     * NaN, and the certified bound may be weaker.
     */
    public Settings withTimeLimit(Duration limit) {
        require(!limit.isNegative(), "the time limit must not be negative");
        return with(changed -> changed.timeLimit = limit);
    }

    /** Takes time off the time limit, if there is one, but not below zero. So several solves can share one limit. */
    public Settings withTimeSpent(Duration spent) {
        require(!spent.isNegative(), "the time spent must not be negative");
        Duration limit = values.timeLimit;
        return limit == null ? this : withTimeLimit(limit.compareTo(spent) < 0 ? Duration.ZERO : limit.minus(spent));
    }

    /** Limits the number of iterations. */
    public Settings withIterationLimit(int limit) {
        require(limit >= 0, "the iteration limit must not be negative");
        return with(changed -> changed.iterationLimit = limit);
    }

    /** Whether to solve the continuous relaxation of a model with integer markers. Otherwise it is refused. */
    public Settings withRelaxedIntegers(boolean relax) {
        return with(changed -> changed.relaxIntegers = relax);
    }

    /** Sets the listener. */
    public Settings withListener(ProgressListener listener) {
        return with(changed -> changed.listener = Objects.requireNonNull(listener));
    }

    /**
     * Sets a test that cancels the solve once it is true. It is polled often, from any thread. Interrupting the thread
     * that solves cancels too, and leaves the thread interrupted.
     */
    public Settings withCancellation(BooleanSupplier cancelled) {
        return with(changed -> changed.cancellation = Objects.requireNonNull(cancelled));
    }

    /** The settings as a solve reads them. A listener that is also a host, as the Spark adapter's is, lends its machines. */
    Controls controls() {
        ProgressListener listener = values.listener;
        return new Controls(
                values.method == Method.AUTO ? null : Route.valueOf(values.method.name()),
                Controls.Arithmetic.valueOf(values.precision.name()),
                values.tolerance,
                values.threads,
                values.timeLimit == null
                        ? Double.POSITIVE_INFINITY
                        : 1e-9 * TimeUnit.NANOSECONDS.convert(values.timeLimit),
                values.iterationLimit,
                values.cancellation,
                listener::onMessage,
                (iteration, at, seconds) -> listener.onIteration(new Progress(iteration, at, seconds)),
                listener instanceof Host host ? host : null);
    }

    /** See {@link #withMethod}. */
    public Method method() {
        return values.method;
    }

    /** See {@link #withPrecision}. */
    public Precision precision() {
        return values.precision;
    }

    /** See {@link #withTolerance}. */
    public double tolerance() {
        return values.tolerance;
    }

    /** See {@link #withThreads}. */
    public int threads() {
        return values.threads;
    }

    /** See {@link #withTimeLimit}. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(values.timeLimit);
    }

    /** See {@link #withIterationLimit}; {@code Integer.MAX_VALUE} leaves the limit to the method. */
    public int iterationLimit() {
        return values.iterationLimit;
    }

    /** See {@link #withRelaxedIntegers}. */
    public boolean relaxesIntegers() {
        return values.relaxIntegers;
    }

    /** See {@link #withListener}. */
    public ProgressListener listener() {
        return values.listener;
    }

    /** See {@link #withCancellation}. */
    public BooleanSupplier cancellation() {
        return values.cancellation;
    }
}

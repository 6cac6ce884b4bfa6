package dev.conifer.run;

import dev.conifer.program.Stopwatch;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.DoubleAccumulator;

/**
 * Ends a solve, from any depth and any thread, when its time is up or it is cancelled. The result is then due within a grace
 * period, of which each {@link Stage} may use a share before it too is ended.
 */
final class Deadline implements Runnable {
    private static final double GRACE_SECONDS = 1;
    /** After a time limit, the grace period is longer by this share of it. */
    private static final double GRACE_SHARE = 0.1;

    private final Controls controls;
    private final Stopwatch stopwatch;
    private final Thread caller = Thread.currentThread();
    private final DoubleAccumulator cancelledAt = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);
    private volatile Stage stage = Stage.SOLVING;
    private volatile boolean patient;

    /** The rest of the grace period is left for the cheap answers, and for the caller's rounding. */
    enum Stage {
        SOLVING(0),
        RECOVERY(0.3),
        CERTIFICATION(0.7);

        private final double share;

        Stage(double share) {
            this.share = share;
        }
    }

    /** Unwinds the stack to the driver, or to a stage that has a cheaper answer. */
    static final class Reached extends CancellationException {
        private static final long serialVersionUID = 1L;

        final Termination status;

        Reached(Termination status) {
            super(status.name());
            this.status = status;
        }
    }

    Deadline(Controls controls, Stopwatch stopwatch) {
        this.controls = controls;
        this.stopwatch = stopwatch;
    }

    @Override
    public void run() {
        if (patient && stage != Stage.SOLVING) {
            return;
        }
        if (caller.isInterrupted() || controls.cancelled().getAsBoolean()) {
            cancelledAt.accumulate(stopwatch.seconds());
        }
        heed(cancelledAt.get(), GRACE_SECONDS, Termination.CANCELLED);
        heed(controls.seconds(), GRACE_SECONDS + GRACE_SHARE * controls.seconds(), Termination.TIME_LIMIT);
    }

    private void heed(double stop, double grace, Termination status) {
        if (stop < Double.POSITIVE_INFINITY && stopwatch.seconds() >= stop + stage.share * grace) {
            throw new Reached(status);
        }
    }

    void enter(Stage next) {
        stage = next;
    }

    /**
     * Takes the time of a whole attempt. If even that fits in the share of recovery, the stages after a stop run to their
     * end, so that a pause of the machine cannot cost a small problem its answer.
     */
    void expect(double seconds) {
        patient = seconds < Stage.RECOVERY.share * GRACE_SECONDS;
    }
}

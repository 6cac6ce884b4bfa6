package dev.conifer.run;

import dev.conifer.program.Stopwatch;

/** Ends a solve, from any depth and any thread, when its time is up or it is cancelled. */
final class Deadline implements Runnable {
    private final Controls controls;
    private final Stopwatch stopwatch;
    private final Thread caller = Thread.currentThread();
    private volatile boolean lifted;

    /** Unwinds the stack to the driver. */
    static final class Reached extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final Termination status;

        Reached(Termination status) {
            super(status.name(), null, false, false);
            this.status = status;
        }
    }

    Deadline(Controls controls, Stopwatch stopwatch) {
        this.controls = controls;
        this.stopwatch = stopwatch;
    }

    @Override
    public void run() {
        if (lifted) {
            return;
        }
        if (caller.isInterrupted() || controls.cancelled().getAsBoolean()) {
            throw new Reached(Termination.CANCELLED);
        }
        if (controls.seconds() < Double.POSITIVE_INFINITY && stopwatch.seconds() >= controls.seconds()) {
            throw new Reached(Termination.TIME_LIMIT);
        }
    }

    /** Takes {@link #lift} back, for another attempt. */
    void restore() {
        lifted = false;
    }

    /** Lets the rest of the solve, which hands over what there is, run to its end. */
    void lift() {
        lifted = true;
    }
}

package dev.conifer.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Turns Ctrl-C into the cancellation of a solve. As a shutdown hook it holds the process until the command has printed
 * the best iterate. Before a solve starts there is nothing to print, and the process ends at once.
 */
final class Interruption implements Runnable, BooleanSupplier {
    /** Time to recover and write the best iterate, yet a stuck solve cannot hold the process for ever. */
    private static final int PATIENCE_SECONDS = 60;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean armed;
    private volatile boolean requested;
    private volatile int exitCode;

    /** From now on, Ctrl-C waits for the command. Returns the test that the work must poll. */
    BooleanSupplier arm() {
        armed = true;
        return this;
    }

    /** Says that all output is written. */
    void finish(int code) {
        exitCode = code;
        finished.countDown();
    }

    @Override
    public boolean getAsBoolean() {
        return requested;
    }

    @Override
    public void run() {
        if (!armed || finished.getCount() == 0) {
            return;
        }
        requested = true;
        try {
            if (finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                // Otherwise the code would be the signal's.
                Runtime.getRuntime().halt(exitCode);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

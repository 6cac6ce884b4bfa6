package dev.conifer.chordal;

/** Counts visits to list entries, a deterministic clock, and runs a checkpoint every few milliseconds of them. */
final class WorkMeter {
    /** The visits between checkpoints: of the order of a millisecond. */
    private static final long INTERVAL = 1 << 18;

    private final Runnable checkpoint;
    private long spent;
    private long nextCheckpoint;

    WorkMeter(Runnable checkpoint) {
        this.checkpoint = checkpoint;
    }

    void spend(long work) {
        spent += work;
        if (spent >= nextCheckpoint) {
            nextCheckpoint = spent + INTERVAL;
            checkpoint.run();
        }
    }

    long spent() {
        return spent;
    }
}

package dev.conifer.program;

/** A method at work on a program. The caller decides when to stop, and checks what it claims. */
public interface Iteration {
    /** What a method has learnt, in a form of its own, from which it can go on in a later solve. */
    interface State {}

    /** Takes a step. False if no further progress is possible; the last point must then not be used. */
    boolean advance();

    /**
     * Takes a step that keeps the errors and moves towards the central path. Off it, the values in a curved cone are
     * right only to the root of the gap. False if the method has no such step, or as for {@link #advance}.
     */
    default boolean centre() {
        return false;
    }

    /** Whether the measures are those of the current point. A method with cheap steps measures only now and then. */
    default boolean isMeasured() {
        return true;
    }

    /** The method's own view of its current point. */
    Measures measures();

    /** Remembers the current point as the best so far. */
    void keep();

    /** The point last kept, as a solution. */
    PrimalDual kept();

    /** The current point as a certificate, at any scale. */
    PrimalDual certificate(Ending ending);

    /** Whether the current point is a certificate by a check in more digits than {@link #certificate} can keep. */
    default boolean proves(Ending ending) {
        return false;
    }

    /** Whether further steps soon bring a certificate's error down to rounding. */
    default boolean sharpensCertificates() {
        return true;
    }

    /** The number of steps after which the method gives up, unless the user sets another. */
    int iterationLimit();

    /** How many steps in a row may bring no improvement before that counts as a stall. */
    int patience();
}

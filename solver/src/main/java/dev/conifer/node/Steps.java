package dev.conifer.node;

import dev.conifer.program.Measures;
import dev.conifer.program.PrimalDual;

/** A method at work on a {@link Restriction}. */
interface Steps {
    /** Takes a step; false if no further progress is possible. */
    boolean advance();

    Measures measures();

    /** The current point, which the next step may overwrite. */
    PrimalDual point();
}

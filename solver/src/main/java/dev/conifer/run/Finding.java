package dev.conifer.run;

import dev.conifer.program.PrimalDual;
import dev.conifer.verify.Verifier;

/**
 * How a method ended.
 *
 * @param restored the same point before its matrices were completed
 * @param ownError the error by the method's own measure
 */
record Finding(Termination status, Verifier.Checked point, PrimalDual restored, double ownError) {
    Finding with(Termination other) {
        return new Finding(other, point, restored, ownError);
    }

    /** The error that decides the status. */
    double error() {
        return Math.max(ownError, point.assessment().decisive());
    }

    /** The largest of all errors. */
    double worstError() {
        return Math.max(ownError, point.assessment().worst());
    }
}

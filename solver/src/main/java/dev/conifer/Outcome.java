package dev.conifer;

import dev.conifer.program.PrimalDual;
import dev.conifer.verify.Verifier;

/**
 * How a method ended.
 *
 * @param presolved the same point, of the presolved program
 * @param ownError the error by the method's own measure
 */
record Outcome(Status status, Verifier.Checked point, PrimalDual presolved, double ownError) {
    Outcome with(Status other) {
        return new Outcome(other, point, presolved, ownError);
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

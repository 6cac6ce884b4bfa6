package dev.conifer.run;

import dev.conifer.program.PrimalDual;
import dev.conifer.verify.Verifier;

/**
 * How a method ended.
 *
 * @param restored the same point before its matrices were completed
 * @param ownError the error by the method's own measure
 * @param resolution the errors that rounding the method's point to double precision may cause, and which do not count
 */
record Finding(Termination status, Verifier.Checked point, PrimalDual restored, double ownError, double resolution) {
    Finding(Termination status, Verifier.Checked point, PrimalDual restored, double ownError) {
        this(status, point, restored, ownError, 0);
    }

    Finding with(Termination other) {
        return new Finding(other, point, restored, ownError, resolution);
    }

    /** The error that decides the status. */
    double error() {
        return withOwn(point.assessment().decisive());
    }

    /** The largest of all errors. */
    double worstError() {
        return withOwn(point.assessment().worst());
    }

    private double withOwn(double measured) {
        return measured < resolution ? ownError : Math.max(ownError, measured);
    }
}

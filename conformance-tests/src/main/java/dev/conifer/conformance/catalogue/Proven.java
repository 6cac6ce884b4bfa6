package dev.conifer.conformance.catalogue;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.model.Model;
import java.util.function.UnaryOperator;

/** A model with an answer that is exact up to rounding: a solution, a certificate with its point, or a ray. */
record Proven(Model model, Answer proof) {
    boolean isUnbounded() {
        return proof.status() == Status.UNBOUNDED;
    }

    /** The solution, the certificate's point or the ray. */
    double[] values() {
        return proof.primal().orElseThrow().values();
    }

    /** The ray, or zeros if the model is not unbounded. */
    double[] ray() {
        return isUnbounded() ? values() : new double[values().length];
    }

    /** Another model with the same status and optimum, and the maps that carry the proof over to it. */
    Proven as(Model other, UnaryOperator<Answer.Primal> primal, UnaryOperator<Answer.Dual> dual) {
        return new Proven(
                other,
                new Answer(
                        proof.status(),
                        proof.objective(),
                        proof.primal().map(primal),
                        proof.dual().map(dual)));
    }
}

package dev.conifer.conformance;

import dev.conifer.model.FacialStep;
import dev.conifer.Status;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import java.util.List;
import java.util.Optional;

/**
 * What a solver claims. Signs are those of {@link dev.conifer.Solution}.
 *
 * @param objective in the model's sense, with its constant; read only if the status is optimal or nearly so
 * @param primal the values, or the ray of an unbounded model
 * @param dual the duals, or the certificate of an infeasible model
 * @param facialSteps the chain of facial reduction that the claim rests on, if any
 */
public record Answer(Status status, double objective, Optional<Primal> primal, Optional<Dual> dual, List<FacialStep> facialSteps) {
    /** An answer that rests on no facial reduction. */
    public Answer(Status status, double objective, Optional<Primal> primal, Optional<Dual> dual) {
        this(status, objective, primal, dual, List.of());
    }

    /**
     * A value for every unknown.
     *
     * @param values by {@link dev.conifer.model.Variable#index()}, matrix entries included
     * @param matrices one for each matrix variable
     */
    public record Primal(double[] values, List<Matrix> matrices) {}

    /**
     * A multiplier for every constraint, each by its index.
     *
     * @param rows the derivative of the optimum by each row's active limit
     * @param bounds the derivative of the optimum by each variable's active bound
     * @param cones a vector in the dual of each cone, whatever the sense: the second-order cones, then the nonsymmetric ones
     * @param lmis a positive semidefinite matrix for each LMI, whatever the sense
     */
    public record Dual(double[] rows, double[] bounds, List<double[]> cones, List<Matrix> lmis) {
        /** The multipliers of one of the model's exponential or power cones. */
        public double[] of(Model model, NonsymmetricCone cone) {
            return cones.get(model.cones().size() + cone.index());
        }
    }

    /** The same claim on a chain of facial reduction. The duals are then those of a face, and are left out. */
    public Answer restingOn(List<FacialStep> steps) {
        return steps.isEmpty() ? this : new Answer(status, objective, primal, Optional.empty(), List.copyOf(steps));
    }

    /** A status without a point. */
    public static Answer of(Status status) {
        return new Answer(status, Double.NaN, Optional.empty(), Optional.empty());
    }

    /** A status with both halves of a point. */
    public static Answer of(Status status, double objective, Primal primal, Dual dual) {
        return new Answer(status, objective, Optional.of(primal), Optional.of(dual));
    }
}

package dev.conifer.ortools;

import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_FEASIBLE;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_INFEASIBLE;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_OPTIMAL;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_UNBOUNDED;

import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.conifer.model.Model;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is known of an integer or nonconvex model. It is optimal when the point meets the bound, whoever found either.
 *
 * @param model the model, for its objective
 * @param withoutPoint the status if there is no point, or a proof that there is no optimum
 * @param point the best feasible point, with a value for each variable of the proto
 * @param bound what no feasible point passes; infinite if nothing is known
 * @param message how it was found
 */
record Finding(
        Model model, MPSolverResponseStatus withoutPoint, Optional<double[]> point, double bound, String message) {
    /** The better point and the better bound of both, and the status of the later. */
    Finding then(Finding later) {
        int sign = model.sense().sign();
        return new Finding(
                        model,
                        later.withoutPoint,
                        later.point,
                        sign * Math.max(sign * bound, sign * later.bound),
                        message + "; " + later.message)
                .with(point);
    }

    /** With another feasible point, if that is better. */
    Finding with(Optional<double[]> other) {
        int sign = model.sense().sign();
        Optional<double[]> best = Stream.concat(point.stream(), other.stream())
                .min(Comparator.comparingDouble(
                        values -> sign * model.objective().evaluate(values)));
        return new Finding(model, withoutPoint, best, bound, message);
    }

    Finding noting(String remark) {
        return new Finding(model, withoutPoint, point, bound, message + "; " + remark);
    }

    /** Whether more work could change nothing. */
    boolean isFinal() {
        return hasNoOptimum() || isOptimal();
    }

    private boolean hasNoOptimum() {
        return withoutPoint == MPSOLVER_UNBOUNDED || (withoutPoint == MPSOLVER_INFEASIBLE && point.isEmpty());
    }

    private boolean isOptimal() {
        return point.filter(values -> AllowedGap.of(model.objective())
                        .closes(model.objective().evaluate(values), bound))
                .isPresent();
    }

    MPSolutionResponse.Builder response() {
        if (hasNoOptimum()) {
            return Responses.of(withoutPoint, message);
        }
        if (point.isEmpty()) {
            return Responses.of(withoutPoint, message + "; no feasible point was found")
                    .setBestObjectiveBound(bound);
        }
        double objective = model.objective().evaluate(point.get());
        boolean reached = model.sense().sign() * (bound - objective) >= 0
                || (isOptimal() && AllowedGap.of(model.objective()).isExact());
        return Responses.withPoint(isOptimal() ? MPSOLVER_OPTIMAL : MPSOLVER_FEASIBLE, message, objective, point.get())
                .setBestObjectiveBound(reached ? objective : bound);
    }
}

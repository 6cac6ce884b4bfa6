package dev.conifer.ortools;

import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.conifer.Status;
import dev.conifer.model.Model;
import java.util.List;
import java.util.OptionalDouble;

/** The parts of a response that convex and relaxed solves share. */
final class Responses {
    /** Enough to recognise the constraints, while {@code status_str} stays one line. */
    private static final int NAMES_SHOWN = 10;

    private Responses() {}

    static MPSolutionResponse.Builder of(MPSolverResponseStatus status, String message) {
        return MPSolutionResponse.newBuilder().setStatus(status).setStatusStr(message);
    }

    static MPSolutionResponse.Builder withPoint(
            MPSolverResponseStatus status, String message, double objective, double[] point) {
        MPSolutionResponse.Builder response = of(status, message).setObjectiveValue(objective);
        for (double value : point) {
            response.addVariableValue(value);
        }
        return response;
    }

    /** The status of a solve that ended as given and has no feasible point to show. */
    static MPSolverResponseStatus withoutPoint(Status status) {
        return switch (status) {
            case INFEASIBLE -> MPSolverResponseStatus.MPSOLVER_INFEASIBLE;
            case CANCELLED -> MPSolverResponseStatus.MPSOLVER_CANCELLED_BY_USER;
            case NUMERICAL_FAILURE -> MPSolverResponseStatus.MPSOLVER_ABNORMAL;
            case OPTIMAL, NEAR_OPTIMAL, UNBOUNDED, TIME_LIMIT, ITERATION_LIMIT ->
                MPSolverResponseStatus.MPSOLVER_NOT_SOLVED;
        };
    }

    /** An absent field reads as 0, which would pass for a bound; so the lack of one is written as infinity. */
    static double bound(Model model, OptionalDouble certified) {
        return certified.orElse(model.sense().sign() * Double.NEGATIVE_INFINITY);
    }

    static String list(List<String> names) {
        return names.size() <= NAMES_SHOWN
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, NAMES_SHOWN)) + " and " + (names.size() - NAMES_SHOWN) + " more";
    }
}

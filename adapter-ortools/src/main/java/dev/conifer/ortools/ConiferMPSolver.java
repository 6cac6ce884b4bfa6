package dev.conifer.ortools;

import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_ABNORMAL;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_FEASIBLE;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_INCOMPATIBLE_OPTIONS;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_INFEASIBLE;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_MODEL_INVALID;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_MODEL_INVALID_SOLVER_PARAMETERS;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_NOT_SOLVED;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_OPTIMAL;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolveInfo;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariableProto;
import dev.conifer.ProblemTooLargeException;
import dev.conifer.Settings;
import dev.conifer.model.InvalidModelException;
import java.util.List;

/**
 * Solves OR-Tools models with Conifer.
 *
 * <p>Linear, convex quadratic and conic models are solved to optimality, with duals and reduced costs in GLOP's signs.
 * Such models with integer variables, and binary models with any quadratic objective, are searched for their optimum,
 * for a minute unless a limit is set. Other models get a certified bound from the Shor relaxation, and a rounded point if
 * a feasible one is found; they are {@code OPTIMAL} only when the two meet. A fault in a request is a status, never an exception.
 */
public final class ConiferMPSolver {
    private ConiferMPSolver() {}

    /** Solves a request, without its integer markers if its {@code solver_type} is set to a solver of linear programs. Loads none of OR-Tools' native libraries. */
    public static MPSolutionResponse solveWithProto(MPModelRequest request) {
        return solveWithProto(request, Settings.defaults());
    }

    /** Solves a request from the given settings, such as a listener or a cancellation. The request's own come first. */
    public static MPSolutionResponse solveWithProto(MPModelRequest request, Settings settings) {
        long start = System.nanoTime();
        return respond(request, settings)
                .setSolveInfo(MPSolveInfo.newBuilder().setSolveWallTimeSeconds((System.nanoTime() - start) / 1e9))
                .build();
    }

    /** Solves the model of an {@code MPSolver} with the default settings, and loads the answer into it. */
    public static MPSolutionResponse solve(MPSolver solver) {
        return solve(solver, Settings.defaults());
    }

    /**
     * Solves the model of an {@code MPSolver} and loads the answer, so that {@code solutionValue()} and, on a solver
     * created for linear programs, {@code dualValue()} and {@code reducedCost()} work. Without a feasible point the
     * solver is left without a solution. Its own time limit and parameters cannot be read and do not apply. Like
     * GLOP, a solver created for linear programs ignores integer markers.
     */
    public static MPSolutionResponse solve(MPSolver solver, Settings settings) {
        MPModelRequest.Builder request = MPModelRequest.newBuilder().setModel(solver.exportModelToProto());
        if (!solver.isMip()) {
            request.setSolverType(MPModelRequest.SolverType.GLOP_LINEAR_PROGRAMMING);
        }
        MPSolutionResponse response = solveWithProto(request.build(), settings);
        if (response.getStatus() != MPSOLVER_OPTIMAL && response.getStatus() != MPSOLVER_FEASIBLE) {
            // Any edit discards an earlier solution; reset() does not.
            solver.objective().setOffset(solver.objective().offset());
        } else if (!solver.loadSolutionFromProto(response)) {
            throw new IllegalStateException("the MPSolver refused the answer; was it changed during the solve?");
        }
        return response;
    }

    private static MPSolutionResponse.Builder respond(MPModelRequest request, Settings settings) {
        if (request.hasModelDelta()) {
            return Responses.of(MPSOLVER_INCOMPATIBLE_OPTIONS, "model_delta is not supported; send the whole model");
        }
        Parameters parameters;
        String remark = "";
        try {
            parameters = Parameters.of(request, settings);
        } catch (IllegalArgumentException fault) {
            return Responses.of(MPSOLVER_MODEL_INVALID_SOLVER_PARAMETERS, reason(fault));
        }
        try {
            parameters = parameters.with(request.getSolverSpecificParameters());
        } catch (IllegalArgumentException fault) {
            if (!request.getIgnoreSolverSpecificParametersFailure()) {
                return Responses.of(MPSOLVER_MODEL_INVALID_SOLVER_PARAMETERS, reason(fault));
            }
            remark = "; solver_specific_parameters were ignored: " + reason(fault);
        }
        MPSolutionResponse.Builder response = respond(request, parameters);
        return response.setStatusStr(response.getStatusStr() + remark);
    }

    private static MPSolutionResponse.Builder respond(MPModelRequest request, Parameters parameters) {
        try {
            return solve(request, parameters);
        } catch (InvalidModelException fault) {
            return Responses.of(MPSOLVER_MODEL_INVALID, reason(fault));
        } catch (ProblemTooLargeException fault) {
            return Responses.of(MPSOLVER_ABNORMAL, reason(fault));
        }
    }

    private static MPSolutionResponse.Builder solve(MPModelRequest request, Parameters parameters) {
        MPModelProto proto = request.getModel();
        Dispatcher dispatcher = new Dispatcher(proto, parameters);
        List<MPVariableProto> ignored =
                Parameters.namesLinearSolver(request) && parameters.settings().relaxesIntegers()
                        ? proto.getVariableList().stream()
                                .filter(MPVariableProto::getIsInteger)
                                .toList()
                        : List.of();
        // GLOP checks this much of a marker before it ignores it.
        if (ignored.stream().anyMatch(x -> Math.ceil(x.getLowerBound()) > Math.floor(x.getUpperBound()))) {
            return Responses.of(MPSOLVER_INFEASIBLE, "an integer variable has no integer between its bounds");
        }
        if (Parameters.allowsNoTime(request)) {
            return Responses.of(MPSOLVER_NOT_SOLVED, "solver_time_limit_seconds is 0; leave it unset for no limit")
                    .setBestObjectiveBound(proto.getMaximize() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        }
        MPSolutionResponse.Builder response = dispatcher.run();
        return ignored.isEmpty()
                ? response
                : response.setStatusStr(response.getStatusStr()
                        + "; the integer markers were ignored, since the solver type is one for linear programs");
    }

    private static String reason(RuntimeException fault) {
        return String.valueOf(fault.getMessage());
    }
}

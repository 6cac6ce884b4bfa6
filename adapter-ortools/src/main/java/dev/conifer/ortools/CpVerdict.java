package dev.conifer.ortools;

import com.google.ortools.sat.CpModelProtoOrBuilder;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.SatParameters;

/**
 * Joins CP-SAT's response and Conifer's advice. As in CP-SAT, a value v is optimal against a bound b if {@code |v - b|} is at
 * most the absolute gap limit, or the relative one times {@code max(1, |v|)}.
 *
 * @param sign 1 to minimise and -1 to maximise
 */
record CpVerdict(int sign, SatParameters parameters) {
    static CpVerdict of(CpModelProtoOrBuilder model, SatParameters parameters) {
        boolean maximize = model.getObjective().getScalingFactor() < 0
                || model.getFloatingPointObjective().getMaximize();
        return new CpVerdict(maximize ? -1 : 1, parameters);
    }

    /** Whether no advice can add to the response. */
    static boolean isFinal(CpSolverResponse response) {
        return response.getStatus() != CpSolverStatus.UNKNOWN && response.getStatus() != CpSolverStatus.FEASIBLE;
    }

    /** Whether Conifer's bound proves a solution's value optimal. NaN stands for no solution. */
    boolean proves(CpAdvice advice, double value) {
        double allowed = Math.max(
                parameters.getAbsoluteGapLimit(), parameters.getRelativeGapLimit() * Math.max(1, Math.abs(value)));
        return advice.bound().stream().anyMatch(bound -> Math.abs(value - bound) <= allowed);
    }

    /** The response with the better point and the better bound. */
    CpSolverResponse join(CpSolverResponse response, CpAdvice advice) {
        if (isFinal(response) || (advice.bound().isEmpty() && advice.solution().isEmpty())) {
            return response;
        }
        CpSolverResponse.Builder joined = response.toBuilder();
        boolean feasible = response.getStatus() == CpSolverStatus.FEASIBLE;
        if (!feasible) {
            // A search that was stopped early leaves zeros here, which are no bounds.
            joined.setBestObjectiveBound(sign * Double.NEGATIVE_INFINITY).setInnerObjectiveLowerBound(Long.MIN_VALUE);
        }
        advice.bound()
                .ifPresent(bound -> joined.setBestObjectiveBound(
                        sign * Math.max(sign * bound, sign * joined.getBestObjectiveBound())));
        advice.solution()
                .filter(solution ->
                        !feasible || sign * solution.getObjectiveValue() < sign * response.getObjectiveValue())
                .ifPresent(solution -> joined.setStatus(CpSolverStatus.FEASIBLE)
                        .setObjectiveValue(solution.getObjectiveValue())
                        .clearSolution()
                        .addAllSolution(solution.getSolutionList())
                        .setSolutionInfo("conifer"));
        if (joined.getStatus() == CpSolverStatus.FEASIBLE && proves(advice, joined.getObjectiveValue())) {
            joined.setStatus(CpSolverStatus.OPTIMAL);
        }
        return joined.build();
    }
}

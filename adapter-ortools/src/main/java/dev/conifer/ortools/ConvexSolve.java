package dev.conifer.ortools;

import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_FEASIBLE;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_OPTIMAL;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_UNBOUNDED;

import com.google.ortools.linearsolver.MPSolutionResponse;
import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.model.Model;
import java.util.stream.Collectors;

/** Answers a request whose model is convex and continuous. Conifer's duals already have GLOP's signs. */
final class ConvexSolve {
    private ConvexSolve() {}

    /** Throws {@link InvalidModelException} if a quadratic term is not convex. */
    static MPSolutionResponse.Builder run(ProtoTranslation problem, Budget budget) {
        Model model = problem.model();
        Solution solution = budget.solver().solve(model);
        Status status = solution.status();
        if (status == Status.UNBOUNDED) {
            return Responses.of(MPSOLVER_UNBOUNDED, status.label());
        }
        if (status == Status.INFEASIBLE) {
            return Responses.of(Responses.withoutPoint(status), status.label());
        }
        double bound = Responses.bound(model, solution.certifiedBound());
        String remarks = status == Status.OPTIMAL
                ? ""
                : solution.warnings().stream().map(warning -> "; " + warning).collect(Collectors.joining());
        if (!hasFeasiblePoint(problem, solution)) {
            return Responses.of(Responses.withoutPoint(status), status.label() + ", without a feasible point" + remarks)
                    .setBestObjectiveBound(bound);
        }
        boolean optimal = status == Status.OPTIMAL;
        MPSolutionResponse.Builder response = Responses.withPoint(
                        optimal ? MPSOLVER_OPTIMAL : MPSOLVER_FEASIBLE,
                        status.label() + remarks,
                        solution.objective(),
                        solution.values())
                .setBestObjectiveBound(optimal ? solution.dualObjective() : bound);
        problem.linearRows().forEach(row -> response.addDualValue(solution.dual(row)));
        if (!problem.hidesFactors()) {
            model.variables().forEach(variable -> response.addReducedCost(solution.reducedCost(variable)));
        }
        return response;
    }

    private static boolean hasFeasiblePoint(ProtoTranslation problem, Solution solution) {
        return solution.status() == Status.OPTIMAL
                || (Double.isFinite(solution.objective())
                        && solution.worstPrimalViolation().relative() <= Feasibility.TOLERANCE
                        && problem.accepts(solution.values()));
    }
}

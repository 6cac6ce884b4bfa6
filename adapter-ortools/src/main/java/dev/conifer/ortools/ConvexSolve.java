package dev.conifer.ortools;

import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_FEASIBLE;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_OPTIMAL;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_UNBOUNDED;

import com.google.ortools.linearsolver.MPSolutionResponse;
import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;

/** Answers a request whose model is convex and continuous. Conifer's duals already have GLOP's signs. */
final class ConvexSolve {
    private ConvexSolve() {}

    /** Throws {@link InvalidModelException} if a quadratic term is not convex. */
    static MPSolutionResponse.Builder run(Translation problem, Budget budget) {
        Model model = problem.model();
        Solution solution = budget.solver().solve(model);
        Status status = solution.status();
        if (status == Status.UNBOUNDED) {
            return confirmUnbounded(problem, budget);
        }
        if (status == Status.INFEASIBLE) {
            return Responses.of(Responses.withoutPoint(status), status.label());
        }
        double bound = Responses.bound(model, solution.certifiedBound());
        if (!hasFeasiblePoint(problem, solution)) {
            return Responses.of(Responses.withoutPoint(status), status.label() + ", without a feasible point")
                    .setBestObjectiveBound(bound);
        }
        boolean optimal = status == Status.OPTIMAL;
        MPSolutionResponse.Builder response = Responses.withPoint(
                        optimal ? MPSOLVER_OPTIMAL : MPSOLVER_FEASIBLE,
                        status.label(),
                        solution.objective(),
                        solution.values())
                .setBestObjectiveBound(optimal ? solution.dualObjective() : bound);
        problem.linearRows().forEach(row -> response.addDualValue(solution.dual(row)));
        model.variables().forEach(variable -> response.addReducedCost(solution.reducedCost(variable)));
        return response;
    }

    private static boolean hasFeasiblePoint(Translation problem, Solution solution) {
        return solution.status() == Status.OPTIMAL
                || (Double.isFinite(solution.objective())
                        && solution.worstPrimalViolation().relative() <= Feasibility.TOLERANCE
                        && problem.accepts(solution.values()));
    }

    /** An improving ray shows only that the dual is infeasible. UNBOUNDED also claims that a feasible point exists. */
    private static MPSolutionResponse.Builder confirmUnbounded(Translation problem, Budget budget) {
        problem.model().minimize(Expression.of(0));
        Solution search = budget.solver().solve(problem.model());
        if (search.status() == Status.INFEASIBLE) {
            return Responses.of(
                    Responses.withoutPoint(search.status()), search.status().label());
        }
        return hasFeasiblePoint(problem, search)
                ? Responses.of(MPSOLVER_UNBOUNDED, Status.UNBOUNDED.label())
                : Responses.of(
                        Responses.withoutPoint(search.status()),
                        "infeasible or unbounded; the search for a point ended with "
                                + search.status().label());
    }
}

package dev.conifer.ojalgo;

import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import dev.conifer.ojalgo.translate.SearchOptions;
import dev.conifer.search.BranchAndBound;
import dev.conifer.search.IntegerSolution;
import java.time.Duration;
import java.util.Optional;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.State;

/**
 * What solving a translated model came to, in the terms that ojAlgo asks for.
 *
 * @param status how it ended
 * @param relaxation the solve of the model without its integer markers
 * @param best the solve that gave the values and their duals, if one did
 * @param values the point to write back, if there is one; for an unbounded model a feasible point, not a ray
 * @param bound the estimate of the dual bound
 * @param nodes the number of branch-and-bound nodes
 * @param iterations the interior-point iterations of all solves
 * @param seconds the time of all solves
 */
record HostAnswer(
        Status status,
        Solution relaxation,
        Optional<Solution> best,
        Optional<double[]> values,
        double bound,
        long nodes,
        long iterations,
        double seconds) {

    static HostAnswer ofInteger(Model model, Settings settings, Optimisation.Options options, Optional<double[]> hint) {
        BranchAndBound search = SearchOptions.of(settings, options);
        IntegerSolution found = hint.map(search::withHint).orElse(search).solve(model);
        return new HostAnswer(
                found.status(),
                found.relaxation(),
                found.status() == Status.UNBOUNDED ? Optional.empty() : found.best(),
                found.values(),
                found.dualBound(),
                found.nodes(),
                found.iterations(),
                found.seconds());
    }

    static HostAnswer ofContinuous(Model model, Settings settings) {
        Solution solution = new Solver(settings).solve(model);
        if (solution.status() == Status.UNBOUNDED) {
            return ofRay(model, settings, solution);
        }
        Optional<Solution> best = Optional.of(solution).filter(found -> Double.isFinite(found.objective()));
        return new HostAnswer(
                solution.status(),
                solution,
                best,
                best.map(Solution::values),
                solution.dualObjective(),
                0,
                solution.iterations(),
                solution.seconds());
    }

    /** ojAlgo's UNBOUNDED comes with a feasible point. The solver has shown that one exists, but returns the ray. */
    private static HostAnswer ofRay(Model model, Settings settings, Solution ray) {
        double unbounded = model.sense().sign() * Double.NEGATIVE_INFINITY;
        Optional<double[]> point = feasibleOrigin(model);
        if (point.isPresent()) {
            return new HostAnswer(
                    Status.UNBOUNDED, ray, Optional.empty(), point, unbounded, 0, ray.iterations(), ray.seconds());
        }
        Expression objective = model.objective();
        model.optimize(model.sense(), Expression.of(0));
        Solution search =
                new Solver(settings.withTimeSpent(Duration.ofNanos((long) (ray.seconds() * 1e9)))).solve(model);
        model.optimize(model.sense(), objective);

        boolean feasible = isFeasible(search, settings);
        Status status = search.status() == Status.NEAR_OPTIMAL ? Status.NUMERICAL_FAILURE : search.status();
        return new HostAnswer(
                feasible ? Status.UNBOUNDED : status,
                ray,
                Optional.empty(),
                feasible ? Optional.of(search.values()) : Optional.empty(),
                status == Status.INFEASIBLE ? -unbounded : unbounded,
                0,
                (long) ray.iterations() + search.iterations(),
                ray.seconds() + search.seconds());
    }

    /** The point within the bounds that is nearest to 0, if the model has only rows and it meets them. */
    private static Optional<double[]> feasibleOrigin(Model model) {
        double[] point = new double[model.variables().size()];
        boolean feasible = model.matrices().isEmpty()
                && model.cones().isEmpty()
                && model.nonsymmetricCones().isEmpty()
                && model.lmis().isEmpty();
        for (Variable variable : model.variables()) {
            point[variable.index()] = Math.max(variable.lower(), Math.min(0, variable.upper()));
            feasible &= variable.lower() <= variable.upper();
        }
        for (Row row : model.rows()) {
            double value = row.expression().evaluate(point);
            feasible &= row.lower() <= value && value <= row.upper();
        }
        return feasible ? Optional.of(point) : Optional.empty();
    }

    private static boolean isFeasible(Solution solution, Settings settings) {
        return Double.isFinite(solution.objective())
                && solution.worstPrimalViolation().relative() <= settings.tolerance();
    }

    State state(Settings settings) {
        return switch (status) {
            case OPTIMAL -> State.OPTIMAL;
            case INFEASIBLE -> State.INFEASIBLE;
            case UNBOUNDED -> State.UNBOUNDED;
            case NEAR_OPTIMAL, TIME_LIMIT, ITERATION_LIMIT, CANCELLED -> stoppedShort(settings, State.APPROXIMATE);
            case NUMERICAL_FAILURE -> stoppedShort(settings, State.FAILED);
        };
    }

    private State stoppedShort(Settings settings, State ifInfeasible) {
        return best.map(solution -> isFeasible(solution, settings) ? State.FEASIBLE : ifInfeasible)
                .orElse(State.FAILED);
    }
}

package dev.conifer.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.SatParameters;
import dev.conifer.Settings;

/**
 * Solves a CP-SAT model with CP-SAT and Conifer side by side, until either or both together have a proof.
 *
 * <pre>{@code
 * CpSolverResponse response = ConiferCpSolver.solve(model, SatParameters.getDefaultInstance());
 * long value = response.getSolution(x.getIndex());
 * }</pre>
 *
 * <p>A model that is wholly quadratic binary gets Conifer's branch and cut, and any other the bound and the hint of {@link
 * CpSatBound}. CP-SAT checks every point that is returned. The model is not changed, so it may be given hints and constraints
 * and be solved again. OR-Tools' native libraries must be loaded.
 */
public final class ConiferCpSolver {
    private ConiferCpSolver() {}

    /** Solves with Conifer's default settings. */
    public static CpSolverResponse solve(CpModel model, SatParameters parameters) {
        return solve(model, parameters, Settings.defaults());
    }

    /**
     * Solves the model. The response has the better point and the better bound of the two solvers, and CP-SAT's statistics.
     *
     * @param parameters CP-SAT's; its time limit and gap limits hold for the whole solve
     * @param settings Conifer's; its time limit and cancellation hold for the whole solve, and its listener is called on
     *     another thread. Interrupting the calling thread cancels too, and leaves it interrupted
     */
    public static CpSolverResponse solve(CpModel model, SatParameters parameters, Settings settings) {
        if (!model.validate().isEmpty() || !(parameters.getMaxTimeInSeconds() >= 0)) {
            // CP-SAT names the fault in its own words.
            CpSolver solver = new CpSolver();
            solver.getParameters().mergeFrom(parameters);
            solver.solve(model);
            return solver.response();
        }
        return new CpRace(model, parameters, settings).run();
    }
}

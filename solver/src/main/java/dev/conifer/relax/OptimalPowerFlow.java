package dev.conifer.relax;

import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.diagnose.Conflict;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.network.PowerNetwork;
import dev.conifer.relax.power.AcCheck;
import dev.conifer.relax.power.Coverage;
import dev.conifer.relax.power.Formulation;
import dev.conifer.relax.power.Grid;
import dev.conifer.relax.power.Recovery;
import dev.conifer.relax.power.Schedule;
import dev.conifer.relax.power.Voltages;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The Hermitian relaxation of AC optimal power flow, (21) of Madani, Kalbat and Lavaei, with MATPOWER's meaning of every
 * column. The matrix W stands for {@code V V*}, in which every power flow is linear:
 *
 * <pre>
 * Sf = conj(yff) Wff + conj(yft) Wft        St = conj(ytt) Wtt + conj(ytf) Wtf
 * </pre>
 *
 * The model is per unit, and its objective is in the case's cost unit per hour. The data is never altered.
 *
 * <pre>{@code
 * OptimalPowerFlow relaxation = OptimalPowerFlow.of(network);
 * Dispatch dispatch = relaxation.dispatch(new Solver().solve(relaxation.model()));
 * }</pre>
 */
public final class OptimalPowerFlow {
    private final Coverage coverage;
    private final Formulation formulation;

    private OptimalPowerFlow(Grid grid) {
        coverage = new Coverage(grid);
        formulation = new Formulation(grid);
    }

    /**
     * The full model: costs, generator limits, voltage limits, line ratings, angle limits and DC lines.
     *
     * @throws dev.conifer.model.InvalidModelException if the case has no costs, or a feature without which the bound would be wrong
     */
    public static OptimalPowerFlow of(PowerNetwork network) {
        return new OptimalPowerFlow(new Grid(network, false));
    }

    /**
     * The simpler model of Zhang and Lavaei, section 8.3: every MW costs 1, voltages lie between 0.95 and 1.05, a bus
     * without a generator takes 95% to 105% of its load, and lines have no limits.
     *
     * @throws dev.conifer.model.InvalidModelException if the case has a feature without which the bound would be wrong
     */
    public static OptimalPowerFlow zhangLavaei(PowerNetwork network) {
        return new OptimalPowerFlow(new Grid(network, true));
    }

    /** The model to solve. If it is infeasible, the network has no operating point within its limits. */
    public Model model() {
        return formulation.model();
    }

    /** The matrix W, with a row for each bus in service. */
    public MatrixVariable matrix() {
        return formulation.matrix();
    }

    /** A sentence for each kind of limit in the case that the model leaves out. The bound is valid without them. */
    public List<String> warnings() {
        return coverage.warnings();
    }

    /**
     * Reads the outputs and prices from a solution of the model, and checks whether its voltages obey the AC equations.
     *
     * @throws IllegalArgumentException if the solution is a certificate of infeasibility or unboundedness
     */
    public Dispatch dispatch(Solution solution) {
        return read(solution, null);
    }

    /**
     * Like {@link #dispatch}, but where an optimal solution's voltages fail the check, searches from them for a local
     * optimum of the AC problem, by an interior-point method of at most 200 steps. Of the solver it takes the time limit,
     * the iteration limit and the cancellation.
     * There is no search if an LMI, a matrix, or a rotated or nonsymmetric cone was added to the model.
     *
     * @throws IllegalArgumentException if the solution is a certificate of infeasibility or unboundedness
     */
    public Dispatch recover(Solution solution, Solver solver) {
        return read(solution, solver);
    }

    private Dispatch read(Solution solution, @Nullable Solver solver) {
        if (solution.status() == Status.INFEASIBLE || solution.status() == Status.UNBOUNDED) {
            throw new IllegalArgumentException(
                    "a relaxation that is " + solution.status().label() + " has no dispatch");
        }
        Schedule schedule = formulation.schedule(solution.values(), formulation.sensitivities(solution));
        Voltages voltages = new Voltages(formulation.grid(), solution.factor(matrix()));
        Optional<AcCheck.Passed> point = new AcCheck(formulation.grid()).operatingPoint(voltages.phasors(), schedule);
        boolean solved = solution.status() == Status.OPTIMAL || solution.status() == Status.NEAR_OPTIMAL;
        if (point.isEmpty() && solver != null && solved) {
            point = Recovery.search(formulation, solution, voltages, solver.settings());
        }
        return new Dispatch(
                schedule,
                solution.certifiedBound(),
                voltages.distanceFromRankOne(),
                point.map(OperatingPoint::new),
                warnings().isEmpty());
    }

    /**
     * Names a conflict of the model in the case's terms, such as {@code PMAX of generator 2 at bus 7}. The limits come
     * first, in the conflict's order, and then the power balances of the buses.
     */
    public List<String> describe(Conflict conflict) {
        return formulation.describe(conflict);
    }
}

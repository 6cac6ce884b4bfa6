package dev.conifer.relax;

import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.model.Expression;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.network.Admittance;
import dev.conifer.network.Branch;
import dev.conifer.network.Bus;
import dev.conifer.network.Cost;
import dev.conifer.network.Generator;
import dev.conifer.network.PowerNetwork;
import dev.conifer.relax.power.AcCheck;
import dev.conifer.relax.power.Coverage;
import dev.conifer.relax.power.Grid;
import dev.conifer.relax.power.LocalRecovery;
import dev.conifer.relax.power.Powers;
import dev.conifer.relax.power.Voltages;
import java.util.ArrayList;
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
    private final Grid grid;
    private final Coverage coverage;
    private final Model model = new Model();
    private final MatrixVariable matrix;
    /** By position in {@link Grid#generators()}. */
    private final List<Variable> activeOutputs = new ArrayList<>();

    private final List<Variable> reactiveOutputs = new ArrayList<>();
    /** By node. */
    private final List<Row> activeBalances = new ArrayList<>();

    private final List<Row> reactiveBalances = new ArrayList<>();

    /** The real and imaginary part of a complex power. */
    private record Power(Expression.Builder active, Expression.Builder reactive) {
        Power() {
            this(Expression.builder(), Expression.builder());
        }
    }

    private OptimalPowerFlow(Grid grid) {
        this.grid = grid;
        coverage = new Coverage(grid);
        matrix = model.hermitianPsdMatrix("W", grid.buses().size());
        List<Power> surpluses = new ArrayList<>();
        for (Bus bus : grid.buses()) {
            surpluses.add(addBus(bus));
        }
        for (Branch branch : grid.branches()) {
            addBranch(branch, surpluses);
        }
        Expression.Builder cost = Expression.builder();
        for (int g : grid.generators()) {
            addGenerator(g, surpluses, cost);
        }
        model.minimize(cost.build());
        for (Bus bus : grid.buses()) {
            Power surplus = surpluses.get(grid.node(bus));
            activeBalances.add(addBalance("P", bus, surplus.active, bus.activeLoad()));
            reactiveBalances.add(addBalance("Q", bus, surplus.reactive, bus.reactiveLoad()));
        }
    }

    /**
     * The full model: costs, generator limits, voltage limits, line ratings and angle limits.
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
        return model;
    }

    /** The matrix W, with a row for each bus in service. */
    public MatrixVariable matrix() {
        return matrix;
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
     * Like {@link #dispatch}, but where an optimal solution's voltages fail the check, searches near them for an
     * operating point. The search gives the solver up to 15 convex programs, each much smaller than the relaxation, and
     * ends if one is infeasible or is stopped.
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
        Powers outputs = outputs(solution.values());
        var prices = new Powers(grid.network().buses().size());
        for (Bus bus : grid.buses()) {
            prices.active()[bus.index()] = solution.dual(activeBalances.get(grid.node(bus))) / grid.base();
            prices.reactive()[bus.index()] = solution.dual(reactiveBalances.get(grid.node(bus))) / grid.base();
        }
        Voltages voltages = new Voltages(grid, solution.factor(matrix));
        AcCheck check = new AcCheck(grid);
        Optional<AcCheck.Passed> point = check.operatingPoint(voltages.phasors(), outputs);
        if (point.isEmpty() && solver != null && LocalRecovery.isSolved(solution)) {
            point = new LocalRecovery(model, matrix, solution)
                    .from(voltages.phasors(), solver, (v, values) -> check.operatingPoint(v, outputs(values)));
        }
        return new Dispatch(
                outputs,
                prices,
                solution.certifiedBound(),
                voltages.distanceFromRankOne(),
                point.map(OperatingPoint::new),
                warnings().isEmpty());
    }

    private Powers outputs(double[] values) {
        var outputs = new Powers(grid.network().generators().size());
        for (int k = 0; k < activeOutputs.size(); k++) {
            outputs.active()[grid.generators().get(k)] =
                    grid.base() * values[activeOutputs.get(k).index()];
            outputs.reactive()[grid.generators().get(k)] =
                    grid.base() * values[reactiveOutputs.get(k).index()];
        }
        return outputs;
    }

    /** Returns the bus's surplus of power so far: what its shunt gives. */
    private Power addBus(Bus bus) {
        Variable square = matrix.entry(grid.node(bus), grid.node(bus));
        double least = Math.max(0, grid.minVoltage(bus));
        double most = grid.maxVoltage(bus);
        model.add("V" + bus.number(), square.between(least * least, most * Math.abs(most)));
        Power surplus = new Power();
        surplus.active.add(-bus.shuntConductance() / grid.base(), square);
        surplus.reactive.add(bus.shuntSusceptance() / grid.base(), square);
        return surplus;
    }

    private void addBranch(Branch branch, List<Power> surpluses) {
        int from = grid.node(branch.from());
        int to = grid.node(branch.to());
        Admittance yff = branch.yff();
        Admittance yft = branch.yft();
        Admittance ytt = branch.ytt();
        Admittance ytf = branch.ytf();
        addFlow(surpluses.get(from), -1, from, to, yff, yft);
        addFlow(surpluses.get(to), -1, to, from, ytt, ytf);
        double rating = grid.rating(branch);
        if (Double.isFinite(rating)) {
            addRating(addFlow(new Power(), 1, from, to, yff, yft), rating);
            addRating(addFlow(new Power(), 1, to, from, ytt, ytf), rating);
        }
        if (grid.limitsAngle(branch)) {
            Expression imaginary = matrix.imaginary(from, to);
            Expression real = matrix.entry(from, to);
            model.add(imaginary.atLeast(real.times(Math.tan(Math.toRadians(branch.minAngle())))));
            model.add(imaginary.atMost(real.times(Math.tan(Math.toRadians(branch.maxAngle())))));
        }
    }

    /** Adds {@code sign} times the power that enters a branch at its near end. */
    private Power addFlow(Power sum, int sign, int near, int far, Admittance own, Admittance transfer) {
        Variable square = matrix.entry(near, near);
        Variable real = matrix.entry(near, far);
        // Below the diagonal the imaginary part is a plain variable, which is the cheapest to add.
        Expression imaginary = matrix.imaginary(Math.max(near, far), Math.min(near, far));
        int imaginarySign = near > far ? sign : -sign;
        sum.active
                .add(sign * own.conductance(), square)
                .add(sign * transfer.conductance(), real)
                .add(imaginarySign * transfer.susceptance(), imaginary);
        sum.reactive
                .add(-sign * own.susceptance(), square)
                .add(-sign * transfer.susceptance(), real)
                .add(imaginarySign * transfer.conductance(), imaginary);
        return sum;
    }

    private void addRating(Power flow, double rating) {
        model.add(SecondOrderCone.of(Expression.of(rating), List.of(flow.active.build(), flow.reactive.build())));
    }

    private void addGenerator(int g, List<Power> surpluses, Expression.Builder cost) {
        Generator generator = grid.network().generators().get(g);
        Variable active = addOutput("Pg" + (g + 1), generator.minActivePower(), generator.maxActivePower());
        Variable reactive = addOutput("Qg" + (g + 1), generator.minReactivePower(), generator.maxReactivePower());
        activeOutputs.add(active);
        reactiveOutputs.add(reactive);
        Power surplus = surpluses.get(grid.node(generator.bus()));
        surplus.active.add(1, active);
        surplus.reactive.add(1, reactive);
        if (grid.isSimplified()) {
            cost.add(grid.base(), active);
            return;
        }
        addCost(grid.network().activeCosts().get(g), active, cost);
        if (!grid.network().reactiveCosts().isEmpty()) {
            addCost(grid.network().reactiveCosts().get(g), reactive, cost);
        }
    }

    private Variable addOutput(String name, double least, double most) {
        return model.variable(name, least / grid.base(), most / grid.base());
    }

    private void addCost(Cost cost, Variable output, Expression.Builder total) {
        double base = grid.base();
        if (cost instanceof Cost.Polynomial polynomial) {
            total.add(polynomial.coefficient(0))
                    .add(polynomial.coefficient(1) * base, output)
                    .add(polynomial.coefficient(2) * base * base, output, output);
        } else if (cost instanceof Cost.PiecewiseLinear segments) {
            // The epigraph is measured in the output that costs as much on the steepest segment, so it is near 1.
            double steepest = 0;
            for (int k = 0; k + 1 < segments.pointCount(); k++) {
                steepest = Math.max(steepest, Math.abs(segments.slope(k)));
            }
            double unit = steepest == 0 ? 1 : steepest * base;
            Variable epigraph = model.variable("cost" + output.name());
            for (int k = 0; k + 1 < segments.pointCount(); k++) {
                double slope = segments.slope(k);
                double intercept = segments.cost(k) - segments.cost(0) - slope * segments.output(k);
                model.add(epigraph.minus(output.times(slope * base / unit)).atLeast(intercept / unit));
            }
            total.add(segments.cost(0)).add(unit, epigraph);
        }
    }

    private Row addBalance(String kind, Bus bus, Expression.Builder surplus, double load) {
        double demand = load / grid.base();
        double leeway = grid.loadLeeway(bus) * Math.abs(demand);
        return model.add(kind + bus.number(), surplus.build().between(demand - leeway, demand + leeway));
    }
}

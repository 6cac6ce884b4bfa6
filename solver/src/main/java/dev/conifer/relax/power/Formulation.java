package dev.conifer.relax.power;

import dev.conifer.Solution;
import dev.conifer.diagnose.Conflict;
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
import dev.conifer.network.DcLine;
import dev.conifer.network.Generator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Writes a grid as a model in {@code W = V V*}, per unit, and reads the model's numbers back in the case's terms. */
public final class Formulation {
    /** A flow within this fraction of its rating binds. An interior-point method never quite reaches a limit. */
    private static final double BINDING = 1e-4;

    private final Grid grid;
    private final Model model = new Model();
    private final MatrixVariable matrix;
    /** By position in {@link Grid#generators()}. */
    private final List<Variable> activeOutputs = new ArrayList<>();

    private final List<Variable> reactiveOutputs = new ArrayList<>();
    /** By node. */
    private final List<Row> activeBalances = new ArrayList<>();

    private final List<Row> reactiveBalances = new ArrayList<>();

    private final List<Rated> ratings = new ArrayList<>();
    private final List<Terminals> terminals = new ArrayList<>();
    private final LimitNames names = new LimitNames();

    /** A branch with the cone of each end. */
    private record Rated(Branch branch, List<SecondOrderCone> ends) {}

    private record Terminals(Link link, Variable sent, Variable reactiveFrom, Variable reactiveTo) {}

    /** The real and imaginary part of a complex power. */
    private record Power(Expression.Builder active, Expression.Builder reactive) {
        Power() {
            this(Expression.builder(), Expression.builder());
        }
    }

    public Formulation(Grid grid) {
        this.grid = grid;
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
        for (Link link : grid.links()) {
            addLink(link, surpluses, cost);
        }
        model.minimize(cost.build());
        for (Bus bus : grid.buses()) {
            Power surplus = surpluses.get(grid.node(bus));
            activeBalances.add(addBalance("P", bus, surplus.active, bus.activeLoad()));
            reactiveBalances.add(addBalance("Q", bus, surplus.reactive, bus.reactiveLoad()));
        }
    }

    public Grid grid() {
        return grid;
    }

    public Model model() {
        return model;
    }

    public MatrixVariable matrix() {
        return matrix;
    }

    /** The members of a conflict in the words of the case. */
    public List<String> describe(Conflict conflict) {
        return names.of(conflict);
    }

    /** The derivative of the cost by the limit of each row, and then by the rating of each cone. */
    public double[] sensitivities(Solution solution) {
        int rows = model.rows().size();
        double[] sensitivities = new double[rows + model.cones().size()];
        for (Row row : model.rows()) {
            sensitivities[row.index()] = solution.dual(row);
        }
        for (SecondOrderCone cone : model.cones()) {
            sensitivities[rows + cone.index()] = -solution.dual(cone)[0];
        }
        return sensitivities;
    }

    /** Reads the values of the model's variables, and {@link #sensitivities}. */
    public Schedule schedule(double[] values, double[] sensitivities) {
        double base = grid.base();
        var prices = new Powers(grid.network().buses().size());
        for (Bus bus : grid.buses()) {
            prices.active()[bus.index()] =
                    sensitivities[activeBalances.get(grid.node(bus)).index()] / base;
            prices.reactive()[bus.index()] =
                    sensitivities[reactiveBalances.get(grid.node(bus)).index()] / base;
        }
        List<Link.Flow> transfers = new ArrayList<>();
        for (Terminals ends : terminals) {
            transfers.add(new Link.Flow(
                    ends.link,
                    base * values[ends.sent.index()],
                    base * values[ends.reactiveFrom.index()],
                    base * values[ends.reactiveTo.index()]));
        }
        return new Schedule(outputs(values), prices, transfers, congested(values, sensitivities));
    }

    private List<Schedule.Congestion> congested(double[] values, double[] sensitivities) {
        List<Schedule.Congestion> congested = new ArrayList<>();
        int rows = model.rows().size();
        for (Rated rated : ratings) {
            double flow = 0;
            double saving = 0;
            for (SecondOrderCone end : rated.ends) {
                List<Expression> parts = end.members();
                flow = Math.max(
                        flow,
                        new Phasor(parts.get(1).evaluate(values), parts.get(2).evaluate(values)).magnitude());
                saving -= sensitivities[rows + end.index()];
            }
            if (flow >= (1 - BINDING) * grid.rating(rated.branch)) {
                congested.add(new Schedule.Congestion(rated.branch, flow * grid.base(), saving / grid.base()));
            }
        }
        return congested;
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
        names.addLimit(
                model.add("V" + bus.number(), square.between(least * least, most * Math.abs(most))),
                () -> "voltage limits of bus " + bus.number());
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
        if (Double.isFinite(grid.rating(branch))) {
            ratings.add(new Rated(
                    branch,
                    List.of(
                            addRating(branch, addFlow(new Power(), 1, from, to, yff, yft)),
                            addRating(branch, addFlow(new Power(), 1, to, from, ytt, ytf)))));
        }
        if (grid.limitsAngle(branch)) {
            Expression imaginary = matrix.imaginary(from, to);
            Expression real = matrix.entry(from, to);
            names.addLimit(
                    model.add(imaginary.atLeast(real.times(Math.tan(Math.toRadians(branch.minAngle()))))),
                    column("ANGMIN", branch));
            names.addLimit(
                    model.add(imaginary.atMost(real.times(Math.tan(Math.toRadians(branch.maxAngle()))))),
                    column("ANGMAX", branch));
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

    private SecondOrderCone addRating(Branch branch, Power flow) {
        SecondOrderCone cone = model.add(SecondOrderCone.of(
                Expression.of(grid.rating(branch)), List.of(flow.active.build(), flow.reactive.build())));
        names.addLimit(cone, column("RATE_A", branch));
        return cone;
    }

    private static Supplier<String> column(String name, Branch branch) {
        return () -> name + " of the branch " + LimitNames.ends(branch.from(), branch.to());
    }

    private void addGenerator(int g, List<Power> surpluses, Expression.Builder cost) {
        Generator generator = grid.network().generators().get(g);
        Variable active = addOutput("Pg" + (g + 1), generator.minActivePower(), generator.maxActivePower());
        Variable reactive = addOutput("Qg" + (g + 1), generator.minReactivePower(), generator.maxReactivePower());
        names.addBounds(active, "PMIN", "PMAX", () -> grid.generatorName(g));
        names.addBounds(reactive, "QMIN", "QMAX", () -> grid.generatorName(g));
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

    private void addLink(Link link, List<Power> surpluses, Expression.Builder cost) {
        DcLine.Transfer limits = link.transfer();
        Variable sent = addOutput("Pdc" + link.number(), link.leastSent(), link.mostSent());
        Variable reactiveFrom = addOutput("Qdcf" + link.number(), limits.minReactiveFrom(), limits.maxReactiveFrom());
        Variable reactiveTo = addOutput("Qdct" + link.number(), limits.minReactiveTo(), limits.maxReactiveTo());
        terminals.add(new Terminals(link, sent, reactiveFrom, reactiveTo));
        Supplier<String> owner = () -> LimitNames.dcLine(link.line());
        names.addBounds(sent, "PMIN", "PMAX", owner);
        names.addBounds(reactiveFrom, "QMINF", "QMAXF", owner);
        names.addBounds(reactiveTo, "QMINT", "QMAXT", owner);
        Power from = surpluses.get(grid.node(link.line().from()));
        Power to = surpluses.get(grid.node(link.line().to()));
        from.active.add(-1, sent);
        from.reactive.add(1, reactiveFrom);
        to.active.add(link.efficiency(), sent).add(-limits.fixedLoss() / grid.base());
        to.reactive.add(1, reactiveTo);
        Cost charge = link.cost();
        if (charge != null) {
            addCost(charge, sent, cost);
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
        Row balance = model.add(kind + bus.number(), surplus.build().between(demand - leeway, demand + leeway));
        names.addBalance(balance, () -> kind + " balance of bus " + bus.number());
        return balance;
    }
}

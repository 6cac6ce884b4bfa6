package dev.conifer.relax.power;

import dev.conifer.network.Admittance;
import dev.conifer.network.Branch;
import dev.conifer.network.Bus;
import dev.conifer.network.DcLine;
import dev.conifer.network.Generator;
import dev.conifer.relax.rounding.Infeasibility;
import dev.conifer.sparse.IndexSets;
import java.util.Optional;

/** Checks voltages and outputs against the nonlinear AC equations and the limits, without reference to the model. */
public final class AcCheck {
    /** MATPOWER's default limit on constraint violations, per unit. */
    private static final double TOLERANCE = 5e-6;

    private final Grid grid;

    /** An operating point: the voltages of all buses, per unit and in degrees, and the schedule that goes with them. */
    public record Passed(double[] magnitudes, double[] angles, Schedule schedule, double cost, double violation) {}

    public AcCheck(Grid grid) {
        this.grid = grid;
    }

    /** The operating point, if it passes. */
    public Optional<Passed> operatingPoint(Phasor[] v, Schedule schedule) {
        double violation = violation(v, schedule);
        if (!(violation <= TOLERANCE)) {
            return Optional.empty();
        }
        double[] magnitudes = new double[grid.network().buses().size()];
        double[] angles = new double[magnitudes.length];
        IndexSets islands = grid.islands();
        for (int island = 0; island < islands.count(); island++) {
            int[] nodes = islands.toArray(island);
            Bus reference = referenceAmong(nodes);
            for (int node : nodes) {
                int index = grid.buses().get(node).index();
                Phasor relative = v[node].times(v[grid.node(reference)].conjugate());
                magnitudes[index] = v[node].magnitude();
                angles[index] = reference.voltageAngle() + Math.toDegrees(relative.radians());
            }
        }
        return Optional.of(new Passed(magnitudes, angles, schedule, grid.cost(schedule), violation));
    }

    private Bus referenceAmong(int[] nodes) {
        for (int node : nodes) {
            if (grid.buses().get(node).isReference()) {
                return grid.buses().get(node);
            }
        }
        return grid.buses().get(nodes[0]);
    }

    private double violation(Phasor[] v, Schedule schedule) {
        double base = grid.base();
        double worst = 0;
        Phasor[] surplus = new Phasor[v.length];
        for (Bus bus : grid.buses()) {
            double magnitude = v[grid.node(bus)].magnitude();
            worst = Math.max(worst, Infeasibility.outside(magnitude, grid.minVoltage(bus), grid.maxVoltage(bus)));
            Phasor shunt = new Phasor(-bus.shuntConductance(), bus.shuntSusceptance());
            surplus[grid.node(bus)] = shunt.times(magnitude * magnitude / base);
        }
        for (int g : grid.generators()) {
            Generator unit = grid.network().generators().get(g);
            double p = schedule.outputs().active()[g];
            double q = schedule.outputs().reactive()[g];
            worst = Math.max(worst, Infeasibility.outside(p, unit.minActivePower(), unit.maxActivePower()) / base);
            worst = Math.max(worst, Infeasibility.outside(q, unit.minReactivePower(), unit.maxReactivePower()) / base);
            int node = grid.node(unit.bus());
            surplus[node] = surplus[node].plus(new Phasor(p / base, q / base));
        }
        for (Link.Flow flow : schedule.transfers()) {
            worst = Math.max(worst, transfer(flow, surplus) / base);
        }
        for (Branch branch : grid.branches()) {
            worst = Math.max(worst, carry(branch, v, surplus));
        }
        for (Bus bus : grid.buses()) {
            Phasor served = surplus[grid.node(bus)];
            worst = Math.max(worst, mismatch(bus, served.real(), bus.activeLoad() / base));
            worst = Math.max(worst, mismatch(bus, served.imaginary(), bus.reactiveLoad() / base));
        }
        return worst;
    }

    /** Adds a DC line's injections to the surpluses of its buses, and returns by how many MW or MVAr it breaks its limits. */
    private double transfer(Link.Flow flow, Phasor[] surplus) {
        Link link = flow.link();
        DcLine.Transfer limits = link.transfer();
        int from = grid.node(link.line().from());
        int to = grid.node(link.line().to());
        surplus[from] = surplus[from].plus(new Phasor(-flow.sent(), flow.reactiveFrom()).times(1 / grid.base()));
        surplus[to] = surplus[to].plus(new Phasor(flow.received(), flow.reactiveTo()).times(1 / grid.base()));
        double reactive = Math.max(
                Infeasibility.outside(flow.reactiveFrom(), limits.minReactiveFrom(), limits.maxReactiveFrom()),
                Infeasibility.outside(flow.reactiveTo(), limits.minReactiveTo(), limits.maxReactiveTo()));
        return Math.max(reactive, Infeasibility.outside(flow.sent(), link.leastSent(), link.mostSent()));
    }

    /** Takes a branch's flows from the surpluses of its buses, and returns by how much it breaks its limits. */
    private double carry(Branch branch, Phasor[] v, Phasor[] surplus) {
        int from = grid.node(branch.from());
        int to = grid.node(branch.to());
        Phasor sent = flow(v[from], v[to], branch.yff(), branch.yft());
        Phasor returned = flow(v[to], v[from], branch.ytt(), branch.ytf());
        surplus[from] = surplus[from].plus(sent.times(-1));
        surplus[to] = surplus[to].plus(returned.times(-1));
        double overload = Math.max(sent.magnitude(), returned.magnitude()) - grid.rating(branch);
        if (!grid.limitsAngle(branch)) {
            return overload;
        }
        double angle = Math.toDegrees(v[from].times(v[to].conjugate()).radians());
        return Math.max(overload, Math.toRadians(Infeasibility.outside(angle, branch.minAngle(), branch.maxAngle())));
    }

    /** The power that enters a branch at its near end. */
    private static Phasor flow(Phasor near, Phasor far, Admittance own, Admittance transfer) {
        Phasor current = Phasor.of(own).times(near).plus(Phasor.of(transfer).times(far));
        return near.times(current.conjugate());
    }

    private double mismatch(Bus bus, double served, double load) {
        return Math.abs(served - load) - grid.loadLeeway(bus) * Math.abs(load);
    }
}

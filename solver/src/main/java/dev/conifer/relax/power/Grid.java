package dev.conifer.relax.power;

import dev.conifer.chordal.Graph;
import dev.conifer.network.Branch;
import dev.conifer.network.Bus;
import dev.conifer.network.Cost;
import dev.conifer.network.DcLine;
import dev.conifer.network.PowerNetwork;
import dev.conifer.sparse.IndexSets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The part of a network that is in service, under the limits of either the full or the simplified model. */
public final class Grid {
    /** The simplified model's band around nominal voltages and loads. */
    private static final double BAND = 0.05;
    /** MATPOWER takes a rating from here on for none, in MVA. */
    private static final double UNLIMITED = 1e10;

    private final PowerNetwork network;
    private final boolean simplified;
    private final List<Bus> buses = new ArrayList<>();
    private final List<Branch> branches = new ArrayList<>();
    private final List<Integer> generators = new ArrayList<>();
    private final int[] nodes;
    private final BitSet generating = new BitSet();

    public Grid(PowerNetwork network, boolean simplified) {
        this.network = network;
        this.simplified = simplified;
        nodes = new int[network.buses().size()];
        for (Bus bus : network.buses()) {
            if (bus.inService()) {
                nodes[bus.index()] = buses.size();
                buses.add(bus);
            }
        }
        for (Branch branch : network.branches()) {
            if (branch.inService()) {
                branches.add(branch);
            }
        }
        for (int g = 0; g < network.generators().size(); g++) {
            if (network.generators().get(g).inService()) {
                generators.add(g);
                generating.set(network.generators().get(g).bus().index());
            }
        }
    }

    public PowerNetwork network() {
        return network;
    }

    public boolean isSimplified() {
        return simplified;
    }

    public double base() {
        return network.baseMva();
    }

    public List<Bus> buses() {
        return buses;
    }

    /** A bus's position in {@link #buses()}, and so its row in W. */
    public int node(Bus bus) {
        return nodes[bus.index()];
    }

    public List<Branch> branches() {
        return branches;
    }

    /** The nodes of each part that branches connect. */
    IndexSets islands() {
        int[] from = new int[branches.size()];
        int[] to = new int[from.length];
        for (int k = 0; k < from.length; k++) {
            from[k] = node(branches.get(k).from());
            to[k] = node(branches.get(k).to());
        }
        return Graph.of(buses.size(), from, to).components();
    }

    /** The positions in the network's list of the generators in service. */
    public List<Integer> generators() {
        return generators;
    }

    String generatorName(int g) {
        return "generator " + (g + 1) + " at bus "
                + network.generators().get(g).bus().number();
    }

    /** The DC lines in service, of a case that {@link Coverage} accepts. They are free of cost in the simplified model. */
    List<Link> links() {
        List<Link> links = new ArrayList<>();
        for (int k = 0; k < network.dcLines().size(); k++) {
            DcLine line = network.dcLines().get(k);
            if (line.inService()) {
                Cost cost = simplified || network.dcLineCosts().isEmpty()
                        ? null
                        : network.dcLineCosts().get(k);
                links.add(new Link(k + 1, line, line.transfer().orElseThrow(), cost));
            }
        }
        return links;
    }

    public double minVoltage(Bus bus) {
        return simplified ? 1 - BAND : bus.minVoltage();
    }

    public double maxVoltage(Bus bus) {
        return simplified ? 1 + BAND : bus.maxVoltage();
    }

    /** The fraction by which the load served may differ from the load stated. */
    public double loadLeeway(Bus bus) {
        return simplified && !generating.get(bus.index()) ? BAND : 0;
    }

    /** The limit of apparent power, per unit. */
    public double rating(Branch branch) {
        return simplified || branch.rating() >= UNLIMITED ? Double.POSITIVE_INFINITY : branch.rating() / base();
    }

    /** Whether the case restricts the branch's angle at all. */
    boolean statesAngleLimit(Branch branch) {
        boolean bothZero = branch.minAngle() == 0 && branch.maxAngle() == 0;
        return !simplified && !bothZero && (branch.minAngle() > -180 || branch.maxAngle() < 180);
    }

    /** Whether the limits cut a wedge from the right half plane, which two linear rows describe. */
    public boolean limitsAngle(Branch branch) {
        return statesAngleLimit(branch) && Math.abs(branch.minAngle()) < 90 && Math.abs(branch.maxAngle()) < 90;
    }

    /** The hourly cost of the outputs and the DC flows. */
    public double cost(Schedule schedule) {
        Powers outputs = schedule.outputs();
        double total = 0;
        for (Link.Flow flow : schedule.transfers()) {
            Cost cost = flow.link().cost();
            total += cost == null ? 0 : cost.at(flow.sent());
        }
        for (int g : generators) {
            total += simplified
                    ? outputs.active()[g]
                    : network.activeCosts().get(g).at(outputs.active()[g]);
            if (!simplified && !network.reactiveCosts().isEmpty()) {
                total += network.reactiveCosts().get(g).at(outputs.reactive()[g]);
            }
        }
        return total;
    }
}

package dev.conifer.network;

import dev.conifer.graph.WeightedGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An immutable power network as a MATPOWER case (format version 2) describes it. Lists keep the case's order and hold
 * the elements that are out of service too. Quantities keep the case's units.
 */
public final class PowerNetwork {
    private final double baseMva;
    private final List<Bus> buses;
    private final List<Generator> generators;
    private final List<Branch> branches;
    private final List<Cost> costs;
    private final List<DcLine> dcLines;
    private final List<Cost> dcLineCosts;
    private final List<String> otherFields;

    private PowerNetwork(Builder builder) {
        baseMva = builder.baseMva;
        buses = List.copyOf(builder.buses);
        generators = List.copyOf(builder.generators);
        branches = List.copyOf(builder.branches);
        costs = List.copyOf(builder.costs);
        dcLines = List.copyOf(builder.dcLines);
        dcLineCosts = List.copyOf(builder.dcLineCosts);
        otherFields = List.copyOf(builder.otherFields);
    }

    private PowerNetwork(PowerNetwork whole) {
        baseMva = whole.baseMva;
        buses = whole.buses;
        generators = whole.generators;
        branches = whole.branches;
        costs = whole.costs;
        dcLines = List.of();
        dcLineCosts = List.of();
        otherFields = whole.otherFields;
    }

    /** Starts a network whose per-unit quantities refer to the given power. */
    public static Builder builder(double baseMva) {
        return new Builder(baseMva);
    }

    /** The power that is 1 per unit, in MVA. */
    public double baseMva() {
        return baseMva;
    }

    /** All buses. */
    public List<Bus> buses() {
        return buses;
    }

    /** All generators. */
    public List<Generator> generators() {
        return generators;
    }

    /** All lines and transformers. */
    public List<Branch> branches() {
        return branches;
    }

    /** The cost of each generator's active output, or an empty list if the case has no costs. */
    public List<Cost> activeCosts() {
        return costs.isEmpty() ? costs : costs.subList(0, generators.size());
    }

    /** The cost of each generator's reactive output, or an empty list if the case has none. */
    public List<Cost> reactiveCosts() {
        return costs.isEmpty() ? costs : costs.subList(generators.size(), costs.size());
    }

    /** All direct-current lines. */
    public List<DcLine> dcLines() {
        return dcLines;
    }

    /** The cost of the flow that leaves each DC line's from bus, or an empty list if the case has none. */
    public List<Cost> dcLineCosts() {
        return dcLineCosts;
    }

    /** This network without its DC lines, which is how MATPOWER takes a case until {@code toggle_dcline} is called. */
    public PowerNetwork withoutDcLines() {
        return new PowerNetwork(this);
    }

    /**
     * The names of the case's other fields that are not empty. Some only describe it ({@code bus_name}, {@code areas});
     * others change the optimal power flow ({@code A}, {@code N}, {@code reserves}, {@code if}, {@code softlims}).
     */
    public List<String> otherFields() {
        return otherFields;
    }

    /**
     * The graph of the bus admittance matrix Y. Its vertices are the buses in service, in order and labelled with their
     * numbers; buses i and j are joined with weight {@code (|Yij| + |Yji|) / 2} where that is not zero.
     */
    public WeightedGraph graph() {
        return BusGraph.of(this);
    }

    @Override
    public String toString() {
        return "network of " + buses.size() + " buses, " + generators.size() + " generators and " + branches.size()
                + " branches";
    }

    /**
     * Collects rows of MATPOWER's tables; a bus comes before whatever is attached to it. A row that makes no sense is
     * rejected at once with an {@link IllegalArgumentException} that names the column.
     */
    public static final class Builder {
        private static final int PIECEWISE_LINEAR = 1;
        private static final int POLYNOMIAL = 2;

        private final double baseMva;
        private final Map<Integer, Bus> busByNumber = new HashMap<>();
        private final List<Bus> buses = new ArrayList<>();
        private final List<Generator> generators = new ArrayList<>();
        private final List<Branch> branches = new ArrayList<>();
        private final List<Cost> costs = new ArrayList<>();
        private final List<DcLine> dcLines = new ArrayList<>();
        private final List<Cost> dcLineCosts = new ArrayList<>();
        private final Set<String> otherFields = new LinkedHashSet<>();

        private Builder(double baseMva) {
            if (!(baseMva > 0 && Double.isFinite(baseMva))) {
                throw new IllegalArgumentException("baseMVA must be a positive number, but is " + baseMva);
            }
            this.baseMva = baseMva;
        }

        /** Adds a row of {@code mpc.bus}: number, type, Pd, Qd, Gs, Bs, area, Vm, Va, baseKV, zone, Vmax, Vmin. */
        public Builder addBus(double... row) {
            Bus bus = new Bus(buses.size(), new Columns("bus", row, 13));
            if (busByNumber.putIfAbsent(bus.number(), bus) != null) {
                throw new IllegalArgumentException("bus " + bus.number() + " is listed twice");
            }
            buses.add(bus);
            return this;
        }

        /** Adds a row of {@code mpc.gen}: bus, Pg, Qg, Qmax, Qmin, Vg, mBase, status, Pmax, Pmin, and any further. */
        public Builder addGenerator(double... row) {
            Columns columns = new Columns("gen", row, 10);
            generators.add(new Generator(bus(columns, 1, "GEN_BUS"), columns));
            return this;
        }

        /**
         * Adds a row of {@code mpc.branch}: from, to, r, x, b, rateA, rateB, rateC, tap, shift, status, and optionally
         * angmin and angmax.
         */
        public Builder addBranch(double... row) {
            Columns columns = new Columns("branch", row, 11);
            branches.add(new Branch(bus(columns, 1, "F_BUS"), bus(columns, 2, "T_BUS"), columns));
            return this;
        }

        /**
         * Adds a row of {@code mpc.gencost}: model, start-up, shut-down, n, and then n points (model 1) or n
         * coefficients from the highest power down (model 2). The active costs of all generators come first.
         */
        public Builder addCost(double... row) {
            costs.add(cost("gencost", row));
            return this;
        }

        private static Cost cost(String table, double[] row) {
            Columns columns = new Columns(table, row, 4);
            int room = row.length - 4;
            return columns.whole(1, "MODEL", PIECEWISE_LINEAR, POLYNOMIAL) == POLYNOMIAL
                    ? new Cost.Polynomial(columns, columns.whole(4, "NCOST", 0, room))
                    : new Cost.PiecewiseLinear(columns, columns.whole(4, "NCOST", 2, room / 2));
        }

        /**
         * Adds a row of {@code mpc.dcline}: from, to, status, and for optimal power flow also Pf, Pt, Qf, Qt, Vf, Vt,
         * Pmin, Pmax, QminF, QmaxF, QminT, QmaxT, loss0 and loss1.
         */
        public Builder addDcLine(double... row) {
            Columns columns = new Columns("dcline", row, 3);
            dcLines.add(new DcLine(bus(columns, 1, "F_BUS"), bus(columns, 2, "T_BUS"), columns));
            return this;
        }

        /** Adds a row of {@code mpc.dclinecost}, which is laid out as for {@link #addCost}. */
        public Builder addDcLineCost(double... row) {
            dcLineCosts.add(cost("dclinecost", row));
            return this;
        }

        /** Records that the case has a further field of this name. */
        public Builder addOtherField(String name) {
            otherFields.add(name);
            return this;
        }

        /** The network so far. There must be no costs, or one or two for each generator. */
        public PowerNetwork build() {
            int count = generators.size();
            if (!costs.isEmpty() && costs.size() != count && costs.size() != 2 * count) {
                throw new IllegalArgumentException("gencost has " + costs.size() + " rows, but " + count
                        + " generators need " + count + ", or " + 2 * count + " with reactive costs");
            }
            return new PowerNetwork(this);
        }

        private Bus bus(Columns row, int column, String name) {
            int number = row.busNumber(column, name);
            Bus bus = busByNumber.get(number);
            if (bus == null) {
                throw new IllegalArgumentException(name + " names bus " + number + ", which is not in the bus table");
            }
            return bus;
        }
    }
}

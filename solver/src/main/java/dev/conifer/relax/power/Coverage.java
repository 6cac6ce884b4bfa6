package dev.conifer.relax.power;

import dev.conifer.model.InvalidModelException;
import dev.conifer.network.Branch;
import dev.conifer.network.Cost;
import dev.conifer.network.DcLine;
import dev.conifer.network.Generator;
import dev.conifer.network.PowerNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Compares a case with what the relaxation models. Leaving out a limit only lowers the bound, and earns a warning.
 * Leaving out a source of power or a cost could make the bound wrong, so such a case is refused.
 */
public final class Coverage {
    /** Points of a convex cost that were rounded to a few digits may miss convexity by this fraction. */
    private static final double ROUNDED_DATA = 1e-7;

    private static final Set<String> DESCRIPTIVE_FIELDS = Set.of(
            "areas",
            "bus_name",
            "gen_name",
            "branch_name",
            "gentype",
            "genfuel",
            "name",
            "success",
            "et",
            "f",
            "iterations",
            "order");
    private static final Map<String, String> REFUSED_FIELDS = Map.of(
            "N", "user-defined costs",
            "H", "user-defined costs",
            "Cw", "user-defined costs",
            "softlims", "soft limits",
            "storage", "storage units",
            "switch", "switches",
            "convdc", "converters to a DC grid",
            "dcconv", "converters to a DC grid");

    private final Grid grid;
    private final List<String> warnings = new ArrayList<>();

    public Coverage(Grid grid) {
        this.grid = grid;
        PowerNetwork network = grid.network();
        if (grid.buses().isEmpty()) {
            throw new InvalidModelException("the case has no bus in service");
        }
        checkDcLines(network);
        for (String field : network.otherFields()) {
            checkField(field);
        }
        if (!grid.isSimplified()) {
            checkCosts(network);
        }
        checkGenerators();
        checkBranches();
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private static void checkDcLines(PowerNetwork network) {
        int lines = network.dcLines().size();
        int costs = network.dcLineCosts().size();
        if (lines > 0 && costs > 0 && costs != lines) {
            throw new InvalidModelException("mpc.dclinecost has " + costs + " rows, but mpc.dcline has " + lines);
        }
        for (DcLine line : network.dcLines()) {
            if (line.inService() && line.transfer().isEmpty()) {
                throw new InvalidModelException(
                        LimitNames.dcLine(line) + " lacks its limits and losses: a row of mpc.dcline needs 17 columns");
            }
            if (line.inService() && line.transfer().orElseThrow().lossRate() >= 1) {
                throw new InvalidModelException(
                        LimitNames.dcLine(line) + " delivers nothing: LOSS1 is a fraction, and must be below 1");
            }
        }
    }

    private void checkField(String field) {
        String feature = REFUSED_FIELDS.get(field);
        if (feature != null) {
            throw new InvalidModelException("the case has " + feature + " (mpc." + field + "), which are not modelled");
        }
        if (!DESCRIPTIVE_FIELDS.contains(field)) {
            warnings.add("mpc." + field + " is not modelled and is ignored");
        }
    }

    private void checkCosts(PowerNetwork network) {
        if (network.activeCosts().isEmpty()) {
            throw new InvalidModelException(
                    "the case has no generator costs (mpc.gencost); --model zhang-lavaei, or OptimalPowerFlow.zhangLavaei, needs none");
        }
        for (int g : grid.generators()) {
            checkCost(network.activeCosts().get(g), "cost (mpc.gencost) of " + grid.generatorName(g));
            if (!network.reactiveCosts().isEmpty()) {
                checkCost(network.reactiveCosts().get(g), "reactive cost (mpc.gencost) of " + grid.generatorName(g));
            }
        }
        for (Link link : grid.links()) {
            Cost cost = link.cost();
            if (cost != null) {
                checkCost(cost, "cost (mpc.dclinecost) of " + LimitNames.dcLine(link.line()));
            }
        }
    }

    private static void checkCost(Cost cost, String name) {
        String fault = null;
        if (cost instanceof Cost.Polynomial polynomial && polynomial.degree() > 2) {
            fault = "a polynomial of degree " + polynomial.degree() + ", and only degrees up to 2 are modelled";
        } else if (cost instanceof Cost.Polynomial polynomial && polynomial.coefficient(2) < 0) {
            fault = "a concave polynomial, and only convex costs are modelled";
        } else if (cost instanceof Cost.PiecewiseLinear segments && !isConvex(segments)) {
            fault = "piecewise linear but not convex, and only convex costs are modelled";
        }
        if (fault != null) {
            throw new InvalidModelException("the " + name + " is " + fault);
        }
    }

    /** Whether no segment's line passes above a point. */
    private static boolean isConvex(Cost.PiecewiseLinear cost) {
        double size = 0;
        double excess = 0;
        for (int point = 0; point < cost.pointCount(); point++) {
            size = Math.max(size, Math.abs(cost.cost(point)));
            for (int k = 0; k + 1 < cost.pointCount(); k++) {
                double line = cost.cost(k) + cost.slope(k) * (cost.output(point) - cost.output(k));
                excess = Math.max(excess, line - cost.cost(point));
            }
        }
        return excess <= ROUNDED_DATA * size;
    }

    private void checkGenerators() {
        List<String> curves = new ArrayList<>();
        List<String> loads = new ArrayList<>();
        for (int g : grid.generators()) {
            Generator generator = grid.network().generators().get(g);
            if (generator.hasCapabilityCurve()) {
                curves.add(grid.generatorName(g));
            }
            if (generator.isDispatchableLoad()
                    && (generator.minReactivePower() != 0 || generator.maxReactivePower() != 0)) {
                loads.add(grid.generatorName(g));
            }
        }
        warn("PQ capability curves", curves);
        warn("the constant power factors of dispatchable loads", loads);
    }

    private void checkBranches() {
        List<String> wide = new ArrayList<>();
        for (Branch branch : grid.branches()) {
            if (grid.rating(branch) < 0) {
                throw new InvalidModelException("the branch " + LimitNames.ends(branch.from(), branch.to())
                        + " has a negative rating (RATE_A)");
            }
            if (grid.statesAngleLimit(branch) && !grid.limitsAngle(branch)) {
                wide.add("the branch " + LimitNames.ends(branch.from(), branch.to()));
            }
        }
        warn("angle limits that are not both inside +-90 degrees", wide);
    }

    private void warn(String feature, List<String> places) {
        if (!places.isEmpty()) {
            String more = places.size() == 1 ? "" : " and " + (places.size() - 1) + " more";
            warnings.add(feature + " are not modelled and are ignored: " + places.get(0) + more);
        }
    }
}

package dev.conifer.relax.power;

import dev.conifer.model.InvalidModelException;
import dev.conifer.network.Branch;
import dev.conifer.network.Bus;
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
        for (DcLine line : network.dcLines()) {
            if (line.inService()) {
                throw new InvalidModelException("the DC line (mpc.dcline) " + ends(line.from(), line.to())
                        + " is in service, and DC lines are not modelled");
            }
        }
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

    private void checkField(String field) {
        String feature = REFUSED_FIELDS.get(field);
        if (feature != null) {
            throw new InvalidModelException("the case has " + feature + " (mpc." + field + "), which are not modelled");
        }
        if (!DESCRIPTIVE_FIELDS.contains(field) && !field.equals("dclinecost")) {
            warnings.add("mpc." + field + " is not modelled and is ignored");
        }
    }

    private void checkCosts(PowerNetwork network) {
        if (network.activeCosts().isEmpty()) {
            throw new InvalidModelException("the case has no generator costs (mpc.gencost)");
        }
        for (int g : grid.generators()) {
            checkCost(network.activeCosts().get(g), "cost", g);
            if (!network.reactiveCosts().isEmpty()) {
                checkCost(network.reactiveCosts().get(g), "reactive cost", g);
            }
        }
    }

    private void checkCost(Cost cost, String kind, int g) {
        String fault = null;
        if (cost instanceof Cost.Polynomial polynomial && polynomial.degree() > 2) {
            fault = "a polynomial of degree " + polynomial.degree() + ", and only degrees up to 2 are modelled";
        } else if (cost instanceof Cost.Polynomial polynomial && polynomial.coefficient(2) < 0) {
            fault = "a concave polynomial, and only convex costs are modelled";
        } else if (cost instanceof Cost.PiecewiseLinear segments && !isConvex(segments)) {
            fault = "piecewise linear but not convex, and only convex costs are modelled";
        }
        if (fault != null) {
            throw new InvalidModelException("the " + kind + " (mpc.gencost) of " + generator(g) + " is " + fault);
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
                curves.add(generator(g));
            }
            if (generator.isDispatchableLoad()
                    && (generator.minReactivePower() != 0 || generator.maxReactivePower() != 0)) {
                loads.add(generator(g));
            }
        }
        warn("PQ capability curves", curves);
        warn("the constant power factors of dispatchable loads", loads);
    }

    private void checkBranches() {
        List<String> wide = new ArrayList<>();
        for (Branch branch : grid.branches()) {
            if (grid.rating(branch) < 0) {
                throw new InvalidModelException(
                        "the branch " + ends(branch.from(), branch.to()) + " has a negative rating (RATE_A)");
            }
            if (grid.statesAngleLimit(branch) && !grid.limitsAngle(branch)) {
                wide.add("the branch " + ends(branch.from(), branch.to()));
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

    private String generator(int g) {
        return "generator " + (g + 1) + " at bus "
                + grid.network().generators().get(g).bus().number();
    }

    private static String ends(Bus from, Bus to) {
        return "from bus " + from.number() + " to bus " + to.number();
    }
}

package dev.conifer.cli;

import dev.conifer.network.Bus;
import dev.conifer.network.PowerNetwork;
import dev.conifer.relax.Dispatch;
import dev.conifer.relax.OperatingPoint;
import java.util.ArrayList;
import java.util.List;

/** Shows a dispatch: the verified operating point if there is one, and otherwise the outputs of the relaxation. */
final class DispatchReport {
    private static final int COLUMN_WIDTH = 13;

    private final Dispatch dispatch;
    private final List<Quantity> generators = new ArrayList<>();
    private final List<Quantity> buses = new ArrayList<>();

    /** A column, with a number for each generator or bus, in the order of the case. */
    private record Quantity(String key, String heading, int decimals, double[] values) {}

    DispatchReport(PowerNetwork network, Dispatch dispatch) {
        this.dispatch = dispatch;
        OperatingPoint point = dispatch.operatingPoint().orElse(null);
        double[] sites = network.generators().stream()
                .mapToDouble(unit -> unit.bus().number())
                .toArray();
        generators.add(new Quantity("bus", "generator at", 0, sites));
        generators.add(new Quantity("pg", "MW", 3, point == null ? dispatch.activePower() : point.activePower()));
        generators.add(new Quantity("qg", "MVAr", 3, point == null ? dispatch.reactivePower() : point.reactivePower()));
        buses.add(new Quantity(
                "bus",
                "bus",
                0,
                network.buses().stream().mapToDouble(Bus::number).toArray()));
        buses.add(new Quantity("price", "price/MWh", 3, dispatch.activePrices()));
        buses.add(new Quantity("reactive_price", "price/MVArh", 3, dispatch.reactivePrices()));
        if (point != null) {
            buses.add(new Quantity("vm", "voltage", 5, point.voltageMagnitudes()));
            buses.add(new Quantity("va", "degrees", 3, point.voltageAngles()));
        }
    }

    Summary addTo(Summary summary) {
        OperatingPoint point = dispatch.operatingPoint().orElse(null);
        return summary.put("rank_one_distance", dispatch.distanceFromRankOne())
                .put("cost", point == null ? Double.NaN : point.cost())
                .put("ac_violation", point == null ? Double.NaN : point.violation())
                .put("gap", dispatch.gap().orElse(Double.NaN))
                .put("globally_optimal", dispatch.isGloballyOptimal())
                .put("verdict", verdict())
                .putRows("generators", rows(generators))
                .putRows("buses", rows(buses));
    }

    private String verdict() {
        if (dispatch.isGloballyOptimal()) {
            return "globally optimal: the voltages meet the AC equations, and their cost meets the bound";
        }
        return dispatch.operatingPoint().isPresent()
                ? "not proved optimal: the voltages meet the AC equations and the modelled limits"
                : "only a bound: no voltages were found that meet the AC equations (--recover searches further)";
    }

    private static List<Summary> rows(List<Quantity> columns) {
        List<Summary> rows = new ArrayList<>();
        for (int k = 0; k < columns.get(0).values.length; k++) {
            Summary row = new Summary();
            for (Quantity column : columns) {
                if (column.decimals == 0) {
                    row.put(column.key, (long) column.values[k]);
                } else {
                    row.put(column.key, column.values[k]);
                }
            }
            rows.add(row);
        }
        return rows;
    }

    /** The generators and the buses as tables for people. */
    String tables() {
        return table(generators) + table(buses);
    }

    private static String table(List<Quantity> columns) {
        StringBuilder text = new StringBuilder(System.lineSeparator());
        for (int k = -1; k < columns.get(0).values.length; k++) {
            for (Quantity column : columns) {
                String cell = k < 0 ? column.heading : Numbers.fixed(column.values[k], column.decimals);
                text.append(Numbers.column(cell, COLUMN_WIDTH));
            }
            text.append(System.lineSeparator());
        }
        return text.toString();
    }
}

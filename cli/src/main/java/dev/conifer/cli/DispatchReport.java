package dev.conifer.cli;

import dev.conifer.network.Bus;
import dev.conifer.network.PowerNetwork;
import dev.conifer.relax.BindingBranch;
import dev.conifer.relax.DcFlow;
import dev.conifer.relax.Dispatch;
import dev.conifer.relax.OperatingPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Shows a dispatch: the verified operating point if there is one, and otherwise the outputs of the relaxation. */
final class DispatchReport {
    private static final int COLUMN_WIDTH = 13;

    private final Dispatch dispatch;
    private final List<Quantity> generators = new ArrayList<>();
    private final List<Quantity> buses = new ArrayList<>();
    private final List<Quantity> bindingBranches;
    private final List<Quantity> dcLines;

    /** A column, with a number for each generator, bus or line, in the order of the case. */
    private record Quantity(String key, String heading, int decimals, double[] values) {
        static <T> Quantity of(String key, String heading, int decimals, List<T> items, ToDoubleFunction<T> value) {
            return new Quantity(
                    key, heading, decimals, items.stream().mapToDouble(value).toArray());
        }
    }

    DispatchReport(PowerNetwork network, Dispatch dispatch) {
        this.dispatch = dispatch;
        OperatingPoint point = dispatch.operatingPoint().orElse(null);
        generators.add(Quantity.of(
                "bus",
                "generator at",
                0,
                network.generators(),
                unit -> unit.bus().number()));
        generators.add(new Quantity("pg", "MW", 3, point == null ? dispatch.activePower() : point.activePower()));
        generators.add(new Quantity("qg", "MVAr", 3, point == null ? dispatch.reactivePower() : point.reactivePower()));
        buses.add(Quantity.of("bus", "bus", 0, network.buses(), Bus::number));
        buses.add(
                new Quantity("price", "price/MWh", 3, point == null ? dispatch.activePrices() : point.activePrices()));
        buses.add(new Quantity(
                "reactive_price",
                "price/MVArh",
                3,
                point == null ? dispatch.reactivePrices() : point.reactivePrices()));
        if (point != null) {
            buses.add(new Quantity("vm", "voltage", 5, point.voltageMagnitudes()));
            buses.add(new Quantity("va", "degrees", 3, point.voltageAngles()));
        }
        List<BindingBranch> full = point == null ? dispatch.bindingBranches() : point.bindingBranches();
        bindingBranches = List.of(
                Quantity.of(
                        "from",
                        "binding from",
                        0,
                        full,
                        line -> line.branch().from().number()),
                Quantity.of("to", "to", 0, full, line -> line.branch().to().number()),
                Quantity.of("flow", "MVA", 3, full, BindingBranch::flow),
                Quantity.of("limit", "limit", 3, full, line -> line.branch().rating()),
                Quantity.of("shadow_price", "price/MVAh", 3, full, BindingBranch::shadowPrice));
        List<DcFlow> flows = point == null ? dispatch.dcFlows() : point.dcFlows();
        dcLines = List.of(
                Quantity.of(
                        "from",
                        "DC line from",
                        0,
                        flows,
                        flow -> flow.line().from().number()),
                Quantity.of("to", "to", 0, flows, flow -> flow.line().to().number()),
                Quantity.of("pf", "MW sent", 3, flows, DcFlow::sent),
                Quantity.of("pt", "MW received", 3, flows, DcFlow::received),
                Quantity.of("qf", "MVAr from", 3, flows, DcFlow::reactiveFrom),
                Quantity.of("qt", "MVAr to", 3, flows, DcFlow::reactiveTo));
    }

    /** Puts the same keys for a solve that gave no dispatch. The numbers of an unfinished iterate would only mislead. */
    static void addNone(Summary summary, String verdict) {
        List.of("rank_one_distance", "cost", "ac_violation", "gap").forEach(summary::putNull);
        summary.put("globally_optimal", false).put("verdict", verdict);
        List.of("generators", "buses", "binding_branches", "dc_lines").forEach(key -> summary.putRows(key, List.of()));
    }

    Summary addTo(Summary summary, boolean searchedInFull) {
        OperatingPoint point = dispatch.operatingPoint().orElse(null);
        return summary.put("rank_one_distance", dispatch.distanceFromRankOne())
                .put("cost", point == null ? Double.NaN : point.cost())
                .put("ac_violation", point == null ? Double.NaN : point.violation())
                .put("gap", dispatch.gap().orElse(Double.NaN))
                .put("globally_optimal", dispatch.isGloballyOptimal())
                .put("verdict", verdict(searchedInFull))
                .putRows("generators", rows(generators))
                .putRows("buses", rows(buses))
                .putRows("binding_branches", rows(bindingBranches))
                .putRows("dc_lines", rows(dcLines));
    }

    private String verdict(boolean searchedInFull) {
        if (dispatch.isGloballyOptimal()) {
            return "globally optimal: the voltages meet the AC equations, and their cost meets the bound";
        }
        return dispatch.operatingPoint().isPresent()
                ? "not proved optimal: the voltages meet the AC equations and the modelled limits"
                : "only a bound: no voltages were found that meet the AC equations"
                        + (searchedInFull ? "" : " (--recover may search further)");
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

    /** The tables for people, but for those without rows. */
    String tables() {
        return table(generators) + table(dcLines) + table(bindingBranches) + table(buses);
    }

    private static String table(List<Quantity> columns) {
        if (columns.get(0).values.length == 0) {
            return "";
        }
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

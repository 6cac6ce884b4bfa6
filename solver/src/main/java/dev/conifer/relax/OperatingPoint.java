package dev.conifer.relax;

import dev.conifer.relax.power.AcCheck;
import java.util.List;

/**
 * Voltages and outputs that meet the AC power flow equations and the model's limits to within 5e-6 per unit. Arrays
 * follow the network's lists of buses and generators, with 0 for those out of service.
 *
 * <p>Prices are the multipliers of the local optimum where a search reached one, and otherwise those of the relaxation.
 */
public final class OperatingPoint {
    private final AcCheck.Passed point;

    OperatingPoint(AcCheck.Passed point) {
        this.point = point;
    }

    /** Each bus's voltage magnitude, per unit. */
    public double[] voltageMagnitudes() {
        return point.magnitudes().clone();
    }

    /** Each bus's voltage angle, in degrees. An island's reference bus keeps the angle that the case gives it. */
    public double[] voltageAngles() {
        return point.angles().clone();
    }

    /** Each generator's active output, in MW. */
    public double[] activePower() {
        return point.schedule().outputs().active().clone();
    }

    /** Each generator's reactive output, in MVAr. */
    public double[] reactivePower() {
        return point.schedule().outputs().reactive().clone();
    }

    /** The cost of more active load at each bus, per MWh. */
    public double[] activePrices() {
        return point.schedule().prices().active().clone();
    }

    /** The cost of more reactive load at each bus, per MVArh. */
    public double[] reactivePrices() {
        return point.schedule().prices().reactive().clone();
    }

    /** The branches that carry their rating, in the case's order. */
    public List<BindingBranch> bindingBranches() {
        return BindingBranch.of(point.schedule());
    }

    /** The flows of the DC lines in service, in the case's order. */
    public List<DcFlow> dcFlows() {
        return DcFlow.of(point.schedule());
    }

    /** The hourly cost of the outputs and the DC flows. */
    public double cost() {
        return point.cost();
    }

    /** The largest mismatch at a bus or excess over a limit, per unit or in radians. */
    public double violation() {
        return point.violation();
    }

    @Override
    public String toString() {
        return "operating point of cost " + point.cost();
    }
}

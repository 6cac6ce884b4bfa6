package dev.conifer.relax;

import dev.conifer.relax.power.AcCheck;

/**
 * Voltages and outputs that meet the AC power flow equations and the model's limits to within 5e-6 per unit. Arrays
 * follow the network's lists of buses and generators, with 0 for those out of service.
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
        return point.outputs().active().clone();
    }

    /** Each generator's reactive output, in MVAr. */
    public double[] reactivePower() {
        return point.outputs().reactive().clone();
    }

    /** The hourly cost of the outputs. */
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

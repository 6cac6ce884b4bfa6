package dev.conifer.relax;

import dev.conifer.relax.power.Schedule;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the relaxation says about a network. Arrays follow the network's lists of generators and buses, with 0 for those
 * out of service.
 *
 * <p>The outputs and prices are those of the relaxation. They can be run on the real network only if there is an {@link
 * #operatingPoint()}; otherwise the result is a bound and no more.
 */
public final class Dispatch {
    /** An operating point may miss its limits by 5e-6, so a much smaller gap would mean nothing. */
    private static final double OPTIMALITY_GAP = 1e-5;

    private final Schedule schedule;
    private final OptionalDouble bound;
    private final double distanceFromRankOne;
    private final Optional<OperatingPoint> point;
    private final boolean fullyModelled;

    Dispatch(
            Schedule schedule,
            OptionalDouble bound,
            double distanceFromRankOne,
            Optional<OperatingPoint> point,
            boolean fullyModelled) {
        this.schedule = schedule;
        this.bound = bound;
        this.distanceFromRankOne = distanceFromRankOne;
        this.point = point;
        this.fullyModelled = fullyModelled;
    }

    /** The certified hourly cost below which the network cannot be run. */
    public OptionalDouble bound() {
        return bound;
    }

    /** Each generator's active output, in MW. */
    public double[] activePower() {
        return schedule.outputs().active().clone();
    }

    /** Each generator's reactive output, in MVAr. */
    public double[] reactivePower() {
        return schedule.outputs().reactive().clone();
    }

    /** The cost of more active load at each bus, per MWh. */
    public double[] activePrices() {
        return schedule.prices().active().clone();
    }

    /** The cost of more reactive load at each bus, per MVArh. */
    public double[] reactivePrices() {
        return schedule.prices().reactive().clone();
    }

    /** The branches that carry their rating, in the case's order. */
    public List<BindingBranch> bindingBranches() {
        return BindingBranch.of(schedule);
    }

    /** The flows of the DC lines in service, in the case's order. */
    public List<DcFlow> dcFlows() {
        return DcFlow.of(schedule);
    }

    /** The share of W's trace outside its largest eigenvalue, on the island where that is most: 0 at rank one. */
    public double distanceFromRankOne() {
        return distanceFromRankOne;
    }

    /** Voltages and outputs that were checked against the AC equations and the model's limits, if any were found. */
    public Optional<OperatingPoint> operatingPoint() {
        return point;
    }

    /** The relative gap {@code |cost - bound| / max(1, |bound|)} of the operating point. */
    public OptionalDouble gap() {
        return point.isPresent() ? Gap.between(point.get().cost(), bound) : OptionalDouble.empty();
    }

    /** Whether there is an operating point, its gap is at most 1e-5, and the model left out none of the case's limits. */
    public boolean isGloballyOptimal() {
        return fullyModelled && gap().orElse(1) <= OPTIMALITY_GAP;
    }

    @Override
    public String toString() {
        return isGloballyOptimal() ? "globally optimal dispatch" : "dispatch of a relaxation";
    }
}

package dev.conifer.relax.power;

import dev.conifer.network.Cost;
import dev.conifer.network.DcLine;
import org.jspecify.annotations.Nullable;

/**
 * A DC line in service as MATPOWER's {@code toggle_dcline} has it: two terminals with reactive limits of their own, which
 * the loss ties together. Powers are in MW and MVAr.
 *
 * @param number the line's row in the case, from 1
 * @param cost of the power sent
 */
public record Link(
        int number,
        DcLine line,
        DcLine.Transfer transfer,
        @Nullable Cost cost) {
    /** The power that leaves the from bus, and the reactive power injected into each bus. */
    public record Flow(Link link, double sent, double reactiveFrom, double reactiveTo) {
        public double received() {
            return link.efficiency() * sent - link.transfer.fixedLoss();
        }
    }

    /** The part of a further MW that arrives; positive in a case that {@link Coverage} accepts. */
    double efficiency() {
        return 1 - transfer.lossRate();
    }

    double leastSent() {
        return sentAt(transfer.minFlow());
    }

    double mostSent() {
        return sentAt(transfer.maxFlow());
    }

    /** A negative limit holds for the power received. */
    private double sentAt(double limit) {
        return limit >= 0 ? limit : (limit + transfer.fixedLoss()) / efficiency();
    }
}

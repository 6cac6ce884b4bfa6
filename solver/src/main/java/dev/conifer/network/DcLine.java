package dev.conifer.network;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A direct-current line between two buses. */
public final class DcLine {
    private final Bus from;
    private final Bus to;
    private final boolean inService;
    private final @Nullable Transfer transfer;

    /**
     * What a line can do. Of a flow f that leaves the from bus, {@code f - (fixedLoss + lossRate f)} reaches the to bus,
     * whatever the sign of f. Limits may be infinite. As in MATPOWER, a limit of the flow holds at the sending end: for
     * f if it is 0 or more, and for what reaches the to bus if it is negative.
     *
     * @param minFlow PMIN, in MW
     * @param maxFlow PMAX, in MW
     * @param minReactiveFrom the least reactive power injected into the from bus, in MVAr
     * @param maxReactiveFrom the most
     * @param minReactiveTo the least reactive power injected into the to bus, in MVAr
     * @param maxReactiveTo the most
     * @param fixedLoss LOSS0, in MW
     * @param lossRate LOSS1, in MW per MW
     */
    public record Transfer(
            double minFlow,
            double maxFlow,
            double minReactiveFrom,
            double maxReactiveFrom,
            double minReactiveTo,
            double maxReactiveTo,
            double fixedLoss,
            double lossRate) {}

    DcLine(Bus from, Bus to, Columns row) {
        this.from = from;
        this.to = to;
        this.inService = row.finite(3, "BR_STATUS") > 0 && from.inService() && to.inService();
        this.transfer = row.has(17)
                ? new Transfer(
                        row.limit(10, "PMIN"),
                        row.limit(11, "PMAX"),
                        row.limit(12, "QMINF"),
                        row.limit(13, "QMAXF"),
                        row.limit(14, "QMINT"),
                        row.limit(15, "QMAXT"),
                        row.finite(16, "LOSS0"),
                        row.finite(17, "LOSS1"))
                : null;
    }

    /** The sending bus. */
    public Bus from() {
        return from;
    }

    /** The receiving bus. */
    public Bus to() {
        return to;
    }

    /** Whether the line and both its buses are in service. */
    public boolean inService() {
        return inService;
    }

    /** The limits and losses, if the line's row has all 17 columns. */
    public Optional<Transfer> transfer() {
        return Optional.ofNullable(transfer);
    }
}

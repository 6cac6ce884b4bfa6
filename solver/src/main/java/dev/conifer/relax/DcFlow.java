package dev.conifer.relax;

import dev.conifer.network.DcLine;
import dev.conifer.relax.power.Schedule;
import java.util.List;

/**
 * What a DC line carries.
 *
 * @param line the line
 * @param sent the power that leaves its from bus, in MW
 * @param received the power that reaches its to bus, in MW
 * @param reactiveFrom the reactive power injected into the from bus, in MVAr
 * @param reactiveTo the reactive power injected into the to bus, in MVAr
 */
public record DcFlow(DcLine line, double sent, double received, double reactiveFrom, double reactiveTo) {
    static List<DcFlow> of(Schedule schedule) {
        return schedule.transfers().stream()
                .map(flow -> new DcFlow(
                        flow.link().line(), flow.sent(), flow.received(), flow.reactiveFrom(), flow.reactiveTo()))
                .toList();
    }
}

package dev.conifer.relax;

import dev.conifer.network.Branch;
import dev.conifer.relax.power.Schedule;
import java.util.List;

/**
 * A branch that carries its rating.
 *
 * @param branch the line or transformer
 * @param flow the larger apparent power of its two ends, in MVA
 * @param shadowPrice the hourly cost that a further MVA of rating would save
 */
public record BindingBranch(Branch branch, double flow, double shadowPrice) {
    static List<BindingBranch> of(Schedule schedule) {
        return schedule.congested().stream()
                .map(full -> new BindingBranch(full.branch(), full.flow(), full.price()))
                .toList();
    }
}

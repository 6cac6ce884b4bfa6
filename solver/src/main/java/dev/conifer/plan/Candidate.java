package dev.conifer.plan;

import dev.conifer.parallel.Workers;
import dev.conifer.program.Iteration;
import dev.conifer.program.Rewrite;
import dev.conifer.program.Stopwatch;
import java.util.List;
import java.util.function.Consumer;

/** One way to solve a program. Its first estimate comes from the cliques alone, and errs on the low side. */
public interface Candidate {
    Route route();

    /** Whether it works on the Lagrangian dual. */
    boolean dualized();

    Cost cost();

    /** Does the symbolic work, which takes about as long as an iteration, and so sharpens the estimate. */
    void prepare();

    /** Once prepared, the rewrites from the planner's program to the one that the method works on. */
    List<Rewrite> rewrites();

    /** Once prepared, starts the method. Remarks for the user's log go to the given consumer. */
    Iteration start(Workers workers, Stopwatch stopwatch, Consumer<String> log);

    /** Whether another method is likely to get further than a result of this one that is nearly optimal. */
    default boolean isFragile() {
        return false;
    }

    /** Once started, whether it took a shortcut that can end in a stall. */
    default boolean tookShortcut() {
        return false;
    }

    /** Before the start, rules such a shortcut out. */
    default void forbidShortcut() {}
}

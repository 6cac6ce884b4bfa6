package dev.conifer.run;

import dev.conifer.lower.ObjectiveForm;
import dev.conifer.program.Iteration;
import dev.conifer.scale.Units;
import org.jspecify.annotations.Nullable;

/**
 * What a solve leaves for a warm start.
 *
 * @param units those in which the method's state is written, unless it has its own
 */
public record Resumption(
        @Nullable Units units,
        Iteration.State state,
        @Nullable ObjectiveForm objective) {}

package dev.conifer.run;

import org.jspecify.annotations.Nullable;
import dev.conifer.program.Iteration;
import dev.conifer.scale.Units;

/** What a solve leaves for a warm start: its method's state, and the units in which that is written, unless the method has its own. */
public record Resumption(@Nullable Units units, Iteration.State state) {}

package dev.conifer.run;

import dev.conifer.program.Iteration;
import dev.conifer.scale.Units;

/** What a solve leaves for a warm start: its method's state, and the units in which that is written. */
public record Resumption(Units units, Iteration.State state) {}

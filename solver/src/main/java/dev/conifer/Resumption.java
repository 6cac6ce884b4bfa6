package dev.conifer;

import dev.conifer.admm.WarmStart;
import dev.conifer.scale.Units;

/** What an ADMM solve leaves in its solution for a warm start: its state, and the units in which that is written. */
record Resumption(Units units, WarmStart state) {}

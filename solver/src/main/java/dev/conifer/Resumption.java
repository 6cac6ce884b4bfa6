package dev.conifer;

import dev.conifer.scale.Units;
import dev.conifer.admm.WarmStart;

/** What an ADMM solve leaves in its solution for a warm start: its state, and the units in which that is written. */
record Resumption(Units units, WarmStart state) {}

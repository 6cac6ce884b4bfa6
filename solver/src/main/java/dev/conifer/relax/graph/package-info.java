/** Rounds the relaxations of MAX k-CUT and of the independent set, and improves the result by local search. */
@NullMarked
package dev.conifer.relax.graph;

import org.jspecify.annotations.NullMarked;

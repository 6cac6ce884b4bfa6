/**
 * Conifer inside Timefold, for problems that put entities into groups under pairwise penalties or rewards. Describe
 * the problem as a {@link dev.conifer.timefold.Grouping}; it gives a start phase and a bound on the score.
 */
@NullMarked
package dev.conifer.timefold;

import org.jspecify.annotations.NullMarked;

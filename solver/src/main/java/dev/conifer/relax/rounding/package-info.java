/** What the relaxations share on the way from a solution to a point: samples, and their distance from feasibility. */
@NullMarked
package dev.conifer.relax.rounding;

import org.jspecify.annotations.NullMarked;

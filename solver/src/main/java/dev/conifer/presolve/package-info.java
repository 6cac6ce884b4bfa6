/** Rewrites that keep the size of the cones: removing what is settled, and turning rotated cones. */
@NullMarked
package dev.conifer.presolve;

import org.jspecify.annotations.NullMarked;

/** Writes quadratic functions as sums of squares, and recognises the cones among quadratic rows. */
@NullMarked
package dev.conifer.quadratic;

import org.jspecify.annotations.NullMarked;

/** Reads and writes the two formats of linear and quadratic programming, MPS and LP. */
@NullMarked
package dev.conifer.io.lp;

import org.jspecify.annotations.NullMarked;

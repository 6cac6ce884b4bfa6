/** Reads MATPOWER cases, with as much of MATLAB as they use. */
@NullMarked
package dev.conifer.io.matpower;

import org.jspecify.annotations.NullMarked;

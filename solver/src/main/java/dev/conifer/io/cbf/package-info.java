/** Reads and writes the Conic Benchmark Format. */
@NullMarked
package dev.conifer.io.cbf;

import org.jspecify.annotations.NullMarked;

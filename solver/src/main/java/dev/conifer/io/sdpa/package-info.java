/** Reads and writes the SDPA sparse format. */
@NullMarked
package dev.conifer.io.sdpa;

import org.jspecify.annotations.NullMarked;

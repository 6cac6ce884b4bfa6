/** Reads graphs: edge lists, DIMACS and Matrix Market. */
@NullMarked
package dev.conifer.io.graph;

import org.jspecify.annotations.NullMarked;

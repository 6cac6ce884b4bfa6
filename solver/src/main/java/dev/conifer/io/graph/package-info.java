/** Reads graphs: edge lists and tables, DIMACS, METIS, GraphML and Matrix Market. */
@NullMarked
package dev.conifer.io.graph;

import org.jspecify.annotations.NullMarked;

package dev.conifer.algebra;

import dev.conifer.Solution;

/** A matrix of functions of the variables. A vector has one column, and a scalar one row too. */
public sealed interface Quantity permits Convex, Concave {
    /** The number of rows. */
    int rows();

    /** The number of columns. */
    int columns();

    /** The value at a solution's variables, which are NaN if it is infeasible or unbounded. */
    Values value(Solution solution);
}

/** Lifts a quadratic program to Shor's relaxation, and searches for a feasible point near its solution. */
@NullMarked
package dev.conifer.relax.shor;

import org.jspecify.annotations.NullMarked;

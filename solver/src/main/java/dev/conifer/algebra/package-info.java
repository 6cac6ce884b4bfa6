/**
 * Models as they are written on paper. A {@link dev.conifer.algebra.Problem} hands out vectors and matrices of variables, which are
 * {@link dev.conifer.algebra.Affine}; {@link dev.conifer.algebra.Functions} makes them {@link dev.conifer.algebra.Convex} or {@link
 * dev.conifer.algebra.Concave}; and the compiler then permits only convex problems.
 */
@NullMarked
package dev.conifer.algebra;

import org.jspecify.annotations.NullMarked;

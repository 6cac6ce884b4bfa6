/**
 * The low-rank method: {@code X = Y Y'} with few columns (Burer and Monteiro 2003). {@code Embedding} writes a program as a
 * {@code FactorProblem}, a {@code TrustRegion} minimises its {@code AugmentedLagrangian} on the {@code Spheres}, and
 * {@code LowRankIteration} decides on the multipliers and the rank.
 */
@NullMarked
package dev.conifer.lowrank;

import org.jspecify.annotations.NullMarked;

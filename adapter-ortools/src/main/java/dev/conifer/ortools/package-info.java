/**
 * Conifer inside OR-Tools: {@link dev.conifer.ortools.ConiferMPSolver} solves model protos, {@link
 * dev.conifer.ortools.ConeBuilder} adds cones to them, {@link dev.conifer.ortools.ConiferCpSolver} solves beside CP-SAT, and
 * {@link dev.conifer.ortools.CpSatBound} gives a CP-SAT model a
 * bound and a hint.
 */
@NullMarked
package dev.conifer.ortools;

import org.jspecify.annotations.NullMarked;

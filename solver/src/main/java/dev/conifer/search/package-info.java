/** Searches for integer points: {@code BranchAndBound} for convex models, {@code BranchAndCut} for binary quadratic ones. */
@NullMarked
package dev.conifer.search;

import org.jspecify.annotations.NullMarked;

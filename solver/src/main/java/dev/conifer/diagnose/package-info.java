/** Says why a model has no solution: the {@link dev.conifer.diagnose.Conflict} of an infeasible one, and the {@link dev.conifer.diagnose.Ray} of an unbounded one. */
@NullMarked
package dev.conifer.diagnose;

import org.jspecify.annotations.NullMarked;

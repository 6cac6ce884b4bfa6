package dev.conifer.node;

import dev.conifer.program.PrimalDual;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link QuickSolve} found out about a box. The objective is to be minimised.
 *
 * @param bound no feasible point in the box lies below it; infinite if there is no such point
 * @param objective near the least objective, and no less than the bound
 * @param values the point by the model's variables; empty if the bound reached the cutoff, or the solve failed
 * @param slopes by the model's variables, or empty: the bound rises at least so fast as each leaves its lower bound or, where
 *     negative, falls from its upper one
 * @param iterate the point in the program of the {@link Relaxation}, at which the solves of smaller boxes can start
 */
public record Estimate(
        double bound,
        double objective,
        double[] values,
        double[] slopes,
        @Nullable PrimalDual iterate,
        int iterations) {
    /** A bound and no point. */
    public static Estimate of(double bound, int iterations) {
        return new Estimate(bound, bound, new double[0], new double[0], null, iterations);
    }

    public boolean hasPoint() {
        return values.length > 0;
    }
}

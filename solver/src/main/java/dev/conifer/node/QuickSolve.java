package dev.conifer.node;

import dev.conifer.dense.Kernels;
import dev.conifer.parallel.Workers;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.Measures;
import dev.conifer.program.PrimalDual;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs an interior-point method on a {@link Restriction} only until a search knows what to do with the node: until the
 * {@link Lagrangian} reaches the cutoff, or the point is plainly fractional and plainly below it. Where {@link LinearSteps} do not apply
 * or fail, it takes {@link ConicSteps}. A node that those leave in doubt needs a whole solve.
 */
public final class QuickSolve {
    /** Up to this error a point is good enough to choose a split, if a variable is that far from an integer. */
    private static final double ROUGH = 1e-2;

    private static final double PLAINLY_FRACTIONAL = 0.05;

    /** The bound of a rough point may lack this share of the way from its objective to the cutoff. */
    private static final double LACKING = 0.1;

    /** A cutoff counts as no further away than this share of the objective, since a better point may bring it nearer. */
    private static final double FARTHEST = 0.01;

    /** The Lagrangian picks the best multipliers for the bounds, so it can pass the dual objective by about this share. */
    private static final double HOPE = 0.05;

    /** Beyond the tolerance by this factor, steps no longer help a proof. */
    private static final double EXHAUSTED = 1e-3;

    /** Few solves need a third of this, and those that do are better left to the remedies of a whole solve. */
    private static final int MOST_ITERATIONS = 60;

    private final Relaxation relaxation;
    private final Limits limits;
    private final Box box;
    private final Restriction restriction;
    private final Kernels kernels = Kernels.inJava(Workers.alone());
    private int iterations;

    /** The tolerance and the iteration limit of a solve, and whether it must stop now. */
    public record Limits(double tolerance, int iterations, BooleanSupplier interrupted) {}

    private QuickSolve(Relaxation relaxation, Box domain, Limits limits) {
        this.relaxation = relaxation;
        this.limits = limits;
        box = relaxation.within(domain);
        restriction = new Restriction(relaxation, relaxation.imposed(box));
    }

    /**
     * Bounds the objective, negated if the model maximises, over the feasible points in a box.
     *
     * @param domain by the model's variables. Those of the integers define the node, and the others must follow from them.
     * @param cutoff a bound that is high enough; it may be infinite
     * @param start the {@linkplain Estimate#iterate iterate} of a similar node, if there is one
     */
    public static Estimate of(
            Relaxation relaxation, Box domain, double cutoff, @Nullable PrimalDual start, Limits limits) {
        return new QuickSolve(relaxation, domain, limits).solve(cutoff, start);
    }

    private Estimate solve(double cutoff, @Nullable PrimalDual start) {
        ConicProgram program = restriction.program();
        PrimalDual near = start == null ? null : restriction.near(start);
        Optional<Steps> linear = LinearSteps.of(program, near);
        Estimate estimate = linear.isPresent() ? run(linear.get(), cutoff) : null;
        if (estimate == null) {
            estimate = run(new ConicSteps(program, near, kernels), cutoff);
        }
        return estimate == null ? Estimate.of(Double.NEGATIVE_INFINITY, iterations) : estimate;
    }

    private @Nullable Estimate run(Steps method, double cutoff) {
        int most = Math.min(iterations + MOST_ITERATIONS, limits.iterations);
        while (iterations < most && !limits.interrupted.getAsBoolean() && method.advance()) {
            iterations++;
            Measures at = method.measures();
            // A judgement costs a good part of a step, so it waits until the method's own measures give hope.
            double dual = relaxation.minimised(at.dualObjective());
            if (at.error() > ROUGH && at.infeasibility() >= 1 && dual + HOPE * Math.abs(dual) < cutoff) {
                continue;
            }
            PrimalDual point = method.point();
            double[] x = restriction.wholeX(point.x());
            double[] z = restriction.wholeZ(point.z());
            if (at.infeasibility() < 1 && provesInfeasible(x, z)) {
                return Estimate.of(Double.POSITIVE_INFINITY, iterations);
            }
            Estimate estimate = judge(at, x, z, cutoff);
            if (estimate != null) {
                return estimate;
            }
            if (Math.min(at.error(), Math.min(at.infeasibility(), at.ray())) < EXHAUSTED * limits.tolerance) {
                break;
            }
        }
        return null;
    }

    /** Points that miss the rows by less than the tolerance count as feasible, so the proof must gain more than that. */
    private boolean provesInfeasible(double[] x, double[] z) {
        Lagrangian farkas = new Lagrangian(relaxation, box, x, z, 0);
        return farkas.isBounded() && farkas.exceeds(limits.tolerance) && farkas.hasValidMultipliers(kernels);
    }

    /** The result, if this iterate gives one. */
    private @Nullable Estimate judge(Measures at, double[] x, double[] z, double cutoff) {
        Lagrangian lagrangian = new Lagrangian(relaxation, box, x, z, 1);
        double bound = relaxation.objective(lagrangian.value());
        double size = Math.max(1, Math.abs(bound));
        double objective = Math.max(bound, relaxation.minimised(at.objective()));
        boolean solved = at.error() <= limits.tolerance && objective - bound <= 2 * limits.tolerance * size;
        if (!lagrangian.isBounded()) {
            if (!solved || !lagrangian.escapesWithin(limits.tolerance)) {
                return null;
            }
            bound -= limits.tolerance * size;
        }
        boolean enough = at.error() <= ROUGH
                && objective - bound <= LACKING * Math.min(cutoff - objective, size * FARTHEST)
                && relaxation.largestFraction(x) >= PLAINLY_FRACTIONAL;
        if (!(bound >= cutoff || solved || enough) || !lagrangian.hasValidMultipliers(kernels)) {
            return null;
        }
        if (bound >= cutoff) {
            return Estimate.of(bound, iterations);
        }
        double[] slopes = lagrangian.isBounded() ? relaxation.slopes(lagrangian.slopes()) : new double[0];
        return new Estimate(
                bound,
                objective,
                relaxation.values(x),
                slopes,
                new PrimalDual(Ending.SOLUTION, x, z, List.of()),
                iterations);
    }
}

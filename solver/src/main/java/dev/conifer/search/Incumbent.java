package dev.conifer.search;

import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.search.SearchRules.AllowedGap;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The best integer point so far, and which bounds it makes hopeless. All objectives here are to be minimised. */
final class Incumbent {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Rounding a bound up turns a tiny error into a whole step, so it must pass a step by this many tolerances. */
    private static final double ROUNDING_MARGIN = 100;

    private final Expression function;
    private final int sign;
    private final double tolerance;
    private final AllowedGap gap;
    /** At integer points the objective is its constant plus a multiple of this; 0 if there is no such number. */
    private final double step;

    private @Nullable Solution solution;
    private double objective = INFINITY;
    private double ceiling = INFINITY;

    Incumbent(Model model, double tolerance, AllowedGap gap) {
        this.tolerance = tolerance;
        this.gap = gap;
        function = model.objective();
        sign = model.sense().sign();
        step = stepOf(function);
    }

    private static double stepOf(Expression function) {
        BigInteger divisor = BigInteger.ZERO;
        for (Expression.Term term : function.terms()) {
            double coefficient = Math.abs(term.coefficient());
            if (!term.variable().isInteger() || coefficient != Math.rint(coefficient) || coefficient > 0x1p53) {
                return 0;
            }
            divisor = divisor.gcd(BigInteger.valueOf((long) coefficient));
        }
        return function.products().isEmpty() ? Math.max(1, divisor.doubleValue()) : 0;
    }

    /** Considers the solve of a model whose integer variables are all fixed, and says whether it is the new best. */
    boolean offer(Solution fixed) {
        double value = sign * fixed.objective();
        boolean feasible = NodeSolver.isSolved(fixed)
                || (Double.isFinite(value) && fixed.worstPrimalViolation().relative() <= tolerance);
        // Of points that are equally good up to the tolerance the first stays, unless a later one is solved better.
        boolean firmer = solution != null && solution.status() != Status.OPTIMAL && fixed.status() == Status.OPTIMAL;
        double noise = tolerance * (1 + Math.abs(value));
        if (!feasible || !(value < objective + (firmer ? noise : -noise))) {
            return false;
        }
        solution = fixed;
        objective = value;
        ceiling = value;
        if (step > 0) {
            double[] point = Arrays.stream(fixed.values()).map(Math::rint).toArray();
            ceiling = Math.min(value, sign * function.evaluate(point) - step + margin(value));
        }
        return true;
    }

    @Nullable
    Solution solution() {
        return solution;
    }

    boolean exists() {
        return solution != null;
    }

    /** Infinite without a point. */
    double objective() {
        return objective;
    }

    /** Every better integer point has at most this objective. */
    double ceiling() {
        return ceiling;
    }

    /** A bound from which on a node {@linkplain #cannotImprove cannot improve}. */
    double cutoff() {
        if (solution == null) {
            return INFINITY;
        }
        double enough = objective - allowedGap();
        return step == 0 ? enough : Math.min(enough, nextStep(enough) - step + 2 * margin(enough));
    }

    boolean cannotImprove(double bound) {
        return bound == INFINITY || (solution != null && roundedUp(bound) >= objective - allowedGap());
    }

    /** The least objective that an integer point can have above a bound. */
    double roundedUp(double bound) {
        return step == 0 || Double.isInfinite(bound) ? bound : Math.max(bound, nextStep(bound - margin(bound)));
    }

    private double nextStep(double value) {
        double constant = sign * function.constant();
        return constant + step * Math.ceil((value - constant) / step);
    }

    private double margin(double value) {
        return ROUNDING_MARGIN * tolerance * (1 + Math.abs(value));
    }

    /** The user's gap, but no less than two solves of one problem may differ by: a tolerance each way for each. */
    double allowedGap() {
        return Math.max(gap.at(objective), 4 * tolerance * (1 + Math.abs(objective)));
    }
}

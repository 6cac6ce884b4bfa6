package dev.conifer.ortools;

import dev.conifer.ProblemTooLargeException;
import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.relax.Candidate;
import dev.conifer.relax.Shor;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The solved and rounded Shor relaxation of a model.
 *
 * @param status how the solve of the relaxation ended
 * @param bound the certified bound, moved on to the next value that the objective can take
 * @param candidate the rounded point, feasible or not, unless the solve left nothing to round
 * @param snapped the relaxed value of each variable, or for an integer the nearest that it can take; empty without a candidate
 */
record RoundedShor(Status status, OptionalDouble bound, Optional<Candidate> candidate, double[] snapped) {
    /** McCormick rows are worth their cost if the solve is estimated to stay this short, or to grow this little. */
    private static final double NEGLIGIBLE_SECONDS = 1;

    private static final double ACCEPTED_SLOWDOWN = 3;

    /** Under a time limit, the rest is kept for the rounding. */
    private static final int PERCENT_FOR_SOLVING = 90;

    /** Whether to add McCormick's rows. */
    enum McCormick {
        AUTO,
        ALWAYS,
        NEVER
    }

    static RoundedShor of(Model problem, McCormick mcCormick, long seed, Budget budget) {
        Shor shor =
                switch (mcCormick) {
                    case AUTO -> cheapEnough(problem, budget);
                    case ALWAYS -> Shor.withMcCormick(problem);
                    case NEVER -> Shor.of(problem);
                };
        Solution solution = budget.share(PERCENT_FOR_SOLVING).solver().solve(shor.model());
        if (solution.status() == Status.INFEASIBLE || solution.status() == Status.UNBOUNDED) {
            return new RoundedShor(solution.status(), OptionalDouble.empty(), Optional.empty(), new double[0]);
        }
        OptionalDouble bound = solution.certifiedBound().stream()
                .filter(Double::isFinite)
                .map(certified -> tighten(problem, certified))
                .findAny();
        double[] snapped = problem.variables().stream()
                .mapToDouble(x -> snap(x, solution.value(shor.lift(x))))
                .toArray();
        return new RoundedShor(
                solution.status(), bound, Optional.of(shor.round(solution, seed, budget::isSpent)), snapped);
    }

    private static double snap(Variable x, double value) {
        return x.isInteger()
                ? Math.max(Math.ceil(x.lower()), Math.min(Math.floor(x.upper()), Math.rint(value)))
                : value;
    }

    private static Shor cheapEnough(Model problem, Budget budget) {
        Shor plain = Shor.of(problem);
        if (budget.isSpent()) {
            return plain;
        }
        Shor tight = Shor.withMcCormick(problem);
        if (tight.model().rows().size() == plain.model().rows().size()) {
            return plain;
        }
        try {
            double seconds = estimate(tight, budget);
            boolean cheap = seconds <= NEGLIGIBLE_SECONDS || seconds <= ACCEPTED_SLOWDOWN * estimate(plain, budget);
            return cheap ? tight : plain;
        } catch (ProblemTooLargeException tooLarge) {
            return plain;
        }
    }

    private static double estimate(Shor shor, Budget budget) {
        return budget.solver().analyze(shor.model()).choice().seconds();
    }

    /** The spacing of the objective's values if all its variables are integer, else 0. */
    static double step(Expression objective) {
        double step = 0;
        for (Expression.Term term : objective.terms()) {
            if (!term.variable().isInteger()) {
                return 0;
            }
            step = commonDivisor(step, term.coefficient());
        }
        for (Expression.Product product : objective.products()) {
            if (!product.first().isInteger() || !product.second().isInteger()) {
                return 0;
            }
            step = commonDivisor(step, product.coefficient());
        }
        return step;
    }

    /** Euclid's algorithm; the remainder of doubles is exact. */
    private static double commonDivisor(double a, double b) {
        return b == 0 ? Math.abs(a) : commonDivisor(b, a % b);
    }

    /** The first value {@code constant + k * step} that the bound admits, in exact arithmetic. */
    static double tighten(Model problem, double bound) {
        double step = step(problem.objective());
        if (step == 0) {
            return bound;
        }
        int sign = problem.sense().sign();
        BigDecimal constant = new BigDecimal(problem.objective().constant());
        BigDecimal steps = new BigDecimal(bound)
                .subtract(constant)
                .divide(new BigDecimal(step), 0, sign > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR);
        BigDecimal exact = constant.add(steps.multiply(new BigDecimal(step)));
        double nearest = exact.doubleValue();
        return new BigDecimal(nearest).compareTo(exact) == sign ? Math.nextAfter(nearest, bound) : nearest;
    }
}

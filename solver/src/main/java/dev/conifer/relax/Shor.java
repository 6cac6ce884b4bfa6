package dev.conifer.relax;

import dev.conifer.Solution;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.relax.rounding.FactorRows;
import dev.conifer.relax.rounding.Infeasibility;
import dev.conifer.relax.shor.Domain;
import dev.conifer.relax.shor.Lifting;
import dev.conifer.relax.shor.PointSearch;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * The Shor relaxation of a quadratically constrained quadratic program, convex or not.
 *
 * <p>The problem is a {@link Model} of scalar variables. A binary variable is an integer one with bounds 0 and 1, and a
 * +-1 variable is one with the row {@code x * x = 1}. The variables that occur in products are lifted to a matrix {@code
 * [1 x'; x X]} in which {@code Xij} stands for {@code xi xj}; only the products in use become entries, so the sparsity
 * is kept. Each bounded, lifted variable gets {@code (x - lower)(upper - x) >= 0}, as an equation if it has two values.
 * Other integrality is relaxed. Cones and matrix inequalities carry over.
 *
 * <pre>{@code
 * Shor relaxation = Shor.of(problem);
 * Candidate candidate = relaxation.round(new Solver().solve(relaxation.model()), 0);
 * }</pre>
 *
 * <p>If the relaxation is infeasible then so is the problem. If it is unbounded, nothing follows. The problem must not
 * change between the two calls.
 */
public final class Shor {
    private final Model problem;
    private final Domain[] domains;
    private final Lifting lifting;

    private Shor(Model problem, boolean mcCormick) {
        if (!problem.matrices().isEmpty()) {
            throw new InvalidModelException("the Shor relaxation takes scalar variables only, but "
                    + problem.matrices().get(0) + " is a matrix");
        }
        this.problem = problem;
        domains = Domain.of(problem);
        lifting = new Lifting(problem, domains, mcCormick);
    }

    /**
     * The plain relaxation.
     *
     * @throws InvalidModelException if the problem has a matrix variable
     */
    public static Shor of(Model problem) {
        return new Shor(problem, false);
    }

    /**
     * The relaxation with McCormick's inequalities, up to four, on each product in use. They tighten the bound and add
     * no entries.
     *
     * @throws InvalidModelException if the problem has a matrix variable
     */
    public static Shor withMcCormick(Model problem) {
        return new Shor(problem, true);
    }

    /** The model to solve. It has the problem's sense, and its first rows are the problem's, in order. */
    public Model model() {
        return lifting.model();
    }

    /**
     * Writes an expression in the problem's variables as a linear one in the model's, to read its relaxed value or to
     * add a cut.
     *
     * @throws InvalidModelException if a product has a factor that occurs in no product of the problem
     */
    public Expression lift(Expression expression) {
        return lifting.lift(expression);
    }

    /**
     * Rounds a solution of the model, of any status, to a point of the problem: random samples with the relaxation's
     * mean and covariance are repaired and improved by local search. The point may still be infeasible, and says so.
     * The same solution and seed give the same point.
     */
    public Candidate round(Solution solution, long seed) {
        return round(solution, seed, () -> false);
    }

    /** The same, but the search ends early, with the best that it has, once {@code stop} is true. */
    public Candidate round(Solution solution, long seed, BooleanSupplier stop) {
        FactorRows vectors = new FactorRows(solution.factor(lifting.matrix()));
        double[] mean = lifting.mean(solution, vectors);
        Random random = new Random(seed);
        OptionalDouble bound = solution.certifiedBound();
        PointSearch search = new PointSearch(problem, domains, random, stop);
        Candidate best = improve(mean, search, bound);
        while (search.hasBudget() && best.gap().orElse(1) > 1e-8) {
            search.charge(vectors.work() / 4);
            double[] start = sample(mean, vectors.sample(random), random);
            Candidate next = improve(start, search, bound);
            best = next.isBetterThan(best, problem.sense()) ? next : best;
        }
        return best;
    }

    /** The search sees only rows and may leave a cone, so the start itself competes with where it leads. */
    private Candidate improve(double[] start, PointSearch search, OptionalDouble bound) {
        double[] snapped = new double[start.length];
        for (int j = 0; j < snapped.length; j++) {
            snapped[j] = domains[j].nearest(start[j]);
        }
        Candidate plain = Candidate.at(problem, snapped, bound);
        Candidate searched = Candidate.at(problem, search.from(snapped), bound);
        search.charge(2 * Infeasibility.conicWork(problem));
        return plain.isBetterThan(searched, problem.sense()) ? plain : searched;
    }

    /** Two-valued variables are split by a hyperplane; the others take the sample, given that its first entry is 1. */
    private double[] sample(double[] mean, double[] normal, Random random) {
        double[] point = mean.clone();
        for (int j = 0; j < point.length; j++) {
            int row = lifting.row(j);
            Domain domain = domains[j];
            if (row > 0 && domain.isTwoValued()) {
                double side = normal[row] - normal[0] * (domain.lower() + domain.upper()) / 2;
                point[j] = (side > 0) == (normal[0] > 0) ? domain.upper() : domain.lower();
            } else if (row > 0) {
                point[j] += normal[row] - mean[j] * normal[0];
            } else if (domain.kind() != Domain.Kind.CONTINUOUS) {
                point[j] += random.nextDouble() - 0.5;
            }
        }
        return point;
    }
}

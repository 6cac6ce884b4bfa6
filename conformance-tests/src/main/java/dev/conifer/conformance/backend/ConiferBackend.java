package dev.conifer.conformance.backend;

import dev.conifer.Factor;
import dev.conifer.Method;
import dev.conifer.Precision;
import dev.conifer.ProblemTooLargeException;
import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Backend;
import dev.conifer.conformance.Capability;
import dev.conifer.conformance.Matrix;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.search.BranchAndBound;
import dev.conifer.search.IntegerSolution;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Conifer through its own API, with one method. */
public final class ConiferBackend implements Backend {
    /** The judge's norms and denominators are its own, so it allows this multiple of the tolerance asked for. */
    private static final double ALLOWANCE = 10;

    /** ADMM converges too slowly for the default tolerance. */
    private static final double FIRST_ORDER_TOLERANCE = 1e-5;

    /** Unlike a time limit, this ends a hopeless run at the same point on every machine. */
    private static final int FIRST_ORDER_ITERATIONS = 20_000;

    private final Settings settings;

    /** Conifer with the given settings. */
    public ConiferBackend(Settings settings) {
        this.settings = settings;
    }

    /** Conifer with the given method and otherwise its defaults, but ADMM at the accuracy that it is meant for. */
    public static ConiferBackend of(Method method) {
        Settings settings = Settings.defaults().withMethod(method);
        return new ConiferBackend(
                method == Method.ADMM
                        ? settings.withTolerance(FIRST_ORDER_TOLERANCE).withIterationLimit(FIRST_ORDER_ITERATIONS)
                        : settings);
    }

    /** Only two methods and extended precision decline valid models, and only their analysis tells which. */
    @Override
    public boolean accepts(Model model) {
        try {
            if (settings.method() == Method.COMPLETION || settings.method() == Method.LOW_RANK || isExtended()) {
                new Solver(settings).analyze(model);
            }
            return true;
        } catch (InvalidModelException | ProblemTooLargeException declined) {
            return false;
        }
    }

    @Override
    public String name() {
        return isExtended() ? "extended" : settings.method().label();
    }

    private boolean isExtended() {
        return settings.precision() == Precision.EXTENDED;
    }

    @Override
    public Set<Capability> capabilities() {
        return EnumSet.allOf(Capability.class);
    }

    @Override
    public double tolerance() {
        return ALLOWANCE * settings.tolerance();
    }

    @Override
    public Answer solve(Model model, Duration timeLimit) {
        Settings limited = settings.withTimeLimit(timeLimit);
        if (!Capability.neededBy(model).contains(Capability.INTEGERS)) {
            return answer(model, new Solver(limited).solve(model));
        }
        IntegerSolution found = new BranchAndBound(limited)
                .withGap(settings.tolerance(), settings.tolerance())
                .solve(model);
        Optional<Answer.Primal> point = found.best()
                .filter(best -> found.status() != Status.UNBOUNDED)
                .flatMap(best -> answer(model, best).primal());
        return new Answer(found.status(), found.objective(), point, Optional.empty());
    }

    /** A solution as the judge reads it. */
    public static Answer answer(Model model, Solution solution) {
        if (!solution.status().isConclusive() && solution.status() != Status.NEAR_OPTIMAL) {
            return Answer.of(solution.status());
        }
        Answer.Primal primal = new Answer.Primal(
                solution.values(),
                model.matrices().stream().map(x -> matrix(solution.factor(x))).toList());
        Answer.Dual dual = new Answer.Dual(
                model.rows().stream().mapToDouble(solution::dual).toArray(),
                model.variables().stream().mapToDouble(solution::reducedCost).toArray(),
                Stream.concat(
                                model.cones().stream().map(solution::dual),
                                model.nonsymmetricCones().stream().map(solution::dual))
                        .toList(),
                model.lmis().stream().map(lmi -> matrix(solution.dual(lmi))).toList());
        return Answer.of(solution.status(), solution.objective(), primal, dual).restingOn(solution.facialSteps());
    }

    private static Matrix matrix(Factor factor) {
        return new Matrix.Factored(
                IntStream.range(0, factor.order()).mapToObj(factor::row).toArray(double[][]::new),
                IntStream.range(0, factor.isComplex() ? factor.order() : 0)
                        .mapToObj(factor::imaginaryRow)
                        .toArray(double[][]::new));
    }
}

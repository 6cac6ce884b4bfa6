package dev.conifer.ortools;

import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_FEASIBLE;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_OPTIMAL;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import dev.conifer.Status;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.relax.Candidate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Answers a request with integers, nonconvex terms or logical constraints: a certified bound and a rounded point. */
final class RelaxedSolve {
    /** How near a point must come to the bound to be optimal, relative to the objective without its offset. */
    private static final double GAP_TOLERANCE = 1e-6;

    private final MPModelProto proto;
    private final Parameters parameters;
    private final Budget budget;
    private final ProtoTranslation problem;

    RelaxedSolve(MPModelProto proto, Parameters parameters, Budget budget) {
        this.proto = proto;
        this.parameters = parameters;
        this.budget = budget;
        this.problem = translate();
    }

    MPSolutionResponse.Builder run() {
        Model model = problem.model();
        RoundedShor relaxation = RoundedShor.of(model, parameters.mcCormick(), parameters.seed(), budget);
        String message = "Shor relaxation: " + relaxation.status().label();
        if (!problem.relaxed().isEmpty()) {
            List<String> names = problem.relaxed().stream()
                    .map(LogicalConstraint::description)
                    .toList();
            message += "; relaxed for the bound, and checked at any point returned: " + Responses.list(names);
        }
        if (relaxation.status() == Status.INFEASIBLE) {
            return Responses.of(Responses.withoutPoint(Status.INFEASIBLE), message);
        }
        double bound = Responses.bound(model, relaxation.bound());
        Optional<double[]> point = relaxation
                .candidate()
                .flatMap(candidate -> bestPoint(candidate, bound))
                .or(() -> fromNearestIntegers(relaxation));
        if (point.isEmpty()) {
            return Responses.of(Responses.withoutPoint(relaxation.status()), message + "; no feasible point was found")
                    .setBestObjectiveBound(bound);
        }
        double[] values = point.get();
        return Responses.withPoint(
                        meets(values, bound) ? MPSOLVER_OPTIMAL : MPSOLVER_FEASIBLE,
                        message,
                        model.objective().evaluate(values),
                        Arrays.copyOf(values, proto.getVariableCount()))
                .setBestObjectiveBound(bound);
    }

    private ProtoTranslation translate() {
        return ProtoTranslation.inScalars(proto)
                .withIntegersRelaxed(parameters.settings().relaxesIntegers());
    }

    private Optional<double[]> bestPoint(Candidate rounded, double bound) {
        if (isFeasible(rounded) && meets(rounded.values(), bound)) {
            return Optional.of(rounded.values());
        }
        boolean allInteger = problem.model().variables().stream().allMatch(Variable::isInteger);
        Optional<Candidate> polished = allInteger ? Optional.empty() : polish(rounded.values());
        int sign = problem.model().sense().sign();
        return Stream.concat(Stream.of(rounded), polished.stream())
                .filter(this::isFeasible)
                .min(Comparator.comparingDouble(candidate -> sign * candidate.objective()))
                .map(Candidate::values);
    }

    /** Local search sees only the rows, and can lead a good point out of a cone or a logical constraint. */
    private Optional<double[]> fromNearestIntegers(RoundedShor relaxation) {
        return relaxation
                .candidate()
                .flatMap(searched -> polish(relaxation.snapped()))
                .filter(this::isFeasible)
                .map(Candidate::values);
    }

    /** Keeps the point's discrete choices and solves for the continuous variables, which local search only nudges. */
    private Optional<Candidate> polish(double[] point) {
        ProtoTranslation restricted = translate();
        Model model = restricted.model();
        List<Variable> integers =
                model.variables().stream().filter(Variable::isInteger).toList();
        boolean nothingToChoose = integers.isEmpty() && restricted.relaxed().isEmpty();
        boolean fixable = integers.stream().allMatch(x -> Math.abs(point[x.index()]) < CpConstraint.EXACT_MAGNITUDE);
        if (nothingToChoose || !fixable) {
            return Optional.empty();
        }
        integers.forEach(x -> x.setBounds(point[x.index()], point[x.index()]));
        restricted
                .relaxed()
                .forEach(logical -> logical.nearestBranch().apply(point).forEach(model::add));
        return RoundedShor.of(model, parameters.mcCormick(), parameters.seed(), budget)
                .candidate();
    }

    private boolean isFeasible(Candidate candidate) {
        return candidate.isFeasible() && problem.accepts(candidate.values());
    }

    private boolean meets(double[] point, double bound) {
        Expression objective = problem.model().objective();
        double value = objective.evaluate(point);
        double tolerance = GAP_TOLERANCE * Math.max(1, Math.abs(value - objective.constant()));
        double step = RoundedShor.step(objective);
        // Where values are whole steps apart, a gap of one step is a real gap however small it is relatively.
        if (step > 16 * Math.ulp(value)) {
            tolerance = Math.min(tolerance, step / 2);
        }
        return Math.abs(value - bound) <= tolerance;
    }
}

package dev.conifer.ortools;

import com.google.ortools.linearsolver.MPModelProto;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.relax.Candidate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a certified bound and a rounded point of any model, from its Shor relaxation. */
final class RelaxedSolve {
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

    Finding run() {
        Model model = problem.model();
        RoundedShor relaxation = RoundedShor.of(model, parameters.mcCormick(), parameters.seed(), budget);
        String message = "Shor relaxation: " + relaxation.status().label();
        if (!problem.relaxed().isEmpty()) {
            List<String> names = problem.relaxed().stream()
                    .map(LogicalConstraint::description)
                    .toList();
            message += "; relaxed for the bound, and checked at any point returned: " + Responses.list(names);
        }
        double bound = Responses.bound(model, relaxation.bound());
        Optional<double[]> point = relaxation
                .candidate()
                .flatMap(candidate -> bestPoint(candidate, bound))
                .or(() -> fromNearestIntegers(relaxation))
                .map(values -> Arrays.copyOf(values, proto.getVariableCount()));
        return new Finding(model, Responses.withoutPoint(relaxation.status()), point, bound, message);
    }

    private ProtoTranslation translate() {
        return ProtoTranslation.inScalars(proto)
                .withIntegersRelaxed(parameters.settings().relaxesIntegers());
    }

    private Optional<double[]> bestPoint(Candidate rounded, double bound) {
        if (isFeasible(rounded) && AllowedGap.of(problem.model().objective()).closes(rounded.objective(), bound)) {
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
        if (budget.isSpent()) {
            return Optional.empty();
        }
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
}

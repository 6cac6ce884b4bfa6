package dev.conifer.conformance.judge;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Capability;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Decides whether an answer is right, from the model's data and from what is known of the true answer. It believes no
 * figure that the solver reports. Each row, bound, cone and column must hold at its own size, so that no number elsewhere
 * in the model can excuse a violation.
 */
public final class Judge {
    /** At a curved boundary, an error e in the objective leaves room for a multiple of sqrt(e) in the point. */
    private static final double DISTANCE_PER_ROOT_OF_ERROR = 10;

    /** An answer that calls itself nearly optimal is still wrong if it misses by more than this. */
    private static final double NEARLY = 1e-2;

    /** These errors depend on the units, so they may miss a tolerance that every violation meets with this margin. */
    private static final Set<String> IN_MODEL_UNITS =
            Set.of("primal residual", "primal cone", "dual residual", "dual cone");

    /** Errors in the model's units are waived only if every entry is well inside the tolerance. */
    private static final double MARGIN = 10;

    private final double tolerance;
    private final Set<Capability> promises;

    /**
     * A judge for one solver.
     *
     * @param tolerance the relative error allowed to an optimum or a certificate
     * @param promises the solver's capabilities, which say whether duals and certificates must be there
     */
    public Judge(double tolerance, Set<Capability> promises) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new IllegalArgumentException("the tolerance must lie between 0 and 1, not " + tolerance);
        }
        this.tolerance = tolerance;
        this.promises = Set.copyOf(promises);
    }

    /** Judges an answer to a case. */
    public Verdict judge(Case problem, Answer answer) {
        Status claim = answer.status() == Status.NEAR_OPTIMAL ? Status.OPTIMAL : answer.status();
        if (!claim.isConclusive()) {
            return new Verdict(Outcome.GAVE_UP, claim.label());
        }
        Status truth = problem.expected().status().orElse(claim);
        if (truth != claim) {
            return wrong(answer.status().label() + ", but the truth is " + truth.label());
        }
        Model model = problem.model();
        if (claim != Status.INFEASIBLE
                && !answer.primal().map(half -> Shapes.fits(model, half)).orElse(true)) {
            return wrong("the values do not fit the model, or are not finite");
        }
        if (claim != Status.UNBOUNDED
                && !answer.dual().map(half -> Shapes.fits(model, half)).orElse(true)) {
            return wrong("the duals do not fit the model, or are not finite");
        }
        if (!answer.facialSteps().isEmpty()) {
            FacialChain chain = new FacialChain(model);
            int steps = answer.facialSteps().size();
            for (int k = 0; k < steps; k++) {
                if (!chain.follows(answer.facialSteps().get(k))) {
                    return wrong("step " + (k + 1) + " of the facial reduction does not follow");
                }
            }
            if (chain.isContradictory()) {
                return claim == Status.INFEASIBLE
                        ? new Verdict(Outcome.PASSED, "a chain of " + steps + " facial steps ends in a contradiction")
                        : wrong(answer.status().label() + ", but its facial steps end in a contradiction");
            }
            if (claim == Status.INFEASIBLE && answer.dual().isEmpty()) {
                boolean known = problem.expected().status().isPresent();
                return new Verdict(known ? Outcome.PASSED : Outcome.UNPROVEN, "facial steps without a contradiction");
            }
        }
        if (claim == Status.OPTIMAL) {
            return judgeOptimum(problem, answer);
        }
        if (claim == Status.UNBOUNDED) {
            return judgeProof(problem, "ray", answer.primal().map(ray -> Proofs.judgeRay(model, ray, tolerance)));
        }
        Optional<double[]> point =
                answer.primal().filter(half -> Shapes.fits(model, half)).map(Answer.Primal::values);
        return hasCrossedLimits(model)
                ? new Verdict(Outcome.PASSED, "a lower limit exceeds its upper limit")
                : judgeProof(
                        problem,
                        "certificate",
                        answer.dual().map(dual -> Proofs.judgeCertificate(model, dual, point, tolerance)));
    }

    /**
     * Reads a point that comes without a status: as a certificate or a ray if it is one and no optimum, and otherwise as an
     * optimum, which it may fail to be.
     */
    public Answer interpret(Model model, Answer.Primal primal, Optional<Answer.Dual> dual) {
        double objective =
                Shapes.fits(model, primal) ? Polynomials.value(model.objective(), primal.values()) : Double.NaN;
        List<Answer> readings = Stream.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)
                .map(status -> new Answer(status, objective, Optional.of(primal), dual))
                .toList();
        return readings.stream()
                .filter(reading ->
                        judge(new Case("", model, Expected.UNKNOWN), reading).outcome() == Outcome.PASSED)
                .findFirst()
                .orElse(readings.get(0));
    }

    private Verdict judgeOptimum(Case problem, Answer answer) {
        boolean exact = answer.status() == Status.OPTIMAL;
        if (answer.primal().isEmpty()) {
            return wrong(answer.status().label() + " without values");
        }
        Model model = problem.model();
        if (exact && answer.dual().isEmpty() && answer.facialSteps().isEmpty() && promised(Capability.DUALS, model)) {
            return wrong("optimal without the duals that the backend declares");
        }
        Answer.Primal primal = answer.primal().get();
        Optional<DimacsErrors> errors =
                answer.dual().map(dual -> errors(model, primal, DualConditions.withoutRounding(model, primal, dual)));
        Map<String, Double> measured = errors.map(DimacsErrors::byName).orElseGet(() -> primalErrors(model, primal));
        double objective = Polynomials.value(model.objective(), primal.values());
        measured.put("misreported objective", relativeError(answer.objective(), objective));
        boolean known = problem.expected().status().isPresent();
        if (known) {
            measured.put(
                    "objective error",
                    relativeError(objective, problem.expected().objective()));
        }
        double allowed = exact ? tolerance : Math.max(NEARLY, tolerance);
        Shortfall violation = PrimalConditions.worstAt(model, primal)
                .worse(answer.dual()
                        .map(dual -> DualConditions.worstAt(model, primal, dual))
                        .orElse(Shortfall.NONE));
        Map<String, Double> binding = new LinkedHashMap<>(measured);
        if (violation.share() <= allowed / MARGIN) {
            binding.keySet().removeAll(IN_MODEL_UNITS);
        }
        List<String> faults = exceeding(binding, allowed);
        if (!(violation.share() <= allowed)) {
            faults.add("violation " + violation.describe());
        }
        problem.expected()
                .solution()
                .ifPresent(solution -> faults.addAll(
                        exceeding(distances(answer, solution), DISTANCE_PER_ROOT_OF_ERROR * Math.sqrt(allowed))));
        if (!faults.isEmpty()) {
            return new Verdict(Outcome.WRONG, answer.status().label() + ", but " + String.join(", ", faults), errors);
        }
        double worst = measured.values().stream().mapToDouble(Math::abs).max().orElseThrow();
        Outcome proven = known || errors.isPresent() ? Outcome.PASSED : Outcome.UNPROVEN;
        String evidence = describe("largest error", worst) + ", worst violation " + violation.describe();
        return new Verdict(exact ? proven : Outcome.INACCURATE, evidence, errors);
    }

    private Verdict judgeProof(Case problem, String kind, Optional<Verdict> ofGiven) {
        if (ofGiven.isPresent()) {
            return ofGiven.get();
        }
        if (promised(Capability.CERTIFICATES, problem.model())) {
            return wrong("no " + kind + ", though the backend declares them");
        }
        return new Verdict(problem.expected().status().isPresent() ? Outcome.PASSED : Outcome.UNPROVEN, "no " + kind);
    }

    /** What a search for integer points finds has no such proof. */
    private boolean promised(Capability proof, Model model) {
        return promises.contains(proof) && !Capability.neededBy(model).contains(Capability.INTEGERS);
    }

    private static Map<String, Double> primalErrors(Model model, Answer.Primal primal) {
        PrimalMeasure measure = PrimalMeasure.ofPoint(model, primal);
        double scale = 1 + LargestData.of(model).constant();
        Map<String, Double> errors = new LinkedHashMap<>();
        errors.put("primal residual", measure.residual() / scale);
        errors.put("primal cone", measure.cone() / scale);
        return errors;
    }

    private static DimacsErrors errors(Model model, Answer.Primal primal, Answer.Dual dual) {
        double[] x = primal.values();
        LargestData sizes = LargestData.of(model);
        PrimalMeasure ofPrimal = PrimalMeasure.ofPoint(model, primal);
        ModelLagrangian.Measure ofDual = new ModelLagrangian(model, dual, 1).at(x);
        double p = model.sense().sign() * Polynomials.value(model.objective(), x);
        // A multiplier outside its cone shows in no gradient if its member is a constant, but it can close any gap.
        ModelLagrangian.Measure inCones = dual.cones().isEmpty()
                ? ofDual
                : new ModelLagrangian(model, DualConditions.feasible(model, dual), 1).at(x);
        double d = inCones.objective();
        double objectives = 1 + Math.abs(p) + Math.abs(d);
        // p - d is the sum of slacks times multipliers, plus the dual residual times x.
        return new DimacsErrors(
                ofPrimal.residual() / (1 + sizes.constant()),
                ofPrimal.cone() / (1 + sizes.constant()),
                ofDual.residual() / (1 + sizes.cost()),
                ofDual.cone() / (1 + sizes.cost()),
                (p - d) / objectives,
                (p - d - inCones.scalarTerm()) / objectives);
    }

    /** One multiplier a constraint cannot express the proof for these. */
    private static boolean hasCrossedLimits(Model model) {
        return model.variables().stream().anyMatch(variable -> variable.lower() > variable.upper())
                || model.rows().stream().anyMatch(row -> row.lower() > row.upper());
    }

    private static Map<String, Double> distances(Answer found, Answer solution) {
        Map<String, Double> distances = new LinkedHashMap<>();
        if (found.primal().isPresent() && solution.primal().isPresent()) {
            distances.put(
                    "error of the values",
                    Distances.between(found.primal().get(), solution.primal().get()));
        }
        if (found.dual().isPresent() && solution.dual().isPresent()) {
            distances.put(
                    "error of the duals",
                    Distances.between(found.dual().get(), solution.dual().get()));
        }
        return distances;
    }

    private static List<String> exceeding(Map<String, Double> errors, double allowed) {
        List<String> faults = new ArrayList<>();
        errors.forEach((name, error) -> {
            if (!(Math.abs(error) <= allowed)) {
                faults.add(describe(name, error));
            }
        });
        return faults;
    }

    private static double relativeError(double value, double reference) {
        return Math.abs(value - reference) / (1 + Math.abs(reference));
    }

    private static String describe(String name, double error) {
        return String.format(Locale.ROOT, "%s %.1e", name, error);
    }

    private static Verdict wrong(String evidence) {
        return new Verdict(Outcome.WRONG, evidence);
    }
}

package dev.conifer.cli;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.conformance.Matrix;
import dev.conifer.conformance.judge.Judge;
import dev.conifer.conformance.judge.Outcome;
import dev.conifer.conformance.judge.Verdict;
import dev.conifer.conformance.process.SdpaPoint;
import dev.conifer.io.FileFormat;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a solution file as an answer to a model, and hands it to the judge. */
final class Verification {
    private final Model model;
    private final FileFormat format;
    private final double tolerance;
    private final Judge judge;

    record Finding(boolean proven, Summary summary) {}

    Verification(Model model, FileFormat format, double tolerance) {
        this.model = model;
        this.format = format;
        this.tolerance = tolerance;
        this.judge = new Judge(tolerance, Set.of());
    }

    Finding judge(Path file) throws IOException {
        Answer answer = isCsdp(file) ? readCsdp(file) : readConifer(file);
        Verdict verdict = verdict(answer);
        Summary summary = new Summary()
                .put("verdict", verdict.outcome().name().toLowerCase(Locale.ROOT))
                .put("claim", answer.status().label())
                .put(
                        "objective",
                        answer.status() == Status.OPTIMAL || answer.status() == Status.NEAR_OPTIMAL
                                ? answer.objective()
                                : Double.NaN)
                .put("evidence", verdict.evidence());
        if (verdict.outcome() == Outcome.UNPROVEN) {
            summary.put("reason", whyUnproven(answer));
        }
        verdict.errors().ifPresent(errors -> {
            Summary six = new Summary();
            errors.byName().forEach((name, error) -> six.put(name.replace(' ', '_'), error));
            summary.put("errors", six);
        });
        return new Finding(verdict.outcome() == Outcome.PASSED, summary);
    }

    /** What is missing from a proof. */
    private String whyUnproven(Answer answer) {
        if (answer.primal().isEmpty() && answer.status() != Status.INFEASIBLE) {
            return "the file holds no point to check";
        }
        if (hasIntegers()) {
            String proof = "only a search can show "
                    + (answer.status() == Status.INFEASIBLE
                            ? "that no integer point exists"
                            : answer.status() == Status.UNBOUNDED
                                    ? "that integer points improve without end"
                                    : "that no integer point beats this feasible one");
            return proof + ", and a file does not record the search";
        }
        if (!answer.facialSteps().isEmpty()) {
            return "the facial steps hold, but the duals belong to the face that they lead to, and are not checked";
        }
        if (answer.dual().isEmpty()) {
            return answer.status() == Status.INFEASIBLE
                    ? "the file has no multipliers, which would be the certificate"
                    : "the point is feasible, but the file has no duals to show that none is better";
        }
        return "the multipliers show only that the point is stationary, which proves an optimum only in a convex problem";
    }

    private Verdict verdict(Answer answer) {
        if (answer.primal().isEmpty() && answer.status() != Status.INFEASIBLE) {
            return new Verdict(Outcome.UNPROVEN, "no values");
        }
        Verdict asWritten = judge.judge(new Case("", model, Expected.UNKNOWN), answer);
        if (asWritten.outcome() == Outcome.WRONG && answer.status() == Status.UNBOUNDED && hasIntegers()) {
            // A search writes a feasible point in place of a ray.
            return new Verdict(Outcome.UNPROVEN, "no ray");
        }
        try {
            boolean missed = asWritten.outcome() == Outcome.WRONG
                    && answer.status() == Status.OPTIMAL
                    && asWritten.errors().isPresent();
            return MendedModel.of(model)
                    .filter(mended -> missed)
                    .flatMap(mended -> passes(answer, mended))
                    .orElse(asWritten);
        } catch (InvalidModelException notConvex) {
            // Multipliers then show only that a point is stationary.
            return asWritten.outcome() == Outcome.PASSED
                    ? new Verdict(Outcome.UNPROVEN, "the problem is not convex", asWritten.errors())
                    : asWritten;
        }
    }

    /** An optimum of the mended model counts if the mending moves the objective by no more than the tolerance. */
    private Optional<Verdict> passes(Answer answer, MendedModel mended) {
        double[] x = answer.primal().orElseThrow().values();
        Answer moved =
                new Answer(Status.OPTIMAL, answer.objective() + mended.addedCost(x), answer.primal(), answer.dual());
        Verdict verdict = judge.judge(new Case("", mended.model(), Expected.UNKNOWN), moved);
        boolean harmless =
                mended.effect(x, answer.dual().orElseThrow()) <= tolerance * (1 + Math.abs(answer.objective()));
        String evidence = verdict.evidence() + ", with a diagonal raised to make up for rounded entries";
        return verdict.outcome() == Outcome.PASSED && harmless
                ? Optional.of(new Verdict(Outcome.PASSED, evidence, verdict.errors()))
                : Optional.empty();
    }

    private boolean hasIntegers() {
        return model.variables().stream().anyMatch(Variable::isInteger);
    }

    /** CSDP's files start with a number. Conifer's may be gzipped. */
    private static boolean isCsdp(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": this is a folder, not a file");
        }
        try (InputStream bytes = Files.newInputStream(file)) {
            int first = bytes.read();
            while (" \t\r\n".indexOf(first) >= 0) {
                first = bytes.read();
            }
            return Character.isDigit(first) || "+-.".indexOf(first) >= 0;
        }
    }

    private Answer readCsdp(Path file) throws IOException {
        if (format != FileFormat.SDPA) {
            throw new IOException(file + " is not JSON, and a solution in CSDP's format needs a problem in SDPA's");
        }
        int variables = model.variables().size();
        SdpaPoint point = SdpaPoint.readCsdp(
                file, variables, model.lmis().stream().map(Lmi::order).toList());
        return judge.interpret(
                model,
                new Answer.Primal(point.x(), List.of()),
                Optional.of(new Answer.Dual(new double[0], new double[variables], List.of(), point.blocks())));
    }

    private Answer readConifer(Path file) throws IOException {
        SolutionFile content = SolutionFile.read(file);
        Optional<Status> status = Stream.of(Status.values())
                .filter(candidate -> candidate.label().equals(content.status()))
                .findFirst();
        if (content.isEmpty() && !model.variables().isEmpty() && status.isPresent() && status.get() != Status.OPTIMAL) {
            // A search that found no integer point has only its status to write.
            return Answer.of(status.get()).restingOn(content.facialSteps());
        }
        List<Matrix> factors = content.factors().stream()
                .<Matrix>map(u -> new Matrix.Factored(
                        u.real().toArray(double[][]::new), u.imaginary().toArray(double[][]::new)))
                .toList();
        int matrices = model.matrices().size();
        requireCount(
                file,
                "values",
                content.values().length,
                SolutionFile.scalars(model).size());
        boolean primalOnly = hasIntegers() || (!content.hasVectorDuals() && factors.size() == matrices);
        if (!primalOnly || factors.size() < matrices) {
            requireCount(
                    file, "factors", factors.size(), matrices + model.lmis().size());
        }
        Answer.Primal primal = primal(file, content.values(), factors.subList(0, matrices));
        Optional<Answer.Dual> dual = primalOnly
                ? Optional.empty()
                : Optional.of(dual(file, content, factors.subList(matrices, factors.size())));
        // A solve that stopped short claims nothing, but its point can be measured all the same.
        return status.filter(Set.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)::contains)
                .map(claim -> new Answer(claim, content.objective(), Optional.of(primal), dual).restingOn(content.facialSteps()))
                .orElseGet(() -> judge.interpret(model, primal, dual).restingOn(content.facialSteps()));
    }

    private Answer.Primal primal(Path file, double[] scalars, List<Matrix> factors) throws IOException {
        double[] values = scatter(scalars, SolutionFile.scalars(model));
        for (MatrixVariable variable : model.matrices()) {
            Matrix.Factored x = (Matrix.Factored) factors.get(variable.index());
            requireCount(file, "rows in the factor of " + variable, x.order(), variable.order());
            for (MatrixEntry entry : variable.entries()) {
                values[entry.index()] = entry.isImaginary()
                        ? x.imaginary(entry.row(), entry.column())
                        : x.real(entry.row(), entry.column());
            }
        }
        return new Answer.Primal(values, factors);
    }

    private Answer.Dual dual(Path file, SolutionFile content, List<Matrix> ofLmis) throws IOException {
        List<Variable> bounded = SolutionFile.boundedVariables(model);
        requireCount(file, "duals", content.duals().length, model.rows().size());
        requireCount(
                file, "cone duals", content.coneDuals().size(), model.cones().size());
        requireCount(
                file,
                "nonsymmetric cone duals",
                content.nonsymmetricConeDuals().size(),
                model.nonsymmetricCones().size());
        if (content.reducedCosts().length > 0) {
            requireCount(file, "reduced costs", content.reducedCosts().length, bounded.size());
        }
        List<double[]> ofCones = Stream.concat(content.coneDuals().stream(), content.nonsymmetricConeDuals().stream())
                .toList();
        return new Answer.Dual(content.duals(), scatter(content.reducedCosts(), bounded), ofCones, ofLmis);
    }

    private double[] scatter(double[] numbers, List<Variable> owners) {
        double[] byIndex = new double[model.variables().size()];
        for (int k = 0; k < numbers.length; k++) {
            byIndex[owners.get(k).index()] = numbers[k];
        }
        return byIndex;
    }

    private static void requireCount(Path file, String what, int found, int needed) throws IOException {
        if (found != needed) {
            throw new IOException(file + " has " + found + " " + what + ", but the problem needs " + needed);
        }
    }
}

package dev.conifer.conformance.backend;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Backend;
import dev.conifer.conformance.Capability;
import dev.conifer.conformance.process.ReferenceSolver;
import dev.conifer.conformance.process.Scratch;
import dev.conifer.conformance.process.SdpaPoint;
import dev.conifer.conformance.process.Subprocess;
import dev.conifer.conformance.rewrite.LagrangianDual;
import dev.conifer.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * CSDP, SDPA or DSDP, found on the PATH and run as a process. It takes a linear model that has matrix variables or LMIs
 * but not both; one with matrix variables goes in as its dual.
 */
public final class ReferenceBackend implements Backend {
    private final ReferenceSolver solver;

    /** The backend for a solver, installed or not. */
    public ReferenceBackend(ReferenceSolver solver) {
        this.solver = solver;
    }

    @Override
    public String name() {
        return solver.name();
    }

    @Override
    public Set<Capability> capabilities() {
        Set<Capability> capabilities = EnumSet.of(
                Capability.SECOND_ORDER_CONES,
                Capability.MATRIX_VARIABLES,
                Capability.LMIS,
                Capability.HERMITIAN,
                Capability.DUALS);
        if (solver == ReferenceSolver.CSDP) {
            capabilities.add(Capability.CERTIFICATES);
        }
        return capabilities;
    }

    @Override
    public boolean accepts(Model model) {
        if (!Backend.super.accepts(model)) {
            return false;
        }
        Model handed = model.matrices().isEmpty() ? model : new LagrangianDual(model).model();
        return SdpaForm.appliesTo(handed)
                && !new SdpaForm(handed).blockSizes().isEmpty()
                && !(solver == ReferenceSolver.DSDP && hasEqualities(handed));
    }

    /** The format can only hold one as two inequalities, which leaves none of the interior that DSDP's method needs. */
    private static boolean hasEqualities(Model model) {
        return model.rows().stream().anyMatch(row -> row.lower() == row.upper())
                || model.variables().stream().anyMatch(variable -> variable.lower() == variable.upper());
    }

    /** A hundred times each solver's own default tolerance. */
    @Override
    public double tolerance() {
        return switch (solver) {
            case CSDP -> 1e-6;
            case SDPA -> 1e-5;
            case DSDP -> 1e-4;
        };
    }

    @Override
    public Optional<String> whyUnavailable() {
        return solver.isInstalled() ? Optional.empty() : Optional.of(solver.program() + " is not on the PATH");
    }

    @Override
    public Answer solve(Model model, Duration timeLimit) throws IOException {
        if (model.matrices().isEmpty()) {
            return solveAsPosed(model, timeLimit);
        }
        LagrangianDual dualization = new LagrangianDual(model);
        return dualization.original(solveAsPosed(dualization.model(), timeLimit));
    }

    private Answer solveAsPosed(Model model, Duration timeLimit) throws IOException {
        SdpaForm form = new SdpaForm(model);
        try (Scratch scratch = new Scratch()) {
            Path problem = scratch.file("problem.dat-s");
            form.write(problem);
            ReferenceSolver.Printed report =
                    solver.report(Subprocess.run(solver.process(problem, scratch.folder(), 1, true), timeLimit));
            Status status = report.status();
            boolean hasPoint = status == Status.OPTIMAL
                    || status == Status.NEAR_OPTIMAL
                    || (status.isConclusive() && capabilities().contains(Capability.CERTIFICATES));
            if (!hasPoint) {
                return Answer.of(status);
            }
            Path saved = scratch.file(ReferenceSolver.SOLUTION);
            SdpaPoint point = solver == ReferenceSolver.SDPA
                    ? SdpaPoint.readSdpa(saved, model.variables().size(), form.blockSizes())
                    : SdpaPoint.readCsdp(saved, model.variables().size(), form.blockSizes());
            return Answer.of(
                    status,
                    form.objective(report.objective()),
                    new Answer.Primal(point.x(), List.of()),
                    form.dual(point));
        }
    }
}

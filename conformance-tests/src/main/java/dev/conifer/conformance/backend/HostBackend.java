package dev.conifer.conformance.backend;

import dev.conifer.Method;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Backend;
import dev.conifer.conformance.Capability;
import dev.conifer.model.Model;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * A solver reached through a modelling library. The library is optional, so nothing of it is loaded before a solve.
 *
 * @param neededClass a class whose absence makes the backend unavailable
 */
record HostBackend(
        String name,
        Set<Capability> capabilities,
        double tolerance,
        String neededClass,
        BiFunction<Model, Duration, Answer> solver)
        implements Backend {
    private static final String OJALGO = "dev.conifer.ojalgo.ConiferIntegration";
    private static final String OR_TOOLS = "dev.conifer.ortools.ConiferMPSolver";

    /** Conifer through each host. Neither has Hermitian matrices or a place for certificates. */
    static List<Backend> conifer() {
        Set<Capability> real =
                EnumSet.complementOf(EnumSet.of(Capability.HERMITIAN, Capability.DUALS, Capability.CERTIFICATES));
        double tolerance = ConiferBackend.of(Method.AUTO).tolerance();
        // A method reference would link the host's classes at once.
        return List.of(
                new HostBackend(
                        "via-ojalgo", real, tolerance, OJALGO, (model, limit) -> OjAlgoHost.byConifer(model, limit)),
                new HostBackend(
                        "via-ortools",
                        real,
                        tolerance,
                        OR_TOOLS,
                        (model, limit) -> OrToolsHost.byConifer(model, limit)));
    }

    /** The hosts' own solvers. */
    static List<Backend> builtIn() {
        return List.of(
                new HostBackend(
                        "ojAlgo",
                        Set.of(Capability.QUADRATIC_OBJECTIVE, Capability.INTEGERS),
                        1e-6,
                        OJALGO,
                        (model, limit) -> OjAlgoHost.byBuiltIn(model, limit)),
                new HostBackend(
                        "GLOP",
                        Set.of(Capability.DUALS),
                        1e-6,
                        OR_TOOLS,
                        (model, limit) -> OrToolsHost.byGlop(model, limit)),
                new HostBackend(
                        "SCIP",
                        Set.of(Capability.QUADRATIC_OBJECTIVE, Capability.QUADRATIC_ROWS, Capability.INTEGERS),
                        1e-5,
                        OR_TOOLS,
                        (model, limit) -> OrToolsHost.byScip(model, limit)));
    }

    @Override
    public Answer solve(Model model, Duration timeLimit) {
        return solver.apply(model, timeLimit);
    }

    @Override
    public Optional<String> whyUnavailable() {
        return HostBackend.class.getClassLoader().getResource(neededClass.replace('.', '/') + ".class") == null
                ? Optional.of(neededClass + " is not on the class path")
                : Optional.empty();
    }
}

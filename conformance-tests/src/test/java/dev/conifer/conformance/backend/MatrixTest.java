package dev.conifer.conformance.backend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.conformance.Backend;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.catalogue.Catalogue;
import dev.conifer.conformance.judge.Outcome;
import dev.conifer.conformance.judge.Trial;
import dev.conifer.conformance.run.KnownFaults;
import dev.conifer.conformance.run.Results;
import dev.conifer.conformance.run.Runner;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The whole catalogue on every backend. With {@code -Dconifer.requireBackends}, as in CI, a missing one fails. Clarabel and
 * SCS are optional even then, and their versions are not pinned, so their wrong answers need not be on record.
 */
class MatrixTest {
    private static final List<Case> CASES = Catalogue.cases();

    /** A backend of Conifer's may stop short, with or without a nearly optimal point, on the cases that match. */
    private record Permit(String backend, String cases, String reason) {
        boolean covers(Trial trial) {
            return trial.backend().equals(backend) && trial.caseName().matches(cases);
        }
    }

    private static final List<Permit> PERMITS = List.of(
            new Permit(
                    "admm",
                    "ill-posed/duality-gap-lmi",
                    "there is no solution to converge to, and the face is not tried after a limit"),
            new Permit(
                    "admm",
                    "ill-posed/unattained-matrix",
                    "an entry must grow like the inverse of the error, and ADMM's steps are bounded"),
            new Permit(
                    "admm",
                    "disguise/psd-dense-unbounded-2\\+neighbour",
                    "beside a constant of 1e6 or more, 20,000 iterations do not settle it"),
            new Permit(
                    "low-rank",
                    "infeasible/(psd-dense|psd-sparse|hermitian-sparse)-3|disguise/psd-dense-infeasible-1\\+congruence"
                            + "|metamorphic/infeasible-psd-sparse-3\\+(permuted|scaled|redundant)",
                    "it proves infeasibility only where the whole factor lies on spheres"),
            new Permit(
                    "extended",
                    "planted/everything-1",
                    "the residuals rise again from 1e-11, before the last column meets the tolerance"),
            new Permit(
                    "extended",
                    "metamorphic/planted-lp-1\\+redundant",
                    "the redundant row is rounded, so in 32 digits it is not redundant"));

    /** That independent solvers agree on most cases is also what vouches for the catalogue and the judge. */
    @TestFactory
    Stream<DynamicTest> noOtherSolverIsWrongBeyondItsKnownFaults() {
        return Backends.others().stream()
                .map(backend -> DynamicTest.dynamicTest(backend.name(), () -> {
                    // These two groups are there because solvers fail them.
                    List<Outcome> plain = run(backend)
                            .trials()
                            .filter(trial -> !trial.caseName().matches("(disguise|ill-posed)/.*"))
                            .map(Trial::outcome)
                            .filter(outcome -> outcome != Outcome.UNSUPPORTED)
                            .toList();
                    assertThat(plain)
                            .filteredOn(outcome -> outcome == Outcome.PASSED || outcome == Outcome.INACCURATE)
                            .hasSizeGreaterThan(2 * plain.size() / 3);
                }));
    }

    @TestFactory
    Stream<DynamicTest> coniferIsNeverWrongAndStopsShortOnlyWherePermitted() {
        return Backends.conifer().stream()
                .map(backend -> DynamicTest.dynamicTest(backend.name(), () -> {
                    Results results = run(backend);
                    assertThat(results.trials().filter(MatrixTest::stopsShortUnpermitted))
                            .isEmpty();
                    assertThat(results.trials().filter(trial -> mustTake(backend, trial.caseName())))
                            .isNotEmpty()
                            .noneMatch(trial -> trial.outcome() == Outcome.UNSUPPORTED);
                }));
    }

    private static boolean stopsShortUnpermitted(Trial trial) {
        boolean stopsShort = trial.outcome() == Outcome.GAVE_UP || trial.outcome() == Outcome.INACCURATE;
        boolean crashed = trial.verdict().evidence().startsWith("crashed");
        return crashed || (stopsShort && PERMITS.stream().noneMatch(permit -> permit.covers(trial)));
    }

    /** To decline a case must not be a way around the permits. */
    private static boolean mustTake(Backend backend, String caseName) {
        return switch (backend.name()) {
            case "low-rank" -> caseName.startsWith("bounded-trace/");
            case "completion", "extended", "via-ojalgo", "via-ortools" -> caseName.startsWith("planted/psd-sparse");
            default -> true;
        };
    }

    private static Results run(Backend backend) {
        boolean optional = backend instanceof PythonBackend;
        if (Boolean.getBoolean("conifer.requireBackends") && !optional) {
            assertThat(backend.whyUnavailable()).isEmpty();
        }
        backend.whyUnavailable().ifPresent(Assumptions::abort);
        // SCIP answers within a second, or cuts at one node for as long as it is let.
        Duration limit = Duration.ofSeconds(backend.name().equals("SCIP") ? 3 : 30);
        Results results = new Runner(List.of(backend), limit, KnownFaults.bundled()).run(CASES, false, row -> {});
        if (!optional) {
            assertThat(results.with(Outcome.WRONG)).isEmpty();
        }
        return results;
    }
}

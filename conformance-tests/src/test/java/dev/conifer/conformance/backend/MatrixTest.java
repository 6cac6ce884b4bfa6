package dev.conifer.conformance.backend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.conformance.Backend;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.catalogue.Catalogue;
import dev.conifer.conformance.judge.Outcome;
import dev.conifer.conformance.run.KnownFaults;
import dev.conifer.conformance.run.Results;
import dev.conifer.conformance.run.Runner;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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
    private static final Set<String> REGULAR = CASES.stream()
            .filter(problem -> problem.expected().regular())
            .map(Case::name)
            .collect(Collectors.toSet());

    /** These must also solve every case that has an interior. */
    private static final Set<String> GENERAL_METHODS = Set.of("auto", "dual-ctc", "standard", "ctc");

    /** That independent solvers agree on most cases is also what vouches for the catalogue and the judge. */
    @TestFactory
    Stream<DynamicTest> noBackendIsWrongBeyondItsKnownFaults() {
        return Backends.all().stream()
                .map(backend -> DynamicTest.dynamicTest(backend.name(), () -> {
                    Results results = run(backend);
                    // The disguises are there because solvers fail them.
                    List<Outcome> plain = results.trials()
                            .filter(trial -> !trial.caseName().startsWith("disguise/"))
                            .map(trial -> trial.outcome())
                            .filter(outcome -> outcome != Outcome.UNSUPPORTED)
                            .toList();
                    assertThat(plain)
                            .filteredOn(outcome -> outcome == Outcome.PASSED || outcome == Outcome.INACCURATE)
                            .hasSizeGreaterThan(2 * plain.size() / 3);
                    if (backend.name().equals("low-rank")) {
                        assertThat(results.trials()
                                        .filter(trial -> trial.caseName().startsWith("bounded-trace/")))
                                .isNotEmpty()
                                .allMatch(trial -> trial.outcome() == Outcome.PASSED);
                    }
                    if (backend.name().equals("via-ortools")) {
                        assertThat(results.with(Outcome.GAVE_UP)).isEmpty();
                    }
                    if (GENERAL_METHODS.contains(backend.name())) {
                        assertThat(results.trials().filter(trial -> REGULAR.contains(trial.caseName())))
                                .allMatch(trial -> trial.outcome() == Outcome.PASSED);
                    }
                }));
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

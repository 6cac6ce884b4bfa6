package dev.conifer.conformance.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Backend;
import dev.conifer.conformance.Capability;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.catalogue.Catalogue;
import dev.conifer.conformance.judge.Outcome;
import dev.conifer.conformance.judge.Trial;
import dev.conifer.conformance.rewrite.ModelCopy;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The closed forms over exponential and power cones pass through both hosts, and independent solvers agree. */
class NonsymmetricCasesTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);
    private static final List<Case> CASES = Catalogue.cases().stream()
            .filter(problem -> problem.name().startsWith("nonsymmetric/"))
            .toList();

    @TestFactory
    Stream<DynamicTest> everyCaseThatIsTakenPasses() {
        return Stream.<Backend>concat(
                        HostBackend.conifer().stream(), Stream.of(PythonBackend.CLARABEL, PythonBackend.SCS))
                .map(backend -> DynamicTest.dynamicTest(backend.name(), () -> {
                    backend.whyUnavailable().ifPresent(Assumptions::abort);
                    // The adapter for OR-Tools bounds and rounds, but does not branch.
                    assertThat(CASES.stream()
                                    .filter(problem -> backend.accepts(problem.model()))
                                    .filter(problem -> !(backend.name().equals("via-ortools")
                                            && problem.name().endsWith("branching")))
                                    .map(problem -> Trial.run(backend, problem, LIMIT)))
                            .isNotEmpty()
                            .allMatch(trial -> trial.outcome() == Outcome.PASSED);
                }));
    }

    /** Each of these cases minimises over two integers from 0 to 3, which come first. */
    @Test
    void clarabelFindsTheIntegerOptimaByEnumeration() throws IOException {
        PythonBackend.CLARABEL.whyUnavailable().ifPresent(Assumptions::abort);
        List<Case> integer = CASES.stream()
                .filter(problem -> Capability.neededBy(problem.model()).contains(Capability.INTEGERS))
                .toList();
        assertThat(integer).isNotEmpty();
        for (Case problem : integer) {
            Model fixed = ModelCopy.of(problem.model()).target();
            List<Variable> variables = fixed.variables();
            double least = Double.POSITIVE_INFINITY;
            for (int x = 0; x <= 3; x++) {
                for (int y = 0; y <= 3; y++) {
                    variables.get(0).setBounds(x, x);
                    variables.get(1).setBounds(y, y);
                    Answer answer = PythonBackend.CLARABEL.solve(fixed, LIMIT);
                    assertThat(answer.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
                    least = answer.status() == Status.OPTIMAL ? Math.min(least, answer.objective()) : least;
                }
            }
            assertThat(least).as(problem.name()).isCloseTo(problem.expected().objective(), within(1e-6));
        }
    }
}

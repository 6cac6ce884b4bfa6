package dev.conifer.conformance.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.conformance.Capability;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.judge.Judge;
import dev.conifer.conformance.judge.Outcome;
import dev.conifer.conformance.judge.Verdict;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CatalogueTest {
    @ParameterizedTest
    @EnumSource(Mix.class)
    void plantedSolutionsSatisfyTheOptimalityConditions(Mix mix) {
        Judge judge = new Judge(1e-12, EnumSet.allOf(Capability.class));
        for (int seed = 1; seed <= 10; seed++) {
            Case planted = mix.solvable(seed);
            Verdict verdict = judge.judge(planted, planted.expected().solution().orElseThrow());
            assertThat(verdict.outcome()).as("%s: %s", planted.name(), verdict).isEqualTo(Outcome.PASSED);
        }
    }

    @ParameterizedTest
    @EnumSource(Mix.class)
    void proofsSurviveEveryDisguise(Mix mix) {
        Judge judge = new Judge(1e-9, EnumSet.allOf(Capability.class));
        for (Disguise disguise : Disguise.values()) {
            for (AnswerKind kind : AnswerKind.values()) {
                for (int seed = 1; seed <= 4; seed++) {
                    Case problem = disguise.of(mix, kind, seed);
                    Verdict verdict = judge.judge(
                            problem, disguise.proven(mix, kind, seed).proof());
                    assertThat(verdict.outcome())
                            .as("%s: %s", problem.name(), verdict)
                            .isEqualTo(Outcome.PASSED);
                }
            }
        }
    }

    @Test
    void namesAreDistinct() {
        assertThat(Catalogue.cases()).extracting(Case::name).doesNotHaveDuplicates();
    }
}

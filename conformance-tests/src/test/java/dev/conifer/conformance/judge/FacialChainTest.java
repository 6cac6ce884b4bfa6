package dev.conifer.conformance.judge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.model.FacialStep;
import dev.conifer.model.FacialStep.Source;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FacialChainTest {
    private static Outcome outcome(Model model, FacialStep... steps) {
        Answer answer = Answer.of(Status.INFEASIBLE).restingOn(List.of(steps));
        return new Judge(1e-6, Set.of())
                .judge(new Case("", model, Expected.UNKNOWN), answer)
                .outcome();
    }

    private static FacialStep row(int index) {
        return new FacialStep(Source.ROW, index, 0, 0);
    }

    /** The first row's matrix has a unit diagonal and b beside it, so it is definite just if |b| is below 1. */
    private static Model form(double real, double imaginary, double limit) {
        Model model = new Model();
        MatrixVariable x = model.hermitianPsdMatrix("X", 2);
        model.add(x.trace()
                .plus(x.entry(1, 0).times(2 * real))
                .plus(x.imaginary(1, 0).times(2 * imaginary))
                .atMost(limit));
        model.add(x.entry(1, 1).equalTo(1));
        return model;
    }

    @Test
    void definitenessAndRoomAreDecidedExactly() {
        assertThat(outcome(form(Math.nextDown(1.0), 0, 0), row(0), row(1))).isEqualTo(Outcome.PASSED);
        assertThat(outcome(form(1, 0, 0), row(0), row(1))).isEqualTo(Outcome.WRONG);
        assertThat(outcome(form(0.6, 0.79, 0), row(0), row(1))).isEqualTo(Outcome.PASSED);
        assertThat(outcome(form(0.6, 0.81, 0), row(0), row(1))).isEqualTo(Outcome.WRONG);
        assertThat(outcome(form(0, 0, Double.MIN_VALUE), row(0), row(1))).isEqualTo(Outcome.WRONG);
    }

    @Test
    void aChainThatIsCutShortOrNamesNothingProvesNothing() {
        assertThat(outcome(form(0, 0, 0), row(0))).isEqualTo(Outcome.UNPROVEN);
        assertThat(outcome(form(0, 0, 0), row(0), row(2))).isEqualTo(Outcome.WRONG);
    }

    @Test
    void anEntryOfAnLmiVanishesOnlyBesideAZeroDiagonal() {
        Model model = new Model();
        Variable x = model.variable("x");
        model.add(Lmi.builder(2).add(1, 0, 1).add(1, 1, x).build());
        FacialStep beside = new FacialStep(Source.LMI, 0, 1, 0);
        assertThat(outcome(model, new FacialStep(Source.LMI, 0, 0, 0), beside)).isEqualTo(Outcome.PASSED);
        assertThat(outcome(model, new FacialStep(Source.LMI, 0, 1, 1), beside)).isEqualTo(Outcome.WRONG);
    }
}

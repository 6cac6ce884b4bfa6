package dev.conifer.conformance.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.Method;
import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Backend;
import dev.conifer.conformance.Case;
import dev.conifer.conformance.backend.ConiferBackend;
import dev.conifer.conformance.judge.Outcome;
import dev.conifer.conformance.judge.Trial;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Conifer's verdict and value do not depend on a problem's disguise. {@code -Dconifer.disguises=N} sets the number of
 * cases, and {@code -Dconifer.disguises.only=REGEX} picks among them by name.
 */
class DisguiseTest {
    private static final int MIXES = Mix.values().length;
    private static final int KINDS = AnswerKind.values().length;
    private static final int DISGUISES = Disguise.values().length;
    private static final int COMBINATIONS = MIXES * KINDS * DISGUISES;

    @Test
    void noClaimIsFalseAndNearlyAllAreRight() {
        Backend conifer = ConiferBackend.of(Method.AUTO);
        Pattern only = Pattern.compile(System.getProperty("conifer.disguises.only", ""));
        int count = Integer.getInteger("conifer.disguises", COMBINATIONS);
        int right = 0;
        List<String> falseClaims = new ArrayList<>();
        List<String> shortfalls = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Case problem = numbered(k);
            if (!only.matcher(problem.name()).find()) {
                continue;
            }
            Trial trial = Trial.run(conifer, problem, Duration.ofSeconds(60));
            double error = trial.answer()
                    .map(answer -> objectiveError(answer, problem))
                    .orElse(0.0);
            boolean near = trial.answer().map(Answer::status).orElse(null) == Status.NEAR_OPTIMAL;
            String report = trial + (error == 0 ? "" : ", objective off by " + (float) error);
            if (trial.outcome() == Outcome.WRONG || !(error <= (near ? 1e-3 : 1e-6))) {
                falseClaims.add(report);
            } else if (trial.outcome() == Outcome.PASSED) {
                right++;
            } else {
                shortfalls.add(report);
            }
        }
        int total = right + shortfalls.size() + falseClaims.size();
        shortfalls.forEach(report -> System.out.println("short: " + report));
        falseClaims.forEach(report -> System.out.println("false: " + report));
        System.out.printf(
                "%d disguised cases: %d right, %d short, %d false%n",
                total, right, shortfalls.size(), falseClaims.size());
        assertThat(falseClaims.size()).as("false claims").isZero();
        assertThat((double) right).as("right answers").isGreaterThanOrEqualTo(0.99 * total);
    }

    /** Each run of all combinations has the next seed, but every other mix is one ahead, so both senses occur. */
    private static Case numbered(int k) {
        int mix = k / (DISGUISES * KINDS) % MIXES;
        return Disguise.values()[k % DISGUISES].of(
                Mix.values()[mix], AnswerKind.values()[k / DISGUISES % KINDS], 1 + k / COMBINATIONS + mix % 2);
    }

    private static double objectiveError(Answer answer, Case problem) {
        double optimum = problem.expected().objective();
        boolean claimed = answer.status() == Status.OPTIMAL || answer.status() == Status.NEAR_OPTIMAL;
        return claimed && !Double.isNaN(optimum)
                ? Math.abs(answer.objective() - optimum) / Math.max(1, Math.abs(optimum))
                : 0;
    }
}

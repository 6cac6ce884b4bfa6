package dev.conifer.timefold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.timefold.solver.core.api.score.buildin.hardsoft.HardSoftScore;
import ai.timefold.solver.core.api.solver.Solver;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.phase.PhaseConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import dev.conifer.Settings;
import dev.conifer.timefold.Timetable.Exam;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SdpPhaseTest {
    private final SdpPhase<Timetable, HardSoftScore> phase =
            Timetable.grouping().phase(Settings.defaults());

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 20));
    }

    private static SolverConfig config(PhaseConfig<?>... phases) {
        return new SolverConfig()
                .withEnvironmentMode(EnvironmentMode.FULL_ASSERT)
                .withSolutionClass(Timetable.class)
                .withEntityClasses(Exam.class)
                .withEasyScoreCalculatorClass(Timetable.Calculator.class)
                .withPhases(phases);
    }

    private static Solver<Timetable> solver(PhaseConfig<?>... phases) {
        return SolverFactory.<Timetable>create(config(phases)).buildSolver();
    }

    private static LocalSearchPhaseConfig search() {
        return new LocalSearchPhaseConfig().withTerminationConfig(new TerminationConfig().withStepCountLimit(200));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theStartIsValidAndTheBoundHolds(int seed) {
        Timetable problem = Timetable.random(new Random(new SplittableRandom(seed).nextLong()));
        HardSoftScore optimum = problem.enumerate(0);
        Settings settings = seed % 4 == 0 ? Settings.defaults().withIterationLimit(seed % 7) : Settings.defaults();
        SdpPhase<Timetable, HardSoftScore> start =
                Timetable.grouping().phase(settings).withSeed(seed);
        Solver<Timetable> solver = solver(start.config());
        BoundWatch<HardSoftScore> watch = start.stopAtBound(solver);

        Timetable seeded = solver.solve(problem);
        for (int i = 0; i < problem.exams.size(); i++) {
            Exam given = problem.exams.get(i);
            assertThat(seeded.exams.get(i).slot).isIn(given.pinned ? List.of(given.slot) : given.range);
        }
        assertThat(seeded.score).isEqualTo(seeded.evaluate());
        ScoreBound<HardSoftScore> described = Timetable.grouping()
                .withPinned(exam -> exam.pinned)
                .withValueRange((exam, slot) -> exam.range.contains(slot))
                .bound(problem, settings);
        assertThat(described.score()).isGreaterThanOrEqualTo(optimum);
        if (problem.exams.stream().anyMatch(exam -> !exam.pinned)) {
            assertThat(watch.bound().orElseThrow().score()).isEqualTo(described.score());
        }
    }

    @Test
    void theSolverStopsAtTheBoundOfEachProblem() {
        Solver<Timetable> solver = solver(phase.config(), search());
        BoundWatch<HardSoftScore> watch = phase.stopAtBound(solver);
        assertThat(watch.bound()).isEmpty();

        Timetable solved = solver.solve(Timetable.complete(9, 3));
        assertThat(solved.score).isEqualTo(HardSoftScore.ofSoft(-9));
        assertThat(watch.bound().orElseThrow().gap(solved.score)).isEqualTo(HardSoftScore.ZERO);
        assertThat(solver.isTerminateEarly()).isTrue();

        solver.solve(solved);
        assertThat(solver.isTerminateEarly())
                .as("an input that is optimal already")
                .isTrue();

        assertThat(solver.solve(Timetable.complete(6, 3)).score).isEqualTo(HardSoftScore.ofSoft(-3));
        assertThat(watch.bound().orElseThrow().score()).isEqualTo(HardSoftScore.ofSoft(-3));
    }

    @Test
    void theSolverGoesOnWhileThereIsAGap() {
        // Twelve exams in eight slots make four pairs share, and the relaxation says three.
        Solver<Timetable> solver = solver(phase.config(), search());
        BoundWatch<HardSoftScore> watch = phase.stopAtBound(solver);
        Timetable solved = solver.solve(Timetable.complete(12, 8));
        assertThat(solver.isTerminateEarly()).isFalse();
        assertThat(watch.bound().orElseThrow().gap(solved.score)).isEqualTo(HardSoftScore.ofSoft(1));
    }

    @Test
    void terminatingTheSolverEndsTheRelaxation() {
        AtomicReference<Solver<Timetable>> solver = new AtomicReference<>();
        AtomicInteger iterations = new AtomicInteger();
        SdpPhase<Timetable, HardSoftScore> stopped = Timetable.grouping()
                .phase(Settings.defaults().withListener(progress -> {
                    iterations.set(progress.iteration());
                    solver.get().terminateEarly();
                }));
        solver.set(solver(stopped.config(), search()));
        stopped.stopAtBound(solver.get());
        assertThat(solver.get().solve(Timetable.complete(9, 3)).exams).allMatch(exam -> exam.slot != null);
        assertThat(iterations.get()).isLessThanOrEqualTo(1);
    }

    @Test
    void aProblemChangeGetsABoundOfItsOwn() {
        AtomicReference<Solver<Timetable>> solver = new AtomicReference<>();
        AtomicBoolean sent = new AtomicBoolean();
        SdpPhase<Timetable, HardSoftScore> changing = Timetable.grouping()
                .phase(Settings.defaults().withListener(progress -> {
                    if (!sent.getAndSet(true)) {
                        solver.get()
                                .addProblemChange((working, director) -> working.constant = HardSoftScore.ofSoft(100));
                    }
                }));
        solver.set(solver(changing.config(), search()));
        BoundWatch<HardSoftScore> watch = changing.stopAtBound(solver.get());
        assertThat(solver.get().solve(Timetable.complete(9, 3)).score).isEqualTo(HardSoftScore.ofSoft(91));
        assertThat(watch.bound().orElseThrow().score()).isEqualTo(HardSoftScore.ofSoft(91));
    }

    @Test
    void aWrongDescriptionFailsLoudly() {
        SdpPhase<Timetable, HardSoftScore> overstated =
                Timetable.grouping().withConstant(t -> HardSoftScore.ofSoft(-5)).phase(Settings.defaults());
        Solver<Timetable> solver = solver(overstated.config());
        overstated.stopAtBound(solver);
        assertThatThrownBy(() -> solver.solve(Timetable.complete(4, 2))).hasMessageContaining("exceeds the bound");

        Timetable wider = Timetable.complete(4, 2);
        wider.exams.get(0).range = List.of(10, 11, 12);
        assertThatThrownBy(() -> solver(phase.config()).solve(wider))
                .hasMessageContaining("12, which is not among the groups");

        SdpPhase<Timetable, HardSoftScore> misnamed = Timetable.grouping()
                .withVariable("room", exam -> exam.slot, (exam, slot) -> exam.slot = slot)
                .phase(Settings.defaults());
        assertThatThrownBy(() -> solver(misnamed.config()).solve(Timetable.complete(4, 2)))
                .hasMessageContaining("no planning variable room");
    }
}

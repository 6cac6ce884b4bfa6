package dev.conifer.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.Settings;
import dev.conifer.optaplanner.Timetable.Pair;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.SolverConfig;

/** A timetable serves as a seating plan: its exams are the guests, and its slots the tables. */
class SeatingTest {
    private static final List<Integer> SEATS = List.of(8, 6, 6, 4);

    private static long guestsAt(Timetable plan, int table) {
        return plan.exams.stream()
                .filter(guest -> guest.slot.equals(plan.slots.get(table)))
                .count();
    }

    /** Friendships would draw all 24 guests to one table. */
    private static Timetable start(Grouping<Timetable, Timetable.Exam, Integer, HardSoftScore> grouping) {
        Timetable problem = Timetable.empty(24, SEATS.size());
        Random random = new Random(1);
        for (int k = 0; k < 70; k++) {
            problem.together.add(new Pair(random.nextInt(24), random.nextInt(24), HardSoftScore.ofSoft(1 + k % 3)));
        }
        problem.together.add(new Pair(0, 1, HardSoftScore.ofHard(-1)));
        problem.exams.get(2).pinned = true;
        problem.exams.get(2).slot = problem.slots.get(3);
        SdpPhase<Timetable, HardSoftScore> phase = grouping.phase(Settings.defaults());
        SolverConfig config = new SolverConfig()
                .withSolutionClass(Timetable.class)
                .withEntityClasses(Timetable.Exam.class)
                .withEasyScoreCalculatorClass(Timetable.Calculator.class)
                .withPhases(phase.config());
        Solver<Timetable> solver = SolverFactory.<Timetable>create(config).buildSolver();
        BoundWatch<HardSoftScore> watch = phase.stopAtBound(solver);
        Timetable plan = solver.solve(problem);
        assertThat(plan.score.isFeasible()).isTrue();
        assertThat(plan.exams.get(2).slot).isEqualTo(problem.slots.get(3));
        HardSoftScore unlimited =
                Timetable.grouping().bound(problem, Settings.defaults()).score();
        assertThat(watch.bound().orElseThrow().score())
                .isGreaterThanOrEqualTo(plan.score)
                .isLessThan(unlimited);
        return plan;
    }

    @Test
    void theStartKeepsTheSizesOfTheTables() {
        Timetable plan = start(Timetable.grouping()
                .withCapacities(guest -> 1, table -> SEATS.get(table - 10), HardSoftScore.ofHard(-1)));
        for (int table = 0; table < SEATS.size(); table++) {
            assertThat(guestsAt(plan, table)).isEqualTo((long) SEATS.get(table));
        }
    }

    @Test
    void theStartKeepsTheBalance() {
        Timetable plan = start(Timetable.grouping().withBalance(guest -> 1, 1, HardSoftScore.ofHard(-1)));
        for (int table = 0; table < SEATS.size(); table++) {
            assertThat(guestsAt(plan, table)).isBetween(5L, 7L);
        }
    }
}

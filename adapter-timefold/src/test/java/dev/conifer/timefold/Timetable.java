package dev.conifer.timefold;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.entity.PlanningPin;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import ai.timefold.solver.core.api.score.buildin.hardsoft.HardSoftScore;
import ai.timefold.solver.core.api.score.calculator.EasyScoreCalculator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Exams in slots, with pins, ranges, preferences and pairs of either sign on two levels. */
@PlanningSolution
public class Timetable {
    @PlanningEntityCollectionProperty
    List<Exam> exams = new ArrayList<>();

    @PlanningScore
    HardSoftScore score;

    List<Integer> slots = List.of();
    List<Pair> together = new ArrayList<>();
    List<Pair> apart = new ArrayList<>();
    HardSoftScore constant = HardSoftScore.ZERO;

    record Pair(int first, int second, HardSoftScore impact) {}

    @PlanningEntity
    public static class Exam {
        @PlanningVariable(valueRangeProviderRefs = "range")
        Integer slot;

        @PlanningPin
        boolean pinned;

        @ValueRangeProvider(id = "range")
        List<Integer> range;

        Map<Integer, HardSoftScore> preferences = Map.of();

        HardSoftScore preference(Integer value) {
            return preferences.getOrDefault(value, HardSoftScore.ZERO);
        }
    }

    public static class Calculator implements EasyScoreCalculator<Timetable, HardSoftScore> {
        @Override
        public HardSoftScore calculateScore(Timetable timetable) {
            return timetable.evaluate();
        }
    }

    record Link(Exam first, Exam second, HardSoftScore impact) {}

    static Grouping<Timetable, Exam, Integer, HardSoftScore> grouping() {
        return Grouping.of((Timetable t) -> t.exams, t -> t.slots, HardSoftScore.ZERO)
                .withVariable("slot", exam -> exam.slot, (exam, slot) -> exam.slot = slot)
                .withPairsTogether(t -> t.links(t.together), Link::first, Link::second, Link::impact)
                .withPairsApart(t -> t.links(t.apart), Link::first, Link::second, Link::impact)
                .withPreferences(Exam::preference)
                .withConstant(t -> t.constant);
    }

    private List<Link> links(List<Pair> pairs) {
        return pairs.stream()
                .map(pair -> new Link(exams.get(pair.first), exams.get(pair.second), pair.impact))
                .toList();
    }

    static Timetable empty(int exams, int slots) {
        Timetable timetable = new Timetable();
        timetable.slots = IntStream.range(10, 10 + slots).boxed().toList();
        for (int i = 0; i < exams; i++) {
            timetable.exams.add(new Exam());
            timetable.exams.get(i).range = timetable.slots;
        }
        return timetable;
    }

    /** Any two exams in one slot cost a soft point. */
    static Timetable complete(int exams, int slots) {
        Timetable timetable = empty(exams, slots);
        for (int i = 0; i < exams; i++) {
            for (int j = 0; j < i; j++) {
                timetable.together.add(new Pair(i, j, HardSoftScore.ofSoft(-1)));
            }
        }
        return timetable;
    }

    static Timetable random(Random random) {
        int n = random.nextInt(2, 8);
        Timetable timetable = empty(n, random.nextInt(1, 5));
        timetable.constant = HardSoftScore.of(-random.nextInt(2), random.nextInt(-20, 20));
        for (int k = 0; k < 3 * n; k++) {
            HardSoftScore impact =
                    random.nextInt(4) == 0 ? HardSoftScore.ofHard(-2) : HardSoftScore.ofSoft(random.nextInt(-9, 5));
            (random.nextInt(5) == 0 ? timetable.apart : timetable.together)
                    .add(new Pair(random.nextInt(n), random.nextInt(n), impact));
        }
        boolean restricted = random.nextInt(3) > 0;
        for (Exam exam : timetable.exams) {
            Integer some = timetable.slots.get(random.nextInt(timetable.slots.size()));
            switch (restricted ? random.nextInt(6) : -1) {
                case 0 -> {
                    exam.pinned = true;
                    exam.slot = some;
                }
                case 1 ->
                    exam.range = timetable.slots.stream()
                            .filter(slot -> slot.equals(some) || random.nextBoolean())
                            .toList();
                case 2 -> exam.preferences = Map.of(some, HardSoftScore.ofSoft(random.nextInt(-6, 7)));
                default -> exam.range = timetable.slots;
            }
        }
        return timetable;
    }

    HardSoftScore evaluate() {
        HardSoftScore total = constant;
        for (Exam exam : exams) {
            total = exam.slot == null ? total : total.add(exam.preference(exam.slot));
        }
        for (boolean same : List.of(true, false)) {
            for (Pair pair : same ? together : apart) {
                Integer first = exams.get(pair.first).slot;
                Integer second = exams.get(pair.second).slot;
                if (first != null && second != null && first.equals(second) == same) {
                    total = total.add(pair.impact);
                }
            }
        }
        return total;
    }

    /** The best score over all values of the exams from the given one on. */
    HardSoftScore enumerate(int from) {
        if (from == exams.size()) {
            return evaluate();
        }
        Exam exam = exams.get(from);
        Integer original = exam.slot;
        List<HardSoftScore> scores = new ArrayList<>();
        for (Integer slot : exam.pinned ? List.of(original) : exam.range) {
            exam.slot = slot;
            scores.add(enumerate(from + 1));
        }
        exam.slot = original;
        return Collections.max(scores);
    }
}

package dev.conifer.timefold;

import static org.assertj.core.api.Assertions.assertThat;

import ai.timefold.solver.core.api.score.Score;
import ai.timefold.solver.core.api.score.buildin.bendable.BendableScore;
import ai.timefold.solver.core.api.score.buildin.bendablebigdecimal.BendableBigDecimalScore;
import ai.timefold.solver.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import ai.timefold.solver.core.api.score.buildin.simple.SimpleScore;
import ai.timefold.solver.core.api.score.buildin.simplebigdecimal.SimpleBigDecimalScore;
import ai.timefold.solver.core.api.score.buildin.simplelong.SimpleLongScore;
import dev.conifer.Settings;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class GroupingTest {
    /** Three entities in two groups: one pair at least must share. */
    private static <C extends Score<C>> C triangle(C first, C second, C third) {
        List<String> entities = List.of("a", "b", "c");
        List<C> impacts = List.of(first, second, third);
        return Grouping.of((String name) -> entities, name -> List.of(true, false), first)
                .withPairsTogether(
                        name -> List.of(0, 1, 2), entities::get, k -> entities.get((k + 1) % 3), impacts::get)
                .bound("triangle", Settings.defaults())
                .score();
    }

    private static <C extends Score<C>> void assertOnePairCounts(C impact) {
        assertThat(triangle(impact, impact, impact)).isEqualByComparingTo(impact);
    }

    @Test
    void theBoundHasTheUsersScoreTypeAndUnit() {
        assertOnePairCounts(SimpleScore.of(-7));
        assertOnePairCounts(SimpleLongScore.of(-(1L << 60) - 1));
        assertOnePairCounts(SimpleBigDecimalScore.of(new BigDecimal("-0.025")));
        assertOnePairCounts(HardMediumSoftLongScore.of(-2, 0, -30));
        assertOnePairCounts(BendableScore.of(new int[] {0, -1}, new int[] {-4}));
        assertOnePairCounts(BendableBigDecimalScore.of(
                new BigDecimal[] {BigDecimal.ZERO}, new BigDecimal[] {new BigDecimal("-1E+3")}));
    }
}

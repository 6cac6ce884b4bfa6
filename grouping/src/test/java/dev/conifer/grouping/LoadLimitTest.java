package dev.conifer.grouping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.conifer.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LoadLimitTest {
    private static final Settings SETTINGS = Settings.defaults().withThreads(1);

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 40));
    }

    private static Points bound(Party party) {
        return party.description().bound(party, SETTINGS);
    }

    private static void assertRefused(Party party, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> bound(party)).withMessageContaining(cause);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theStartFitsAndTheBoundHolds(int seed) {
        Party party = Party.random(new Random(new SplittableRandom(seed).nextLong()));
        List<Points> scores = new ArrayList<>();
        List<Points> fitting = new ArrayList<>();
        party.enumerate(0, () -> (party.fits() ? fitting : scores).add(party.score()));
        scores.addAll(fitting);
        if (fitting.isEmpty()) {
            assertRefused(party, "cannot be met");
            return;
        }
        var description =
                seed % 2 == 0 ? party.description() : party.description().withCuts();
        Settings settings = seed % 5 == 0 ? SETTINGS.withIterationLimit(seed % 7) : SETTINGS;
        Points bound = description.seeding(settings).withSeed(seed).apply(party, () -> false);
        assertThat(bound).isGreaterThanOrEqualTo(Collections.max(scores));
        assertThat(party.fits()).isTrue();
        assertThat(party.guests).allMatch(guest -> guest.pinned || guest.range.contains(guest.table));
    }

    @Test
    void limitsTightenTheBoundToTheCountOfPairs() {
        assertThat(bound(new Party(9, 9, 9, 9).withAllPairs(1))).isEqualTo(new Points(0, 36));
        assertThat(bound(new Party(9, 3, 3, 3).withAllPairs(1))).isEqualTo(new Points(0, 9));
        assertThat(bound(new Party(9, 5, 3, 3).withAllPairs(1))).isEqualTo(new Points(0, 10 + 3));
        assertThat(bound(new Party(9, 9, 2, 1).withAllPairs(-1))).isEqualTo(new Points(0, -15 - 1));
        Party balanced = new Party(9, 9, 9, 9).withAllPairs(1);
        balanced.tolerance = 0;
        assertThat(bound(balanced)).isEqualTo(new Points(0, 9));
    }

    @Test
    void aBreachThatPaysRaisesTheBound() {
        Party party = new Party(9, 3, 3, 3).withAllPairs(1);
        party.breach = new Points(0, -5);
        assertThat(bound(party)).isEqualTo(new Points(0, 36 - 5));
    }

    @Test
    void cutsTightenTheBound() {
        // At two tables, each ring of five makes one pair share. The plain relaxation gives each only 0.48.
        Party party = new Party(15, 15, 15);
        for (int i = 0; i < 15; i++) {
            party.pair(i, i / 5 * 5 + (i + 1) % 5, new Points(0, -1));
        }
        assertThat(bound(party)).isEqualTo(new Points(0, -2));
        assertThat(party.description().withCuts().bound(party, SETTINGS)).isEqualTo(new Points(0, -3));
    }

    @Test
    void familiesFillTheirTablesExactly() {
        Random random = new Random(5);
        Party party = new Party(30, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12);
        for (int table = 0; table < 10; table++) {
            int first = random.nextInt(2, 6);
            int second = random.nextInt(2, 6);
            party.guests.get(table).size = first;
            party.guests.get(10 + table).size = second;
            party.guests.get(20 + table).size = 12 - first - second;
        }
        party.description().seeding(SETTINGS).apply(party, () -> false);
        assertThat(party.fits()).isTrue();
    }

    @Test
    void impossibleLimitsAreExplained() {
        assertRefused(new Party(7, 3, 3), "the capacities cannot be met: the groups hold 6, but must take 7");
        assertRefused(new Party(2, 3, -1), "the capacity of 1 must not be negative");

        Party confined = new Party(5, 2, 2, 9);
        confined.guests.forEach(guest -> guest.range = List.of(0, 1));
        assertRefused(confined, "the groups [0, 1] hold 4, but must take 5");

        Party couples = new Party(3, 3, 3);
        couples.guests.forEach(guest -> guest.size = 2);
        assertRefused(couples, "no assignment");

        Party family = new Party(2, 3, 3);
        family.guests.get(0).size = 4;
        assertRefused(family, "an entity of size 4 fits in none");
        family.breach = new Points(0, 1);
        assertRefused(family, "must not be positive");
    }
}

package dev.conifer.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class KrylovSpaceTest {
    private static final int ORDER = 500;

    /** The least eigenvalue of the second difference. */
    private static final double LEAST = 2 - 2 * Math.cos(Math.PI / (ORDER + 1));

    private static KrylovSpace secondDifference(long seed) {
        return new KrylovSpace(
                ORDER,
                (v, into) ->
                        Arrays.setAll(into, i -> 2 * v[i] - (i > 0 ? v[i - 1] : 0) - (i + 1 < ORDER ? v[i + 1] : 0)),
                new SplittableRandom(seed));
    }

    @Test
    void findsTheLeastPairEvenAfterItHasRepeatedIt() {
        KrylovSpace space = secondDifference(1);
        space.growTo(20 * ORDER);
        assertThat(space.leastValue()).isCloseTo(LEAST, within(1e-11));
        double[] wave = new double[ORDER];
        Arrays.setAll(wave, i -> Math.sin(Math.PI * (i + 1) / (ORDER + 1)) * Math.sqrt(2.0 / (ORDER + 1)));
        assertThat(Math.abs(Vectors.dot(space.leastVector(), wave))).isCloseTo(1, within(1e-8));
    }

    @Test
    void provesALevelBelowTheSpectrumAndNoneWithinIt() {
        for (int seed = 0; seed < 20; seed++) {
            KrylovSpace space = secondDifference(seed);
            for (int steps = 1; steps <= 2 * ORDER; steps += 37) {
                space.growTo(steps);
                assertThat(space.liesAbove(1.001 * LEAST, 1e-15)).isFalse();
            }
            assertThat(space.liesAbove(0, 1e-15)).isTrue();
        }
    }

    /** After two steps the Ritz values say little, so the risk is all that holds a claim back. */
    @Test
    void errsNoMoreOftenThanItsRisk() {
        int wrong = 0;
        for (int seed = 0; seed < 2000; seed++) {
            KrylovSpace space = new KrylovSpace(
                    50,
                    (v, into) -> Arrays.setAll(into, i -> (i == 0 ? -0.01 : 1 + i / 50.0) * v[i]),
                    new SplittableRandom(seed));
            space.growTo(3);
            wrong += space.liesAbove(0, 0.2) ? 1 : 0;
        }
        assertThat(wrong).isBetween(1, 400);
    }
}

package dev.conifer.ldl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.chordal.ChordalAnalysis;
import dev.conifer.chordal.Graph;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.Workers;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeastShiftTest {
    /** A star of m leaves has the least eigenvalue {@code -sqrt(m)}. Stored zeros make its factor wide. */
    @ParameterizedTest
    @CsvSource({"37, 1e-9, 4", "37, 0.5, 7", "1090, 1e-9, 1", "1090, 0.5, 1"})
    void findsTheShiftInFewFactorisations(int order, double lacking, int mostTrials) {
        Random random = new Random(1);
        int[] places = IntStream.range(0, order * order)
                .filter(k -> k % order < k / order && (k % order == 0 || random.nextInt(order) < 50))
                .toArray();
        int[] rows = IntStream.of(places).map(k -> k / order).toArray();
        int[] columns = IntStream.of(places).map(k -> k % order).toArray();
        double[] values = IntStream.of(columns).mapToDouble(j -> j == 0 ? 1 : 0).toArray();
        Definiteness test = new Definiteness(
                RealEntries.ofReal(rows, columns, values),
                ChordalAnalysis.cheapest(Graph.of(order, rows, columns), () -> {}),
                Workers.alone());
        double base = Math.sqrt(order - 1) - lacking;
        int[] trials = new int[1];
        double found = new LeastShift(test, Vectors.filled(order, base), Vectors.filled(order, 2), 1.2, 0)
                .between(1e-12, 100, shift -> {
                    trials[0]++;
                    return test.holds(1, Vectors.filled(order, base + 2 * shift));
                });
        assertThat(2 * found).isBetween(lacking, 1.2 * lacking);
        assertThat(trials[0]).isLessThanOrEqualTo(mostTrials);
    }
}

package dev.conifer.chordal;

import static dev.conifer.chordal.Graphs.NEVER_CANCEL;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MinimumFillTest {
    @Test
    void alwaysTakesAVertexOfLeastFill() {
        Random random = new Random(3);
        for (int trial = 0; trial < 150; trial++) {
            Graph graph = Graphs.random(random, 60);
            int[] order = MinimumFill.order(graph, FillScore.FILL, Long.MAX_VALUE, new WorkMeter(NEVER_CANCEL))
                    .orElseThrow();
            assertThat(Forests.inverse(order)).hasSize(graph.vertices());
            BitSet[] adjacency = Graphs.bits(graph.neighbours());
            for (int step = 0; step < order.length; step++) {
                int least = IntStream.of(order)
                        .skip(step)
                        .map(v -> fill(adjacency, v))
                        .min()
                        .orElseThrow();
                assertThat(fill(adjacency, order[step])).isEqualTo(least);
                Graphs.eliminate(adjacency, order[step]);
            }
        }
    }

    private static int fill(BitSet[] adjacency, int vertex) {
        return adjacency[vertex].stream()
                .map(other -> {
                    BitSet missing = (BitSet) adjacency[vertex].clone();
                    missing.andNot(adjacency[other]);
                    return missing.cardinality() - 1;
                })
                .sum();
    }

    @Test
    void givesUpWhenTheBudgetIsSpent() {
        assertThat(MinimumFill.order(Graphs.torus(30, 30), FillScore.FILL, 100_000, new WorkMeter(NEVER_CANCEL)))
                .isEmpty();
    }

    @Test
    void spendsLinearWorkOnAPathWithAHub() {
        int n = 200_000;
        Graph graph = Graphs.withHub(Graphs.band(n, 1));
        int[] order = MinimumFill.order(graph, FillScore.FILL, 200L * n, new WorkMeter(NEVER_CANCEL))
                .orElseThrow();
        assertThat(Elimination.of(graph, order).maxClique()).isEqualTo(3);
    }
}

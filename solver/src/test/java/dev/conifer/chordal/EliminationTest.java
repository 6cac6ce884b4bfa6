package dev.conifer.chordal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EliminationTest {
    private final Random random = new Random(1);

    @Test
    void countsWhatNaiveEliminationFills() {
        for (int trial = 0; trial < 300; trial++) {
            Graph graph = Graphs.random(random, 50);
            int[] order = Graphs.shuffled(random, graph.vertices());
            BitSet[] filled = Graphs.filled(graph, order);
            int[] counts =
                    IntStream.of(order).map(v -> filled[v].cardinality() + 1).toArray();

            Elimination elimination = Elimination.of(graph, order);

            assertThat(elimination.entries()).isEqualTo(IntStream.of(counts).sum());
            assertThat(elimination.flops())
                    .isEqualTo(IntStream.of(counts).map(c -> c * c).sum());
        }
    }

    @Test
    void buildsTheTreeOfTheFilledGraph() {
        for (int trial = 0; trial < 200; trial++) {
            Graph graph = Graphs.random(random, 40);
            int[] order = Graphs.shuffled(random, graph.vertices());
            BitSet[] filled = Graphs.filled(graph, order);
            Elimination elimination = Elimination.of(graph, order);

            CliqueTree tree = elimination.cliqueTree();

            CliqueTrees.assertValid(tree, graph);
            assertThat(tree.maxClique()).isEqualTo(elimination.maxClique());
            CliqueCost model = (size, separator) -> size * size + 1000.0 * separator;
            assertThat(elimination.cost(model)).isEqualTo(CliqueTrees.cost(tree, model));
            assertSameFill(graph, tree, filled);
        }
    }

    private static void assertSameFill(Graph graph, CliqueTree tree, BitSet[] filled) {
        assertThat(Graphs.filled(graph, tree.order())).isEqualTo(filled);
        for (int at = 0; at < graph.vertices(); at++) {
            int position = at;
            BitSet later = new BitSet();
            IntStream.of(tree.cliques().toArray(tree.owner(at)))
                    .filter(member -> member > position)
                    .forEach(member -> later.set(tree.order()[member]));
            assertThat(later).isEqualTo(filled[tree.order()[at]]);
        }
    }

    @Test
    void refusesAnOrderThatRepeatsAVertex() {
        assertThatIllegalArgumentException().isThrownBy(() -> Elimination.of(Graphs.star(3), new int[] {0, 1, 1}));
    }
}

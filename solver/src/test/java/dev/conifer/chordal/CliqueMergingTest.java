package dev.conifer.chordal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CliqueMergingTest {
    @Property(tries = 300, seed = "2")
    void mergingByCostLowersTheCost(@ForAll long seed) {
        Random random = new Random(seed);
        Graph graph = Graphs.random(random, 40);
        CliqueTree tree = ChordalAnalysis.cheapest(graph, Graphs.NEVER_CANCEL);
        int overhead = random.nextInt(300);
        CliqueMerging.OverlapCost model =
                (size, separator, below) -> overhead + Math.pow(size, 3) + Math.pow(separator + below, 2);
        CliqueTree merged = CliqueMerging.byOverlapCost(tree, model);
        assertCovers(merged, tree, graph);
        assertThat(cost(merged, model)).isLessThanOrEqualTo(cost(tree, model));
        assertThat(cost(merged, model) < cost(tree, model)).isEqualTo(merged.count() < tree.count());
    }

    @Test
    void theLeavesOfALargeStarAreGrouped() {
        CliqueTree star = ChordalAnalysis.cheapest(Graphs.star(100_000), Graphs.NEVER_CANCEL);
        CliqueTree merged = CliqueMerging.byCost(star, (size, separator) -> 1000 + Math.pow(size, 3));
        assertThat(merged.count()).isLessThan(star.count() / 8);
        assertThat(merged.maxClique()).isLessThan(25);
    }

    private static void assertCovers(CliqueTree merged, CliqueTree tree, Graph graph) {
        CliqueTrees.assertValid(merged, graph);
        for (int clique = 0; clique < tree.count(); clique++) {
            int[] positions = IntStream.of(tree.cliques().toArray(clique))
                    .map(position -> merged.position(tree.order()[position]))
                    .sorted()
                    .toArray();
            assertThat(merged.cliques().toArray(merged.owner(positions[0]))).contains(positions);
        }
    }

    private static double cost(CliqueTree tree, CliqueMerging.OverlapCost model) {
        double sum = 0;
        for (int clique = 0; clique < tree.count(); clique++) {
            int below = IntStream.of(tree.children().toArray(clique))
                    .map(tree::separatorSize)
                    .map(order -> order * (order + 1) / 2)
                    .sum();
            sum += model.cost(tree.size(clique), tree.separatorSize(clique), below);
        }
        return sum;
    }
}

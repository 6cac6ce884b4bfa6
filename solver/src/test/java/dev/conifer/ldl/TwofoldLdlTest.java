package dev.conifer.ldl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.parallel.Workers;
import dev.conifer.sparse.IndexSets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TwofoldLdlTest {
    private static final double[] DIFFERENCE = {1, -2, 1};

    /** Second differences D vanish on a line, so {@code I + D'W D} keeps it. In doubles, such weights swallow the identity. */
    @Property(tries = 30, seed = "1")
    void keepsEigenvaluesThatDoublesLose(@ForAll @IntRange(min = 3, max = 60) int order, @ForAll long seed) {
        Random random = new Random(seed);
        IndexSets.Builder triples = new IndexSets.Builder();
        for (int first = 0; first + 2 < order; first++) {
            IntStream.range(first, first + 3).forEach(triples::add);
            triples.endSet();
        }
        int[] diagonal = IntStream.range(0, order).toArray();
        Structure structure = new Structure(order, diagonal, diagonal, triples.build());
        List<Integer> sequence =
                new ArrayList<>(IntStream.range(0, order).boxed().toList());
        Collections.shuffle(sequence, random);
        FrontTree fronts = new FrontTree(
                structure,
                structure
                        .eliminate(sequence.stream().mapToInt(k -> k).toArray())
                        .cliqueTree());
        int[] slots = fronts.elementSlots();

        TwofoldLdl ldl = new TwofoldLdl(fronts, Workers.alone());
        ldl.factor(
                IntStream.range(0, order).mapToDouble(k -> 1).toArray(),
                (element, front) -> {
                    double weight = 1e18 * (1 + random.nextDouble());
                    for (int a = 0; a < 3; a++) {
                        for (int b = a; b < 3; b++) {
                            front.addProduct(
                                    slots[3 * element + a],
                                    slots[3 * element + b],
                                    weight,
                                    DIFFERENCE[a],
                                    DIFFERENCE[b],
                                    0);
                        }
                    }
                },
                (unknown, computed, mass) -> computed);
        double[] line = IntStream.range(0, order).mapToDouble(k -> 1 + k / 64.0).toArray();
        double[] solution = line.clone();
        ldl.solve(solution);
        assertThat(solution).containsExactly(line, within(1e-10));
    }
}

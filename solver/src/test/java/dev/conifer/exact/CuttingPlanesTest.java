package dev.conifer.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.dense.Kernels;
import dev.conifer.parallel.Workers;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The heuristic finds the optimum of any small problem, and so would hide a wrong bound from a test of the whole search. */
class CuttingPlanesTest {
    @Test
    void noRoundProvesLessThanTheOptimumOfANodeOrItsDescendants() {
        int tight = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            SpinProblem whole = SpinProblem.of(SmallProblems.model(random, 13));
            Blocks blocks = new Blocks(
                    whole.couplings(),
                    whole.rows().stream().filter(row -> row.most() >= 0).toList());
            if (blocks.count() != 1) {
                continue;
            }
            DenseProblem problem = blocks.problem(0);
            CuttingPlanes.State state = CuttingPlanes.State.first(problem.order());
            Folding folding = Folding.identity(problem.order());
            for (int depth = 0; depth < 4; depth++) {
                Incumbent best = new Incumbent(-1e9);
                problem.enumerate(best);
                CuttingPlanes planes = new CuttingPlanes(
                        problem,
                        state,
                        folding,
                        CuttingPlanes.Effort.CHILD,
                        new SplittableRandom(seed),
                        Kernels.inJava(Workers.alone()));
                double bound = Double.POSITIVE_INFINITY;
                for (int round = 0; round < 25; round++) {
                    planes.round(best.value());
                    bound = planes.dual().improve(bound);
                    assertThat(bound).as("seed %d", seed).isGreaterThanOrEqualTo(best.value());
                    assertThat(planes.dual().proves(best.value() - 1e-12)).isFalse();
                }
                tight += bound < best.value() + 1e-3 * problem.reach() ? 1 : 0;
                state = planes.state();
                Tie tie = planes.branching();
                folding = Folding.of(random.nextBoolean() ? tie : tie.opposite(), problem.order());
                problem = problem.folded(folding);
            }
        }
        assertThat(tight).as("bounds near enough for an error to show").isGreaterThan(50);
    }
}

package dev.conifer.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.Settings;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PropagationTest {
    private static IntegerBox tightened(Model model) {
        NodeSolver solver = new NodeSolver(model, Settings.defaults());
        Propagation propagation = new Propagation(model, solver.integers(), solver.stated());
        return propagation.tightened(propagation.root());
    }

    @Test
    void boundsPassAlongAChainOfRows() {
        Model model = new Model();
        model.variable("continuous");
        Variable x = model.variable("x", 0, Double.POSITIVE_INFINITY).setInteger(true);
        Variable y = model.variable("y", 0.5, 9).setInteger(true);
        Variable z = model.variable("z").setInteger(true);
        model.add(x.plus(y.times(2)).atMost(7));
        model.add(y.minus(z).atLeast(0));
        model.add(z.times(0.1).equalTo(0.3));

        IntegerBox box = tightened(model);

        assertThat(box.lower()).containsExactly(0, 3, 3);
        assertThat(box.upper()).containsExactly(1, 3, 3);
    }

    @Test
    void noFeasiblePointIsLost() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            Model model = new Model();
            IntStream.range(0, 3).forEach(k -> model.variable("x" + k, -2, 2).setInteger(true));
            for (int i = 0; i < 2; i++) {
                Expression.Builder sum = Expression.builder().add(random.nextInt(5));
                model.variables().forEach(x -> sum.add(random.nextInt(9) - 4, x));
                int lower = random.nextInt(21) - 10;
                model.add(sum.build().between(lower, lower + random.nextInt(6)));
            }

            IntegerBox box = tightened(model);

            for (int code = 0; code < 125; code++) {
                double[] x = IntStream.of(code % 5, code / 5 % 5, code / 25)
                        .mapToDouble(digit -> digit - 2)
                        .toArray();
                boolean feasible = model.rows().stream()
                        .allMatch(row -> row.lower() <= row.expression().evaluate(x)
                                && row.expression().evaluate(x) <= row.upper());
                boolean kept = IntStream.range(0, 3).allMatch(k -> box.lower()[k] <= x[k] && x[k] <= box.upper()[k]);
                assertThat(kept || !feasible).as("trial %d", trial).isTrue();
            }
        }
    }
}

package dev.conifer.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PropagationTest {
    private static Optional<IntegerBox> tightened(Model model, double ceiling) {
        Propagation propagation = new Propagation(model, 1e-8);
        return Optional.ofNullable(propagation.domain(propagation.root(), ceiling))
                .map(propagation::integersOf);
    }

    @Test
    void boundsPassThroughContinuousVariablesAndTheObjective() {
        Model model = new Model();
        Variable trucks = model.variable("trucks").setInteger(true);
        Variable load = model.variable("load", 6.1, Double.POSITIVE_INFINITY);
        model.add(load.atMost(trucks.times(2.5)));
        model.maximize(trucks.times(-10).minus(load).plus(1));

        IntegerBox box = tightened(model, 55.1).orElseThrow();

        assertThat(box.lower()).containsExactly(3);
        assertThat(box.upper()).containsExactly(5);
        assertThat(tightened(model, 35)).isEmpty();
    }

    /** In doubles, 0.1 + 0.2 exceeds 0.3. */
    @Test
    void roundingInARowLosesNoPoint() {
        Model model = new Model();
        Variable x = model.variable("x", 1, 2).setInteger(true);
        Variable y = model.variable("y", 1, 2).setInteger(true);
        model.add(x.times(0.1).plus(y.times(0.2)).atMost(0.3));

        assertThat(tightened(model, Double.POSITIVE_INFINITY).orElseThrow().upper())
                .containsExactly(1, 1);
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

        IntegerBox box = tightened(model, Double.POSITIVE_INFINITY).orElseThrow();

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

            IntegerBox box = tightened(model, Double.POSITIVE_INFINITY).orElse(null);

            for (int code = 0; code < 125; code++) {
                double[] x = IntStream.of(code % 5, code / 5 % 5, code / 25)
                        .mapToDouble(digit -> digit - 2)
                        .toArray();
                boolean feasible = model.rows().stream()
                        .allMatch(row -> row.lower() <= row.expression().evaluate(x)
                                && row.expression().evaluate(x) <= row.upper());
                boolean kept = box != null
                        && IntStream.range(0, 3).allMatch(k -> box.lower()[k] <= x[k] && x[k] <= box.upper()[k]);
                assertThat(kept || !feasible).as("trial %d", trial).isTrue();
            }
        }
    }
}

package dev.conifer.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConflictTest {
    /** Rows that a point meets with room, and three more whose sum says {@code 0 >= 0.01}. Each row has its own unit. */
    private static Model planted(int seed, int rows) {
        Random random = new Random(seed);
        Model model = new Model();
        List<Variable> x = IntStream.range(0, 200)
                .mapToObj(j -> model.variable("x" + j, -10, 10))
                .toList();
        Supplier<Expression> form = () -> Expression.sum(random.ints(4, 0, x.size())
                .mapToObj(j -> x.get(j).times(random.nextGaussian()))
                .toList());
        List<Expression> three = new ArrayList<>(List.of(form.get(), form.get()));
        three.add(three.get(0).plus(three.get(1)).times(-1).minus(0.01));
        for (int i = 0; i < rows; i++) {
            double unit = Math.pow(10, random.nextInt(7) - 3);
            if (i % (rows / 3) == 7) {
                model.add(
                        "planted" + i / (rows / 3),
                        three.get(i / (rows / 3)).times(unit).atLeast(0));
            } else {
                model.add(form.get().times(unit).atMost(unit * (1 + random.nextDouble())));
            }
        }
        model.optimize(seed % 2 == 0 ? Sense.MINIMIZE : Sense.MAXIMIZE, Expression.sum(x));
        return model;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void namesThreeRowsAmongAThousand(int seed) {
        Model model = planted(seed, 1000);
        Conflict conflict = Conflict.of(model, new Solver().solve(model));
        assertThat(conflict.names()).containsExactlyInAnyOrder("planted0", "planted1", "planted2");
        assertThat(conflict.irreducible().isIrreducible()).isTrue();
    }

    @Test
    void aLongChainIsReducedToItself() {
        Model model = new Model();
        List<Variable> x = IntStream.range(0, 80)
                .mapToObj(j -> model.variable("x" + j, 0, 50))
                .toList();
        for (int j = 1; j < x.size(); j++) {
            model.add("step" + j, x.get(j).atLeast(x.get(j - 1).plus(0.64)));
        }
        model.maximize(x.get(3));
        Conflict conflict = Conflict.of(model, new Solver().solve(model)).irreducible();
        assertThat(conflict.isIrreducible()).isTrue();
        assertThat(conflict.constraints()).containsExactlyInAnyOrderElementsOf(model.rows());
        assertThat(conflict.names()).hasSize(81).contains("lower bound of x0", "upper bound of x79");
    }

    @Test
    void limitsThatCrossAreAConflict() {
        Model model = new Model();
        Variable x = model.variable("x", 2, 1);
        Conflict bounds = Conflict.of(model, new Solver().solve(model)).irreducible();
        assertThat(bounds.lowerBounds()).isEqualTo(bounds.upperBounds()).containsExactly(x);
        model.add("range", x.setBounds(0, 9).between(2, 1));
        assertThat(Conflict.of(model, new Solver().solve(model)).irreducible().names())
                .containsExactly("range");
    }

    @Test
    void conesAndMatricesTakePart() {
        Model model = new Model();
        MatrixVariable w = model.hermitianPsdMatrix("W", 2);
        Variable t = model.variable("t", -5, 5);
        Variable u = model.variable("u");
        model.add("trace", w.trace().atMost(2));
        model.add("growth", ExponentialCone.of(w.imaginary(1, 0), Expression.of(1), t));
        model.add(
                "order", Lmi.builder(2).add(0, 0, t).add(1, 1, t).add(0, 1, 0.1).build());
        model.add("idle", SecondOrderCone.of(u, List.of(t)));
        assertThat(Conflict.of(model, new Solver().solve(model)).irreducible().names())
                .containsExactlyInAnyOrder("trace", "growth", "order");
    }

    @Test
    void aRayHasTheVariablesThatMove() {
        Model model = new Model();
        Variable x = model.variable("x", 0, Double.POSITIVE_INFINITY);
        Variable y = model.variable("y");
        Variable z = model.variable("z", 0, 1);
        model.add(x.plus(y.times(2)).plus(z).equalTo(1));
        model.maximize(x.times(4).plus(z));
        Solution solution = new Solver().solve(model);
        Map<Variable, Double> ray = Ray.of(model, solution).steps();
        assertThat(ray.keySet()).containsExactly(x, y);
        assertThat(ray.get(y)).isCloseTo(-0.125, within(1e-9));
        assertThatThrownBy(() -> Conflict.of(model, solution)).hasMessageContaining("this one is unbounded");
    }
}

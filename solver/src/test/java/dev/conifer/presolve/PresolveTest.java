package dev.conifer.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.dense.Vectors;
import dev.conifer.lower.Lowering;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import dev.conifer.parallel.Workers;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.PrimalDual;
import dev.conifer.scale.Scaling;
import dev.conifer.scale.Units;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PresolveTest {
    private static ConicProgram lower(Model model) {
        return new Lowering(model, Workers.alone()).program();
    }

    @Test
    void removesFixedAndUnusedVariablesAndEmptyAndRepeatedRows() {
        Model model = new Model();
        Variable fixed = model.variable("fixed", 2, 2);
        Variable follows = model.variable("follows");
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.variable("unused");
        model.add(fixed.plus(follows).equalTo(5));
        model.add(follows.atMost(4));
        model.add(x.plus(y).plus(follows).equalTo(4));
        model.add(x.plus(y).times(-3).equalTo(-3));
        model.minimize(follows.times(follows).plus(x));
        ConicProgram reduced = new Presolve(lower(model)).program();
        assertThat(reduced.variables()).isEqualTo(2);
        assertThat(reduced.constants()).containsExactly(-1);
        assertThat(reduced.objective().offset()).isEqualTo(9);
    }

    @Test
    void restoresTheMultipliersOfAChainOfFixingRows() {
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.add(x.times(2).equalTo(4));
        model.add(x.plus(y).equalTo(5));
        model.minimize(y.times(y).plus(x));
        PrimalDual point = new Presolve(lower(model))
                .restore(new PrimalDual(Ending.SOLUTION, new double[0], new double[0], List.of()));
        assertThat(point.x()).containsExactly(2, 3);
        // 2 y = z2 and 1 = 2 z1 + z2.
        assertThat(point.z()).containsExactly(-2.5, 6);
    }

    @Property(tries = 50, seed = "1")
    void scalingUndoesUnitsAndKeepsTheObjectives(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = new Model();
        double[] units =
                random.doubles(6, -9, 9).map(exponent -> Math.pow(10, exponent)).toArray();
        List<Variable> x = IntStream.range(0, 6).mapToObj(j -> model.variable()).toList();
        Function<Double, Expression> form = unit -> Expression.sum(IntStream.range(0, 6)
                .mapToObj(j -> x.get(j).times(unit * units[j] * (1 + random.nextDouble())))
                .toList());
        random.doubles(4, -9, 9)
                .forEach(
                        exponent -> model.add(form.apply(Math.pow(10, exponent)).equalTo(Math.pow(10, exponent))));
        model.minimize(form.apply(1e9));
        ConicProgram original = lower(model);
        Scaling scaling = new Scaling(original, Units.ofData(original));
        ConicProgram scaled = scaling.program();
        for (int k = 0; k < scaled.rows().entries(); k++) {
            assertThat(scaled.rows().value(k)).isBetween(0.05, 2.0);
        }
        PrimalDual point =
                new PrimalDual(Ending.SOLUTION, random.doubles(6).toArray(), Vectors.filled(4, 1), List.of());
        PrimalDual restored = scaling.restore(point);
        double unit = scaled.objective().unit();
        assertThat(Vectors.dot(original.objective().linear(), restored.x()))
                .isEqualTo(unit * Vectors.dot(scaled.objective().linear(), point.x()));
        assertThat(Vectors.dot(original.constants(), restored.z()))
                .isEqualTo(unit * Vectors.dot(scaled.constants(), point.z()));
    }
}

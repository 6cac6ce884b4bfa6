package dev.conifer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.model.Expression;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WarmStartTest {
    private static final int ORDER = 15;

    /** The edges of an odd cycle of vectors of the squared length d, one of which costs extra. */
    private static Model cycle(double d, double extra) {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", ORDER);
        Expression.Builder edges = Expression.builder();
        for (int i = 0; i < ORDER; i++) {
            model.add(x.entry(i, i).equalTo(d));
            edges.add(i == 0 ? 1 + extra : 1, x.entry(i, (i + 1) % ORDER));
        }
        model.minimize(edges.build());
        return model;
    }

    @ParameterizedTest
    @EnumSource(names = {"DUAL_CTC", "CTC", "STANDARD", "LOW_RANK"})
    void aSmallChangeTakesFewerIterations(Method method) {
        Solver solver = new Solver(Settings.defaults().withMethod(method));
        Solution start = solver.solve(cycle(1, 1e-4));
        Solution warm = solver.solve(cycle(1.001, 0), start);
        assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
        assertThat(warm.objective()).isCloseTo(-1.001 * ORDER * Math.cos(Math.PI / ORDER), within(1e-6));
        assertThat(warm.iterations()).isLessThan(solver.solve(cycle(1.001, 0)).iterations());
    }

    /** The largest {@code x + slope y} in a disc, under {@code x >= least}. */
    @Property(tries = 20, seed = "1")
    void noJumpChangesAVerdict(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = new Model();
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        Variable radius = model.variable("radius");
        model.add(SecondOrderCone.of(radius, List.of(x, y)));
        Solver solver = new Solver();
        Solution last = solver.solve(model);
        for (int round = 0; round < 8; round++) {
            double r = Math.pow(10, random.nextInt(13) - 4);
            double slope = Math.pow(10, random.nextInt(7) - 3);
            int kind = random.nextInt(4);
            radius.setBounds(0, kind == 0 ? Double.POSITIVE_INFINITY : r);
            x.setBounds(kind == 1 ? 1.01 * r : -r, Double.POSITIVE_INFINITY);
            model.maximize(x.plus(y.times(slope)));
            last = solver.solve(model, last);
            assertThat(last.status())
                    .isEqualTo(kind == 0 ? Status.UNBOUNDED : kind == 1 ? Status.INFEASIBLE : Status.OPTIMAL);
            if (kind > 1) {
                double optimum = r * Math.hypot(1, slope);
                assertThat(last.objective()).isCloseTo(optimum, within(2e-8 * Math.max(1, optimum)));
            }
        }
    }
}

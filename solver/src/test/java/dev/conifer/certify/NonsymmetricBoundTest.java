package dev.conifer.certify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conifer.NonsymmetricExample;
import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Solver;
import dev.conifer.chordal.ChordalAnalysis;
import dev.conifer.lower.Point;
import dev.conifer.model.Model;
import dev.conifer.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NonsymmetricBoundTest {
    private static final double[] WILD = {
        0, 1, -1, 1e-310, -1e-200, 1e200, -1e308, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
    };

    private final Random random = new Random(5);

    private static OptionalDouble bound(Model model, Solution solution, DoubleUnaryOperator change) {
        double[] rows = model.rows().stream()
                .mapToDouble(row -> model.sense().sign() * solution.dual(row))
                .map(change)
                .toArray();
        double[][] cones = Stream.concat(
                        model.cones().stream().map(solution::dual),
                        model.nonsymmetricCones().stream().map(solution::dual))
                .map(dual -> Arrays.stream(dual).map(change).toArray())
                .toArray(double[][]::new);
        Point point = new Point(new double[0], List.of(), rows, new double[0], cones, List.of());
        return CertifiedBound.of(
                model, point, graph -> Optional.of(ChordalAnalysis.cheapest(graph, () -> {})), Workers.alone());
    }

    @ParameterizedTest
    @EnumSource
    void theBoundIsTightAtASolutionAndHoldsAtAnyDistance(NonsymmetricExample example) {
        Model model = example.model();
        Solution solution = new Solver(Settings.defaults()).solve(model);
        assertThat(example.room(solution.certifiedBound().orElseThrow())).isBetween(0.0, 1e-6);
        for (int trial = 0; trial < 50; trial++) {
            for (double noise : new double[] {1e-15, 1e-9, 1e-5, 1e-2, 1, 1e6}) {
                OptionalDouble bound = bound(model, solution, dual -> dual + noise * random.nextGaussian());
                if (noise < 1e-3 || bound.isPresent()) {
                    assertThat(example.room(bound.orElseThrow()))
                            .as("noise %s", noise)
                            .isBetween(0.0, noise < 1e-3 ? 1e-6 + 1000 * noise : Double.POSITIVE_INFINITY);
                }
            }
            bound(model, solution, dual -> random.nextBoolean() ? dual : WILD[random.nextInt(WILD.length)])
                    .ifPresent(bound -> assertThat(example.room(bound)).isNotNegative());
        }
    }
}

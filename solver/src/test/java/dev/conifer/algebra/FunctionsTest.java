package dev.conifer.algebra;

import static dev.conifer.algebra.Functions.abs;
import static dev.conifer.algebra.Functions.entropy;
import static dev.conifer.algebra.Functions.exp;
import static dev.conifer.algebra.Functions.geometricMean;
import static dev.conifer.algebra.Functions.huber;
import static dev.conifer.algebra.Functions.largestEigenvalue;
import static dev.conifer.algebra.Functions.leastEigenvalue;
import static dev.conifer.algebra.Functions.log;
import static dev.conifer.algebra.Functions.logDeterminant;
import static dev.conifer.algebra.Functions.logistic;
import static dev.conifer.algebra.Functions.matrixFractional;
import static dev.conifer.algebra.Functions.max;
import static dev.conifer.algebra.Functions.min;
import static dev.conifer.algebra.Functions.norm;
import static dev.conifer.algebra.Functions.quadOverLin;
import static dev.conifer.algebra.Functions.quadraticForm;
import static dev.conifer.algebra.Functions.relativeEntropy;
import static dev.conifer.algebra.Functions.square;
import static dev.conifer.algebra.Functions.sumOfSquares;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.dense.Vectors;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each function is optimised with its argument held at a point. The optimum is then its value there, and the dual of that condition
 * its gradient.
 */
class FunctionsTest {
    private static final double E = Math.E;
    private static final double[][] VECTOR = {{3}, {-4}};
    private static final double[][] POSITIVE = {{1}, {4}};

    /** Its eigenvalues are 1 and 3, along (1, -1) and (1, 1). */
    private static final double[][] SYMMETRIC = {{2, 1}, {1, 2}};

    /** Its singular values are 3 and 2. */
    private static final double[][] WIDE = {{0, -3, 0}, {2, 0, 0}};

    private static Arguments at(
            String name, double[][] point, Function<Affine, Quantity> f, double value, double... gradient) {
        return Arguments.of(name, point, f, value, gradient);
    }

    private static Affine symmetric(Affine x) {
        return x.plus(x.transpose()).times(0.5);
    }

    static Stream<Arguments> closedForms() {
        double cube = Math.cbrt(91);
        double sum = Math.exp(3) + Math.exp(-4);
        Affine p = Affine.of(SYMMETRIC);
        return Stream.of(
                at("square", VECTOR, x -> square(x).weightedSum(Affine.vector(1, 2)), 41, 6, -16),
                at("sumOfSquares", VECTOR, x -> sumOfSquares(x.minus(1)), 29, 4, -10),
                at("quadraticForm", VECTOR, x -> quadraticForm(x, p), 26, 4, -10),
                at(
                        "quadraticForm of sums",
                        VECTOR,
                        x -> quadraticForm(x.times(2).plus(1), p),
                        98,
                        28,
                        -28),
                at("norm1", VECTOR, Functions::norm1, 7, 1, -1),
                at("norm2", VECTOR, Functions::norm2, 5, 0.6, -0.8),
                at("norm", VECTOR, x -> norm(x, 3), cube, 9 / (cube * cube), -16 / (cube * cube)),
                at("normInfinity", VECTOR, Functions::normInfinity, 4, 0, -1),
                at("abs", VECTOR, x -> abs(x).weightedSum(Affine.vector(2, 3)), 18, 2, -3),
                at("max", VECTOR, x -> max(square(x)), 16, 0, -8),
                at("hinge", VECTOR, x -> max(x, Affine.of(0)).sum(), 3, 1, 0),
                at("min", VECTOR, Functions::min, -4, 0, 1),
                at("lesser", POSITIVE, x -> min(log(x), Affine.of(1)).sum(), 1, 1, 0),
                at("huber", VECTOR, x -> huber(x, 3.5).sum(), 9 + 15.75, 6, -7),
                at("quadOverLin", POSITIVE, x -> quadOverLin(x.get(0), x.get(1)), 0.25, 0.5, -1.0 / 16),
                at("geometricMean", POSITIVE, Functions::geometricMean, 2, 1, 0.25),
                at(
                        "weighted mean",
                        POSITIVE,
                        x -> geometricMean(x, 3, 1),
                        Math.sqrt(2),
                        0.75 * Math.sqrt(2),
                        Math.sqrt(2) / 16),
                at("exp", POSITIVE, x -> exp(x).sum(), E + Math.exp(4), E, Math.exp(4)),
                at("exp of a square", POSITIVE, x -> exp(square(x.get(0))), E, 2 * E, 0),
                at("log", POSITIVE, x -> log(x).sum(), Math.log(4), 1, 0.25),
                at(
                        "log of a parabola",
                        POSITIVE,
                        x -> log(x.get(1).minus(square(x.get(0)))),
                        Math.log(3),
                        -2.0 / 3,
                        1.0 / 3),
                at("entropy", POSITIVE, x -> entropy(x).sum(), -4 * Math.log(4), -1, -1 - Math.log(4)),
                at(
                        "relativeEntropy",
                        POSITIVE,
                        x -> relativeEntropy(x.get(1), x.get(0)),
                        4 * Math.log(4),
                        -4,
                        1 + Math.log(4)),
                at("logSumExp", VECTOR, Functions::logSumExp, Math.log(sum), Math.exp(3) / sum, Math.exp(-4) / sum),
                at("logistic", POSITIVE, x -> logistic(x.get(0)), Math.log(1 + E), E / (1 + E), 0),
                at("largestEigenvalue", SYMMETRIC, x -> largestEigenvalue(symmetric(x)), 3, 0.5, 0.5, 0.5, 0.5),
                at("leastEigenvalue", SYMMETRIC, x -> leastEigenvalue(symmetric(x)), 1, 0.5, -0.5, -0.5, 0.5),
                at("spectralNorm", WIDE, Functions::spectralNorm, 3, 0, -1, 0, 0, 0, 0),
                at("nuclearNorm", WIDE, Functions::nuclearNorm, 5, 0, -1, 0, 1, 0, 0),
                at(
                        "logDeterminant",
                        SYMMETRIC,
                        x -> logDeterminant(symmetric(x)),
                        Math.log(3),
                        2.0 / 3,
                        -1.0 / 3,
                        -1.0 / 3,
                        2.0 / 3),
                at("matrixFractional", VECTOR, x -> matrixFractional(x, p), 74.0 / 3, 20.0 / 3, -22.0 / 3));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("closedForms")
    void valueAndGradient(
            String name, double[][] point, Function<Affine, Quantity> f, double value, double[] gradient) {
        Problem problem = new Problem();
        Affine x = problem.matrix("x", point.length, point[0].length);
        Condition held = problem.add(x.equalTo(Affine.of(point)));
        Quantity function = f.apply(x);
        if (function instanceof Convex convex) {
            problem.minimize(convex);
        } else {
            problem.maximize((Concave) function);
        }
        Solution solution = problem.solve();
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(value, within(1e-6));
        assertThat(function.value(solution).toDouble()).isCloseTo(value, within(1e-9));
        assertThat(held.dual(solution).toVector()).containsExactly(gradient, within(1e-5));
    }

    /** The determinant of the second difference of order n is n + 1. */
    @Test
    void aSparseDeterminantStaysSparse() {
        int order = 200;
        Affine shift = Affine.sparse(
                order,
                order,
                IntStream.range(1, order).toArray(),
                IntStream.range(0, order - 1).toArray(),
                Vectors.filled(order - 1, 1));
        Problem problem = new Problem();
        Affine d = problem.vector("d", order);
        problem.add(d.atMost(2));
        problem.maximize(logDeterminant(d.asDiagonal().minus(shift).minus(shift.transpose())));
        Solution solution = problem.solve();
        assertThat(solution.objective()).isCloseTo(Math.log(order + 1), within(1e-6));
        assertThat(solution.plan().maxClique()).isLessThanOrEqualTo(4);
    }
}

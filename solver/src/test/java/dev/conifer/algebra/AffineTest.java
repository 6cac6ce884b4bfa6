package dev.conifer.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Solution;
import dev.conifer.dense.Vectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AffineTest {
    private static final Affine A = Affine.of(new double[][] {{1, 0, 2}, {0, -3, 0}});

    private final Problem problem = new Problem();

    private static double[][] numbers(Affine constant) {
        double[][] numbers = new double[constant.rows()][constant.columns()];
        constant.table.forEach((i, j, entry) -> numbers[i][j] = entry.constant());
        return numbers;
    }

    private static void assertIs(Affine actual, double[]... rows) {
        assertThat(numbers(actual)).isDeepEqualTo(rows);
    }

    private static double[] row(double... entries) {
        return entries;
    }

    @Test
    void theOperationsOfLinearAlgebra() {
        assertIs(A.times(A.transpose()), row(5, 0), row(0, 9));
        assertIs(A.times(Affine.vector(1, 2, 3)).plus(1), row(8), row(-5));
        assertIs(Affine.of(2).times(A).minus(A.timesElementwise(A)), row(1, 0, 0), row(0, -15, 0));
        assertIs(A.slice(0, 2, 1, 3), row(0, 2), row(-3, 0));
        assertIs(
                Affine.stack(A.row(1), Affine.beside(A.get(0, 2), A.column(0).transpose())),
                row(0, -3, 0),
                row(2, 1, 0));
        assertIs(Affine.vector(1, 10).kronecker(A.row(0)), row(1, 0, 2), row(10, 0, 20));
        assertIs(A.slice(0, 2, 0, 2).diagonal().asDiagonal(), row(1, 0), row(0, -3));
        assertIs(A.dot(A).plus(A.sum()).plus(Affine.identity(3).trace()), row(17));
        assertIs(Affine.sparse(1, 3, new int[3], new int[] {2, 0, 2}, row(1, 5, 2)), row(5, 0, 3));
    }

    @Test
    void mistakesAreNamed() {
        Affine x = problem.vector("x", 2);
        assertThatThrownBy(() -> A.times(x)).hasMessage("cannot multiply the shapes 2 x 3 and 2 x 1");
        assertThatThrownBy(() -> x.atMost(A)).hasMessageContaining("2 x 1 and 2 x 3");
        assertThatThrownBy(() -> Affine.stack(x, A)).hasMessage("cannot stack the shapes 2 x 1 and 2 x 3");
        assertThatThrownBy(() -> x.transpose().times(x)).hasMessageContaining("not affine");
        assertThatThrownBy(() -> x.get(2)).hasMessage("the shape 2 x 1 has no entry [2,0]");
        assertThatThrownBy(() -> problem.minimize(x))
                .hasMessageContaining("scalar")
                .hasMessageContaining("2 x 1");
        assertThatThrownBy(() -> Functions.norm1(x).times(-1)).hasMessageContaining("negate()");
        assertThatThrownBy(() -> Functions.abs(x).weightedSum(Affine.vector(1, -1)))
                .hasMessageContaining("[1,0]");
        assertThatThrownBy(() -> Affine.vector(1, Double.NaN)).hasMessage("a constant has NaN at [1,0]");
        assertThatThrownBy(() -> problem.matrix("M", 2, 2).positiveSemidefinite())
                .hasMessage("the matrix is not symmetric: [0,1] is M[0,1] but [1,0] is M[1,0]");
        assertThatThrownBy(() -> problem.set(x, 1, 2)).hasMessageContaining("not a parameter");
    }

    /** The MAX-CUT bound of an even cycle is its number of edges. */
    @Test
    void aLargeMatrixVariableKeepsItsPattern() {
        int order = 2000;
        Affine next = Affine.sparse(
                order,
                order,
                IntStream.range(0, order).toArray(),
                IntStream.range(0, order).map(i -> (i + 1) % order).toArray(),
                Vectors.filled(order, 1));
        Affine x = problem.psdMatrix("X", order);
        Condition unit = problem.add(x.diagonal().equalTo(1));
        problem.maximize(Affine.identity(order).minus(next).times(x).trace().times(0.5));
        Solution solution = problem.solve();
        assertThat(problem.model().variables()).hasSize(2 * order);
        assertThat(solution.objective()).isCloseTo(order, within(1e-4));
        assertThat(unit.dual(solution).get(7, 0)).isCloseTo(1, within(1e-4));
        assertThat(x.value(solution).get(0, 501)).isCloseTo(-1, within(1e-3));
    }

    @Test
    void aMatrixInequalityHasAMatrixOfDuals() {
        Affine t = problem.scalar("t");
        Condition above =
                problem.add(Affine.identity(2).times(t).atLeastAsMatrix(Affine.of(new double[][] {{2, 1}, {1, 2}})));
        problem.minimize(t);
        assertThat(above.dual(problem.solve()).toVector()).containsExactly(row(0.5, 0.5, 0.5, 0.5), within(1e-6));
    }

    @Test
    void onlyFunctionsInUseHaveADomain() {
        Affine x = problem.vector("x", 2);
        problem.maximize(Functions.log(x).sum());
        Condition box = problem.add(x.between(-1, 1));
        Solution first = problem.solve();
        assertThatThrownBy(() -> problem.add(Functions.log(x)
                        .sum()
                        .plus(Functions.leastEigenvalue(problem.matrix("M", 2, 2)))
                        .atLeast(0)))
                .hasMessageContaining("not symmetric");
        problem.minimize(Functions.exp(x).times(0).sum().plus(x.sum()));
        assertThat(problem.solve().objective()).isCloseTo(-2, within(1e-7));
        assertThat(problem.model().nonsymmetricCones()).isEmpty();
        assertThat(box.dual(first).toVector()).containsExactly(row(1, 1), within(1e-5));
    }

    @Test
    void aLargeEntryHidesNoAsymmetry() {
        Affine corner =
                Affine.sparse(2, 2, new int[] {0}, new int[] {1}, row(1e-4)).times(problem.scalar("x"));
        assertThatThrownBy(() -> Affine.identity(2).times(1e12).plus(corner).positiveSemidefinite())
                .hasMessageContaining("not symmetric");
    }

    /** A rotation keeps the trace, and the largest of the distances to 0, ..., 10 is least in the middle. */
    @Test
    void longChainsAndLists() {
        Affine turn = Affine.of(new double[][] {{0.6, -0.8}, {0.8, 0.6}});
        Affine x = problem.psdMatrix("X", 2);
        Affine turned = x;
        for (int step = 0; step < 40; step++) {
            turned = turn.times(turned).times(turn.transpose());
        }
        Affine trace = turned.trace();
        Convex farthest = Functions.max(Convex.stack(IntStream.rangeClosed(0, 10)
                .mapToObj(k -> Functions.abs(trace.minus(k)))
                .toList()));
        problem.minimize(farthest);
        Solution solution = problem.solve();
        assertThat(x.trace().value(solution).toDouble()).isCloseTo(5, within(1e-6));
        assertThat(farthest.value(solution).toDouble()).isCloseTo(5, within(1e-6));
    }

    @Test
    void aLongSumNeedsNoDeepStackAndAFunctionIsWrittenOnce() {
        Affine x = problem.scalar("x");
        Affine end = problem.parameter("end", 1e4);
        Convex total = Affine.of(0);
        for (int k = 0; k <= 5000; k++) {
            total = total.plus(Functions.abs(x.minus(k)));
        }
        problem.add(x.atMost(end));
        problem.minimize(total);
        assertThat(x.value(problem.solve()).toDouble()).isCloseTo(2500, within(0.1));
        int variables = problem.model().variables().size();
        problem.set(end, 0);
        problem.minimize(total.times(2));
        assertThat(total.value(problem.solve()).toDouble()).isCloseTo(2500 * 5001, within(1.0));
        assertThat(problem.model().variables()).hasSize(variables);
    }
}

package dev.conifer.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conifer.Solution;
import dev.conifer.Solver;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A unit diagonal with the largest sum beside it: the only solution is the matrix of ones. */
class ReadingValuesTest {
    private static final int ORDER = 5;
    private static final int USED = 2 * ORDER - 1;

    private final Model model = new Model();
    private final MatrixVariable x = path(model.hermitianPsdMatrix("X", ORDER));
    private final Solution solution = new Solver().solve(model);

    private static MatrixVariable path(MatrixVariable matrix) {
        Expression.Builder neighbours = Expression.builder();
        for (int i = 0; i < matrix.order(); i++) {
            matrix.model().add(matrix.entry(i, i).equalTo(1));
            if (i > 0) {
                neighbours.add(1, matrix.entry(i, i - 1));
            }
        }
        matrix.model().maximize(neighbours.build());
        return matrix;
    }

    private List<Variable> added() {
        return model.variables().subList(USED, model.variables().size());
    }

    @Test
    void readingLeavesTheModelAsItWas() {
        SymmetricMatrix corners = SymmetricMatrix.of(
                "C",
                new double[][] {{0, 0, 0, 0, 3}, {0, 0, 0, 0, 0}, {0, 0, 0, 0, 0}, {0, 0, 0, 0, 0}, {3, 0, 0, 0, 0}});
        assertThat(solution.value(x.entry(0, 2))).isCloseTo(1, within(1e-6));
        assertThat(solution.value(x.entry(0, 2).plus(x.entry(1, 3)))).isCloseTo(2, within(1e-6));
        assertThat(solution.value(x.entry(0, 3).times(x.entry(1, 4)))).isCloseTo(1, within(1e-6));
        assertThat(solution.value(x.entry(2, 4).times(0))).isZero();
        assertThat(solution.value(x.dot(corners))).isCloseTo(6, within(1e-6));
        assertThat(solution.value(x.imaginary(0, 3))).isCloseTo(0, within(1e-4));
        assertThat(added()).isEmpty();
        assertThat(x.entries()).isEqualTo(model.variables());
        assertThat(new Solver().solve(model).values()).isEqualTo(solution.values());
    }

    @Test
    void readingATraceAddsNoDiagonal() {
        Model corner = new Model();
        MatrixVariable y = corner.psdMatrix("Y", 3);
        corner.add(y.entry(0, 0).equalTo(2));
        assertThat(new Solver().solve(corner).value(y.trace())).isGreaterThan(2 - 1e-6);
        assertThat(corner.variables()).containsExactly(y.entry(0, 0));
    }

    @Test
    void whatIsRefusedAddsNothing() {
        assertThatThrownBy(() -> solution.reducedCost(x.entry(0, 2))).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> x.entry(0, 2).evaluate(solution.values()))
                .isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> x.entry(0, 2).setBounds(Double.NaN, 1)).isInstanceOf(InvalidModelException.class);
        assertThatThrownBy(() -> model.add(
                        x.entry(0, 2).plus(x.entry(0, 3).times(Double.NaN)).atMost(1)))
                .isInstanceOf(InvalidModelException.class);
        assertThat(added()).isEmpty();
    }

    @Test
    void manyThreadsMayRead() {
        int order = 60;
        Model longer = new Model();
        MatrixVariable y = path(longer.psdMatrix("Y", order));
        Solution ones = new Solver().solve(longer);
        double sum = IntStream.range(0, order * order)
                .parallel()
                .mapToDouble(k -> ones.value(y.entry(k / order, k % order)))
                .sum();
        assertThat(sum).isCloseTo(order * order, within(0.01));
        assertThat(longer.variables()).hasSize(2 * order - 1);
    }

    @Test
    void beforeASolveEveryEntryAskedForIsNumbered() {
        Model fresh = new Model();
        MatrixVariable y = fresh.psdMatrix("Y", 3);
        Variable unused = y.entry(0, 2);
        Variable scalar = fresh.variable();
        Variable bounded = y.entry(0, 1);
        assertThat(fresh.variables()).containsExactly(unused, scalar, bounded);
        bounded.setBounds(1, 1);
        assertThat(new Solver().solve(fresh).values()).hasSize(3);
    }

    @Test
    void afterASolveEveryKindOfUseNumbersInOrderOfCreation() {
        solution.value(x.imaginary(1, 0));
        MatrixEntry inRow = x.entry(0, 2);
        MatrixEntry inCone = x.entry(0, 3);
        Variable scalar = model.variable();
        MatrixEntry inLmi = x.entry(0, 4);
        MatrixEntry inObjective = x.entry(1, 3);
        MatrixEntry bounded = x.entry(1, 4);
        MatrixEntry integer = x.entry(2, 4);
        integer.setInteger(true);
        x.entry(4, 1).setBounds(0, 1);
        model.minimize(inObjective.times(inObjective));
        model.add(Lmi.builder(1).add(0, 0, inLmi).build());
        model.add(SecondOrderCone.of(scalar, List.of(inCone)));
        model.add(inRow.atMost(scalar));
        assertThat(x.entries()).endsWith(inRow, inCone, inLmi, inObjective, bounded, integer);
        assertThat(added()).containsExactly(inRow, inCone, scalar, inLmi, inObjective, bounded, integer);
        assertThat(scalar.name()).isEqualTo("x" + (USED + 2));
    }

    @Test
    void askingForAnIndexIsAUse() {
        assertThat(x.entry(0, 2).index()).isEqualTo(USED);
        assertThat(added()).containsExactly(x.entry(0, 2));
    }

    /** Unit vectors 0 and 2 at a right angle leave each of the two steps between them the cosine of 45 degrees. */
    @Test
    void anEntryThatWasReadCanBeConstrained() {
        solution.value(x.entry(1, 4));
        MatrixEntry entry = x.entry(0, 2);
        solution.value(entry);
        model.add(entry.atMost(0));
        Solution bent = new Solver().solve(model);
        assertThat(bent.objective()).isCloseTo(2 + Math.sqrt(2), within(1e-6));
        assertThat(bent.values()).hasSize(USED + 1);
        assertThat(solution.value(entry)).isCloseTo(1, within(1e-6));
    }

    @Test
    void termsFollowTheIndicesWhenAnEntryIsOvertaken() {
        MatrixEntry older = x.entry(0, 2);
        MatrixEntry newer = x.entry(0, 3);
        Expression sum = older.plus(newer).times(2);
        Expression product = older.times(newer);
        Row row = sum.atMost(1);
        SecondOrderCone cone = SecondOrderCone.of(sum, List.of());
        Lmi lmi = Lmi.builder(1).add(0, 0, sum).build();
        assertThat(newer.index()).isEqualTo(USED);
        model.minimize(product);
        List<Expression.Term> sorted = List.of(new Expression.Term(newer, 2), new Expression.Term(older, 2));
        assertThat(model.add(row).expression().terms()).isEqualTo(sorted);
        assertThat(model.add(cone).members().get(0).terms()).isEqualTo(sorted);
        assertThat(model.add(lmi).terms()).map(Lmi.Term::variable).containsExactly(newer, older);
        assertThat(model.objective().products()).containsExactly(new Expression.Product(newer, older, 1));
        assertThat(added()).containsExactly(newer, older);
    }
}

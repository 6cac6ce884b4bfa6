package dev.conifer.conformance.catalogue;

import dev.conifer.conformance.Case;
import dev.conifer.conformance.Expected;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.util.List;
import java.util.stream.IntStream;

/** Problems whose matrices have a fixed diagonal or a bounded trace, as methods that work on a factor need. */
final class BoundedTraces {
    private BoundedTraces() {}

    static List<Case> all() {
        return List.of(
                unitDiagonal(),
                fixedTrace(8),
                inequalities(),
                hermitianUnitDiagonal(5),
                blocksAndScalars(),
                diagonalLmi(7),
                infeasibleCorrelations());
    }

    private static Case bounded(String name, Model model, Expected expected) {
        return new Case("bounded-trace/" + name, model, expected);
    }

    private static MatrixVariable withUnitDiagonal(Model model, MatrixVariable x) {
        IntStream.range(0, x.order()).forEach(i -> model.add(x.entry(i, i).equalTo(1)));
        return x;
    }

    /** Petersen's graph is vertex-transitive, so its bound is n / 4 times the Laplacian's largest eigenvalue, 5. */
    private static Case unitDiagonal() {
        WeightedGraph.Builder petersen = WeightedGraph.builder(10);
        for (int i = 0; i < 5; i++) {
            petersen.addEdge(i, (i + 1) % 5);
            petersen.addEdge(i, i + 5);
            petersen.addEdge(i + 5, (i + 2) % 5 + 5);
        }
        return bounded("unit-diagonal", Families.maxCut(petersen.build()), Expected.optimum(10 * 5 / 4.0));
    }

    /** The optimum is the trace times the least eigenvalue of a path. */
    private static Case fixedTrace(int n) {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", n);
        Expression.Builder path = Expression.builder();
        IntStream.range(1, n).forEach(i -> path.add(2, x.entry(i, i - 1)));
        model.add(x.trace().equalTo(3));
        model.minimize(path.build());
        return bounded("fixed-trace", model, Expected.optimum(-3 * 2 * Math.cos(Math.PI / (n + 1))));
    }

    /** {@code X01 = t} takes 5 t / 2 of the trace and earns 2 t, which beats X22. So t = 1, and X22 gets the other 3 / 2. */
    private static Case inequalities() {
        Model model = new Model();
        MatrixVariable x = model.psdMatrix("X", 3);
        model.add(x.trace().atMost(4));
        model.add(x.entry(0, 1).atMost(1));
        model.add(x.entry(0, 0).minus(x.entry(1, 1).times(4)).atLeast(0));
        model.add(x.entry(2, 2).atLeast(1));
        model.maximize(x.entry(0, 1).times(2).plus(x.entry(2, 2).times(0.5)));
        return bounded("inequalities", model, Expected.optimum(2 + 0.75));
    }

    /** The phases around a cycle sum to whole turns, so it is best that each edge misses its own by the same angle. */
    private static Case hermitianUnitDiagonal(int n) {
        double angle = 1;
        Model model = new Model();
        MatrixVariable x = withUnitDiagonal(model, model.hermitianPsdMatrix("X", n));
        Expression.Builder agreement = Expression.builder();
        for (int i = 0; i < n; i++) {
            agreement.add(Math.cos(angle), x.entry(i, (i + 1) % n)).add(Math.sin(angle), x.imaginary(i, (i + 1) % n));
        }
        model.maximize(agreement.build());
        double miss = Math.IEEEremainder(n * angle, 2 * Math.PI) / n;
        return bounded("hermitian-unit-diagonal", model, Expected.optimum(n * Math.cos(miss)));
    }

    /** s earns more than X01, so both are 1/2. Y01 earns more than t costs, so it is 1/2 and t is -1/2. */
    private static Case blocksAndScalars() {
        Model model = new Model();
        MatrixVariable x = withUnitDiagonal(model, model.psdMatrix("X", 2));
        MatrixVariable y = model.psdMatrix("Y", 3);
        Variable s = model.variable("s", 0, 0.5);
        Variable t = model.variable("t", -1, 2);
        model.add(y.trace().equalTo(1));
        model.add(s.plus(x.entry(0, 1)).atMost(1));
        model.add(y.entry(0, 1).minus(t).atMost(1));
        model.maximize(
                x.entry(0, 1).plus(y.entry(0, 1)).times(2).plus(s.times(3)).minus(t));
        return bounded("blocks-and-scalars", model, Expected.optimum(2 + 1.5 + 0.5));
    }

    /** The dual matrix has a unit diagonal. By symmetry each variable is minus the least eigenvalue of the odd cycle. */
    private static Case diagonalLmi(int n) {
        Model model = new Model();
        Lmi.Builder lmi = Lmi.builder(n);
        for (int i = 0; i < n; i++) {
            lmi.add(i, i, model.variable()).add(i, (i + 1) % n, 1);
        }
        model.add(lmi.build());
        model.minimize(Expression.sum(model.variables()));
        return bounded("diagonal-lmi", model, Expected.optimum(n * 2 * Math.cos(Math.PI / n)));
    }

    /** The sum of all entries is not negative, so three correlations sum to at least -3/2. */
    private static Case infeasibleCorrelations() {
        Model model = new Model();
        MatrixVariable x = withUnitDiagonal(model, model.psdMatrix("X", 3));
        model.add(x.entry(0, 1).plus(x.entry(1, 2)).plus(x.entry(0, 2)).atMost(-2));
        model.minimize(x.entry(0, 1));
        return bounded("infeasible-correlations", model, Expected.INFEASIBLE);
    }
}

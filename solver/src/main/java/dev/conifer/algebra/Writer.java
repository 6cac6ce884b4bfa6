package dev.conifer.algebra;

import dev.conifer.chordal.ChordalAnalysis;
import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Graph;
import dev.conifer.model.Constraint;
import dev.conifer.model.ExponentialCone;
import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.PowerCone;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.sparse.IntList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes the conic forms of functions into a problem (Ben-Tal and Nemirovski 2001; the MOSEK Modeling Cookbook). Each method returns
 * a {@linkplain Recipe stand-in}.
 *
 * @param name of all variables and constraints that it adds
 * @param written takes those constraints
 */
record Writer(Problem problem, String name, List<Constraint> written) {
    private static final Expression ONE = Expression.of(1);

    private Variable variable() {
        return problem.model().variable(name);
    }

    private void add(Constraint constraint) {
        written.add(problem.model().add(name, constraint));
    }

    /** The stand-in of an argument, with a variable in place of each entry that is quadratic. */
    Table affine(Quantity x) {
        Table standIn = Recipe.of(x).standIn(problem);
        if (x instanceof Affine) {
            return standIn;
        }
        return Table.dense(standIn.shape, (i, j) -> {
            Expression entry = standIn.at(i, j);
            return entry.products().isEmpty() ? entry : bound(List.of(entry), x instanceof Convex);
        });
    }

    /** A variable above all entries, or below them. */
    Variable bound(List<Expression> entries, boolean above) {
        Variable t = variable();
        entries.forEach(entry -> add(above ? entry.atMost(t) : entry.atLeast(t)));
        return t;
    }

    /** A variable above the sizes of all entries. */
    Variable largestSize(List<Expression> entries) {
        return bound(
                entries.stream()
                        .flatMap(entry -> Stream.of(entry, entry.times(-1)))
                        .toList(),
                true);
    }

    /** An entry with one term at most, so that its products stay few. */
    Expression shortened(Expression entry) {
        if (entry.terms().size() <= 1 && (entry.terms().isEmpty() || entry.constant() == 0)) {
            return entry;
        }
        Variable copy = variable();
        add(entry.equalTo(copy));
        return copy;
    }

    Expression square(Expression entry) {
        Expression root = shortened(entry);
        return root.times(root);
    }

    Expression quadraticForm(List<Expression> x, Table matrix) {
        List<Expression> factors = x.stream().map(this::shortened).toList();
        Expression.Builder form = Expression.builder();
        Symmetry.forEachInTriangle(matrix, (i, j, entry) -> {
            double coefficient = (i == j ? 1 : 2) * entry.constant();
            if (factors.get(i) instanceof Variable one && factors.get(j) instanceof Variable other) {
                form.add(coefficient, one, other);
            } else {
                form.add(coefficient, factors.get(i).times(factors.get(j)));
            }
        });
        return form.build();
    }

    /** The least {@code u^2 + 2 M |x - u|} over u. */
    Expression huber(Expression x, double threshold) {
        Variable u = variable();
        return u.times(u).plus(largestSize(List.of(x.minus(u))).times(2 * threshold));
    }

    /** Beyond p = 2 or below it, {@code |x[i]|^p <= r[i] t^(p-1)} with r summing to t. */
    Expression norm(List<Expression> x, double p) {
        if (p == Double.POSITIVE_INFINITY) {
            return largestSize(x);
        }
        if (p == 1) {
            return Expression.sum(
                    x.stream().map(entry -> largestSize(List.of(entry))).toList());
        }
        Variable t = variable();
        if (p == 2) {
            add(SecondOrderCone.of(t, x));
            return t;
        }
        Expression.Builder shares = Expression.builder();
        for (Expression entry : x) {
            Variable share = variable();
            add(PowerCone.of(1 / p, share, t, entry));
            shares.add(1, share);
        }
        add(shares.build().equalTo(t));
        return t;
    }

    Expression quadOverLin(List<Expression> x, Expression y) {
        Variable t = variable();
        add(SecondOrderCone.rotated(t, y.times(0.5), x));
        return t;
    }

    Expression geometricMean(List<Expression> x, double[] weights) {
        Variable t = variable();
        add(PowerCone.of(weights, x, List.of(t)));
        return t;
    }

    Expression exp(Expression x) {
        Variable t = variable();
        add(ExponentialCone.of(t, ONE, x));
        return t;
    }

    /** Below {@code x log(y / x)}. */
    Expression perspectiveOfLog(Expression x, Expression y) {
        Variable t = variable();
        add(ExponentialCone.of(y, x, t));
        return t;
    }

    Expression log(Expression x) {
        return perspectiveOfLog(ONE, x);
    }

    /** The {@code exp(x[i] - t)} sum to at most 1. */
    Expression logSumExp(List<Expression> x) {
        Variable t = variable();
        add(Expression.sum(x.stream().map(entry -> exp(entry.minus(t))).toList())
                .atMost(1));
        return t;
    }

    Expression largestEigenvalue(Affine matrix) {
        Variable t = variable();
        add(Symmetry.lmi(Affine.identity(matrix.rows()).times(Affine.of(t)).minus(matrix).table));
        return t;
    }

    /** {@code [U A; A' V]}. */
    private static Affine blocks(Affine u, Affine a, Affine v) {
        return Affine.stack(Affine.beside(u, a), Affine.beside(a.transpose(), v));
    }

    Expression spectralNorm(Affine a) {
        return largestEigenvalue(
                blocks(Affine.filled(a.rows(), a.rows(), 0), a, Affine.filled(a.columns(), a.columns(), 0)));
    }

    /** Half the trace of a semidefinite {@code [U A; A' V]}. */
    Expression nuclearNorm(Affine a) {
        Affine u = problem.symmetricMatrix(name, a.rows());
        Affine v = problem.symmetricMatrix(name, a.columns());
        add(Symmetry.lmi(blocks(u, a, v).table));
        return u.trace().plus(v.trace()).times(0.5).expression(0, 0);
    }

    /** By the Schur complement of {@code [P X; X' T]}. */
    Expression matrixFractional(Affine x, Affine p) {
        Affine t = problem.symmetricMatrix(name, x.columns());
        add(Symmetry.lmi(blocks(p, x, t).table));
        return t.trace().expression(0, 0);
    }

    /**
     * The sum of the {@code log Z[i,i]} over a triangular Z with {@code [A Z; Z' diag Z]} semidefinite. The best Z is a scaled
     * Cholesky factor, so it needs only the entries of one, and a sparse A stays sparse.
     */
    Expression logDeterminant(Affine a) {
        int order = a.rows();
        Lmi.Builder lmi = Lmi.builder(2 * order);
        IntList rows = new IntList();
        IntList columns = new IntList();
        Symmetry.forEachInTriangle(a.table, (i, j, entry) -> {
            lmi.add(i, j, entry);
            rows.add(i);
            columns.add(j);
        });
        CliqueTree tree = ChordalAnalysis.cheapest(Graph.of(order, rows.toArray(), columns.toArray()), () -> {});
        Expression.Builder sum = Expression.builder();
        for (int column = 0; column < order; column++) {
            for (int row : tree.cliques().toArray(tree.owner(column))) {
                if (row >= column) {
                    Variable z = variable();
                    lmi.add(order + column, tree.order()[row], z);
                    if (row == column) {
                        lmi.add(order + column, order + column, z);
                        sum.add(1, log(z));
                    }
                }
            }
        }
        add(lmi.build());
        return sum.build();
    }
}

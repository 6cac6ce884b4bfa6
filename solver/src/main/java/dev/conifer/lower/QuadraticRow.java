package dev.conifer.lower;

import dev.conifer.dense.Vectors;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Row;
import dev.conifer.parallel.Workers;
import dev.conifer.quadratic.SumOfSquares;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * A convex quadratic row as {@code |F x + d|^2 <= t}, with t affine. That is the rotated cone {@code (t, 1/2, F x + d)}.
 *
 * <p>The square is completed only if that makes the constant of t smaller, as it does for a ball far from the origin.
 */
public final class QuadraticRow {
    final Row row;

    /** 1 for an upper limit and -1 for a lower one. */
    final int sign;

    /** F, with a column for each of the form's variables. */
    final SparseMatrix root;

    final SumOfSquares form;

    /** d. */
    final double[] shift;

    /** t. */
    final Expression room;

    /** Takes a row with one limit, or throws {@link InvalidModelException} if it is not convex. */
    QuadraticRow(Row row, List<String> warnings, Workers workers) {
        this.row = row;
        sign = row.upper() < Double.POSITIVE_INFINITY ? 1 : -1;
        Expression expression = row.expression();
        form = new SumOfSquares(expression.products(), sign);
        root = form.root(row + " is not convex", warnings, workers);
        double constant = constant();
        double[] slopes = new double[form.variables().length];
        for (Expression.Term term : expression.terms()) {
            int column = Arrays.binarySearch(form.variables(), term.variable().index());
            if (column >= 0) {
                slopes[column] = sign * term.coefficient();
            }
        }
        double[] centring = absorb(slopes);
        double completed = constant + Vectors.dot(centring, centring);
        boolean completes = Math.abs(completed) < Math.abs(constant) && Vectors.largest(slopes) == 0;
        shift = completes ? centring : new double[centring.length];
        Expression.Builder affine = Expression.builder().add(completes ? completed : constant);
        for (Expression.Term term : expression.terms()) {
            if (!completes
                    || Arrays.binarySearch(form.variables(), term.variable().index()) < 0) {
                affine.add(-sign * term.coefficient(), term.variable());
            }
        }
        room = affine.build();
    }

    /** Solves {@code 2 F'd = slopes} for d, and leaves what F cannot reach in the slopes. */
    private double[] absorb(double[] slopes) {
        double[] d = new double[root.rows()];
        for (int k = 0; k < d.length; k++) {
            int pivot = root.end(k) - 1;
            d[k] = slopes[root.column(pivot)] / (2 * root.value(pivot));
            for (int entry = root.start(k); entry < pivot; entry++) {
                slopes[root.column(entry)] -= 2 * d[k] * root.value(entry);
            }
            slopes[root.column(pivot)] = 0;
        }
        return d;
    }

    /** The multiplier y times what was added to the form at x, for the dual {@code y (1, 2 |w|^2, -2 w)} with {@code w = F x + d}. */
    double raised(double[] z, int head, int variables) {
        if (form.isExact() || z[head] == 0) {
            return 0;
        }
        double[] own = new double[root.columns()];
        double[] x = new double[variables];
        for (int k = root.rows() - 1; k >= 0; k--) {
            int pivot = root.column(root.end(k) - 1);
            own[pivot] = (-z[head + 2 + k] / (2 * z[head]) - shift[k] - root.dot(k, own)) / root.value(root.end(k) - 1);
            x[form.variables()[pivot]] = own[pivot];
        }
        return z[head] * form.added(x);
    }

    /** The room that the row leaves at the origin. */
    public double constant() {
        return sign * (limit() - row.expression().constant());
    }

    private double limit() {
        return sign > 0 ? row.upper() : row.lower();
    }

    /** The room that the row leaves at a point, from its terms as they were written. */
    public double slack(double[] x) {
        return sign * (limit() - row.expression().evaluate(x));
    }

    /** The sum of the sizes of those terms. */
    public double terms(double[] x) {
        double sum = Math.abs(constant());
        for (Expression.Term term : row.expression().terms()) {
            sum += Math.abs(term.coefficient() * x[term.variable().index()]);
        }
        for (Expression.Product product : row.expression().products()) {
            sum += Math.abs(product.coefficient()
                    * x[product.first().index()]
                    * x[product.second().index()]);
        }
        return sum;
    }
}

package dev.conifer.algebra;

import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Lmi;

/** Takes the lower triangle of a matrix that must be symmetric as written. */
final class Symmetry {
    /** Mirrored coefficients may differ by this share of the largest, as products of matrices round differently. */
    private static final double ROUNDING = 1e-11;

    private Symmetry() {}

    static Lmi lmi(Table matrix) {
        Lmi.Builder lmi = Lmi.builder(matrix.shape.rows());
        forEachInTriangle(matrix, lmi::add);
        return lmi.build();
    }

    /** Visits the entries on and below the diagonal, or throws and names one that differs from its mirror image. */
    static void forEachInTriangle(Table matrix, Table.Visitor visitor) {
        matrix.shape.require(matrix.shape.rows() == matrix.shape.columns(), "a symmetric matrix must be square");
        double[] largest = {0};
        matrix.forEach((i, j, entry) -> largest[0] = Math.max(largest[0], size(entry)));
        matrix.forEach((i, j, entry) -> {
            Expression mirror = matrix.at(j, i);
            if (difference(entry, mirror) > ROUNDING * largest[0]) {
                throw new InvalidModelException("the matrix is not symmetric: [" + i + "," + j + "] is " + entry
                        + " but [" + j + "," + i + "] is " + mirror);
            }
            if (i >= j) {
                visitor.visit(i, j, entry);
            }
        });
    }

    private static double difference(Expression one, Expression other) {
        return Table.isNumber(one) && Table.isNumber(other)
                ? Math.abs(one.constant() - other.constant())
                : size(one.minus(other));
    }

    private static double size(Expression entry) {
        double size = Math.abs(entry.constant());
        for (Expression.Term term : entry.terms()) {
            size = Math.max(size, Math.abs(term.coefficient()));
        }
        return size;
    }
}

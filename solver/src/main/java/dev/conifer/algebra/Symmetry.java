package dev.conifer.algebra;

import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Lmi;
import dev.conifer.model.Variable;
import java.util.HashMap;
import java.util.Map;

/** Takes the lower triangle of a matrix that must be symmetric as written. */
final class Symmetry {
    /** Mirrored coefficients may differ by this share of the largest that their variable has, as products round differently. */
    private static final double ROUNDING = 1e-13;

    private Symmetry() {}

    static Lmi lmi(Table matrix) {
        Lmi.Builder lmi = Lmi.builder(matrix.shape.rows());
        forEachInTriangle(matrix, lmi::add);
        return lmi.build();
    }

    /** Visits the entries on and below the diagonal, or throws and names one that differs from its mirror image. */
    static void forEachInTriangle(Table matrix, Table.Visitor visitor) {
        matrix.shape.require(matrix.shape.rows() == matrix.shape.columns(), "a symmetric matrix must be square");
        double[] largestConstant = {0};
        Map<Variable, Double> largest = new HashMap<>();
        matrix.forEach((i, j, entry) -> {
            largestConstant[0] = Math.max(largestConstant[0], Math.abs(entry.constant()));
            entry.terms().forEach(term -> largest.merge(term.variable(), Math.abs(term.coefficient()), Math::max));
        });
        matrix.forEach((i, j, entry) -> {
            Expression mirror = matrix.at(j, i);
            boolean differs = Math.abs(entry.constant() - mirror.constant()) > ROUNDING * largestConstant[0];
            for (Expression.Term term :
                    largest.isEmpty() ? entry.terms() : entry.minus(mirror).terms()) {
                differs |= Math.abs(term.coefficient()) > ROUNDING * largest.getOrDefault(term.variable(), 0.0);
            }
            if (differs) {
                throw new InvalidModelException("the matrix is not symmetric: [" + i + "," + j + "] is " + entry
                        + " but [" + j + "," + i + "] is " + mirror);
            }
            if (i >= j) {
                visitor.visit(i, j, entry);
            }
        });
    }
}

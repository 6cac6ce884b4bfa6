package dev.conifer.presolve;

import dev.conifer.program.ConicProgram;
import dev.conifer.program.PatternedCone;
import dev.conifer.sparse.SparseMatrix;

/**
 * Finds the equalities {@code <A, X> = 0} whose A may be semidefinite, such as the balance {@code e'X e = 0}. The method
 * reduces X to the face that they define, but only while A is whole, so their entries must not be substituted out.
 */
final class SemidefiniteRows {
    private SemidefiniteRows() {}

    /** Marks the variables of those rows. The test is that a semidefinite matrix's trace is at least its norm. */
    static boolean[] variablesOf(ConicProgram program) {
        SparseMatrix rows = program.rows();
        double[] weights = entryWeights(program);
        boolean[] marked = new boolean[program.variables()];
        for (int row = 0; row < program.cones().zeros(); row++) {
            if (program.constants()[row] == 0 && mayBeSemidefinite(rows, row, weights)) {
                for (int k = rows.start(row); k < rows.end(row); k++) {
                    marked[rows.column(k)] = true;
                }
            }
        }
        return marked;
    }

    /** A diagonal A is left to presolve. */
    private static boolean mayBeSemidefinite(SparseMatrix rows, int row, double[] weights) {
        double trace = 0;
        double squares = 0;
        boolean diagonal = true;
        for (int k = rows.start(row); k < rows.end(row); k++) {
            double weight = weights[rows.column(k)];
            if (weight == 0) {
                return false;
            }
            trace += weight == 1 ? rows.value(k) : 0;
            squares += Math.pow(rows.value(k) / weight, 2);
            diagonal &= weight == 1;
        }
        return !diagonal && trace * trace >= 0.999 * squares;
    }

    /** For each variable its {@linkplain Pattern#weight weight} as an entry of a matrix variable, or 0. */
    private static double[] entryWeights(ConicProgram program) {
        SparseMatrix rows = program.rows();
        double[] weights = new double[program.variables()];
        for (PatternedCone matrix : program.cones().patterned()) {
            for (int place = 0; place < matrix.size(); place++) {
                int row = matrix.first() + place;
                if (matrix.completable() && rows.size(row) == 1) {
                    weights[rows.column(rows.start(row))] = matrix.pattern().weight(place);
                }
            }
        }
        return weights;
    }
}

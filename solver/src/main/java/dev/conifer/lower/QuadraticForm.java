package dev.conifer.lower;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Elimination;
import dev.conifer.chordal.Graph;
import dev.conifer.chordal.MinimumDegree;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.ldl.Definiteness;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.SparseMatrix;
import dev.conifer.sparse.Triplets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The form {@code x'P x} of an expression's products, on the variables that occur in them. */
final class QuadraticForm {
    /**
     * Shifts of the diagonal, relative to itself, that are tried in turn. A singular P needs the first to survive the
     * rounding of its factorisation, and data that was rounded to fewer digits needs more.
     */
    private static final double[] SHIFTS = {1e-14, 1e-12, 1e-10};

    /** A pivot within this multiple of the shift belongs to the null space. */
    private static final double NULL_PIVOT = 10;

    /** Data that was written with 8 digits is off by this share, or, if they were decimals, by a unit of the last. */
    private static final double DIGITS_ERROR = 5e-8;

    private static final double DECIMALS_ERROR = 1e-8;

    /** Where the last decimal is more than this share of a diagonal entry, the data is tiny and not rounded. */
    private static final double COARSEST_ROUNDING = 1e-3;

    /** The halvings of a logarithm's range that find a shift to three digits. */
    private static final int BISECTIONS = 16;

    private final int[] variables;
    private final int[] rows;
    private final int[] columns;
    private final double[] values;
    private final double[] diagonal;

    /** What was added to the diagonal to make the form convex. */
    private double[] raised;

    /** The form of the products times a sign. */
    QuadraticForm(List<Expression.Product> products, int sign) {
        int[] all = new int[2 * products.size()];
        for (int k = 0; k < products.size(); k++) {
            all[2 * k] = products.get(k).first().index();
            all[2 * k + 1] = products.get(k).second().index();
        }
        variables = Arrays.stream(all).sorted().distinct().toArray();
        rows = new int[products.size()];
        columns = new int[rows.length];
        values = new double[rows.length];
        diagonal = new double[variables.length];
        raised = new double[variables.length];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = Arrays.binarySearch(variables, all[2 * k]);
            columns[k] = Arrays.binarySearch(variables, all[2 * k + 1]);
            values[k] = sign * products.get(k).coefficient() / (rows[k] == columns[k] ? 1 : 2);
            if (rows[k] == columns[k]) {
                diagonal[rows[k]] = values[k];
            }
        }
    }

    /** The model's index of each column of the root. */
    int[] variables() {
        return variables;
    }

    /**
     * A sparse F with {@code P = F'F}, each of whose rows ends on a column that no later row has. If P is indefinite by
     * no more than the rounding of its entries explains, its diagonal is raised, with a warning.
     *
     * @param fault how a message about an indefinite P starts
     * @throws InvalidModelException if P is indefinite beyond that
     */
    SparseMatrix root(String fault, List<String> warnings, Workers workers) {
        Graph graph = Graph.of(variables.length, rows, columns);
        CliqueTree tree = Elimination.of(graph, MinimumDegree.order(graph, workers::checkpoint))
                .cliqueTree();
        Definiteness test = new Definiteness(rows, columns, values, tree, Kernels.inJava(workers));
        if (test.holds(0, diagonal)) {
            SparseMatrix exact = test.root(Vectors.times(NULL_PIVOT * SHIFTS[0], diagonal));
            if (exact.rows() == variables.length) {
                return exact;
            }
        }
        for (double shift : SHIFTS) {
            if (test.holds(shift, diagonal)) {
                return test.root(Vectors.times(NULL_PIVOT * shift, diagonal));
            }
        }
        double eigenvalue = leastShift(test, Vectors.filled(diagonal.length, 1), 2 * Vectors.norm(values));
        String finding = String.format(
                Locale.ROOT, "%s: its matrix has an eigenvalue of the wrong sign, of size %.3g", fault, eigenvalue);
        double[] explained = roundingErrors();
        if (!test.holds(1, explained)) {
            throw new InvalidModelException(
                    finding + ". If it should be, give the entries more digits, write it as a"
                            + " sum of squares, or move each square's coefficient by that much; if not, Shor's relaxation bounds it");
        }
        // Twice the least shift leaves a matrix that is safely definite.
        raised = Vectors.times(2 * leastShift(test, explained, 1), explained);
        warnings.add(finding + ". Rounding of the entries explains that, so the diagonal was moved to make up for it");
        test.holds(1, raised);
        return test.root(new double[diagonal.length]);
    }

    /** The least multiple of the shifts that makes P definite, given one that does. */
    private static double leastShift(Definiteness test, double[] shifts, double enough) {
        double high = enough;
        double low = enough * 1e-30;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (test.holds(middle, shifts)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** A diagonal that outweighs the errors of rounding the entries to 8 digits, by Gershgorin's theorem on the correlations. */
    private double[] roundingErrors() {
        double[] errors = new double[diagonal.length];
        boolean decimals = true;
        for (int k = 0; k < values.length; k++) {
            // The form may be half of the matrix that was rounded.
            double units = 2 * values[k] / DECIMALS_ERROR;
            decimals &= Math.abs(units - Math.rint(units)) < COARSEST_ROUNDING;
        }
        for (double entry : diagonal) {
            if (entry <= 0) {
                return errors;
            }
            decimals &= DECIMALS_ERROR <= COARSEST_ROUNDING * entry;
        }
        for (int k = 0; k < values.length; k++) {
            double error = Math.max(DIGITS_ERROR * Math.abs(values[k]), decimals ? DECIMALS_ERROR / 2 : 0);
            double ratio = Math.sqrt(diagonal[rows[k]] / diagonal[columns[k]]);
            errors[rows[k]] += error * ratio;
            errors[columns[k]] += rows[k] == columns[k] ? 0 : error / ratio;
        }
        return errors;
    }

    boolean isRaised() {
        return Vectors.largest(raised) > 0;
    }

    /** What raising the diagonal has added to the form at a point of the model. */
    double added(double[] x) {
        double sum = 0;
        for (int i = 0; i < raised.length; i++) {
            sum += raised[i] * x[variables[i]] * x[variables[i]];
        }
        return sum;
    }

    /** The whole of 2 P, on all variables of the model. */
    SparseMatrix hessian(int order) {
        Triplets hessian = new Triplets();
        for (int k = 0; k < values.length; k++) {
            double entry = rows[k] == columns[k] ? values[k] + raised[rows[k]] : values[k];
            hessian.add(variables[rows[k]], variables[columns[k]], 2 * entry);
            if (rows[k] != columns[k]) {
                hessian.add(variables[columns[k]], variables[rows[k]], 2 * values[k]);
            }
        }
        return hessian.build(order, order);
    }
}

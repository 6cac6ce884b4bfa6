package dev.conifer.relax.shor;

import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The rows of a QCQP and its objective, to be minimised, at a point that moves one coordinate at a time. A <em>use</em>
 * is a variable's occurrence in a function; each keeps the partial derivative there, so a move costs only the terms that
 * hold the variable.
 */
final class Quadratics {
    private final List<Row> rows;
    private final Expression[] functions;
    /** For each function its variables, ascending. A position in these sets names a use. */
    private final IndexSets variables;

    private final IndexSets usesOfVariable;
    private final int[] functionOfUse;
    private final double[] linear;
    private final double[] squares;
    /** For each use the halves of products that hold it; half {@code h ^ 1} is the other factor of half h. */
    private final IndexSets halvesOfUse;

    private final int[] useOfHalf;
    private final double[] productCoefficients;
    private final double[] point;
    private final double[] values;
    private final double[] derivatives;
    private long work;

    Quadratics(Model problem) {
        rows = problem.rows();
        functions = new Expression[rows.size() + 1];
        for (Row row : rows) {
            functions[row.index()] = row.expression();
        }
        functions[rows.size()] = problem.objective().times(problem.sense().sign());
        point = new double[problem.variables().size()];
        variables = variablesOf(functions);
        functionOfUse = variables.owners();
        int[] variableOfUse = new int[functionOfUse.length];
        Arrays.setAll(variableOfUse, variables::member);
        usesOfVariable = IndexSets.groupBy(variableOfUse, point.length);
        linear = new double[functionOfUse.length];
        squares = new double[linear.length];
        IntList halves = new IntList();
        DoubleList coefficients = new DoubleList();
        for (int f = 0; f < functions.length; f++) {
            for (Expression.Term term : functions[f].terms()) {
                linear[variables.find(f, term.variable().index())] = term.coefficient();
            }
            for (Expression.Product product : functions[f].products()) {
                int first = variables.find(f, product.first().index());
                int second = variables.find(f, product.second().index());
                squares[first] += first == second ? product.coefficient() : 0;
                halves.add(first);
                halves.add(second);
                coefficients.add(product.coefficient());
            }
        }
        useOfHalf = halves.toArray();
        productCoefficients = coefficients.toArray();
        halvesOfUse = IndexSets.groupBy(useOfHalf, linear.length);
        values = new double[functions.length];
        derivatives = new double[linear.length];
    }

    private static IndexSets variablesOf(Expression[] functions) {
        IndexSets.Builder sets = new IndexSets.Builder();
        for (Expression function : functions) {
            Set<Integer> used = new TreeSet<>();
            for (Expression.Term term : function.terms()) {
                used.add(term.variable().index());
            }
            for (Expression.Product product : function.products()) {
                used.add(product.first().index());
                used.add(product.second().index());
            }
            used.forEach(sets::add);
            sets.endSet();
        }
        return sets.build();
    }

    /** The number of rows, which are the functions from 0 on. */
    int rows() {
        return rows.size();
    }

    /** The number of the function that is the objective. */
    int objective() {
        return rows.size();
    }

    double lower(int row) {
        return rows.get(row).lower();
    }

    double upper(int row) {
        return rows.get(row).upper();
    }

    /** The size of a function's largest coefficient, or 1 if it is constant. */
    double largestCoefficient(int function) {
        double largest = 0;
        for (Expression.Term term : functions[function].terms()) {
            largest = Math.max(largest, Math.abs(term.coefficient()));
        }
        for (Expression.Product product : functions[function].products()) {
            largest = Math.max(largest, Math.abs(product.coefficient()));
        }
        return largest == 0 ? 1 : largest;
    }

    /** The work of evaluating everything once. */
    long size() {
        return (long) point.length + functions.length + linear.length + useOfHalf.length;
    }

    long work() {
        return work;
    }

    void charge(long steps) {
        work += steps;
    }

    double[] point() {
        return point.clone();
    }

    double coordinate(int j) {
        return point[j];
    }

    double value(int function) {
        return values[function];
    }

    int[] variables(int function) {
        return variables.toArray(function);
    }

    /** The partial derivatives by {@link #variables}. */
    double[] gradient(int function) {
        work += variables.size(function);
        return Arrays.copyOfRange(derivatives, variables.start(function), variables.end(function));
    }

    /** The number of functions that hold a variable. */
    int uses(int j) {
        return usesOfVariable.size(j);
    }

    /** The k-th function that holds variable j. */
    int user(int j, int k) {
        return functionOfUse[use(j, k)];
    }

    /** The derivative of that function by the variable. */
    double slope(int j, int k) {
        return derivatives[use(j, k)];
    }

    /** The coefficient of the variable's square in that function. */
    double curvature(int j, int k) {
        return squares[use(j, k)];
    }

    private int use(int j, int k) {
        return usesOfVariable.member(usesOfVariable.start(j) + k);
    }

    void moveTo(double[] target) {
        Arrays.fill(point, 0);
        System.arraycopy(linear, 0, derivatives, 0, linear.length);
        for (int f = 0; f < functions.length; f++) {
            values[f] = functions[f].constant();
        }
        for (int j = 0; j < point.length; j++) {
            move(j, target[j]);
        }
        work += size();
    }

    void move(int j, double value) {
        double step = value - point[j];
        point[j] = value;
        for (int k = 0; k < uses(j); k++) {
            int use = use(j, k);
            values[functionOfUse[use]] += step * (derivatives[use] + step * squares[use]);
            for (int h = halvesOfUse.start(use); h < halvesOfUse.end(use); h++) {
                int half = halvesOfUse.member(h);
                derivatives[useOfHalf[half ^ 1]] += step * productCoefficients[half / 2];
            }
            work += 1 + halvesOfUse.size(use);
        }
    }
}

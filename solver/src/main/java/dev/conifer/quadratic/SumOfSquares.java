package dev.conifer.quadratic;

import static dev.conifer.quadratic.SemidefiniteRoot.SKIPPED;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Elimination;
import dev.conifer.chordal.Graph;
import dev.conifer.chordal.MinimumDegree;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.ldl.Definiteness;
import dev.conifer.ldl.Elements;
import dev.conifer.ldl.FrontTree;
import dev.conifer.ldl.Ldl;
import dev.conifer.ldl.RealEntries;
import dev.conifer.ldl.Structure;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Variable;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.SparseMatrix;
import dev.conifer.sparse.Triplets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Writes a form {@code x'P x}, on the variables that occur in it, as {@code |F x|^2}. F is the sparse Cholesky factor of
 * P without the rows of its zero pivots.
 */
public final class SumOfSquares {
    /**
     * The range of shifts of the diagonal, relative to itself, that count as none. A singular P needs the least to survive
     * the rounding of its factorisation, and one that was added up from many terms, or written with 10 digits, needs more.
     */
    private static final double LEAST_SHIFT = 2 * Math.ulp(1.0);

    private static final double LARGEST_SHIFT = 2e-10;

    /** The halvings of a logarithm's range that find a shift to three digits. */
    private static final int BISECTIONS = 16;

    /** A pivot this small beside its first value is the rounding error of a singular matrix. */
    private static final double CANCELLED = 1e-12;

    /** After a small pivot the errors are larger, so it takes this multiple of them to call a polynomial negative. */
    private static final double DOUBT = 10;

    /** The index that stands for the constant 1, after all variables. */
    private static final int ONE = Integer.MAX_VALUE;

    private final int[] variables;
    private final int[] rows;
    private final int[] columns;
    private final double[] values;
    private final double[] diagonal;

    /** What was added to the diagonal to make the form convex. */
    private double[] raised;

    /** The least shift that makes P definite, and so the level of its noise. */
    private double shift = LEAST_SHIFT;

    /** See {@link SemidefiniteRoot#doubt}. */
    private double doubt;

    /** The form of the products times a sign. */
    public SumOfSquares(List<Expression.Product> products, int sign) {
        this(products, sign, List.of(), 0);
    }

    /** With terms or a constant, P is bordered as {@code [Q b/2; b'/2 c]} and the last member of x is 1. */
    private SumOfSquares(List<Expression.Product> products, int sign, List<Expression.Term> terms, double constant) {
        values = new double[products.size() + terms.size() + (constant == 0 ? 0 : 1)];
        int[] all = new int[2 * values.length];
        Arrays.fill(all, ONE);
        Arrays.fill(values, constant);
        for (int k = 0; k < products.size(); k++) {
            all[2 * k] = products.get(k).first().index();
            all[2 * k + 1] = products.get(k).second().index();
            values[k] = products.get(k).coefficient();
        }
        for (int k = 0; k < terms.size(); k++) {
            all[2 * (products.size() + k)] = terms.get(k).variable().index();
            values[products.size() + k] = terms.get(k).coefficient();
        }
        variables = Arrays.stream(all).sorted().distinct().toArray();
        rows = new int[values.length];
        columns = new int[rows.length];
        diagonal = new double[variables.length];
        raised = new double[variables.length];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = Arrays.binarySearch(variables, all[2 * k]);
            columns[k] = Arrays.binarySearch(variables, all[2 * k + 1]);
            values[k] = sign * values[k] / (rows[k] == columns[k] ? 1 : 2);
            if (rows[k] == columns[k]) {
                diagonal[rows[k]] = values[k];
            }
        }
    }

    /**
     * Affine functions whose squares add up to a polynomial, or nothing if it is negative somewhere. No entry is moved,
     * and the squares are completed in the order of the variables: solution files list a cone's duals by these members.
     *
     * @param constantSize the size of the numbers that the polynomial's constant was added up from
     */
    static Optional<List<Expression>> exactRoots(Expression polynomial, double constantSize, List<Variable> x) {
        SumOfSquares form = new SumOfSquares(polynomial.products(), 1, polynomial.terms(), polynomial.constant());
        double[] noise = new double[form.variables.length];
        for (int i = 0; i < noise.length; i++) {
            noise[i] = CANCELLED * (form.variables[i] == ONE ? constantSize : Math.abs(form.diagonal[i]));
        }
        SparseMatrix root = form.rootInOrder(noise);
        Map<Integer, Expression> byPivot = new TreeMap<>();
        for (int k = 0; k < root.rows(); k++) {
            int last = root.end(k) - 1;
            if (root.value(last) != SKIPPED) {
                byPivot.put(root.column(last), form.function(root, k, x));
            } else if (!vanishes(root, k, noise)) {
                return Optional.empty();
            }
        }
        return root.rows() == noise.length ? Optional.of(List.copyOf(byPivot.values())) : Optional.empty();
    }

    /** A pivot within the noise becomes the square of {@code SKIPPED}, and a negative one loses its row. */
    private SparseMatrix rootInOrder(double[] noise) {
        Structure structure = new Structure(variables.length, rows, columns);
        CliqueTree tree = structure
                .eliminate(IntStream.range(0, variables.length).toArray())
                .cliqueTree();
        Ldl ldl = new Ldl(new FrontTree(structure, tree), Kernels.inJava(Workers.alone()));
        double[] leastPivots = new double[noise.length];
        ldl.factor(values, Elements.NONE, (unknown, pivot, mass) -> {
            leastPivots[unknown] = pivot >= -DOUBT * noise[unknown] ? 0 : Double.POSITIVE_INFINITY;
            return pivot > noise[unknown] ? pivot : SKIPPED * SKIPPED;
        });
        return ldl.root(leastPivots);
    }

    /** In a semidefinite matrix {@code Pij^2 <= Pii Pjj}, so a zero pivot has a zero row. */
    private static boolean vanishes(SparseMatrix root, int row, double[] noise) {
        int last = root.end(row) - 1;
        return IntStream.range(root.start(row), last)
                .allMatch(entry -> Math.abs(root.value(entry)) * SKIPPED
                        <= DOUBT * Math.sqrt(noise[root.column(last)] * noise[root.column(entry)]));
    }

    /** A row of a root as a function of the model's variables x. */
    public Expression function(SparseMatrix root, int row, List<Variable> x) {
        Expression.Builder sum = Expression.builder();
        for (int entry = root.start(row); entry < root.end(row); entry++) {
            int index = variables[root.column(entry)];
            sum.add(root.value(entry), index == ONE ? Expression.of(1) : x.get(index));
        }
        return sum.build();
    }

    /** The model's index of each column of the root. */
    public int[] variables() {
        return variables;
    }

    /**
     * A function with the diagonal of its form moved as {@link #makeConvex} moves it, for a sign of 1 to be convex and for
     * -1 to be concave. Its variables are among x.
     */
    public static Expression mended(Expression function, int sign, List<Variable> x, List<String> warnings) {
        if (function.products().isEmpty()) {
            return function;
        }
        SumOfSquares form = new SumOfSquares(function.products(), sign);
        form.makeConvex("a quadratic form is not convex", warnings, Workers.alone());
        Expression.Builder sum = Expression.builder().add(1, function);
        for (int i = 0; i < form.variables.length; i++) {
            sum.add(sign * form.raised[i], x.get(form.variables[i]), x.get(form.variables[i]));
        }
        return sum.build();
    }

    /**
     * If P is indefinite by no more than the rounding of its entries explains, raises its diagonal, with a warning.
     *
     * @param fault how a message about an indefinite P starts
     * @throws InvalidModelException if P is indefinite beyond that
     */
    public void makeConvex(String fault, List<String> warnings, Workers workers) {
        makeConvex(definiteness(workers), fault, warnings);
    }

    /** After {@link #makeConvex}, a sparse F with {@code P = F'F}, each of whose rows ends on a column that no later row has. */
    public SparseMatrix root(String fault, List<String> warnings, Workers workers) {
        Definiteness test = definiteness(workers);
        makeConvex(test, fault, warnings);
        if (Vectors.largest(raised) > 0) {
            test.holds(1, raised);
            return test.root(new double[diagonal.length]);
        }
        SemidefiniteRoot root = SemidefiniteRoot.of(test, diagonal, shift);
        doubt = root.doubt();
        return root.factor();
    }

    private Definiteness definiteness(Workers workers) {
        Graph graph = Graph.of(variables.length, rows, columns);
        CliqueTree tree = Elimination.of(graph, MinimumDegree.order(graph, workers::checkpoint))
                .cliqueTree();
        return new Definiteness(RealEntries.ofReal(rows, columns, values), tree, workers);
    }

    private void makeConvex(Definiteness test, String fault, List<String> warnings) {
        for (shift = LEAST_SHIFT; shift <= LARGEST_SHIFT; shift *= SemidefiniteRoot.SHIFT_RATIO) {
            if (test.holds(shift, diagonal)) {
                return;
            }
        }
        double eigenvalue = leastShift(test, Vectors.filled(diagonal.length, 1), 2 * Vectors.norm(values));
        String finding = String.format(
                Locale.ROOT, "%s: its matrix has an eigenvalue of the wrong sign, of size %.3g", fault, eigenvalue);
        double[] explained = RoundingErrors.outweighing(rows, columns, values, diagonal);
        if (!test.holds(1, explained)) {
            throw new InvalidModelException(
                    finding + ". If it should be, give the entries more digits, write it as a"
                            + " sum of squares, or move each square's coefficient by that much; if not, Shor's relaxation bounds it");
        }
        // Twice the least shift leaves a matrix that is safely definite.
        raised = Vectors.times(2 * leastShift(test, explained, 1), explained);
        warnings.add(finding + ". Rounding of the entries explains that, so the diagonal was moved to make up for it");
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

    /** Whether the form was neither raised nor given a root of few digits. */
    public boolean isExact() {
        return doubt == 0 && Vectors.largest(raised) == 0;
    }

    /** What raising the diagonal, and rounding in the root, may have added to the form at a point of the model. */
    public double added(double[] x) {
        double sum = 0;
        for (int i = 0; i < raised.length; i++) {
            sum += (raised[i] + doubt * diagonal[i]) * x[variables[i]] * x[variables[i]];
        }
        return sum;
    }

    /**
     * Whether {@code t^2 x'P x - t gain + constant} may have a least value in t. It has if the curvature is above the noise
     * of P, which a small {@code P x} does not rule out: along a ray with the error e the curvature would be e squared.
     * And it may if a curvature within the noise keeps it positive, as in a sum of squares that was expanded.
     */
    public boolean mayTurnBack(double[] x, double gain, double constant) {
        // Streams add with compensation, so only the products are rounded.
        double curvature = IntStream.range(0, values.length)
                .mapToDouble(k ->
                        (rows[k] == columns[k] ? 1 : 2) * values[k] * x[variables[rows[k]]] * x[variables[columns[k]]])
                .sum();
        double squares = IntStream.range(0, diagonal.length)
                .mapToDouble(i -> diagonal[i] * x[variables[i]] * x[variables[i]])
                .sum();
        double noise = 2 * shift * squares;
        return curvature > noise || gain * gain < 4 * noise * constant;
    }

    /** The whole of 2 P, on all variables of the model. */
    public SparseMatrix hessian(int order) {
        Triplets hessian = new Triplets();
        for (int i = 0; i < diagonal.length; i++) {
            hessian.add(variables[i], variables[i], 2 * (diagonal[i] + raised[i]));
        }
        for (int k = 0; k < values.length; k++) {
            if (rows[k] != columns[k]) {
                hessian.add(variables[rows[k]], variables[columns[k]], 2 * values[k]);
                hessian.add(variables[columns[k]], variables[rows[k]], 2 * values[k]);
            }
        }
        return hessian.build(order, order);
    }
}

package dev.conifer.exact;

import dev.conifer.dense.Vectors;
import dev.conifer.graph.WeightedGraph;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A binary quadratic problem in spins {@code s = +-1}:
 *
 * <pre>
 * maximise  constant + sum over edges of J(u, v) su sv   subject to  s0 row(s) &gt;= 0 for each row
 * </pre>
 *
 * Turning all spins changes nothing. A variable is {@code x = (1 - s0 sv) / 2}, so that vertex 0 carries the linear terms.
 */
public final class SpinProblem {
    /** A row holds if it is off by no more than this share of its terms, which covers the rounding of decimals. */
    private static final double ROW_TOLERANCE = 1e-12;

    private final WeightedGraph couplings;
    private final List<LinearForm> rows;
    private final double constant;
    private final double granule;
    private final double rounding;
    private final Units units;

    /** The user's objective is {@code offset + unit value}. The unit is negative where that is minimised. */
    private record Units(double offset, double unit) {}

    private SpinProblem(WeightedGraph couplings, List<LinearForm> rows, double constant, double granule, Units units) {
        this.couplings = couplings;
        this.rows = rows;
        this.constant = constant;
        this.units = units;
        double total = Math.abs(constant);
        for (int edge = 0; edge < couplings.edgeCount(); edge++) {
            total += Math.abs(couplings.weight(edge));
        }
        rounding = (couplings.vertexCount() + 8) * 0x1p-50 * total;
        this.granule = granule > 4 * rounding ? granule : 0;
    }

    /** MAX-CUT, with the graph's own vertices. */
    public static SpinProblem of(WeightedGraph graph) {
        double[] weights = new double[graph.edgeCount()];
        for (int edge = 0; edge < weights.length; edge++) {
            weights[edge] = graph.weight(edge);
        }
        double unit = unitOf(weights);
        WeightedGraph.Builder couplings = WeightedGraph.builder(graph.vertexCount());
        double constant = 0;
        for (int edge = 0; edge < weights.length; edge++) {
            double half = weights[edge] / unit / 2;
            couplings.addEdge(graph.from(edge), graph.to(edge), -half);
            constant += half;
        }
        return new SpinProblem(couplings.build(), List.of(), constant, Granule.of(weights) / unit, new Units(0, unit));
    }

    /** A model of binary variables and linear rows. Variable j is vertex j + 1. */
    public static SpinProblem of(Model model) {
        Expression objective = model.objective();
        double[] coefficients = DoubleStream.concat(
                        objective.terms().stream().mapToDouble(Expression.Term::coefficient),
                        objective.products().stream().mapToDouble(Expression.Product::coefficient))
                .toArray();
        double unit = -model.sense().sign() * unitOf(coefficients);
        WeightedGraph.Builder couplings =
                WeightedGraph.builder(model.variables().size() + 1);
        double constant = 0;
        for (Expression.Term term : objective.terms()) {
            double half = term.coefficient() / unit / 2;
            couplings.addEdge(0, vertex(term.variable()), -half);
            constant += half;
        }
        for (Expression.Product product : objective.products()) {
            double quarter = product.coefficient() / unit / 4;
            int u = vertex(product.first());
            int v = vertex(product.second());
            couplings.addEdge(0, u, -quarter).addEdge(0, v, -quarter).addEdge(u, v, quarter);
            constant += u == v ? 2 * quarter : quarter;
        }
        List<LinearForm> rows = new ArrayList<>();
        for (Variable variable : model.variables()) {
            addRange(rows, variable, variable.lower(), variable.upper());
        }
        for (Row row : model.rows()) {
            addRange(rows, row.expression(), row.lower(), row.upper());
        }
        return new SpinProblem(
                couplings.build(),
                rows,
                constant,
                Granule.of(coefficients) / Math.abs(unit),
                new Units(objective.constant(), unit));
    }

    private static int vertex(Variable variable) {
        return variable.index() + 1;
    }

    /** A power of two, so that dividing by it is exact and no later square overflows. */
    private static double unitOf(double[] numbers) {
        double largest = Vectors.largest(numbers);
        return largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    }

    private static void addRange(List<LinearForm> rows, Expression sum, double lower, double upper) {
        addRow(rows, sum, 1, lower);
        addRow(rows, sum, -1, -upper);
    }

    /** Adds {@code sign sum >= least} with the limit raised to a value that the sum can take, unless it always holds. */
    private static void addRow(List<LinearForm> rows, Expression sum, int sign, double least) {
        List<Expression.Term> terms = sum.terms();
        double[] stated =
                terms.stream().mapToDouble(term -> sign * term.coefficient()).toArray();
        double unit = unitOf(stated);
        double[] scaled = Arrays.stream(stated).map(a -> a / unit).toArray();
        double size = Arrays.stream(scaled).map(Math::abs).sum();
        double granule = Granule.of(stated) / unit;
        // With a granule the tolerance stays short of the next value, unless the rounding of a sum reaches that far.
        double tolerance = Math.min(
                ROW_TOLERANCE * size, granule > 0 ? Math.max(granule / 4, roundingOfSum(stated) / unit) : size);
        // The limit and the constant were rounded at their own size, which may be far above that of the terms.
        double lost =
                sum.constant() == 0 || (isWhole(least) && isWhole(sum.constant())) ? 0 : 2 * Math.ulp(sum.constant());
        double limit = Math.max(-size - 1, Math.min(size + 1, (least - sign * sum.constant() - lost) / unit));
        if (granule > 0) {
            limit = granule * Math.ceil((limit - tolerance) / granule);
        }
        int[] vertices = new int[terms.size() + 1];
        double[] coefficients = new double[vertices.length];
        coefficients[0] = tolerance - limit;
        for (int k = 0; k < scaled.length; k++) {
            vertices[k + 1] = vertex(terms.get(k).variable());
            coefficients[k + 1] = -scaled[k] / 2;
            coefficients[0] += scaled[k] / 2;
        }
        LinearForm row = LinearForm.of(vertices, coefficients);
        if (row.least() < 0) {
            rows.add(row);
        }
    }

    /** A bound on the error of any signed sum of some numbers. Integers add up exactly, with room for halves and quarters. */
    private static double roundingOfSum(double[] numbers) {
        double size = Arrays.stream(numbers).map(Math::abs).sum();
        boolean isExact = size < 0x1p50 && Arrays.stream(numbers).allMatch(SpinProblem::isWhole);
        return isExact ? 0 : (numbers.length + 8) * 0x1p-53 * size;
    }

    private static boolean isWhole(double number) {
        return number == Math.rint(number);
    }

    WeightedGraph couplings() {
        return couplings;
    }

    List<LinearForm> rows() {
        return rows;
    }

    double constant() {
        return constant;
    }

    /** Any two values differ by a multiple of this, up to {@link #rounding}; 0 if no such step is known or wide enough. */
    double granule() {
        return granule;
    }

    /** What a rise of 1 in the value does to the user's objective. */
    double unit() {
        return units.unit();
    }

    double objectiveAt(double value) {
        return units.offset() + units.unit() * value;
    }

    /** A bound on the rounding error of any value: each weight passes through a few sums for each vertex at most. */
    double rounding() {
        return rounding;
    }

    /** The most by which a point can beat another, where a computed bound exceeds the other's value by so much. */
    double attainable(double excess) {
        return granule > 0 ? granule * Math.floor((excess + rounding) / granule) : excess + rounding;
    }

    /** The same in the user's units, for a problem that is maximised. */
    public double attainableGain(double excess) {
        return unit() * attainable(excess / unit());
    }
}

package dev.conifer.algebra;

import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.MatrixVariable;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * An immutable matrix of constants or of affine functions of the variables. A vector has one column. Zeros are not stored, and an
 * entry of a {@linkplain Problem#psdMatrix positive semidefinite variable} joins the model only if a condition or the objective
 * needs it, so a sparse pattern survives.
 *
 * <p>Indices start at 0. A scalar operand stands for all entries. Any other mismatch throws an {@link InvalidModelException} that
 * names the shapes.
 */
public final class Affine implements Convex, Concave {
    final Table table;

    Affine(Table table) {
        this.table = table;
    }

    /** A constant scalar. */
    public static Affine of(double value) {
        return vector(value);
    }

    /** A constant matrix, from an array for each row. */
    public static Affine of(double[][] rows) {
        Shape shape = new Shape(rows.length, rows.length == 0 ? 0 : rows[0].length);
        for (double[] row : rows) {
            if (row.length != shape.columns()) {
                throw new InvalidModelException(
                        "a matrix has rows of the lengths " + shape.columns() + " and " + row.length);
            }
        }
        return new Affine(Table.dense(shape, (i, j) -> number(rows[i][j], i, j)));
    }

    /** A model's variable or affine expression, as a scalar. */
    public static Affine of(Expression expression) {
        return vector(List.of(expression));
    }

    /** A model's real matrix variable. */
    public static Affine of(MatrixVariable matrix) {
        if (matrix.isHermitian()) {
            throw new InvalidModelException("matrix " + matrix + " is Hermitian, and an affine matrix must be real");
        }
        return new Affine(Table.of(matrix));
    }

    /** A constant vector. */
    public static Affine vector(double... values) {
        return new Affine(Table.dense(new Shape(values.length, 1), (i, j) -> number(values[i], i, j)));
    }

    /** A vector of a model's variables or affine expressions. */
    public static Affine vector(List<? extends Expression> entries) {
        List<Expression> copy = List.copyOf(entries);
        for (Expression entry : copy) {
            if (!entry.products().isEmpty()) {
                throw new InvalidModelException("the expression " + entry + " is not affine");
            }
        }
        return new Affine(Table.dense(new Shape(copy.size(), 1), (i, j) -> copy.get(i)));
    }

    /** A constant matrix with {@code values[k]} at {@code [rowOf[k], columnOf[k]]}. Repeats add up. */
    public static Affine sparse(int rows, int columns, int[] rowOf, int[] columnOf, double[] values) {
        Shape shape = new Shape(rows, columns);
        if (rowOf.length != values.length || columnOf.length != values.length) {
            throw new InvalidModelException("a sparse matrix has " + rowOf.length + " rows, " + columnOf.length
                    + " columns and " + values.length + " values for its entries");
        }
        List<TreeMap<Integer, Double>> byRow =
                Stream.generate(TreeMap<Integer, Double>::new).limit(rows).toList();
        for (int k = 0; k < values.length; k++) {
            shape.requireEntry(rowOf[k], columnOf[k]);
            byRow.get(rowOf[k]).merge(columnOf[k], values[k], Double::sum);
        }
        return new Affine(Table.stored(
                shape,
                row -> byRow.get(row).keySet().stream()
                        .mapToInt(Integer::intValue)
                        .toArray(),
                (i, j) -> number(byRow.get(i).getOrDefault(j, 0.0), i, j)));
    }

    private static Expression number(double value, int row, int column) {
        if (!Double.isFinite(value)) {
            throw new InvalidModelException("a constant has " + value + " at [" + row + "," + column + "]");
        }
        return Expression.of(value);
    }

    /** A matrix with one number in all entries, which may be 0. */
    public static Affine filled(int rows, int columns, double value) {
        return new Affine(of(value).table.spreadTo(new Shape(rows, columns)));
    }

    /** The identity matrix. */
    public static Affine identity(int order) {
        return filled(order, 1, 1).asDiagonal();
    }

    /** The matrices side by side. With {@link #stack} it makes a block matrix. */
    public static Affine beside(Affine... parts) {
        return new Affine(
                Table.beside(Arrays.stream(parts).map(part -> part.table).toList()));
    }

    /** The matrices one below the other. */
    public static Affine stack(Affine... parts) {
        for (Affine part : parts) {
            parts[0].table.shape.require(part.columns() == parts[0].columns(), "stack", part.table.shape);
        }
        return beside(Arrays.stream(parts).map(Affine::transpose).toArray(Affine[]::new))
                .transpose();
    }

    @Override
    public int rows() {
        return table.shape.rows();
    }

    @Override
    public int columns() {
        return table.shape.columns();
    }

    @Override
    public Values value(Solution solution) {
        boolean hasPoint = solution.status() != Status.INFEASIBLE && solution.status() != Status.UNBOUNDED;
        return new Values(table.shape, (i, j) -> hasPoint ? solution.value(table.at(i, j)) : Double.NaN);
    }

    /** One entry, as an expression of the {@link Problem#model model}. */
    public Expression expression(int row, int column) {
        table.shape.requireEntry(row, column);
        return table.at(row, column);
    }

    /** One entry, as a scalar. */
    public Affine get(int row, int column) {
        return of(expression(row, column));
    }

    /** One entry of a row or a column, as a scalar. */
    public Affine get(int index) {
        table.shape.require(rows() == 1 || columns() == 1, "one index needs a vector");
        return columns() == 1 ? get(index, 0) : get(0, index);
    }

    /** The rows and the columns from the first up to, and without, the end. */
    public Affine slice(int firstRow, int endRow, int firstColumn, int endColumn) {
        Shape part = new Shape(endRow - firstRow, endColumn - firstColumn);
        table.shape.requireEntry(firstRow, firstColumn);
        table.shape.requireEntry(endRow - 1, endColumn - 1);
        return new Affine(table.slice(firstRow, firstColumn, part));
    }

    /** The rows from the first up to, and without, the end. */
    public Affine slice(int firstRow, int endRow) {
        return slice(firstRow, endRow, 0, columns());
    }

    /** One row, as a matrix of one row. */
    public Affine row(int row) {
        return slice(row, row + 1);
    }

    /** One column, as a vector. */
    public Affine column(int column) {
        return slice(0, rows(), column, column + 1);
    }

    /** The transpose. */
    public Affine transpose() {
        return new Affine(table.transposed());
    }

    /** The diagonal of a square matrix, as a vector. */
    public Affine diagonal() {
        table.shape.require(rows() == columns(), "a diagonal needs a square matrix");
        return new Affine(Table.dense(new Shape(rows(), 1), (i, j) -> table.at(i, i)));
    }

    /** The square matrix with this vector on its diagonal. */
    public Affine asDiagonal() {
        table.shape.require(columns() == 1, "a diagonal matrix is made from a vector");
        return new Affine(Table.stored(new Shape(rows(), rows()), row -> new int[] {row}, (i, j) -> table.at(i, 0)));
    }

    /** The sum of the diagonal. */
    public Affine trace() {
        return diagonal().sum();
    }

    @Override
    public Affine sum() {
        return new Affine(table.sum());
    }

    /** The sum of the products of corresponding entries. One side must be constant. */
    public Affine dot(Affine other) {
        table.shape.require(table.shape.equals(other.table.shape), "take the inner product of", other.table.shape);
        return timesElementwise(other).sum();
    }

    /** The same as {@link #dot}, so the weights may have any sign. */
    @Override
    public Affine weightedSum(Affine weights) {
        return dot(weights);
    }

    /** The sum. */
    public Affine plus(Affine other) {
        return new Affine(table.plus(other.table));
    }

    @Override
    public Affine plus(double constant) {
        return plus(of(constant));
    }

    /** The difference. */
    public Affine minus(Affine other) {
        table.shape.with(other.table.shape, "subtract");
        return plus(other.negate());
    }

    /** Subtracts a number from every entry. */
    public Affine minus(double constant) {
        return plus(-constant);
    }

    @Override
    public Affine negate() {
        return times(-1);
    }

    /** The product with a number of any sign. */
    @Override
    public Affine times(double factor) {
        return new Affine(table.times(factor));
    }

    /** The matrix product, or that with a scalar. One side must be constant. */
    public Affine times(Affine other) {
        return new Affine(table.times(other.table));
    }

    /** The products of corresponding entries. One side must be constant. */
    public Affine timesElementwise(Affine other) {
        return new Affine(table.timesElementwise(other.table));
    }

    /** The Kronecker product, with the block {@code this[i, j] * other} for each entry. One side must be constant. */
    public Affine kronecker(Affine other) {
        return new Affine(table.kronecker(other.table));
    }

    /** The condition that all entries equal the other's. */
    public Condition equalTo(Affine other) {
        return Condition.between(Recipe.of(minus(other)), 0, 0);
    }

    /** The condition that all entries equal a number. */
    public Condition equalTo(double value) {
        return between(value, value);
    }

    /** The condition that all entries lie between two numbers. */
    public Condition between(double lower, double upper) {
        return Condition.between(Recipe.of(this), lower, upper);
    }

    /** The condition that this matrix is positive semidefinite. It must be symmetric as written. */
    public Condition positiveSemidefinite() {
        return Condition.semidefinite(table);
    }

    /** The condition that this minus the other, of the same shape, is positive semidefinite. */
    public Condition atLeastAsMatrix(Affine other) {
        table.shape.require(table.shape.equals(other.table.shape), "compare as matrices", other.table.shape);
        return minus(other).positiveSemidefinite();
    }

    /** The condition that the other minus this is positive semidefinite. */
    public Condition atMostAsMatrix(Affine other) {
        return other.atLeastAsMatrix(this);
    }

    @Override
    public String toString() {
        return (table.isConstant() ? "constant " : "affine ") + table.shape;
    }
}

package dev.conifer.algebra;

import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Variable;
import dev.conifer.sparse.IndexSets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sparse matrix of expressions, and its linear algebra. Each operation states which entries its result can have and what they
 * are. They are then computed and stored, unless an operand is <em>lazy</em>. A matrix variable is, since an entry that is never
 * asked for must not come to exist; so is what is made from it, until an operation picks some entries out.
 */
final class Table {
    private static final Expression ZERO = Expression.of(0);

    final Shape shape;
    private final Entries source;

    /** For each row its columns, ascending; nothing if the table is lazy. */
    private final int @Nullable [][] support;

    /** Whether no entry has a variable. */
    private final boolean constant;

    @FunctionalInterface
    interface Entries {
        Expression at(int row, int column);
    }

    @FunctionalInterface
    interface Visitor {
        void visit(int row, int column, Expression entry);
    }

    private Table(Shape shape, Entries source, int @Nullable [][] support, boolean constant) {
        this.shape = shape;
        this.source = source;
        this.support = support;
        this.constant = constant;
    }

    static Table of(MatrixVariable matrix) {
        return new Table(new Shape(matrix.order(), matrix.order()), matrix::entry, null, false);
    }

    /** It remembers the entries that were asked for, or a chain of products would take exponential time. */
    private static Table lazy(Shape shape, Entries entries) {
        Map<Long, Expression> known = new ConcurrentHashMap<>();
        Entries remembered = (i, j) -> known.computeIfAbsent((long) i * shape.columns() + j, place -> entries.at(i, j));
        return new Table(shape, remembered, null, false);
    }

    static Table dense(Shape shape, Entries entries) {
        int[] all = range(shape.columns());
        return stored(shape, row -> all, entries);
    }

    /** Computes the entries in the given columns of each row, which must ascend, and keeps those that are not zero. */
    static Table stored(Shape shape, IntFunction<int[]> columnsOf, Entries entries) {
        int[][] support = new int[shape.rows()][];
        Expression[][] values = new Expression[shape.rows()][];
        boolean constant = true;
        for (int i = 0; i < support.length; i++) {
            int[] columns = columnsOf.apply(i).clone();
            values[i] = new Expression[columns.length];
            int count = 0;
            for (int j : columns) {
                Expression entry = entries.at(i, j);
                boolean isNumber = isNumber(entry);
                constant &= isNumber;
                if (!isNumber || entry.constant() != 0) {
                    columns[count] = j;
                    values[i][count++] = entry;
                }
            }
            support[i] = count == columns.length ? columns : Arrays.copyOf(columns, count);
        }
        Entries lookUp = (i, j) -> {
            int k = support[i].length == shape.columns() ? j : Arrays.binarySearch(support[i], j);
            return k < 0 ? ZERO : values[i][k];
        };
        return new Table(shape, lookUp, support, constant);
    }

    static boolean isNumber(Expression entry) {
        return !(entry instanceof Variable)
                && entry.terms().isEmpty()
                && entry.products().isEmpty();
    }

    private static Table made(boolean lazy, Shape shape, IntFunction<int[]> columnsOf, Entries entries) {
        return lazy ? lazy(shape, entries) : stored(shape, columnsOf, entries);
    }

    private static int[] range(int count) {
        return IntStream.range(0, count).toArray();
    }

    /** The distinct indices of a stream, ascending. */
    private static int[] union(IntStream indices) {
        int[] all = indices.toArray();
        Arrays.sort(all);
        int count = 0;
        for (int index : all) {
            if (count == 0 || all[count - 1] != index) {
                all[count++] = index;
            }
        }
        return Arrays.copyOf(all, count);
    }

    private boolean isLazy() {
        return support == null;
    }

    boolean isConstant() {
        return constant;
    }

    private int[] columnsOf(int row) {
        return support == null ? range(shape.columns()) : support[row];
    }

    Expression at(int row, int column) {
        return source.at(row, column);
    }

    /** Visits the entries that may not be zero. */
    void forEach(Visitor visitor) {
        for (int i = 0; i < shape.rows(); i++) {
            for (int j : columnsOf(i)) {
                visitor.visit(i, j, at(i, j));
            }
        }
    }

    /** All entries, row after row. */
    List<Expression> entries() {
        return IntStream.range(0, shape.size())
                .mapToObj(k -> at(k / shape.columns(), k % shape.columns()))
                .toList();
    }

    /** A scalar in every entry of a shape; anything else as it is. */
    Table spreadTo(Shape target) {
        if (shape.equals(target)) {
            return this;
        }
        Expression entry = at(0, 0);
        return isNumber(entry) && entry.constant() == 0
                ? stored(target, row -> new int[0], (i, j) -> entry)
                : dense(target, (i, j) -> entry);
    }

    Table plus(Table other) {
        Shape both = shape.with(other.shape, "add");
        if (!shape.equals(other.shape)) {
            Table scalar = shape.isScalar() ? this : other;
            Table matrix = shape.isScalar() ? other : this;
            return matrix.isLazy()
                    ? lazy(both, (i, j) -> matrix.at(i, j).plus(scalar.at(0, 0)))
                    : matrix.plus(scalar.spreadTo(both));
        }
        return made(
                isLazy() || other.isLazy(),
                both,
                row -> union(IntStream.concat(Arrays.stream(columnsOf(row)), Arrays.stream(other.columnsOf(row)))),
                (i, j) -> at(i, j).plus(other.at(i, j)));
    }

    Table times(double factor) {
        return made(isLazy(), shape, this::columnsOf, (i, j) -> at(i, j).times(factor));
    }

    Table transposed() {
        Entries mirrored = (i, j) -> at(j, i);
        if (isLazy()) {
            return lazy(shape.transposed(), mirrored);
        }
        IndexSets.Builder pattern = new IndexSets.Builder();
        for (int i = 0; i < shape.rows(); i++) {
            Arrays.stream(columnsOf(i)).forEach(pattern::add);
            pattern.endSet();
        }
        return stored(shape.transposed(), pattern.build().transpose(shape.columns())::toArray, mirrored);
    }

    /** The matrix product. An entry sums over the shorter of its row and its column. */
    Table times(Table other) {
        if (shape.isScalar() || other.shape.isScalar()) {
            return timesElementwise(other);
        }
        shape.require(shape.columns() == other.shape.rows(), "multiply", other.shape);
        requireConstantFactor(other);
        Table right = other.transposed();
        Entries products = (i, j) -> {
            boolean byRow = right.isLazy() || (!isLazy() && columnsOf(i).length <= right.columnsOf(j).length);
            Expression.Builder sum = Expression.builder();
            for (int k : byRow ? columnsOf(i) : right.columnsOf(j)) {
                addProduct(constant ? at(i, k) : right.at(j, k), constant ? right.at(j, k) : at(i, k), sum);
            }
            return sum.build();
        };
        IntFunction<int[]> reached = row -> {
            BitSet columns = new BitSet();
            for (int k : columnsOf(row)) {
                for (int j : other.columnsOf(k)) {
                    columns.set(j);
                }
            }
            return columns.stream().toArray();
        };
        return made(isLazy() || other.isLazy(), new Shape(shape.rows(), other.shape.columns()), reached, products);
    }

    private static void addProduct(Expression number, Expression factor, Expression.Builder sum) {
        if (number.constant() != 0) {
            sum.add(number.constant(), factor);
        }
    }

    private void requireConstantFactor(Table other) {
        if (!constant && !other.constant) {
            throw new InvalidModelException(
                    "the product of the shapes " + shape + " and " + other.shape
                            + " is not affine, as both hold variables or parameters; see Functions.quadraticForm and sumOfSquares");
        }
    }

    /** The product of two entries, of which that of the constant table is asked for first, and the other only if need be. */
    private Expression product(int row, int column, Table other, int otherRow, int otherColumn) {
        if (!constant) {
            return other.product(otherRow, otherColumn, this, row, column);
        }
        double number = at(row, column).constant();
        return number == 0 ? ZERO : other.at(otherRow, otherColumn).times(number);
    }

    Table timesElementwise(Table other) {
        Shape both = shape.with(other.shape, "multiply entry by entry");
        requireConstantFactor(other);
        if (shape.isScalar() && !both.isScalar()) {
            return other.timesElementwise(this);
        }
        if (other.shape.isScalar()) {
            return made(isLazy(), both, this::columnsOf, (i, j) -> product(i, j, other, 0, 0));
        }
        return stored(both, (constant ? this : other)::columnsOf, (i, j) -> product(i, j, other, i, j));
    }

    Table kronecker(Table other) {
        requireConstantFactor(other);
        int height = other.shape.rows();
        int width = other.shape.columns();
        return stored(
                new Shape(Math.multiplyExact(shape.rows(), height), Math.multiplyExact(shape.columns(), width)),
                row -> Arrays.stream(columnsOf(row / height))
                        .flatMap(j ->
                                Arrays.stream(other.columnsOf(row % height)).map(k -> j * width + k))
                        .toArray(),
                (i, j) -> product(i / height, j / width, other, i % height, j % width));
    }

    Table slice(int firstRow, int firstColumn, Shape part) {
        return made(
                isLazy(),
                part,
                row -> part.columns() == 1
                        ? new int[1]
                        : Arrays.stream(columnsOf(firstRow + row))
                                .map(j -> j - firstColumn)
                                .filter(j -> j >= 0 && j < part.columns())
                                .toArray(),
                (i, j) -> at(firstRow + i, firstColumn + j));
    }

    /** The tables side by side. */
    static Table beside(List<Table> parts) {
        int[] starts = new int[parts.size() + 1];
        for (int k = 0; k < parts.size(); k++) {
            Shape first = parts.get(0).shape;
            first.require(first.rows() == parts.get(k).shape.rows(), "put side by side", parts.get(k).shape);
            starts[k + 1] = starts[k] + parts.get(k).shape.columns();
        }
        return made(
                parts.stream().anyMatch(Table::isLazy),
                new Shape(parts.isEmpty() ? 0 : parts.get(0).shape.rows(), starts[parts.size()]),
                row -> IntStream.range(0, parts.size())
                        .flatMap(k -> Arrays.stream(parts.get(k).columnsOf(row)).map(j -> starts[k] + j))
                        .toArray(),
                (i, j) -> {
                    int found = Arrays.binarySearch(starts, j);
                    int k = found >= 0 ? found : -found - 2;
                    return parts.get(k).at(i, j - starts[k]);
                });
    }

    Table sum() {
        Expression.Builder sum = Expression.builder();
        forEach((i, j, entry) -> sum.add(1, entry));
        Expression total = sum.build();
        return dense(Shape.SCALAR, (i, j) -> total);
    }
}

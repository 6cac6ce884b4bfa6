package dev.conifer.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A real symmetric or Hermitian positive semidefinite matrix of unknowns. Only the entries that are asked for exist, so
 * the cost follows the sparsity of the data and not the order. Indices start at 0.
 *
 * <p>Once the model has been solved, a new entry joins it only when a constraint, the objective, a bound or an integer
 * marker uses it, or its index is asked for. So reading values changes nothing, and any number of threads may do it.
 */
public final class MatrixVariable {
    private final Model model;
    private final int index;
    private final String name;
    private final int order;
    private final boolean hermitian;
    private final List<MatrixEntry> entries = new ArrayList<>();
    private final Map<Long, MatrixEntry> byPlace = new HashMap<>();
    /** The entries first asked for after a solve, used or not. */
    private final Map<Long, MatrixEntry> lateByPlace = new ConcurrentHashMap<>();

    private double promisedTrace = Double.POSITIVE_INFINITY;

    MatrixVariable(Model model, int index, String name, int order, boolean hermitian) {
        if (order < 1) {
            throw new InvalidModelException("matrix " + name + " has the order " + order + "; it must be at least 1");
        }
        this.model = model;
        this.index = index;
        this.name = name;
        this.order = order;
        this.hermitian = hermitian;
    }

    Model model() {
        return model;
    }

    /** The position in {@link Model#matrices()}. */
    public int index() {
        return index;
    }

    /** The given name. */
    public String name() {
        return name;
    }

    /** The number of rows and of columns. */
    public int order() {
        return order;
    }

    /** Whether the entries are complex. */
    public boolean isHermitian() {
        return hermitian;
    }

    void list(MatrixEntry entry) {
        entries.add(entry);
    }

    /** The entries that are among {@link Model#variables()}, in that order. */
    public List<MatrixEntry> entries() {
        model.numbering().settle();
        return Collections.unmodifiableList(entries);
    }

    /** The real part of {@code X[row, column]}, which is the same variable as that of {@code X[column, row]}. */
    public MatrixEntry entry(int row, int column) {
        SymmetricMatrix.checkPlace(name, order, row, column);
        return part(Math.max(row, column), Math.min(row, column), false);
    }

    /** The imaginary part of {@code X[row, column]}: zero on the diagonal and in a real matrix. */
    public Expression imaginary(int row, int column) {
        SymmetricMatrix.checkPlace(name, order, row, column);
        if (!hermitian || row == column) {
            return Expression.of(0);
        }
        return row > column ? part(row, column, true) : part(column, row, true).times(-1);
    }

    /** The sum of the diagonal. */
    public Expression trace() {
        Expression.Builder trace = Expression.builder();
        for (int i = 0; i < order; i++) {
            trace.add(1, entry(i, i));
        }
        return trace.build();
    }

    /**
     * Promises that the trace is at most {@code limit} in some optimal solution, and returns this matrix. It adds no
     * constraint and serves only the certified bound, which is wrong unless one optimal solution keeps all promises.
     */
    public MatrixVariable promiseTraceAtMost(double limit) {
        if (!(limit >= 0)) {
            throw new InvalidModelException("the trace of matrix " + name + " cannot be at most " + limit);
        }
        promisedTrace = limit;
        return this;
    }

    /** The limit given to {@link #promiseTraceAtMost}, or infinity. */
    public double promisedTrace() {
        return promisedTrace;
    }

    /** The inner product {@code tr(C X)}. */
    public Expression dot(SymmetricMatrix c) {
        c.checkOrder(order);
        Expression.Builder product = Expression.builder();
        for (SymmetricMatrix.Nonzero at : c.nonzeros()) {
            product.add(at.row() == at.column() ? at.value() : 2 * at.value(), entry(at.row(), at.column()));
        }
        return product.build();
    }

    private MatrixEntry part(int row, int column, boolean imaginary) {
        // An odd multiplier keeps keys distinct and stops banded patterns from colliding in the hash table.
        Long place = (((long) row * order + column) * 2 + (imaginary ? 1 : 0)) * 0x9E3779B97F4A7C15L;
        MatrixEntry entry = byPlace.get(place);
        if (entry != null) {
            return entry;
        }
        if (model.wasSolved()) {
            model.numbering().noteLateEntry();
            return lateByPlace.computeIfAbsent(place, absent -> new MatrixEntry(this, row, column, imaginary));
        }
        entry = new MatrixEntry(this, row, column, imaginary);
        entry.use();
        byPlace.put(place, entry);
        return entry;
    }

    @Override
    public String toString() {
        return name;
    }
}

package dev.conifer.ojalgo;

import dev.conifer.Factor;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.MatrixVariable;
import dev.conifer.ojalgo.translate.Block;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.SparseStore;
import org.ojalgo.structure.Access2D;
import org.ojalgo.structure.ElementView2D;

/** Converts between ojAlgo's matrices and Conifer's. */
final class Stores {
    /** Products such as B'B are symmetric only up to rounding. */
    private static final double ASYMMETRY_ALLOWED = 1e-12;

    private Stores() {}

    /** An entry on or below the diagonal. */
    record Element(int row, int column, double value) {}

    /** The nonzero entries in the lower triangle of a block's data, which must be finite and symmetric. */
    static List<Element> lowerTriangle(Block block, Access2D<?> matrix) {
        if (matrix.countRows() != block.size() || matrix.countColumns() != block.size()) {
            throw new InvalidModelException(block + " has the order " + block.size() + ", but the data is "
                    + matrix.countRows() + " by " + matrix.countColumns());
        }
        List<Element> entries = new ArrayList<>();
        double largest = 0;
        ElementView2D<?, ?> nonzeros = matrix.nonzeros();
        while (nonzeros.hasNext()) {
            ElementView2D<?, ?> next = nonzeros.next();
            entries.add(new Element((int) next.row(), (int) next.column(), next.doubleValue()));
            largest = Math.max(largest, Math.abs(next.doubleValue()));
        }
        for (Element entry : entries) {
            double mirror = matrix.doubleValue(entry.column, entry.row);
            if (!(Math.abs(entry.value - mirror) <= ASYMMETRY_ALLOWED * largest)) {
                throw new InvalidModelException("the data for " + block + " must be finite and symmetric, but has "
                        + entry.value + " at [" + entry.row + "," + entry.column + "] and " + mirror + " opposite");
            }
        }
        entries.removeIf(entry -> entry.row < entry.column || entry.value == 0);
        return entries;
    }

    /** The matrix U. That of a zero matrix is one column of zeros, since ojAlgo has no empty matrices. */
    static MatrixStore<Double> factor(Factor factor) {
        R064Store store = R064Store.FACTORY.make(factor.order(), Math.max(1, factor.rank()));
        for (int i = 0; i < factor.order(); i++) {
            double[] row = factor.row(i);
            for (int k = 0; k < row.length; k++) {
                store.set(i, k, row[k]);
            }
        }
        return store;
    }

    /** A view of {@code U U'} that computes an entry when it is read. */
    static MatrixStore<Double> product(Factor factor) {
        return new View(factor.order(), factor::entry);
    }

    /** The symmetric matrix S for which the gradient of {@code <S, X>} by the entries of X is the given one. */
    static MatrixStore<Double> ofGradient(MatrixVariable matrix, double[] gradient) {
        List<Element> entries = new ArrayList<>();
        for (MatrixEntry entry : matrix.entries()) {
            double derivative = gradient[entry.index()];
            if (entry.row() == entry.column()) {
                entries.add(new Element(entry.row(), entry.column(), derivative));
            } else {
                entries.add(new Element(entry.row(), entry.column(), derivative / 2));
                entries.add(new Element(entry.column(), entry.row(), derivative / 2));
            }
        }
        long order = matrix.order();
        if (order * order > Integer.MAX_VALUE) {
            // ojAlgo's sparse store would overflow its indices.
            Map<Long, Double> byPlace = new HashMap<>();
            entries.forEach(entry -> byPlace.put(entry.row * order + entry.column, entry.value));
            return new View(matrix.order(), (row, column) -> byPlace.getOrDefault(row * order + column, 0.0));
        }
        // A sparse store is filled in linear time only in its own order.
        entries.sort(Comparator.comparingInt(Element::column).thenComparingInt(Element::row));
        SparseStore<Double> store = SparseStore.R064.make(matrix.order(), matrix.order());
        entries.forEach(entry -> store.set(entry.row, entry.column, entry.value));
        return store;
    }

    private interface Lookup {
        double at(int row, int column);
    }

    /** A square matrix whose entries are looked up when they are read. */
    private record View(int order, Lookup entries) implements MatrixStore<Double> {
        @Override
        public double doubleValue(int row, int column) {
            return entries.at(row, column);
        }

        @Override
        public Double get(int row, int column) {
            return entries.at(row, column);
        }

        @Override
        public int getRowDim() {
            return order;
        }

        @Override
        public int getColDim() {
            return order;
        }

        @Override
        public PhysicalStore.Factory<Double, ?> physical() {
            return R064Store.FACTORY;
        }

        @Override
        public String toString() {
            return Access2D.toString(this);
        }
    }
}

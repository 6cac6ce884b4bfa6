package dev.conifer.certify;

import dev.conifer.chordal.ChordalAnalysis;
import dev.conifer.chordal.Graph;
import dev.conifer.dense.Vectors;
import dev.conifer.ldl.RealEntries;
import dev.conifer.parallel.Workers;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import java.util.BitSet;
import java.util.Optional;

/**
 * A sparse Hermitian matrix S, held exactly, such that {@code <S, X>} lies below a linear function of X with interval
 * coefficients for all {@code X >= 0}. Because {@code |Xij| <= (Xii + Xjj) / 2}, the width of an interval off the
 * diagonal can be charged to the diagonal.
 *
 * <p>Numbers e with {@code S + diag(e) >= 0} are called <em>deficits</em>. They give {@code <S, X> >= -sum of ei Xii}.
 */
public final class Minorant {
    private final double[] diagonal;
    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final DoubleList values = new DoubleList();
    private final BitSet imaginary = new BitSet();

    public Minorant(int order) {
        diagonal = new double[order];
    }

    /** Adds the real or imaginary part of {@code X[row, column]} times a number in {@code [low, high]}, once a part. */
    public void add(int row, int column, boolean imaginaryPart, double low, double high) {
        if (row == column) {
            diagonal[row] = Directed.addDown(diagonal[row], low);
            return;
        }
        double value = Directed.multiplyDown(low, 0.5);
        double width = Directed.addUp(Directed.multiplyUp(high, 0.5), -value);
        diagonal[row] = Directed.addDown(diagonal[row], -width);
        diagonal[column] = Directed.addDown(diagonal[column], -width);
        imaginary.set(rows.size(), imaginaryPart);
        rows.add(row);
        columns.add(column);
        values.add(value);
    }

    /** An upper bound on {@code -(least eigenvalue)}, or 0; tight down to a few hundred times {@code negligible}. */
    public double indefiniteness(double negligible) {
        double[] ones = Vectors.filled(order(), 1);
        Factoriser factoriser =
                new Factoriser(graph -> Optional.of(ChordalAnalysis.cheapest(graph, () -> {})), Workers.alone());
        return new ShiftSearch(this, ones, 1).leastLoss(factoriser, negligible);
    }

    int order() {
        return diagonal.length;
    }

    double diagonal(int i) {
        return diagonal[i];
    }

    RealEntries offDiagonal() {
        if (imaginary.isEmpty()) {
            return RealEntries.ofReal(rows.toArray(), columns.toArray(), values.toArray());
        }
        boolean[] parts = new boolean[rows.size()];
        imaginary.stream().forEach(part -> parts[part] = true);
        return RealEntries.ofComplex(rows.toArray(), columns.toArray(), parts, values.toArray());
    }

    boolean isDiagonal() {
        return rows.size() == 0;
    }

    Graph graph() {
        return Graph.of(order(), rows.toArray(), columns.toArray());
    }

    /** The deficits that make the matrix diagonally dominant. */
    double[] gershgorinDeficits() {
        double[] deficits = new double[order()];
        for (int i = 0; i < deficits.length; i++) {
            deficits[i] = -diagonal[i];
        }
        for (int part = 0; part < rows.size(); part++) {
            deficits[rows.get(part)] = Directed.addUp(deficits[rows.get(part)], Math.abs(values.get(part)));
            deficits[columns.get(part)] = Directed.addUp(deficits[columns.get(part)], Math.abs(values.get(part)));
        }
        return deficits;
    }
}

package dev.conifer.scale;

import dev.conifer.dense.Vectors;
import dev.conifer.program.Axes;
import dev.conifer.program.ConicProgram;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.BitSet;

/**
 * The binary logarithms of the nonzeros of a scaled program, as an affine function of the exponents of its {@link Units}.
 *
 * <p>The exponents are those of the axes, those of the variables, and that of the costs. The entries are those of A, b, c
 * and the diagonal of Q, in turn.
 */
final class Logarithms {
    /** The logarithm of each entry before scaling. */
    final double[] given;

    /** What each exponent adds to each logarithm. */
    final SparseMatrix slopes;

    final int firstConstant;
    final int firstCost;

    /** Entries that may be huge and harmless: the constant of an inequality that x = 0 meets, and a penalty. */
    final BitSet mayBeLarge = new BitSet();

    /** The constants and costs off the diagonal of a matrix, which say little about the units of their vertices. */
    final BitSet offDiagonal = new BitSet();

    /** For each coefficient its variable, or -1 if it belongs to a bound. */
    final IntList coefficientVariables = new IntList();

    /** For each variable the entry of its cost, or -1. */
    final int[] costEntries;

    private final ConicProgram program;
    private final Axes axes;
    private final DoubleList logarithms = new DoubleList();
    private final SparseMatrix.Builder builder = new SparseMatrix.Builder();

    /** The slopes of the entry in hand, and the exponents that have one: at most the costs' and two for each of two axes. */
    private final double[] sums;

    private final int[] touched = new int[5];
    private int count;

    Logarithms(ConicProgram program, Axes axes) {
        this.program = program;
        this.axes = axes;
        sums = new double[axes.count() + program.variables() + 1];
        costEntries = new int[program.variables()];
        addCoefficients();
        firstConstant = logarithms.size();
        addConstants();
        firstCost = logarithms.size();
        addCosts();
        given = logarithms.toArray();
        slopes = builder.build(sums.length);
    }

    int axes() {
        return axes.count();
    }

    /** The index of the exponent of the costs, which is the last. */
    int ofCosts() {
        return sums.length - 1;
    }

    /** The logarithms after scaling. */
    double[] at(double[] exponents) {
        double[] scaled = slopes.times(exponents);
        Vectors.add(scaled, 1, given);
        return scaled;
    }

    static double log2(double size) {
        return Math.log(size) / Math.log(2);
    }

    private void addCoefficients() {
        SparseMatrix rows = program.rows();
        for (int row = 0; row < rows.rows(); row++) {
            for (int k = rows.start(row); k < rows.end(row); k++) {
                if (axes.entryRow(rows.column(k)) != row) {
                    coefficientVariables.add(rows.size(row) == 1 && isInequality(row) ? -1 : rows.column(k));
                    addRow(row, 1);
                    addVariable(rows.column(k));
                    end(rows.value(k));
                }
            }
        }
    }

    private void addConstants() {
        double[] constants = program.constants();
        for (int row = 0; row < constants.length; row++) {
            if (constants[row] != 0) {
                mayBeLarge.set(logarithms.size(), constants[row] > 0 && isInequality(row));
                offDiagonal.set(logarithms.size(), isOffDiagonal(row));
                addRow(row, 1);
                end(constants[row]);
            }
        }
    }

    private void addCosts() {
        SparseMatrix rows = program.rows();
        double[] costs = program.objective().linear();
        boolean[] isPenalty = new boolean[costs.length];
        for (int row = 0; row < rows.rows(); row++) {
            if (rows.size(row) == 1 && isInequality(row) && program.constants()[row] == 0) {
                int j = rows.column(rows.start(row));
                isPenalty[j] = rows.value(rows.start(row)) * costs[j] > 0;
            }
        }
        SparseMatrix quadratic = program.objective().quadratic();
        for (int j = 0; j < costs.length; j++) {
            costEntries[j] = costs[j] == 0 ? -1 : logarithms.size();
            if (costs[j] != 0) {
                mayBeLarge.set(logarithms.size(), isPenalty[j]);
                offDiagonal.set(logarithms.size(), axes.entryRow(j) >= 0 && isOffDiagonal(axes.entryRow(j)));
                add(ofCosts(), 1);
                addVariable(j);
                end(costs[j]);
            }
            for (int k = quadratic.start(j); k < quadratic.end(j); k++) {
                if (quadratic.column(k) == j) {
                    add(ofCosts(), 1);
                    addVariable(j);
                    addVariable(j);
                    end(quadratic.value(k));
                }
            }
        }
    }

    private boolean isInequality(int row) {
        return row >= program.cones().zeros() && row < program.cones().firstVectorRow();
    }

    private boolean isOffDiagonal(int row) {
        return axes.first(row) != axes.second(row);
    }

    private void addRow(int row, double slope) {
        add(axes.first(row), slope / 2);
        add(axes.second(row), slope / 2);
    }

    private void addVariable(int variable) {
        if (axes.entryRow(variable) < 0) {
            add(axes.count() + variable, 1);
        } else {
            addRow(axes.entryRow(variable), -1);
        }
    }

    private void add(int exponent, double slope) {
        touched[count++] = exponent;
        sums[exponent] += slope;
    }

    private void end(double entry) {
        for (int k = 0; k < count; k++) {
            builder.add(touched[k], sums[touched[k]]);
            sums[touched[k]] = 0;
        }
        count = 0;
        builder.endRow();
        logarithms.add(log2(Math.max(Math.abs(entry), Double.MIN_NORMAL)));
    }
}

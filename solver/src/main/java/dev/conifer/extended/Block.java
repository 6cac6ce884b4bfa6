package dev.conifer.extended;

import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;

/** A symmetric matrix {@code A(x) = sum of x[k] A[k]} that must be semidefinite. The last of the x stands for its constant. */
final class Block {
    private final int order;

    /** The places in use, on or below the diagonal. */
    private final int[] rows;

    private final int[] columns;

    /** The variables in use, ascending. */
    private final int[] variables;

    /** A row for each of those, with its coefficient at each place. */
    private final SparseMatrix terms;

    Block(int order, int[] rows, int[] columns, int[] variables, SparseMatrix terms) {
        this.order = order;
        this.rows = rows;
        this.columns = columns;
        this.variables = variables;
        this.terms = terms;
    }

    /** The block with the sizes of these coefficients. */
    Block absolute() {
        return new Block(order, rows, columns, variables, terms.absolute());
    }

    SparseMatrix terms() {
        return terms;
    }

    int order() {
        return order;
    }

    /** Returns {@code A(x)}. */
    RealMatrix at(RealVector x) {
        RealMatrix sum = new RealMatrix(order);
        for (int v = 0; v < variables.length; v++) {
            for (int k = terms.start(v); k < terms.end(v); k++) {
                int place = terms.column(k);
                sum.row(rows[place]).add(columns[place], terms.value(k), x, variables[v]);
                sum.row(columns[place]).set(rows[place], sum.row(rows[place]).get(columns[place]));
            }
        }
        return sum;
    }

    /** Adds {@code <A[k], Z>} to each entry k of a vector. */
    void addAdjoint(RealMatrix z, RealVector into) {
        RealVector packed = new RealVector(rows.length);
        for (int place = 0; place < rows.length; place++) {
            packed.add(place, rows[place] == columns[place] ? 1 : 2, z.row(rows[place]), columns[place]);
        }
        addProducts(packed, variables.length, into);
    }

    private void addProducts(RealVector packed, int count, RealVector into) {
        for (int v = 0; v < count; v++) {
            for (int k = terms.start(v); k < terms.end(v); k++) {
                into.add(variables[v], terms.value(k), packed, terms.column(k));
            }
        }
    }

    /** The number of variables in use, with the constant if it is. */
    int variables() {
        return variables.length;
    }

    int variable(int index) {
        return variables[index];
    }

    /**
     * Adds {@code trace(A[k] Z A[j] T)} to each entry {@code k <= j} of a vector, where j is the variable of an index. Only the
     * rows of {@code A[j]} that are not zero take part in {@code Z (A[j] T)}, and only its places in use are formed.
     */
    void addSchurRow(int index, RealMatrix z, RealMatrix t, RealVector into) {
        int[] support = support(index);
        RealVector[] left = new RealVector[order];
        RealVector[] right = new RealVector[order];
        for (int i = 0; i < order; i++) {
            left[i] = new RealVector(support.length);
            right[i] = new RealVector(support.length);
            for (int k = 0; k < support.length; k++) {
                left[i].set(k, z.row(i).get(support[k]));
            }
        }
        for (int k = terms.start(index); k < terms.end(index); k++) {
            int row = rows[terms.column(k)];
            int column = columns[terms.column(k)];
            int first = Arrays.binarySearch(support, row);
            int second = Arrays.binarySearch(support, column);
            for (int i = 0; i < order; i++) {
                right[i].add(first, terms.value(k), t.row(column), i);
                right[i].add(second, row == column ? 0 : terms.value(k), t.row(row), i);
            }
        }
        RealVector packed = new RealVector(rows.length);
        for (int place = 0; place < rows.length; place++) {
            Real entry = left[rows[place]].dot(right[columns[place]]);
            packed.set(place, rows[place] == columns[place] ? entry : entry.plus(left[columns[place]].dot(right[rows[place]])));
        }
        addProducts(packed, index + 1, into);
    }

    private int[] support(int index) {
        int[] ends = new int[2 * terms.size(index)];
        Arrays.setAll(ends, k -> (k % 2 == 0 ? rows : columns)[terms.column(terms.start(index) + k / 2)]);
        return Arrays.stream(ends).sorted().distinct().toArray();
    }

    /** The multiplications that all rows of the Schur complement take, with a few for the start of each inner product. */
    double schurWork() {
        double work = 2.0 * order * terms.entries() + (double) variables.length * terms.entries();
        for (int v = 0; v < variables.length; v++) {
            work += 2.0 * (support(v).length + 8) * (rows.length + order);
        }
        return work;
    }
}

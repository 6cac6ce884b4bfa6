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
        addProducts(z, variables.length, into);
    }

    /** The same for the first variables in use, and a matrix that need not be symmetric. */
    private void addProducts(RealMatrix matrix, int count, RealVector into) {
        RealVector packed = new RealVector(rows.length);
        for (int place = 0; place < rows.length; place++) {
            if (rows[place] == columns[place]) {
                packed.set(place, matrix.row(rows[place]).get(rows[place]));
            } else {
                packed.setSum(place, matrix.row(rows[place]), columns[place], matrix.row(columns[place]), rows[place]);
            }
        }
        for (int v = 0; v < count; v++) {
            into.add(variables[v], packed.dot(terms, v));
        }
    }

    /** The number of variables in use, with the constant if it is. */
    int variables() {
        return variables.length;
    }

    int variable(int index) {
        return variables[index];
    }

    /** Adds {@code trace(A[k] Z A[j] T)} to each entry {@code k <= j} of a vector, where j is the variable of an index. */
    void addSchurRow(int index, RealMatrix z, RealMatrix t, RealVector into) {
        int[] support = support(index);
        RealVector[] right = new RealVector[order];
        for (int i : support) {
            right[i] = new RealVector(order);
        }
        for (int k = terms.start(index); k < terms.end(index); k++) {
            int row = rows[terms.column(k)];
            int column = columns[terms.column(k)];
            right[row].gather(terms.value(k), 0, t.row(column), 0, order);
            right[column].gather(row == column ? 0 : terms.value(k), 0, t.row(row), 0, order);
        }
        RealMatrix product = new RealMatrix(order);
        for (int k : support) {
            right[k].settle();
            for (int i = 0; i < order; i++) {
                product.row(i).gather(1, z.row(i), k, right[k], 0, order);
            }
        }
        addProducts(product, index + 1, into);
    }

    /** The rows of a variable's matrix that are not zero. */
    private int[] support(int index) {
        int[] ends = new int[2 * terms.size(index)];
        Arrays.setAll(ends, k -> (k % 2 == 0 ? rows : columns)[terms.column(terms.start(index) + k / 2)]);
        return Arrays.stream(ends).sorted().distinct().toArray();
    }

    /** The multiplications that all rows of the Schur complement take. One outside a vector loop counts as two. */
    double schurWork() {
        double work = (2.0 * order + variables.length) * terms.entries() + 4.0 * variables.length * rows.length;
        for (int v = 0; v < variables.length; v++) {
            work += (support(v).length + 1.0) * order * order;
        }
        return work;
    }
}

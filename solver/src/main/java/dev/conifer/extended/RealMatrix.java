package dev.conifer.extended;

import java.util.Arrays;

/** A square matrix of {@link Real} numbers, by rows. */
final class RealMatrix {
    private final RealVector[] rows;

    RealMatrix(int order) {
        rows = new RealVector[order];
        Arrays.setAll(rows, i -> new RealVector(order));
    }

    static RealMatrix identity(int order) {
        RealMatrix identity = new RealMatrix(order);
        for (int i = 0; i < order; i++) {
            identity.rows[i].set(i, Real.ONE);
        }
        return identity;
    }

    int order() {
        return rows.length;
    }

    RealVector row(int i) {
        return rows[i];
    }

    /** Adds a multiple of another matrix, and returns this. */
    RealMatrix add(Real factor, RealMatrix other) {
        for (int i = 0; i < rows.length; i++) {
            rows[i].add(factor, other.rows[i]);
        }
        return this;
    }

    RealMatrix times(Real factor) {
        return new RealMatrix(order()).add(factor, this);
    }

    /** This times the transpose of another. */
    RealMatrix timesTransposed(RealMatrix other) {
        RealMatrix product = new RealMatrix(order());
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                product.rows[i].set(j, rows[i].dot(other.rows[j]));
            }
        }
        return product;
    }

    RealMatrix absolute() {
        RealMatrix sizes = new RealMatrix(order());
        Arrays.setAll(sizes.rows, i -> rows[i].absolute());
        return sizes;
    }

    RealMatrix transposed() {
        RealMatrix transposed = new RealMatrix(order());
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                transposed.rows[j].set(i, rows[i].get(j));
            }
        }
        return transposed;
    }

    /** {@code A B A'} for this A and a symmetric B. It is exactly symmetric. */
    RealMatrix congruence(RealMatrix b) {
        RealMatrix half = timesTransposed(b);
        RealMatrix whole = new RealMatrix(order());
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                Real entry = half.rows[i].dot(rows[j]);
                whole.rows[i].set(j, entry);
                whole.rows[j].set(i, entry);
            }
        }
        return whole;
    }

    /** The sum of the products of corresponding entries. */
    Real dot(RealMatrix other) {
        Real sum = Real.ZERO;
        for (int i = 0; i < rows.length; i++) {
            sum = sum.plus(rows[i].dot(other.rows[i]));
        }
        return sum;
    }

    double largest() {
        double largest = 0;
        for (RealVector row : rows) {
            largest = Math.max(largest, row.largest(0, rows.length));
        }
        return largest;
    }

    double[][] rounded() {
        double[][] rounded = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            Arrays.setAll(rounded[i], rows[i]::rounded);
        }
        return rounded;
    }
}

package dev.conifer.extended;

import java.util.Arrays;
import java.util.function.IntFunction;

/** A square matrix of {@link Real} numbers, by rows. */
final class RealMatrix {
    private final RealVector[] rows;

    RealMatrix(int order) {
        rows = new RealVector[order];
        Arrays.setAll(rows, i -> new RealVector(order));
    }

    private RealMatrix(RealVector[] rows) {
        this.rows = rows;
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

    /** The matrix with the given rows. */
    static RealMatrix of(int order, IntFunction<RealVector> row) {
        RealVector[] rows = new RealVector[order];
        Arrays.setAll(rows, row);
        return new RealMatrix(rows);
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

    RealMatrix times(RealMatrix other) {
        RealMatrix product = new RealMatrix(order());
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < rows.length; k++) {
                product.rows[i].gather(1, rows[i], k, other.rows[k], 0, rows.length);
            }
            product.rows[i].settle();
        }
        return product;
    }

    RealMatrix absolute() {
        return of(order(), i -> rows[i].absolute());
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
        RealMatrix whole = times(times(b).transposed());
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < i; j++) {
                whole.rows[j].set(i, whole.rows[i].get(j));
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

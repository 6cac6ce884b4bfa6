package dev.conifer.model;

import java.util.ArrayList;
import java.util.List;

/** An immutable, sparse, real symmetric matrix of data. Its name appears in error messages. */
public final class SymmetricMatrix {
    /** Products such as B'B are symmetric only up to rounding. */
    private static final double ASYMMETRY_ALLOWED = 1e-12;

    private final String name;
    private final int order;
    private final List<Nonzero> nonzeros;

    /** A value at a place and at its mirror image. */
    record Nonzero(int row, int column, double value) {}

    private SymmetricMatrix(Builder builder) {
        name = builder.name;
        order = builder.order;
        nonzeros = List.copyOf(builder.nonzeros);
    }

    /**
     * Copies a dense matrix.
     *
     * @throws InvalidModelException if it is not square, finite and symmetric up to rounding
     */
    public static SymmetricMatrix of(String name, double[][] entries) {
        double largest = 0;
        for (double[] row : entries) {
            if (row.length != entries.length) {
                throw new InvalidModelException("matrix " + name + " is not square");
            }
            for (double entry : row) {
                largest = Math.max(largest, Math.abs(entry));
            }
        }
        Builder builder = builder(name, entries.length);
        for (int i = 0; i < entries.length; i++) {
            for (int j = 0; j <= i; j++) {
                if (Math.abs(entries[i][j] - entries[j][i]) > ASYMMETRY_ALLOWED * largest) {
                    throw new InvalidModelException("matrix " + name + " is not symmetric: [" + i + "," + j + "] is "
                            + entries[i][j] + " but [" + j + "," + i + "] is " + entries[j][i]);
                }
                builder.add(i, j, (entries[i][j] + entries[j][i]) / 2);
            }
        }
        return builder.build();
    }

    /** Starts a zero matrix. */
    public static Builder builder(String name, int order) {
        return new Builder(name, order);
    }

    /** The number of rows and of columns. */
    public int order() {
        return order;
    }

    List<Nonzero> nonzeros() {
        return nonzeros;
    }

    void checkOrder(int expected) {
        if (order != expected) {
            throw new InvalidModelException("matrix " + name + " has the order " + order + ", not " + expected);
        }
    }

    static void checkPlace(String name, int order, int row, int column) {
        if (Math.min(row, column) < 0 || Math.max(row, column) >= order) {
            throw new InvalidModelException(
                    "matrix " + name + " of order " + order + " has no entry [" + row + "," + column + "]");
        }
    }

    /** Collects entries; repeated ones add up. */
    public static final class Builder {
        private final String name;
        private final int order;
        private final List<Nonzero> nonzeros = new ArrayList<>();

        private Builder(String name, int order) {
            this.name = name;
            this.order = order;
        }

        /** Adds a value to the entry {@code [row, column]} and to its mirror image. */
        public Builder add(int row, int column, double value) {
            checkPlace(name, order, row, column);
            if (!Double.isFinite(value)) {
                throw new InvalidModelException(
                        "matrix " + name + " has " + value + " at [" + row + "," + column + "]");
            }
            if (value != 0) {
                nonzeros.add(new Nonzero(row, column, value));
            }
            return this;
        }

        /** The matrix so far. */
        public SymmetricMatrix build() {
            return new SymmetricMatrix(this);
        }
    }
}

package dev.conifer.recover;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Vectors;

/** One clique's block B at a time, and the leading columns of {@code B + shift I = V V*} with diagonal pivoting. */
final class BlockCholesky {
    /** The multiplications between checkpoints, so that tiny cliques do not pay for one each. */
    private static final int CHECKPOINT_WORK = 1 << 16;

    private final CliqueTree tree;
    private final Blocks blocks;
    private final boolean complex;
    private final Runnable checkpoint;
    private final double[][] block;
    /** The columns of V, whose rows stand in pivot order. */
    private final double[][] real;

    private final double[][] imaginary;
    /** The diagonal of {@code B + shift I - V V*}, in pivot order. */
    private final double[] remainder;

    private final int[] memberAt;
    private final int[] rowOf;
    private final double[] multipliers;
    private int size;
    private int rank;
    private long work;

    BlockCholesky(CliqueTree tree, boolean complex, Blocks blocks, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        this.tree = tree;
        this.blocks = blocks;
        this.complex = complex;
        int order = tree.maxClique();
        block = new double[complex ? 2 * order : order][order];
        real = new double[order][0];
        imaginary = new double[order][0];
        remainder = new double[order];
        memberAt = new int[order];
        rowOf = new int[order];
        multipliers = new double[order];
    }

    /** Counts work on the block, and lets the completion be cancelled now and then. */
    void spend(long multiplications) {
        work += multiplications;
        if (work > CHECKPOINT_WORK) {
            work = 0;
            checkpoint.run();
        }
    }

    /** Starts on a clique, with no columns. */
    void load(int clique, double shift) {
        size = tree.size(clique);
        spend((long) size * size);
        blocks.load(clique, block);
        rank = 0;
        for (int k = 0; k < size; k++) {
            remainder[k] = block[k][k] + shift;
            memberAt[k] = k;
            rowOf[k] = k;
        }
    }

    double blockReal(int row, int column) {
        return block[column][row];
    }

    double blockImaginary(int row, int column) {
        return complex ? block[size + column][row] : 0;
    }

    /** The largest magnitude of a real or imaginary part in the block; NaN if any is. */
    double largestEntry() {
        double largest = 0;
        for (int column = 0; column < (complex ? 2 * size : size); column++) {
            largest = Math.max(largest, Vectors.largest(block[column], column % size, size));
        }
        return largest;
    }

    int rank() {
        return rank;
    }

    double real(int member, int column) {
        return rowOf[member] < column ? 0 : real[column][rowOf[member]];
    }

    double imaginary(int member, int column) {
        return !complex || rowOf[member] < column ? 0 : imaginary[column][rowOf[member]];
    }

    /** Adds columns until there are enough, no pivot exceeds the floor, or the remainder proves to be indefinite. */
    void extend(int maxRank, double floor) {
        while (rank < Math.min(size, maxRank)) {
            int best = rank;
            for (int row = rank + 1; row < size; row++) {
                best = remainder[row] > remainder[best] ? row : best;
            }
            double pivot = remainder[best];
            if (!(pivot > floor)) {
                return;
            }
            eliminate(best, Math.sqrt(pivot));
            // In a semidefinite remainder no entry exceeds the pivot. A much larger one would spoil the other rows.
            for (int row = rank + 1; row < size; row++) {
                if (squaredEntry(row) > 4 * pivot) {
                    return;
                }
            }
            accept();
        }
    }

    /** Adds a column that pivots on a member whose row of V is given: {@code coordinates[0..rank]}, the last real. */
    void prescribe(int member, RowSpace space, double[] coordinates) {
        int row = rowOf[member];
        for (int column = 0; column < rank; column++) {
            real[column][row] = space.real(coordinates, column);
            if (complex) {
                imaginary[column][row] = space.imaginary(coordinates, column);
            }
        }
        eliminate(row, space.real(coordinates, rank));
        accept();
    }

    private void accept() {
        for (int row = rank + 1; row < size; row++) {
            remainder[row] -= squaredEntry(row);
        }
        rank++;
    }

    private double squaredEntry(int row) {
        double square = real[rank][row] * real[rank][row];
        return complex ? square + imaginary[rank][row] * imaginary[rank][row] : square;
    }

    /** Brings a row up to the diagonal and computes the next column. */
    private void eliminate(int pivotRow, double diagonal) {
        spend((long) rank * size);
        exchange(rank, pivotRow);
        double[] re = gather(real, block[memberAt[rank]]);
        subtract(re, real, real, 1);
        if (complex) {
            double[] im = gather(imaginary, block[size + memberAt[rank]]);
            subtract(re, imaginary, imaginary, 1);
            subtract(im, imaginary, real, 1);
            subtract(im, real, imaginary, -1);
            divide(im, diagonal);
            im[rank] = 0;
        }
        divide(re, diagonal);
        re[rank] = diagonal;
    }

    private double[] gather(double[][] part, double[] source) {
        if (part[rank].length == 0) {
            part[rank] = new double[remainder.length];
        }
        double[] column = part[rank];
        for (int row = rank + 1; row < size; row++) {
            column[row] = source[memberAt[row]];
        }
        return column;
    }

    private void divide(double[] column, double divisor) {
        for (int row = rank + 1; row < size; row++) {
            column[row] /= divisor;
        }
    }

    /** {@code target -= sign * columns * (the pivot's row of weights)'}, below the diagonal. */
    private void subtract(double[] target, double[][] columns, double[][] weights, double sign) {
        for (int k = 0; k < rank; k++) {
            multipliers[k] = -sign * weights[k][rank];
        }
        int blocked = rank - rank % 4;
        Vectors.addColumns(target, rank + 1, size, columns, 0, blocked, multipliers);
        for (int k = blocked; k < rank; k++) {
            Vectors.add(target, multipliers[k], columns[k], rank + 1, size);
        }
    }

    private void exchange(int one, int other) {
        for (int column = 0; column < rank; column++) {
            exchange(real[column], one, other);
            if (complex) {
                exchange(imaginary[column], one, other);
            }
        }
        exchange(remainder, one, other);
        int member = memberAt[one];
        memberAt[one] = memberAt[other];
        memberAt[other] = member;
        rowOf[memberAt[one]] = one;
        rowOf[member] = other;
    }

    private static void exchange(double[] values, int one, int other) {
        double value = values[one];
        values[one] = values[other];
        values[other] = value;
    }
}

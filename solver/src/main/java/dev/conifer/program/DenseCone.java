package dev.conifer.program;

import dev.conifer.dense.Packing;

/** The positive semidefinite matrices, with every entry in {@linkplain Packing packed form}. It is self-dual. */
public record DenseCone(int first, int order, boolean hermitian) implements ConeBlock {
    public DenseCone(int order, boolean hermitian) {
        this(0, order, hermitian);
    }

    DenseCone at(int row) {
        return new DenseCone(row, order, hermitian);
    }

    @Override
    public int size() {
        return Math.toIntExact(Packing.size(order, hermitian));
    }
}

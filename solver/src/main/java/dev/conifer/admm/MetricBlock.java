package dev.conifer.admm;

import dev.conifer.dense.Packing;
import dev.conifer.program.Cones;
import dev.conifer.program.DenseCone;
import dev.conifer.program.VectorCone;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** One cone of the product, over consecutive rows. Only a matrix has an order, and only a power cone the two exponents. */
record MetricBlock(Kind kind, int first, int size, int order, double alpha, double beta) implements Serializable {
    enum Kind {
        ZERO,
        NONNEGATIVE,
        SECOND_ORDER,
        EXPONENTIAL,
        DUAL_EXPONENTIAL,
        POWER,
        DUAL_POWER,
        SYMMETRIC,
        HERMITIAN
    }

    MetricBlock(Kind kind, int first, int size, int order) {
        this(kind, first, size, order, 0, 0);
    }

    /** Takes a row and the entry {@code [i, j]} of which it holds a part. */
    @FunctionalInterface
    interface RowVisitor {
        void visit(int row, int i, int j);
    }

    /** The blocks of a product cone whose matrix cones are all dense. */
    static List<MetricBlock> of(Cones cones) {
        List<MetricBlock> blocks = new ArrayList<>();
        for (int row = 0; row < cones.firstVectorRow(); row++) {
            blocks.add(new MetricBlock(row < cones.zeros() ? Kind.ZERO : Kind.NONNEGATIVE, row, 1, 0));
        }
        for (VectorCone cone : cones.vectors()) {
            Kind kind =
                    switch (cone.kind()) {
                        case SECOND_ORDER -> Kind.SECOND_ORDER;
                        case EXPONENTIAL -> Kind.EXPONENTIAL;
                        case DUAL_EXPONENTIAL -> Kind.DUAL_EXPONENTIAL;
                        case POWER -> Kind.POWER;
                        case DUAL_POWER -> Kind.DUAL_POWER;
                        case ROTATED -> throw new IllegalArgumentException("ADMM needs rotated cones turned");
                    };
            double[] exponents = cone.exponents();
            if (!cone.kind().isPower()) {
                blocks.add(new MetricBlock(kind, cone.first(), cone.size(), 0));
            } else if (cone.size() == 3 && exponents.length == 2) {
                blocks.add(new MetricBlock(kind, cone.first(), 3, 0, exponents[0], exponents[1]));
            } else {
                throw new IllegalArgumentException("ADMM needs general power cones split");
            }
        }
        if (!cones.patterned().isEmpty()) {
            throw new IllegalArgumentException("ADMM needs one dense cone a clique");
        }
        for (DenseCone cone : cones.dense()) {
            Kind kind = cone.hermitian() ? Kind.HERMITIAN : Kind.SYMMETRIC;
            blocks.add(new MetricBlock(kind, cone.first(), cone.size(), cone.order()));
        }
        return blocks;
    }

    int end() {
        return first + size;
    }

    boolean isMatrix() {
        return kind == Kind.SYMMETRIC || kind == Kind.HERMITIAN;
    }

    boolean isNonsymmetric() {
        return kind == Kind.EXPONENTIAL
                || kind == Kind.DUAL_EXPONENTIAL
                || kind == Kind.POWER
                || kind == Kind.DUAL_POWER;
    }

    /** The row of the real part of a matrix's entry, with {@code i >= j}. */
    int row(int i, int j) {
        return first + Packing.index(order, kind == Kind.HERMITIAN, i, j);
    }

    /** Visits the rows of a matrix in turn. */
    void forEachRow(RowVisitor visitor) {
        int row = first;
        for (int j = 0; j < order; j++) {
            for (int i = j; i < order; i++) {
                visitor.visit(row++, i, j);
                if (i > j && kind == Kind.HERMITIAN) {
                    visitor.visit(row++, i, j);
                }
            }
        }
    }

    MetricBlock movedTo(int row) {
        return new MetricBlock(kind, row, size, order, alpha, beta);
    }
}

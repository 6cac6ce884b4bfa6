package dev.conifer.admm;

import dev.conifer.sparse.SparseMatrix;

/** Rough costs of an iteration on one core, for balancing parts and for the planner. */
public final class Work {
    /** The seconds to project on an exponential or power cone. */
    public static final double ROOT_SEARCH = 400e-9;

    private static final int NATIVE_ORDER = 48;

    private Work() {}

    /** Whether thousands of projections of this order repay loading OpenBLAS. */
    public static boolean repaysNative(int order, boolean hermitian) {
        return order >= NATIVE_ORDER && !hermitian;
    }

    /** The seconds to project one matrix. */
    public static double projection(int order, boolean hermitian) {
        double n = order;
        double nanoseconds = order <= 2 ? 20 : order == 3 ? 80 : 55 * n * n + 0.8 * n * n * n;
        return 1e-9 * (hermitian ? 1.8 : 1) * nanoseconds;
    }

    /** The seconds for the products and updates of some rows. */
    public static double rows(double rows, double entries) {
        return 1e-9 * (6 * rows + 2 * entries);
    }

    static double of(MetricBlock block, SparseMatrix rows) {
        double linear = rows(block.size(), rows.end(block.end() - 1) - rows.start(block.first()));
        return block.isMatrix()
                ? linear + projection(block.order(), block.kind() == MetricBlock.Kind.HERMITIAN)
                : linear + (block.isNonsymmetric() ? ROOT_SEARCH : 0);
    }
}

package dev.conifer.plan;

import dev.conifer.cones.MatrixCones;
import dev.conifer.dense.Packing;

/**
 * Counts the work of one interior-point iteration, and turns it into time and memory. The rates were measured on one core
 * with AVX-512; only their ratios decide anything.
 */
final class Workload {
    private static final int ITERATIONS = 22;
    static final double JAVA_FLOPS_A_NANOSECOND = 14;
    static final double NATIVE_FLOPS_A_NANOSECOND = 45;
    static final double NANOS_TO_LOAD_NATIVE = 3e8;
    static final double GAIN_A_THREAD = 0.7;
    private static final double[] CORRECTOR_SHARES = {0.3, 0.19, 0.09};
    private static final int NATIVE_BLOCK = 48;
    private static final int NATIVE_FRONT = 300;

    /** About 15 products and an eigendecomposition. */
    private static final double CONE_FLOPS_A_CUBE = 45;

    /** The vectors over the rows that the method and the recovery keep. */
    private static final int ROW_VECTORS = 22;

    private double nanos;

    /** The flops in operands so large that OpenBLAS would be faster. */
    private double largeFlops;

    /** The time of one centrality corrector. */
    private double correctorNanos;

    private double bytes;
    private double scratchBytes;

    /** The time that a matrix cone's own operations take, in Java. */
    static double coneNanos(int order, boolean hermitian) {
        return coneOverhead(order, hermitian) + coneFlops(order, hermitian) / JAVA_FLOPS_A_NANOSECOND;
    }

    private static double coneOverhead(double order, boolean hermitian) {
        double real = order <= MatrixCones.LANE_ORDER ? 300 + 60 * order * order : 200 * order * order;
        return order == 1 ? 50 : (hermitian ? 2.5 : 1) * real;
    }

    private static double coneFlops(double order, boolean hermitian) {
        return (hermitian ? 4 : 1) * CONE_FLOPS_A_CUBE * order * order * order;
    }

    /** The flops to eliminate all but some of a front's unknowns. */
    static double frontFlops(double size, double passed) {
        return (size * size * size - passed * passed * passed) / 3;
    }

    /** The time to assemble, eliminate, pass on and solve with a front, in Java. */
    static double frontNanos(double size, double passed) {
        return frontFlops(size, passed) / JAVA_FLOPS_A_NANOSECOND + 1.5 * size * size - 0.5 * passed * passed;
    }

    void addCone(int order, boolean hermitian) {
        nanos += coneOverhead(order, hermitian);
        correctorNanos += 0.3 * coneNanos(order, hermitian);
        addFlops(coneFlops(order, hermitian), order >= NATIVE_BLOCK && !hermitian);
        double matrixBytes = (hermitian ? 2.0 : 1.0) * order * (Double.BYTES * (double) order + 20);
        addRows((double) Packing.size(order, hermitian));
        bytes += 100 + matrixBytes;
        scratchBytes = Math.max(scratchBytes, (hermitian ? 10 : 8) * matrixBytes);
    }

    void addRows(double rows) {
        nanos += 20 * rows;
        correctorNanos += 5 * rows;
        bytes += ROW_VECTORS * Double.BYTES * rows;
    }

    /** Adds the products with a sparse matrix, and its copies. */
    void addEntries(double entries) {
        nanos += 12 * entries;
        correctorNanos += 2 * entries;
        bytes += 100 * entries;
    }

    void addAssembly(double pairs) {
        nanos += 1.2 * pairs;
    }

    /** Adds the factorisation of the linear system and the solves with it. */
    void addFactor(double flops, double entries, double passedEntries, double maxFront) {
        addFlops(flops, maxFront >= NATIVE_FRONT);
        nanos += 3 * entries + passedEntries;
        correctorNanos += entries;
        bytes += Double.BYTES * entries;
        scratchBytes = Math.max(scratchBytes, 2 * Double.BYTES * Math.min(2 * passedEntries, maxFront * maxFront));
    }

    private void addFlops(double flops, boolean large) {
        if (large) {
            largeFlops += flops;
        } else {
            nanos += flops / JAVA_FLOPS_A_NANOSECOND;
        }
    }

    private double wholeNanos(double rate, int threads) {
        return ITERATIONS * (nanos + largeFlops / rate) / (1 + GAIN_A_THREAD * (threads - 1));
    }

    /** Whether OpenBLAS saves more time than it takes to load. */
    boolean repaysNative(int threads) {
        return wholeNanos(NATIVE_FLOPS_A_NANOSECOND, threads) + NANOS_TO_LOAD_NATIVE
                < wholeNanos(JAVA_FLOPS_A_NANOSECOND, threads);
    }

    /** The first corrector saves about 18% of the iterations, the second 12% and the third 3%, if each is always tried. */
    int correctors(int threads) {
        double rate = repaysNative(threads) ? NATIVE_FLOPS_A_NANOSECOND : JAVA_FLOPS_A_NANOSECOND;
        double share = correctorNanos / (nanos + largeFlops / rate);
        int count = 0;
        while (count < CORRECTOR_SHARES.length && share < CORRECTOR_SHARES[count]) {
            count++;
        }
        return count;
    }

    Forecast forecast(int threads) {
        double whole = repaysNative(threads)
                ? wholeNanos(NATIVE_FLOPS_A_NANOSECOND, threads) + NANOS_TO_LOAD_NATIVE
                : wholeNanos(JAVA_FLOPS_A_NANOSECOND, threads);
        return new Forecast(whole * 1e-9, bytes + scratchBytes);
    }
}

package dev.conifer.cones;

/**
 * A vector cone, as the linear system sees it: its block {@code W'W} is a diagonal plus a few terms {@code weight v v'}.
 * A small dense block is the sum of such terms for the rows v of W.
 */
@FunctionalInterface
public interface VectorScaling {
    /** Takes the parts of a block, by row of the program. */
    interface Terms {
        void setDiagonal(int row, double value);

        void addOuter(double weight, double[] v);
    }

    /** Writes the block in its cheapest form, to be summed into a dense element. The scratch vector is free to use. */
    void write(Terms block, double[] scratch);

    /** The weights of {@link #writeDefinite}. The ordering needs them before any cone is built. */
    static int[] signs() {
        return new int[] {1, -1};
    }

    /**
     * Writes the block of a second-order cone with too many variables for that, whose terms become unknowns of their own. The
     * diagonal with the negative term alone is positive definite, so that the system stays quasi-definite.
     */
    default void writeDefinite(Terms block, double[] scratch) {
        throw new UnsupportedOperationException("a cone of three rows is always small");
    }
}

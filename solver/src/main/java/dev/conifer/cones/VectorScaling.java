package dev.conifer.cones;

import dev.conifer.program.VectorCone;

/**
 * A vector cone, as the linear system sees it: its block {@code W'W} is a diagonal plus a few terms {@code weight v v'}.
 * A small dense block is the sum of such terms for the rows v of W.
 */
public interface VectorScaling extends Cone {
    /** Takes the parts of a block, by row of the program. */
    interface Terms {
        void setDiagonal(int row, double value);

        void addOuter(double weight, double[] v);
    }

    /** The cone of a kind. It may keep a number for each of its rows in the shared storage. */
    static VectorScaling of(VectorCone cone, double[] lambda, double[] storage) {
        return switch (cone.kind()) {
            case SECOND_ORDER -> new LorentzCone(cone.first(), cone.end(), lambda, storage);
            case ROTATED -> throw new IllegalArgumentException("a rotated cone must be turned first");
        };
    }

    /** The weights of {@link #writeDefinite}, each 1 or -1. The ordering needs them before any cone is built. */
    static int[] signs(VectorCone cone) {
        return switch (cone.kind()) {
            case SECOND_ORDER, ROTATED -> new int[] {1, -1};
        };
    }

    /** Writes the block in its cheapest form, to be summed into a dense element. The scratch vector is free to use. */
    default void write(Terms block, double[] scratch) {
        writeDefinite(block, scratch);
    }

    /**
     * Writes the block for a cone with too many variables for that, whose terms become unknowns of their own. The
     * diagonal with the negative terms alone must be positive definite, so that the system stays quasi-definite.
     */
    void writeDefinite(Terms block, double[] scratch);
}

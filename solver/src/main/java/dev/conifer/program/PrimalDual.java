package dev.conifer.program;

import java.util.ArrayList;
import java.util.List;

/**
 * A point of a {@link ConicProgram}.
 *
 * @param matrices for each patterned cone, the one of s and z that is completable
 */
public record PrimalDual(Ending ending, double[] x, double[] z, List<ScaledMatrix> matrices) {
    /** The same matrices with other vectors. */
    public PrimalDual with(double[] otherX, double[] otherZ) {
        return new PrimalDual(ending, otherX, otherZ, matrices);
    }

    /** The same point with its partial matrices {@linkplain PartialMatrix#balanced balanced}. */
    public PrimalDual balanced() {
        List<ScaledMatrix> balanced = new ArrayList<>();
        for (ScaledMatrix matrix : matrices) {
            balanced.add(matrix instanceof PartialMatrix partial ? partial.balanced() : matrix);
        }
        return new PrimalDual(ending, x, z, balanced);
    }
}

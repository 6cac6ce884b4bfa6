package dev.conifer.program;

import java.util.ArrayList;
import java.util.List;

/**
 * A point of a {@link ConicProgram}.
 *
 * @param matrices for each patterned cone, the one of s and z that is completable, on a chordal extension
 */
public record PrimalDual(Ending ending, double[] x, double[] z, List<PartialMatrix> matrices) {
    /** The same point with {@linkplain PartialMatrix#balanced balanced} matrices. */
    public PrimalDual balanced() {
        List<PartialMatrix> balanced = new ArrayList<>();
        for (PartialMatrix matrix : matrices) {
            balanced.add(matrix.balanced());
        }
        return new PrimalDual(ending, x, z, balanced);
    }
}

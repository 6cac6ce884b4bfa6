package dev.conifer.extended;

import dev.conifer.dense.Algebra;
import dev.conifer.dense.Kernels;
import dev.conifer.parallel.Workers;
import java.util.Arrays;

/**
 * One block's S and Z, seen where {@code S = L L'} is the identity. There Z is near {@code mu I} and all terms are of one size.
 * A product formed as it is written would lose the small eigenvalues once mu is below 1e-21.
 */
final class BlockScaling {
    private final Cholesky slack;
    private final Cholesky multiplier;
    private final Workers workers;

    /** {@code L'}, {@code L^-1} and {@code L^-T}. */
    private final RealMatrix upper;

    private final RealMatrix inverseLower;
    private final RealMatrix inverseUpper;

    /** {@code L'Z L}. */
    private final RealMatrix scaledZ;

    private final RealMatrix inverse;

    BlockScaling(RealMatrix s, RealMatrix z, Workers workers) {
        this.workers = workers;
        slack = Cholesky.of(s, workers);
        multiplier = Cholesky.of(z, workers);
        upper = slack.upper();
        inverseUpper = slack.inverseUpper();
        inverseLower = inverseUpper.transposed();
        scaledZ = upper.congruence(z);
        inverse = inverseUpper.times(inverseLower);
    }

    boolean isInterior() {
        return slack.isDefinite() && multiplier.isDefinite();
    }

    /** {@code S^-1}. */
    RealMatrix inverse() {
        return inverse;
    }

    /** {@code -sym(Z dS S^-1)}, the change of Z that keeps {@code Z S} to first order. */
    RealMatrix response(RealMatrix ds) {
        return product(scaledZ, ds);
    }

    /** {@code -sym(dZ dS S^-1)}, which makes up for the second order. */
    RealMatrix secondOrder(RealMatrix dz, RealMatrix ds) {
        return product(upper.congruence(dz), ds);
    }

    private RealMatrix product(RealMatrix scaled, RealMatrix ds) {
        workers.checkpoint();
        RealMatrix half = scaled.times(inverseLower.congruence(ds)).times(Real.of(-0.5));
        return inverseUpper.congruence(half.transposed().add(Real.ONE, half));
    }

    /** The least eigenvalue of {@code S^-1 dS} and {@code Z^-1 dZ}. A step of -1 over it reaches the boundary. */
    double leastRate(RealMatrix ds, RealMatrix dz) {
        return Math.min(
                leastEigenvalue(inverseLower.congruence(ds)),
                leastEigenvalue(multiplier.inverseUpper().transposed().congruence(dz)));
    }

    /** Relative to the point a direction is well scaled, so double precision will do. */
    private double leastEigenvalue(RealMatrix relative) {
        workers.checkpoint();
        double[] values = new double[relative.order()];
        return Algebra.of(values.length, false, Kernels.inJava(workers)).eigenvectors(relative.rounded(), values)
                ? Arrays.stream(values).min().orElseThrow()
                : Double.NaN;
    }
}

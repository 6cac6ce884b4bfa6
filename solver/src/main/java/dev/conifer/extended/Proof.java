package dev.conifer.extended;

import dev.conifer.parallel.Workers;
import dev.conifer.program.Ending;
import java.util.List;

/**
 * Checks a certificate before it is rounded. Some problems are so nearly feasible that every certificate gains less than the
 * rounding of its terms in double precision. As there, each line must hold at the size of its own terms, so the certificate is
 * exact for data that differ by that share, and it must gain far more.
 */
final class Proof {
    private static final double VIOLATION = 1e-24;
    private static final double LEAST_GAIN = 1e-20;

    private final BlockProgram program;

    /** The same program with the sizes of all coefficients. */
    private final BlockProgram sizes;

    Proof(BlockProgram program) {
        this.program = program;
        sizes = program.absolute();
    }

    boolean holds(Iterate point, Ending kind) {
        return kind == Ending.RAY ? isRay(point) : provesInfeasibility(point);
    }

    /** {@code E'y + A*(Z) = 0} and {@code e'y + <B, Z> < 0} for a positive definite Z. */
    private boolean provesInfeasibility(Iterate point) {
        int n = program.variables();
        RealVector sums = program.adjoint(point.y(), point.z());
        List<RealMatrix> magnitudes =
                point.z().stream().map(RealMatrix::absolute).toList();
        RealVector terms = sizes.adjoint(point.y().absolute(), magnitudes);
        return -sums.rounded(n) > LEAST_GAIN * terms.rounded(n)
                && vanishes(sums.part(0, n), terms)
                && point.z().stream().allMatch(Proof::isDefinite);
    }

    /** {@code Q x = 0}, {@code E x = 0}, {@code A(x)} semidefinite and {@code c'x < 0}. */
    private boolean isRay(Iterate point) {
        RealVector x = point.ray();
        RealVector magnitudes = x.absolute();
        for (int k = 0; k < program.blocks().size(); k++) {
            RealMatrix slack = program.blocks().get(k).at(x);
            RealMatrix terms = sizes.blocks().get(k).at(magnitudes);
            for (int i = 0; i < slack.order(); i++) {
                slack.row(i).add(i, Real.of(VIOLATION * terms.row(i).rounded(i) + Double.MIN_NORMAL));
            }
            if (!isDefinite(slack)) {
                return false;
            }
        }
        return -program.costs().dot(x).high()
                        > LEAST_GAIN
                                * program.costs().absolute().dot(magnitudes).high()
                && vanishes(program.quadratic(x), sizes.quadratic(magnitudes))
                && vanishes(program.equalitiesAt(x), sizes.equalitiesAt(magnitudes));
    }

    private static boolean isDefinite(RealMatrix matrix) {
        return Cholesky.of(matrix, Workers.alone()).isDefinite();
    }

    private static boolean vanishes(RealVector values, RealVector terms) {
        for (int i = 0; i < values.length(); i++) {
            if (!(Math.abs(values.rounded(i)) <= VIOLATION * terms.rounded(i))) {
                return false;
            }
        }
        return true;
    }
}

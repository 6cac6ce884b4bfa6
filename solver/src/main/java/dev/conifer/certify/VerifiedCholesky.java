package dev.conifer.certify;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.ldl.Definiteness;
import dev.conifer.ldl.LeastShift;
import dev.conifer.parallel.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Proves a shifted matrix semidefinite by factoring it in floating point.
 *
 * <p>If all pivots of A are positive, then {@code A + E = L D L'} is semidefinite. By Gershgorin, so is A once a bound on
 * each row's sum of {@code |E|} is added to its diagonal.
 */
final class VerifiedCholesky {
    private final Minorant matrix;
    private final Definiteness test;

    VerifiedCholesky(Minorant matrix, CliqueTree tree, Workers workers) {
        this.matrix = matrix;
        test = new Definiteness(matrix.offDiagonal(), tree, workers);
    }

    /** The shifts plus the error bounds, or null if the shifted matrix has no factor. */
    double @Nullable [] deficits(double[] shifts) {
        double[] diagonal = new double[shifts.length];
        Arrays.setAll(diagonal, i -> Directed.addDown(matrix.diagonal(i), shifts[i]));
        if (!test.holds(1, diagonal)) {
            return null;
        }
        double[] deficits = test.errorBounds();
        Arrays.setAll(deficits, i -> Directed.addUp(shifts[i], deficits[i]));
        return Arrays.stream(deficits).allMatch(Double::isFinite) ? deficits : null;
    }

    /** A search over multiples of the weights, whose trials call {@link #deficits}. */
    LeastShift search(double[] weights, double precision, double ample) {
        double[] diagonal = new double[weights.length];
        Arrays.setAll(diagonal, matrix::diagonal);
        return new LeastShift(test, diagonal, weights, precision, ample);
    }
}

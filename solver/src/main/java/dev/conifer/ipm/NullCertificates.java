package dev.conifer.ipm;

import dev.conifer.cones.ProductCone;
import dev.conifer.dense.Vectors;
import dev.conifer.kkt.Factorization;
import java.util.Arrays;

/**
 * Finds the certificates that lie in the null space of the linear system: equalities that contradict each other, and a
 * direction that changes the cost and nothing else. Newton's method would meet them only as a singular matrix.
 *
 * <p>With M the factored matrix, which is K with its missing pivots filled in, {@code v - M^-1 K v} projects on that space.
 */
final class NullCertificates {
    /** Only a missing pivot makes the solution for well-scaled data this large. */
    private static final double SUSPICIOUS = 1e3;

    /** Far below the usual tolerance, since a false certificate would spoil the start. */
    private static final double ACCEPTED = 1e-11;

    /** The multiple of a certificate that makes the rest of the starting point negligible. */
    private static final double DOMINANT = 1e20;

    /** The factorisation is perturbed, so one projection on the null space is not exact. */
    private static final int PROJECTIONS = 3;

    private NullCertificates() {}

    /** Moves the point to any such certificate. The matrix must be factored for the first scaling. */
    static void find(Embedding point, Operators operators, ProductCone cones, Factorization factorization) {
        int variables = operators.variables;
        int equalities = operators.equalities;
        double[] v = new double[factorization.size()];
        System.arraycopy(operators.costs, 0, v, 0, variables);
        System.arraycopy(operators.constants, 0, v, variables, equalities);
        factorization.solve(v);
        if (Vectors.largest(v) < SUSPICIOUS) {
            return;
        }
        double[] rows = new double[operators.rows];
        double[] image = new double[v.length];
        for (int pass = 0; pass < PROJECTIONS; pass++) {
            operators.multiply(v, rows);
            System.arraycopy(rows, 0, image, variables, equalities);
            cones.scale(rows, rows);
            cones.scaleAdjoint(rows, rows);
            System.arraycopy(v, variables, rows, 0, equalities);
            operators.multiplyTransposed(rows, image);
            operators.addQuadratic(1, v, image);
            factorization.solve(image);
            Vectors.add(v, -1, image);
        }
        double[] y = new double[operators.rows];
        System.arraycopy(v, variables, y, 0, equalities);
        Arrays.fill(image, 0);
        operators.multiplyTransposed(y, image);
        adopt(y, Vectors.dot(operators.constants, y), Vectors.largest(image), point.z);
        Arrays.fill(image, 0);
        operators.addQuadratic(1, v, image);
        operators.multiply(v, rows);
        adopt(v, Vectors.dot(operators.costs, v), Math.max(Vectors.largest(rows), Vectors.largest(image)), point.x);
    }

    private static void adopt(double[] candidate, double objective, double residual, double[] into) {
        double noise = Math.ulp(Vectors.largest(candidate, 0, into.length));
        if (residual + noise < ACCEPTED * Math.abs(objective)) {
            Vectors.add(into, -DOMINANT / objective, candidate);
        }
    }
}

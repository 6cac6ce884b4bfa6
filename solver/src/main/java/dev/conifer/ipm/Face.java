package dev.conifer.ipm;

import dev.conifer.cones.ProductCone;
import dev.conifer.dense.Vectors;
import dev.conifer.program.ConicProgram;
import dev.conifer.sparse.SparseMatrix;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Facial reduction (Borwein and Wolkowicz 1981) for variables that cost nothing and only add a semidefinite matrix A to s.
 *
 * <p>Such a variable stands for an equation like {@code e'Z e = 0}, which leaves z no interior, and its optimum is often at
 * infinity. So the scaling is made to vanish on the range of A. Then z stays on the face {@code A Z = 0}, s need only be
 * positive on the null space of A, and the variable is left out of the method. It gets its value at the end: about the
 * least that brings all of s into the cone.
 *
 * <p>That is exact if some direction of x makes every matrix definite, as where the diagonal or the trace of Z is fixed.
 * Otherwise there may be a duality gap that the reduced problem would close, so nothing is reduced.
 */
final class Face {
    /** An eigenvalue of A below this share of its trace is zero. */
    private static final double NEGLIGIBLE = 1e-12;

    /** The search for the absent variables' values may overshoot by this factor, which keeps it to a few tests. */
    private static final double GROWTH = 8;

    /** The variables that are left out. */
    final boolean[] absent;

    private final ProductCone cones;

    /** The direction in which they move, and the A that it adds. */
    private final double[] direction;

    private final double[] image;

    private Face(double[] direction, Operators operators, ProductCone cones) {
        this.direction = direction;
        this.cones = cones;
        absent = new boolean[direction.length];
        for (int j = 0; j < absent.length; j++) {
            absent[j] = direction[j] != 0;
        }
        image = new double[operators.rows];
        operators.multiply(direction, image);
    }

    /** Finds the face, if there is one, and restricts the scaling to it, which must be the identity. */
    static @Nullable Face enter(ConicProgram program, Operators operators, ProductCone cones) {
        double[] inward = new double[operators.variables];
        double[] direction = new double[operators.variables];
        int firstMatrixRow = program.cones().firstMatrixRow();
        for (int j = 0; j < direction.length; j++) {
            inward[j] = inverseTrace(j, operators.transpose, firstMatrixRow, cones.lambda());
            if (operators.costs[j] == 0 && program.objective().quadratic().size(j) == 0) {
                direction[j] = inward[j];
            }
        }
        if (Vectors.largest(direction) == 0
                || !exceeds(inward, NEGLIGIBLE, operators, cones)
                || !isSemidefinite(direction, operators, cones)) {
            return null;
        }
        Face face = new Face(direction, operators, cones);
        cones.matrices().restrict(face.image, NEGLIGIBLE);
        return face;
    }

    /** Zero unless the column lies in the matrices and passes a cheap test: a semidefinite matrix's trace is at least its norm. */
    private static double inverseTrace(int variable, SparseMatrix columns, int firstMatrixRow, double[] identity) {
        if (columns.size(variable) == 0 || columns.column(columns.start(variable)) < firstMatrixRow) {
            return 0;
        }
        double squares = 0;

        for (int k = columns.start(variable); k < columns.end(variable); k++) {
            squares += columns.value(k) * columns.value(k);
        }
        double trace = columns.dot(variable, identity);
        return trace * trace >= 0.999 * squares ? 1 / trace : 0;
    }

    /** If A stays semidefinite under a random change of the weights and its opposite, each column vanishes on the face. */
    private static boolean isSemidefinite(double[] direction, Operators operators, ProductCone cones) {
        double[] weights = new double[direction.length];
        for (int sign = -1; sign <= 1; sign += 2) {
            SplittableRandom random = new SplittableRandom(direction.length);
            for (int j = 0; j < weights.length; j++) {
                weights[j] = direction[j] * (1 + sign * random.nextDouble() / 2);
            }
            if (!exceeds(weights, -NEGLIGIBLE, operators, cones)) {
                return false;
            }
        }
        return true;
    }

    /** Whether all eigenvalues of the matrices in {@code A x} exceed a number. */
    private static boolean exceeds(double[] x, double least, Operators operators, ProductCone cones) {
        double[] image = new double[operators.rows];
        operators.multiply(x, image);
        cones.addCentralPoint(-least, image);
        return cones.matrices().contain(image);
    }

    /** Gives the absent variables values with which s is as near its cone as is allowed, or as rounding lets it be. */
    void lift(double[] x, double[] s, double allowed) {
        double[] lifted = new double[s.length];
        double distance = Math.max(Vectors.largest(s), allowed);
        for (double most = distance / Math.ulp(1.0); distance < most; distance *= GROWTH) {
            Vectors.combine(lifted, 1, s, distance, image);
            cones.addCentralPoint(Math.max(allowed, Math.ulp(distance) / GROWTH), lifted);
            if (cones.matrices().contain(lifted)) {
                break;
            }
        }
        Vectors.add(x, distance, direction);
    }
}

package dev.conifer.node;

import dev.conifer.dense.Algebra;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Packing;
import dev.conifer.dense.Vectors;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.DenseCone;
import dev.conifer.program.Membership;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * What any x and any z in the dual cone prove about a box (Neumaier and Shcherbina 2004). With {@code r = Q x + c - A'z},
 * every feasible y has
 *
 * <pre>
 * y'Qy/2 + c'y  &gt;=  -x'Qx/2 - b'z + r'y,
 * </pre>
 *
 * so the least value of the right side in the box is a bound, however far x and z are from a solution. Without the objective,
 * a positive least value proves that no y is feasible.
 */
final class Lagrangian {
    /** The share of its terms that a bound gives away. It covers the rounding of the scaling and of the sums many times. */
    private static final double ROUNDING = 1e-11;

    private final Relaxation relaxation;
    private final ConicProgram program;
    private final Box box;
    private final double[] x;
    private final double[] z;
    private final double[] residuals;
    /** The columns whose residual points along an infinite side of the box. */
    private final boolean[] escapes;

    private boolean escaping;
    private double least;
    private double terms;

    /** With a weight of 0 for the objective, it is a test of feasibility. */
    Lagrangian(Relaxation relaxation, Box box, double[] x, double[] z, int weight) {
        this.relaxation = relaxation;
        this.box = box;
        this.x = x;
        this.z = z;
        program = relaxation.program;
        residuals = new double[x.length];
        escapes = new boolean[x.length];
        for (int row = 0; row < z.length; row++) {
            double term = program.constants()[row] * z[row];
            least -= term;
            terms += Math.abs(term);
        }
        for (int j = 0; j < x.length; j++) {
            addColumn(j, weight);
        }
    }

    private void addColumn(int j, int weight) {
        SparseMatrix quadratic = program.objective().quadratic();
        double cost = weight * program.objective().linear()[j];
        double curvature = weight * quadratic.dot(j, x);
        double residual = cost + curvature - relaxation.columns.dot(j, z);
        double size = Math.abs(cost) + weight * quadratic.absoluteDot(j, x) + relaxation.columns.absoluteDot(j, z);
        double low = residual - ROUNDING * size;
        double high = residual + ROUNDING * size;
        double smallest = Math.min(leastProduct(low, j), leastProduct(high, j));
        escapes[j] = smallest == Double.NEGATIVE_INFINITY;
        escaping |= escapes[j];
        residuals[j] = escapes[j] ? residual : Math.max(low, Math.min(0, high));
        double term = escapes[j] ? -Math.abs(residual * x[j]) : smallest;
        least += term - curvature * x[j] / 2;
        terms += Math.abs(term) + (quadratic.size(j) == 0 ? 0 : size * Math.abs(x[j]));
    }

    private double leastProduct(double factor, int j) {
        return factor == 0 ? 0 : factor * (factor > 0 ? box.lower()[j] : box.upper()[j]);
    }

    /** The bound if {@link #isBounded}. Otherwise each residual that the box does not hold counts at the size of x. */
    double value() {
        return least - ROUNDING * terms;
    }

    /** Whether the value is positive by more than a share of its terms. */
    boolean exceeds(double share) {
        return least > (ROUNDING + share) * terms;
    }

    /** Whether the box holds every residual. */
    boolean isBounded() {
        return !escaping;
    }

    /** If {@link #isBounded}, how fast the bound rises as each column leaves the side that its sign points to. */
    double[] slopes() {
        return residuals;
    }

    /**
     * Whether each residual that the box does not hold is within a share of its column's size, as in a verified solution. A
     * multiplier counts at the size of its cone, which in a matrix is {@code sqrt(Zii Zjj)}.
     */
    boolean escapesWithin(double share) {
        double[] sizes = multiplierSizes();
        for (int j = 0; j < x.length; j++) {
            if (escapes[j]) {
                double size = Math.abs(program.objective().linear()[j])
                        + program.objective().quadratic().absoluteDot(j, x)
                        + relaxation.columns.absoluteDot(j, sizes);
                if (!(Math.abs(residuals[j]) <= share * size)) {
                    return false;
                }
            }
        }
        return true;
    }

    private double[] multiplierSizes() {
        double[] sizes = z.clone();
        for (VectorCone cone : program.cones().vectors()) {
            if (cone.kind().isSymmetric()) {
                Arrays.fill(sizes, cone.first(), cone.end(), z[cone.first()]);
            }
        }
        for (DenseCone cone : program.cones().dense()) {
            for (int j = 0; j < cone.order(); j++) {
                for (int i = j + 1; i < cone.order(); i++) {
                    int at = place(cone, i, j);
                    double size = Math.sqrt(Math.abs(z[place(cone, i, i)] * z[place(cone, j, j)]));
                    Arrays.fill(sizes, at, at + (cone.hermitian() ? 2 : 1), size);
                }
            }
        }
        return sizes;
    }

    private static int place(DenseCone cone, int row, int column) {
        return cone.first() + Packing.index(cone.order(), cone.hermitian(), row, column);
    }

    /** Whether z is in the dual cone, which all of the above assumes. An iterate is, unless rounding has moved it out. */
    boolean hasValidMultipliers(Kernels kernels) {
        Cones cones = program.cones();
        boolean valid = Double.isFinite(least);
        for (int row = cones.zeros(); row < cones.firstVectorRow(); row++) {
            valid &= z[row] >= 0;
        }
        for (VectorCone cone : cones.vectors()) {
            valid = valid && holds(cone.dual());
        }
        for (DenseCone cone : cones.dense()) {
            Algebra algebra = Algebra.of(cone.order(), cone.hermitian(), kernels);
            double[][] matrix = algebra.matrix();
            algebra.unpack(z, cone.first(), matrix);
            valid = valid && algebra.cholesky(matrix);
        }
        return valid;
    }

    private boolean holds(VectorCone cone) {
        if (cone.kind().isSymmetric()) {
            return z[cone.first()] >= Math.sqrt(Vectors.dot(z, z, cone.first() + 1, cone.end()));
        }
        double[] members = Arrays.copyOfRange(z, cone.first(), cone.end());
        double[] none = new double[members.length];
        return new Membership(cone, members, none, none).violation() == 0;
    }
}

package dev.conifer.completion;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.PerWorker;
import java.util.Arrays;

/**
 * The equations of the HKM direction. With {@code Y = S^-1}, Z the maximum-determinant completion, and a target T:
 *
 * <pre>
 * v = A u + theta r,    A'w = theta q,    w + sym(Z v Y) = T - 2 dtau Z,    theta = eta + dtau.
 * </pre>
 *
 * The direction is {@code (u, v, w) + dtau (x, S, Z)}, and takes the fraction eta off the residuals. Written about the
 * iterate like this, the homogeneous embedding costs one more solve with the Schur complement, and without it {@code
 * dtau = 0}.
 */
final class NewtonEquations {
    /** A residual below this share of its entry of S is noise, and counts as zero. */
    private static final double ROUNDING = 1e-14;

    final ImplicitMatrix completed;
    final ImplicitMatrix inverse;

    private final SlotLayout layout;
    private final Iterate at;
    private final Kernels kernels;
    private final PerWorker<Sandwich> sandwiches;
    private final SchurComplement schur;
    /** r, less the entries that are only rounding. */
    private final double[] residual;
    /** {@code -sym(Z r Y)}. */
    private final double[] carried;

    private final double[] target;
    private final double[] scratch;
    /** The v of the last direction. */
    private final double[] change;

    NewtonEquations(SlotLayout layout, DataMatrices data, Iterate at, Triangle front, Kernels kernels) {
        this.layout = layout;
        this.at = at;
        this.kernels = kernels;
        completed = new ImplicitMatrix(layout, front, kernels);
        inverse = new ImplicitMatrix(layout, front, kernels);
        sandwiches = new PerWorker<>(kernels.workers().count(), () -> new Sandwich(layout, kernels));
        schur = new SchurComplement(layout, data, kernels, sandwiches);
        residual = new double[layout.slots()];
        carried = new double[layout.slots()];
        target = new double[layout.slots()];
        scratch = new double[layout.slots()];
        change = new double[layout.slots()];
    }

    /** Prepares for the current iterate; false if rounding has left it outside its cones. */
    boolean factor(boolean consistent) {
        if (!completed.complete(at.z) || !inverse.invert(at.s) || !schur.factor(completed, inverse, consistent)) {
            return false;
        }
        for (int slot = 0; slot < residual.length; slot++) {
            double noise = ROUNDING * (1 + Math.abs(at.s[slot]));
            residual[slot] = Math.abs(at.slackResidual[slot]) > noise ? at.slackResidual[slot] : 0;
        }
        Arrays.fill(carried, 0);
        if (Vectors.largest(residual) > 0) {
            sandwiches.of(0).add(carried, -1, residual, completed, inverse);
        }
        return true;
    }

    /** The direction to the solution: {@code T = -Z}. */
    void predict(Increment direction) {
        Vectors.scale(target, -1, at.z, 0, target.length);
        solve(direction, 1, -at.kappa);
        addScaling(direction);
    }

    /**
     * Replaces the predictor by the direction for {@code T = centre Y - Z - sym(dZ dS Y)}. The predictor's dZ is
     * needed off the pattern too, where its equation gives it as sandwiches. The two are equal on the central path, but
     * with one in place of both the steps collapse away from it.
     */
    void correct(Increment direction, double centre, double eta) {
        double tau = direction.tau;
        Vectors.combine(target, -1 - (1 + tau) * (1 + tau), at.z, -1 - 2 * tau, direction.z);
        layout.addPacked(target, centre, inverse.entries, inverse.entries);
        Arrays.fill(scratch, 0);
        kernels.workers().forEach(2, (task, worker) -> {
            if (task == 0) {
                sandwiches.of(worker).add(target, 0.5, change, completed, inverse, inverse);
            } else {
                sandwiches.of(worker).add(scratch, 0.5, change, inverse, completed, inverse);
            }
        });
        Vectors.add(target, 1, scratch);
        solve(direction, eta, centre - at.kappa - tau * direction.kappa);
        refine(direction, eta + direction.tau);
        addScaling(direction);
    }

    /** Finds u, v and w, and, in the embedding, the rest from {@code dkappa + kappa dtau = kappaTarget}. */
    private void solve(Increment direction, double eta, double kappaTarget) {
        double[] u = solveReduced(target, 1, eta);
        direction.tau = 0;
        direction.kappa = 0;
        if (at.kappa > 0) {
            double[] slope = solveReduced(at.z, -2, 1);
            double total = at.complementarity();
            double constant = kappaTarget + Vectors.dot(at.s, target) + eta * total + coupling(target, 1, eta, u);
            direction.tau = constant / (total - coupling(at.z, -2, 1, slope));
            direction.kappa = kappaTarget - at.kappa * direction.tau;
            Vectors.add(u, direction.tau, slope);
        }
        System.arraycopy(u, 0, direction.x, 0, u.length);
        at.rows.multiply(u, direction.s, 0, direction.s.length);
        Vectors.add(direction.s, eta + direction.tau, residual);
        Vectors.combine(direction.z, 1, target, -2 * direction.tau, at.z);
        sandwiches.of(0).add(direction.z, -1, direction.s, completed, inverse);
    }

    /** The u for a multiple of a target and for theta. */
    private double[] solveReduced(double[] matrix, double multiple, double theta) {
        Vectors.combine(scratch, multiple, matrix, theta, carried);
        double[] u = at.columns.times(scratch);
        Vectors.add(u, -theta, at.costResidual);
        schur.solve(u);
        return u;
    }

    /** {@code r'w + q'u} for such a u, which is what the residuals add to the equation of the gap. */
    private double coupling(double[] matrix, double multiple, double theta, double[] u) {
        return multiple * Vectors.dot(residual, matrix)
                + theta * Vectors.dot(carried, residual)
                + Vectors.dot(at.columns.times(carried), u)
                + Vectors.dot(at.costResidual, u);
    }

    private void addScaling(Increment direction) {
        System.arraycopy(direction.s, 0, change, 0, change.length);
        Vectors.add(direction.x, direction.tau, at.x);
        Vectors.add(direction.s, direction.tau, at.s);
        Vectors.add(direction.z, direction.tau, at.z);
    }

    /** The correction that would remove a miss if the Schur complement were exact. */
    private Correction correction(double[] miss) {
        double[] u = miss.clone();
        schur.solve(u);
        double[] v = at.rows.times(u);
        double[] w = new double[v.length];
        sandwiches.of(0).add(w, -1, v, completed, inverse);
        return new Correction(u, v, w, at.columns.times(w));
    }

    /** Corrects u, v and w while {@code A'w} misses by enough to show in the errors. */
    private void refine(Increment direction, double theta) {
        double enough = Math.max(
                0.1 * Vectors.norm(at.costResidual), 1e-3 * Vectors.dot(at.s, at.z) / (1 + Vectors.norm(at.x)));
        double[] miss = at.columns.times(direction.z);
        Vectors.add(miss, -theta, at.costResidual);
        new Correction(direction.x, direction.s, direction.z, miss).refine(this::correction, enough);
    }
}

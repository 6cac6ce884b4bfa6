package dev.conifer.dense;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The Lanczos recurrence {@code beta[k] v[k+1] = (M - alpha[k]) v[k] - beta[k-1] v[k-1]} for a large symmetric matrix M, from
 * a start that is uniform on the unit sphere. It keeps three vectors and does not reorthogonalise, which only repeats Ritz
 * values (Paige 1980).
 */
public final class KrylovSpace {
    /** A new vector that keeps less of its length than this is rounding: the space is complete. */
    private static final double INVARIANT = 1e-13;

    /** Inverse iteration converges at once from a shift so close to the Ritz value, as a share of the norm. */
    private static final double CLOSE = 1e-13;

    private final Operator matrix;
    private final double[] start;
    private double[] previous;
    private double[] current;
    private double[] next;
    private double[] alphas = new double[16];
    private double[] betas = new double[16];
    private int steps;
    private boolean complete;

    /** A symmetric matrix. */
    @FunctionalInterface
    public interface Operator {
        void multiply(double[] vector, double[] into);
    }

    public KrylovSpace(int order, Operator matrix, SplittableRandom random) {
        this.matrix = matrix;
        start = new double[order];
        previous = new double[order];
        current = new double[order];
        next = new double[order];
        Arrays.setAll(start, i -> random.nextGaussian());
        Vectors.scale(start, 1 / Vectors.norm(start), start, 0, order);
        restart();
    }

    /** Goes back to the start, as after a change of the matrix. */
    public void restart() {
        System.arraycopy(start, 0, current, 0, start.length);
        steps = 0;
        complete = false;
    }

    public int steps() {
        return steps;
    }

    /** Whether the matrix leads out of the space no more, so that its Ritz values are eigenvalues. */
    public boolean isComplete() {
        return complete;
    }

    /** Takes steps up to a total, unless the space is complete before. */
    public void growTo(int total) {
        if (alphas.length < total) {
            alphas = Arrays.copyOf(alphas, 2 * total);
            betas = Arrays.copyOf(betas, 2 * total);
        }
        while (steps < total && !complete) {
            double beta = steps == 0 ? 0 : betas[steps - 1];
            matrix.multiply(current, next);
            if (steps > 0) {
                Vectors.add(next, -beta, previous);
            }
            alphas[steps] = Vectors.dot(next, current);
            Vectors.add(next, -alphas[steps], current);
            betas[steps] = Vectors.norm(next);
            complete = !(betas[steps] > INVARIANT * (Math.abs(alphas[steps]) + beta));
            double[] free = previous;
            Vectors.scale(next, 1 / betas[steps++], next, 0, next.length);
            previous = current;
            current = next;
            next = free;
        }
    }

    /** The least Ritz value, which bounds the least eigenvalue from above. Bisection is not slowed down by its repeats. */
    public double leastValue() {
        double size = size();
        double low = -size;
        double high = alphas[0];
        while (high - low > 2 * Math.ulp(size)) {
            double middle = (low + high) / 2;
            if (pivots(middle)[steps - 1] > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** A bound on the norm of the tridiagonal matrix. */
    private double size() {
        return Vectors.largest(alphas, 0, steps) + 2 * Vectors.largest(betas, 0, steps);
    }

    /** The Ritz vector of the least value. It costs all steps again. */
    public double[] leastVector() {
        double[] weights = leastWeights();
        double[] vector = new double[start.length];
        restart();
        for (int k = 0; k < weights.length; k++) {
            Vectors.add(vector, weights[k], current);
            growTo(k + 1);
        }
        Vectors.scale(vector, 1 / Vectors.norm(vector), vector, 0, vector.length);
        return vector;
    }

    /** The least eigenvector of the tridiagonal matrix, by inverse iteration. */
    private double[] leastWeights() {
        double[] pivots = pivots(leastValue() - CLOSE * size());
        double[] weights = new double[steps];
        weights[0] = 1;
        for (int round = 0; round < 2; round++) {
            for (int k = 1; k < steps; k++) {
                weights[k] -= betas[k - 1] / pivots[k - 1] * weights[k - 1];
            }
            for (int k = steps - 1; k >= 0; k--) {
                weights[k] = (weights[k] - (k + 1 < steps ? betas[k] * weights[k + 1] : 0)) / pivots[k];
            }
        }
        return weights;
    }

    /** The pivots of the tridiagonal matrix less a shift. After one that is not positive, they are zero. */
    private double[] pivots(double shift) {
        double[] pivots = new double[steps];
        for (int k = 0; k < steps && (k == 0 || pivots[k - 1] > 0); k++) {
            pivots[k] = alphas[k] - shift - (k == 0 ? 0 : betas[k - 1] * betas[k - 1] / pivots[k - 1]);
        }
        return pivots;
    }

    /**
     * Whether all eigenvalues lie above a level, unless the start was unlucky (van Dorsselaer, Hochstenbach and van der Vorst
     * 2001). The last vector is {@code p(M)} times the start and has the length 1, and {@code |p|} only grows below the Ritz
     * values. So the start has a share of at most {@code 1 / |p(level)|} in any eigenvector further down.
     *
     * @param risk the chance of a start for which this is ever wrong, after whatever steps and at whatever levels
     */
    public boolean liesAbove(double level, double risk) {
        double logarithm = 0;
        double[] pivots = pivots(level);
        for (int k = 0; k < steps; k++) {
            logarithm += Math.log(pivots[k] / betas[k]);
        }
        // One coordinate of a point on the sphere has a density below sqrt(n / 2 pi).
        return logarithm >= Math.log(Math.sqrt(2 * start.length / Math.PI) / risk);
    }
}

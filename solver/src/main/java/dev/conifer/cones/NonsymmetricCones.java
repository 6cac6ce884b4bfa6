package dev.conifer.cones;

import dev.conifer.dense.Vectors;
import dev.conifer.program.VectorCone;
import java.util.List;

/**
 * A batch of exponential or of three-dimensional power cones, each under its {@link SecantScaling}. Of s and z, p is the one that
 * lies in the cone with the known {@link Barrier}, and d the other. So a dual cone only swaps their parts: with {@code M p =
 * lambda = M^-T d}, W is M, or else {@code M^-T}.
 *
 * <p>The corrector's second-order term is {@code -F'''(p)[dp, F''(p)^-1 dd] / 2} (Dahl and Andersen 2022).
 */
final class NonsymmetricCones implements Cone {
    /** Enough to hide the cost of a task, and few enough to share among threads. */
    static final int MOST_CONES = 128;

    /** A step goes up to 0.9999 of the way to the boundary, so that must be known more finely. */
    private static final int BISECTIONS = 18;

    private static final int ROUGH_BISECTIONS = 6;
    private static final double ROUNDING = 1e-12;

    // Each cone's numbers: M by rows, its inverse by columns, p and d.
    private static final int OF_P = 0;
    private static final int OF_D = 9;
    private static final int P = 18;
    private static final int D = 21;
    private static final int STRIDE = 24;

    private final int[] firstRows;
    private final double[] exponents;
    private final boolean swapped;
    private final Barrier barrier;
    private final SecantScaling scaling;
    private final double[] lambda;
    private final double[] numbers;
    private final double[] p = new double[3];
    private final double[] d = new double[3];
    private final double[] dp = new double[3];
    private final double[] dd = new double[3];

    /** Whether the next scaling is that of p alone. */
    boolean oneSided;

    /** For cones of one kind. They start at their centres, with W the identity. */
    NonsymmetricCones(List<VectorCone> cones, double[] lambda) {
        this.lambda = lambda;
        VectorCone.Kind kind = cones.get(0).kind();
        swapped = kind.isDual();
        barrier = kind.isPower() ? new PowerBarrier() : new ExponentialBarrier();
        scaling = new SecantScaling(barrier);
        firstRows = new int[cones.size()];
        exponents = new double[cones.size()];
        numbers = new double[STRIDE * cones.size()];
        for (int k = 0; k < firstRows.length; k++) {
            firstRows[k] = cones.get(k).first();
            exponents[k] = kind.isPower() ? cones.get(k).exponents()[0] : 0;
            barrier.centre(exponents[k], p);
            for (int i = 0; i < 3; i++) {
                numbers[STRIDE * k + OF_P + 4 * i] = 1;
                numbers[STRIDE * k + OF_D + 4 * i] = 1;
                numbers[STRIDE * k + P + i] = p[i];
                numbers[STRIDE * k + D + i] = p[i];
            }
        }
    }

    /** One cone's block of the linear system: a term for each row of its W. */
    VectorScaling block(int k) {
        int at = STRIDE * k + (swapped ? OF_D : OF_P);
        return (block, scratch) -> {
            for (int i = 0; i < 3; i++) {
                System.arraycopy(numbers, at + 3 * i, scratch, firstRows[k], 3);
                block.addOuter(1, scratch);
            }
        };
    }

    @Override
    public int degree() {
        return 3 * firstRows.length;
    }

    @Override
    public double work() {
        return 60 * firstRows.length;
    }

    @Override
    public void addCentralPoint(double factor, double[] v) {
        for (int k = 0; k < firstRows.length; k++) {
            barrier.centre(exponents[k], p);
            for (int i = 0; i < 3; i++) {
                v[firstRows[k] + i] += factor * p[i];
            }
        }
    }

    @Override
    public void scale(double[] v, double[] into, int worker) {
        for (int k = 0; k < firstRows.length; k++) {
            multiply(STRIDE * k + (swapped ? OF_D : OF_P), v, firstRows[k], into, firstRows[k]);
        }
    }

    @Override
    public void scaleAdjoint(double[] v, double[] into, int worker) {
        for (int k = 0; k < firstRows.length; k++) {
            multiplyTransposed(STRIDE * k + (swapped ? OF_D : OF_P), v, firstRows[k], into, firstRows[k]);
        }
    }

    /** Multiplies by the matrix whose rows start at an index. */
    private void multiply(int at, double[] v, int from, double[] into, int to) {
        double a = v[from];
        double b = v[from + 1];
        double c = v[from + 2];
        into[to] = numbers[at] * a + numbers[at + 1] * b + numbers[at + 2] * c;
        into[to + 1] = numbers[at + 3] * a + numbers[at + 4] * b + numbers[at + 5] * c;
        into[to + 2] = numbers[at + 6] * a + numbers[at + 7] * b + numbers[at + 8] * c;
    }

    private void multiplyTransposed(int at, double[] v, int from, double[] into, int to) {
        double a = v[from];
        double b = v[from + 1];
        double c = v[from + 2];
        into[to] = numbers[at] * a + numbers[at + 3] * b + numbers[at + 6] * c;
        into[to + 1] = numbers[at + 1] * a + numbers[at + 4] * b + numbers[at + 7] * c;
        into[to + 2] = numbers[at + 2] * a + numbers[at + 5] * b + numbers[at + 8] * c;
    }

    /** Takes up a cone's p and d, and their directions from the scaled ones. */
    private void load(int k, double[] ds, double[] dz) {
        System.arraycopy(numbers, STRIDE * k + P, p, 0, 3);
        System.arraycopy(numbers, STRIDE * k + D, d, 0, 3);
        multiplyTransposed(STRIDE * k + OF_D, swapped ? dz : ds, firstRows[k], dp, 0);
        multiplyTransposed(STRIDE * k + OF_P, swapped ? ds : dz, firstRows[k], dd, 0);
    }

    @Override
    public void aim(double target, double[] ds, double[] dz, double[] into, int worker) {
        for (int k = 0; k < firstRows.length; k++) {
            load(k, ds, dz);
            barrier.moveTo(exponents[k], p);
            for (int i = 0; i < 2; i++) {
                dp[i] /= p[i];
                dd[i] *= p[i];
            }
            barrier.divideByRootTransposed(dd);
            barrier.divideByRoot(dd);
            barrier.descent(d);
            Vectors.scale(d, target, d, 0, 3);
            barrier.addThird(0.5, dp, dd, d);
            scaleRelative(k, d, into);
            Vectors.add(into, -1, lambda, firstRows[k], firstRows[k] + 3);
        }
    }

    /** Writes the scaled form of a dual vector in relative coordinates, which is overwritten. */
    private void scaleRelative(int k, double[] dual, double[] into) {
        dual[0] /= p[0];
        dual[1] /= p[1];
        multiply(STRIDE * k + OF_D, dual, 0, into, firstRows[k]);
    }

    /**
     * A step that goes a share of the way to the boundary leaves the rest of mu, in the direction that it nears. That stands for
     * the least product, and the lift is along {@code -F'(p)}.
     */
    @Override
    public void recentre(double step, double least, double[] ds, double[] dz, double[] into, int worker) {
        for (int k = 0; k < firstRows.length; k++) {
            int first = firstRows[k];
            load(k, ds, dz);
            double mu = Vectors.dot(lambda, lambda, first, first + 3) / 3;
            double far = step / Math.max(0.5, 1 - least / mu);
            double reach = isInside(k, far) ? far : boundaryBelow(k, far, ROUGH_BISECTIONS);
            double lack = least - mu * Math.max(-1, 1 - step / reach);
            Vectors.clear(d, 3);
            if (lack > ROUNDING * least) {
                barrier.moveTo(exponents[k], p);
                barrier.descent(d);
            }
            scaleRelative(k, d, into);
            for (int row = first; row < first + 3; row++) {
                into[row] = ds[row] + dz[row] + into[row] * lack / step;
            }
        }
    }

    @Override
    public double longestStep(double limit, boolean proved, double[] ds, double[] dz, int worker) {
        double step = limit;
        for (int k = 0; k < firstRows.length; k++) {
            load(k, ds, dz);
            if (!isInside(k, step)) {
                step = boundaryBelow(k, step, BISECTIONS);
            }
        }
        return step;
    }

    private boolean isInside(int k, double step) {
        return barrier.isInside(exponents[k], p[0] + step * dp[0], p[1] + step * dp[1], p[2] + step * dp[2])
                && barrier.isInsideDual(exponents[k], d[0] + step * dd[0], d[1] + step * dd[1], d[2] + step * dd[2]);
    }

    private double boundaryBelow(int k, double outside, int bisections) {
        double low = 0;
        double high = outside;
        for (int count = 0; count < bisections; count++) {
            double middle = (low + high) / 2;
            if (isInside(k, middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public boolean rescale(double[] s, double[] z, int worker) {
        for (int k = 0; k < firstRows.length; k++) {
            int first = firstRows[k];
            // As changes, they leave the digits of p and d that the step does not move.
            Vectors.add(s, -1, lambda, first, first + 3);
            Vectors.add(z, -1, lambda, first, first + 3);
            load(k, s, z);
            if (!isInside(k, 1)) {
                return false;
            }
            Vectors.add(p, 1, dp);
            Vectors.add(d, 1, dd);
            System.arraycopy(p, 0, numbers, STRIDE * k + P, 3);
            System.arraycopy(d, 0, numbers, STRIDE * k + D, 3);
            double product = scaling.compute(exponents[k], p, d, oneSided, numbers, STRIDE * k);
            if (!(product > 0)) {
                return false;
            }
            lambda[first] = Math.sqrt(product);
            lambda[first + 1] = 0;
            lambda[first + 2] = 0;
        }
        return true;
    }
}

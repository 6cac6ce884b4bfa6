package dev.conifer.cones;

import dev.conifer.dense.Algebra;
import dev.conifer.dense.Packing;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.PerWorker;
import dev.conifer.program.DenseCone;
import java.util.Arrays;

/**
 * Real or Hermitian positive semidefinite matrices: {@code W S = F* S F}, and lambda is diagonal.
 *
 * <p>F is updated from the scaled points, which stay well conditioned while S and Z tend to singular matrices. If
 * {@code Z~ = L L*} and {@code L* S~ L = U Lambda^2 U*}, the next F is {@code F L U Lambda^(-1/2)}.
 */
final class PsdCone implements MatrixScaling {
    /** Lanczos errs on the long side, so its step is shortened by this much, and by more until it is proved. */
    private static final double FIRST_MARGIN = 2e-4;

    /** With the growing margin, this many trials leave a step too short to be of use. */
    private static final int MOST_TRIALS = 40;

    /** From here on a Cholesky factorisation costs about as much as Lanczos. */
    private static final int LARGE_ORDER = 200;

    private final int start;
    private final int order;
    private final DenseCone shape;
    private final PerWorker<Workspace> spaces;
    private final double[] lambda;
    private final double[] eigenvalues;
    private final double[][] factor;

    PsdCone(DenseCone shape, PerWorker<Workspace> spaces, double[] lambda) {
        start = shape.first();
        this.shape = shape;
        this.spaces = spaces;
        this.lambda = lambda;
        order = shape.order();
        eigenvalues = Vectors.filled(order, 1);
        factor = new double[shape.hermitian() ? 2 * order : order][order];
        for (int j = 0; j < order; j++) {
            factor[j][j] = 1;
        }
    }

    private int diagonal(int j) {
        return start + Packing.index(order, shape.hermitian(), j, j);
    }

    @Override
    public void gram(int lane, double[][] into, int worker) {
        spaces.of(worker).algebra.gram(factor, into);
    }

    @Override
    public boolean contains(double[] v, int worker) {
        Workspace space = spaces.of(worker);
        space.algebra.unpack(v, start, space.first);
        return space.algebra.cholesky(space.first);
    }

    @Override
    public void restrict(double[] v, double negligible, int worker) {
        if (Vectors.largest(v, start, start + shape.size()) == 0) {
            return;
        }
        Workspace space = spaces.of(worker);
        space.algebra.unpack(v, start, factor);
        space.algebra.eigenvectors(factor, space.values);
        for (int column = 0; column < factor.length; column++) {
            if (space.values[column % order] > negligible) {
                Arrays.fill(factor[column], 0);
            }
        }
    }

    @Override
    public int degree() {
        return order;
    }

    @Override
    public double work() {
        return (shape.hermitian() ? 4 : 1) * (100 + order * (order * (6 + 0.15 * order)));
    }

    @Override
    public void addCentralPoint(double multiple, double[] v) {
        for (int j = 0; j < order; j++) {
            v[diagonal(j)] += multiple;
        }
    }

    @Override
    public void scale(double[] v, double[] into, int worker) {
        transform(true, v, into, spaces.of(worker));
    }

    @Override
    public void scaleAdjoint(double[] v, double[] into, int worker) {
        transform(false, v, into, spaces.of(worker));
    }

    private void transform(boolean adjoint, double[] v, double[] into, Workspace space) {
        space.algebra.transform(factor, adjoint, v, into, start, space.first, space.second);
    }

    @Override
    public void aim(double target, double[] ds, double[] dz, double[] into, int worker) {
        Workspace space = spaces.of(worker);
        double[][] product = space.first;
        space.algebra.unpack(ds, start, product);
        space.algebra.unpack(dz, start, space.second);
        space.algebra.jordanProduct(product, space.second, product);
        divideByLambda(-1, product);
        for (int j = 0; j < order; j++) {
            product[j][j] += target / eigenvalues[j] - eigenvalues[j];
        }
        space.algebra.pack(product, into, start);
    }

    /** Solves {@code lambda o X = factor * A} in the lower triangle of A. */
    private void divideByLambda(double multiple, double[][] a) {
        for (int column = 0; column < a.length; column++) {
            double[] entries = a[column];
            int j = column < order ? column : column - order;
            double own = eigenvalues[j];
            for (int i = j; i < order; i++) {
                entries[i] *= 2 * multiple / (eigenvalues[i] + own);
            }
        }
    }

    @Override
    public void recentre(double step, double least, double[] ds, double[] dz, double[] into, int worker) {
        Workspace space = spaces.of(worker);
        Algebra algebra = space.algebra;
        int end = start + shape.size();
        double[][] product = space.first;
        double[][] other = space.second;
        Vectors.combine(into, 1, lambda, step, ds, start, end);
        algebra.unpack(into, start, product);
        Vectors.combine(into, 1, lambda, step, dz, start, end);
        algebra.unpack(into, start, other);
        algebra.jordanProduct(product, other, product);
        for (int j = 0; j < order; j++) {
            product[j][j] -= least;
        }
        for (int column = 0; column < product.length; column++) {
            System.arraycopy(product[column], 0, other[column], 0, order);
        }
        if (algebra.cholesky(other) || !algebra.eigenvectors(product, space.values)) {
            Vectors.combine(into, 1, ds, 1, dz, start, end);
            return;
        }
        for (int column = 0; column < product.length; column++) {
            double lift = Math.max(0, -space.values[column < order ? column : column - order]);
            Vectors.scale(product[column], Math.sqrt(lift), product[column], 0, order);
        }
        algebra.gram(product, other);
        divideByLambda(1 / step, other);
        algebra.pack(other, into, start);
        Vectors.add(into, 1, ds, start, end);
        Vectors.add(into, 1, dz, start, end);
    }

    @Override
    public double stepAlong(double[] d, double limit, boolean proved, int worker) {
        Workspace space = spaces.of(worker);
        space.algebra.unpack(d, start, space.first);
        if ((proved || order < LARGE_ORDER) && admits(limit, space)) {
            return limit;
        }
        double step = lanczosStep(limit, space);
        if (!proved) {
            return step;
        }
        double margin = FIRST_MARGIN;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            step *= 1 - margin;
            if (admits(step, space)) {
                return step;
            }
            margin = Math.min(0.3, 20 * margin);
        }
        return 0;
    }

    /** The step along the direction in the first scratch matrix. */
    private double lanczosStep(double limit, Workspace space) {
        double[] scales = space.values;
        for (int j = 0; j < order; j++) {
            scales[j] = 1 / Math.sqrt(eigenvalues[j]);
        }
        for (int column = 0; column < factor.length; column++) {
            double[] direction = space.first[column];
            double[] scaled = space.second[column];
            double own = scales[column < order ? column : column - order];
            for (int i = 0; i < order; i++) {
                scaled[i] = direction[i] * scales[i] * own;
            }
        }
        return 1 / Math.max(-space.algebra.leastEigenvalue(space.second), 1 / limit);
    }

    /** Whether lambda plus a multiple of the direction in the first scratch matrix is positive definite. */
    private boolean admits(double step, Workspace space) {
        for (int column = 0; column < factor.length; column++) {
            Vectors.scale(
                    space.second[column], step, space.first[column], column < order ? column : column - order, order);
        }
        for (int j = 0; j < order; j++) {
            space.second[j][j] += eigenvalues[j];
        }
        return space.algebra.cholesky(space.second);
    }

    @Override
    public boolean rescale(double[] s, double[] z, int worker) {
        Workspace space = spaces.of(worker);
        Algebra algebra = space.algebra;
        double[][] root = space.first;
        algebra.unpack(z, start, root);
        if (!algebra.cholesky(root)) {
            return false;
        }
        algebra.multiply(factor, root, space.second, false);
        // F L is safe in the second matrix, so F's own storage is free until the last product.
        double[][] vectors = space.first;
        algebra.adjoint(root, factor);
        algebra.unpack(s, start, vectors);
        algebra.congruence(factor, vectors, vectors);
        if (!algebra.eigenvectors(vectors, eigenvalues)) {
            return false;
        }
        algebra.multiply(space.second, vectors, factor, false);
        return takeRoots();
    }

    private boolean takeRoots() {
        for (int j = 0; j < order; j++) {
            if (!(eigenvalues[j] > 0)) {
                return false;
            }
            eigenvalues[j] = Math.sqrt(eigenvalues[j]);
            lambda[diagonal(j)] = eigenvalues[j];
            for (int column = j; column < factor.length; column += order) {
                Vectors.scale(factor[column], 1 / Math.sqrt(eigenvalues[j]), factor[column], 0, order);
            }
        }
        return true;
    }
}

package dev.conifer.cones;

import static dev.conifer.dense.LaneAlgebra.Form.ADJOINT;
import static dev.conifer.dense.LaneAlgebra.Form.HERMITIAN;
import static dev.conifer.dense.LaneAlgebra.Form.LOWER;
import static dev.conifer.dense.LaneAlgebra.Form.LOWER_ADJOINT;
import static dev.conifer.dense.LaneAlgebra.Form.PLAIN;

import dev.conifer.dense.LaneAlgebra;
import dev.conifer.dense.Packing;
import dev.conifer.dense.Vectors;
import dev.conifer.parallel.PerWorker;
import dev.conifer.program.DenseCone;
import java.util.Arrays;

/** Many small cones of one shape, with the mathematics of {@link PsdCone}, side by side in the lanes of vector loops. */
final class PsdLanes implements MatrixScaling {
    /** The relative precision of a step length. */
    private static final double PRECISION = 1e-3;

    /** Ends the bisection where no step is interior, which a relative precision never would. */
    private static final double SHORTEST_STEP = 1e-12;

    private final int[] starts;
    private final int order;
    private final boolean hermitian;
    private final PerWorker<Scratch> spaces;
    private final double[] lambda;
    private final double[][] eigenvalues;
    private final double[][] factor;

    /** G for each lane in turn, as the columns that {@link #gram} hands out. */
    private final double[] grams;

    /** One worker's scratch space for one shape. */
    static final class Scratch {
        private final LaneAlgebra algebra;
        private final double[][] first;
        private final double[][] second;
        private final double[][] third;
        private final double[] numbers = new double[LaneAlgebra.MOST_LANES];

        Scratch(DenseCone shape) {
            algebra = new LaneAlgebra(shape.order(), shape.hermitian());
            first = algebra.matrix(LaneAlgebra.MOST_LANES);
            second = algebra.matrix(LaneAlgebra.MOST_LANES);
            third = algebra.matrix(LaneAlgebra.MOST_LANES);
        }
    }

    PsdLanes(int[] starts, DenseCone shape, PerWorker<Scratch> spaces, double[] lambda, int worker) {
        this.starts = starts;
        this.spaces = spaces;
        this.lambda = lambda;
        order = shape.order();
        hermitian = shape.hermitian();
        Scratch scratch = scratch(worker);
        eigenvalues = new double[order][];
        factor = scratch.algebra.matrix(starts.length);
        for (int j = 0; j < order; j++) {
            eigenvalues[j] = Vectors.filled(starts.length, 1);
            Arrays.fill(factor[scratch.algebra.at(j, j)], 1);
        }
        grams = new double[factor.length * starts.length];
        updateGrams(scratch);
    }

    private Scratch scratch(int worker) {
        Scratch scratch = spaces.of(worker);
        scratch.algebra.use(starts.length);
        return scratch;
    }

    private void updateGrams(Scratch scratch) {
        scratch.algebra.clear(scratch.first);
        scratch.algebra.addProduct(factor, PLAIN, factor, ADJOINT, scratch.first, false);
        for (int entry = 0; entry < factor.length; entry++) {
            double[] numbers = scratch.first[entry];
            for (int lane = 0; lane < starts.length; lane++) {
                grams[lane * factor.length + entry] = numbers[lane];
            }
        }
    }

    @Override
    public void gram(int lane, double[][] into, int worker) {
        int next = lane * factor.length;
        for (double[] column : into) {
            for (int i = 0; i < order; i++) {
                column[i] = grams[next++];
            }
        }
    }

    @Override
    public boolean contains(double[] v, int worker) {
        Scratch scratch = scratch(worker);
        scratch.algebra.unpack(v, starts, scratch.first);
        return scratch.algebra.cholesky(scratch.first);
    }

    @Override
    public void restrict(double[] v, double negligible, int worker) {
        Scratch scratch = scratch(worker);
        scratch.algebra.unpack(v, starts, scratch.first);
        scratch.algebra.diagonalize(scratch.first, factor);
        for (int j = 0; j < order; j++) {
            double[] values = scratch.first[scratch.algebra.at(j, j)];
            Arrays.setAll(scratch.numbers, lane -> values[lane] > negligible ? 0 : 1);
            for (int i = 0; i < order; i++) {
                scratch.algebra.scaleEntry(factor, i, j, scratch.numbers);
            }
        }
        updateGrams(scratch);
    }

    @Override
    public int degree() {
        return order * starts.length;
    }

    @Override
    public double work() {
        return (hermitian ? 3.0 : 1.0) * starts.length * order * order * (2 + 0.3 * order);
    }

    @Override
    public void addCentralPoint(double multiple, double[] v) {
        for (int j = 0; j < order; j++) {
            int offset = Packing.index(order, hermitian, j, j);
            for (int start : starts) {
                v[start + offset] += multiple;
            }
        }
    }

    @Override
    public void scale(double[] v, double[] into, int worker) {
        transform(ADJOINT, PLAIN, v, into, scratch(worker));
    }

    @Override
    public void scaleAdjoint(double[] v, double[] into, int worker) {
        transform(PLAIN, ADJOINT, v, into, scratch(worker));
    }

    private void transform(LaneAlgebra.Form left, LaneAlgebra.Form right, double[] v, double[] into, Scratch scratch) {
        scratch.algebra.unpack(v, starts, scratch.first);
        congruence(factor, left, right, scratch.first, scratch);
        scratch.algebra.pack(scratch.first, into, starts);
    }

    /** Multiplies a Hermitian matrix, in place, by two forms of another. Uses the second scratch matrix. */
    private static void congruence(
            double[][] by, LaneAlgebra.Form left, LaneAlgebra.Form right, double[][] a, Scratch scratch) {
        LaneAlgebra algebra = scratch.algebra;
        algebra.clear(scratch.second);
        algebra.addProduct(by, left, a, HERMITIAN, scratch.second, false);
        algebra.clear(a);
        algebra.addProduct(scratch.second, PLAIN, by, right, a, true);
    }

    /** Twice the Jordan product of the first two scratch matrices, in the third. */
    private static double[][] doubleProduct(Scratch scratch) {
        scratch.algebra.clear(scratch.third);
        scratch.algebra.addProduct(scratch.first, HERMITIAN, scratch.second, HERMITIAN, scratch.third, true);
        scratch.algebra.addProduct(scratch.second, HERMITIAN, scratch.first, HERMITIAN, scratch.third, true);
        return scratch.third;
    }

    /** Solves {@code lambda o X = multiple * A / 2} in the lower triangle of A. */
    private void divideByLambda(double multiple, double[][] a, Scratch scratch) {
        for (int j = 0; j < order; j++) {
            for (int i = j; i < order; i++) {
                divideBySums(multiple, eigenvalues[i], eigenvalues[j], scratch.numbers);
                scratch.algebra.scaleEntry(a, i, j, scratch.numbers);
            }
        }
    }

    private static void divideBySums(double numerator, double[] a, double[] b, double[] into) {
        for (int lane = 0; lane < a.length; lane++) {
            into[lane] = numerator / (a[lane] + b[lane]);
        }
    }

    /** Adds a multiple of lambda and one of the identity. */
    private void addToDiagonal(double[][] a, double lambdas, double identities, Scratch scratch) {
        for (int j = 0; j < order; j++) {
            double[] diagonal = a[scratch.algebra.at(j, j)];
            double[] values = eigenvalues[j];
            for (int lane = 0; lane < values.length; lane++) {
                diagonal[lane] += lambdas * values[lane] + identities;
            }
        }
    }

    @Override
    public void aim(double target, double[] ds, double[] dz, double[] into, int worker) {
        Scratch scratch = scratch(worker);
        scratch.algebra.unpack(ds, starts, scratch.first);
        scratch.algebra.unpack(dz, starts, scratch.second);
        double[][] product = doubleProduct(scratch);
        addToDiagonal(product, 0, -2 * target, scratch);
        divideByLambda(-1, product, scratch);
        addToDiagonal(product, -1, 0, scratch);
        scratch.algebra.pack(product, into, starts);
    }

    @Override
    public void recentre(double step, double least, double[] ds, double[] dz, double[] into, int worker) {
        Scratch scratch = scratch(worker);
        LaneAlgebra algebra = scratch.algebra;
        algebra.unpack(ds, starts, scratch.first);
        advance(scratch.first, step, scratch.first, scratch);
        algebra.unpack(dz, starts, scratch.second);
        advance(scratch.second, step, scratch.second, scratch);
        double[][] product = doubleProduct(scratch);
        addToDiagonal(product, 0, -2 * least, scratch);
        algebra.scaleLower(scratch.first, 1, product);
        boolean central = algebra.cholesky(scratch.first);
        double[][] lift = scratch.first;
        algebra.clear(lift);
        if (!central) {
            addNegativePart(product, lift, scratch);
            divideByLambda(1 / step, lift, scratch);
        }
        algebra.pack(lift, into, starts);
        int size = (int) Packing.size(order, hermitian);
        for (int start : starts) {
            for (int row = start; row < start + size; row++) {
                into[row] += ds[row] + dz[row];
            }
        }
    }

    private void addNegativePart(double[][] a, double[][] into, Scratch scratch) {
        LaneAlgebra algebra = scratch.algebra;
        double[][] vectors = scratch.second;
        algebra.clear(vectors);
        addToDiagonal(vectors, 0, 1, scratch);
        algebra.diagonalize(a, vectors);
        for (int j = 0; j < order; j++) {
            double[] values = a[algebra.at(j, j)];
            for (int lane = 0; lane < starts.length; lane++) {
                values[lane] = Math.sqrt(Math.max(0, -values[lane]));
            }
            for (int i = 0; i < order; i++) {
                algebra.scaleEntry(vectors, i, j, values);
            }
        }
        algebra.addProduct(vectors, PLAIN, vectors, ADJOINT, into, true);
    }

    /** {@code into = lambda + step * direction}. */
    private void advance(double[][] into, double step, double[][] direction, Scratch scratch) {
        scratch.algebra.scaleLower(into, step, direction);
        addToDiagonal(into, 1, 0, scratch);
    }

    /** By bisection, since a Cholesky factorisation of all lanes costs a small part of their eigenvalues. */
    @Override
    public double stepAlong(double[] d, double limit, boolean proved, int worker) {
        Scratch scratch = scratch(worker);
        scratch.algebra.unpack(d, starts, scratch.first);
        double inside = 0;
        double outside = limit;
        for (double step = limit;
                outside - inside > PRECISION * outside && outside > SHORTEST_STEP;
                step = (inside + outside) / 2) {
            advance(scratch.second, step, scratch.first, scratch);
            if (scratch.algebra.cholesky(scratch.second)) {
                inside = step;
            } else {
                outside = step;
            }
        }
        return inside;
    }

    @Override
    public boolean rescale(double[] s, double[] z, int worker) {
        Scratch scratch = scratch(worker);
        LaneAlgebra algebra = scratch.algebra;
        double[][] root = scratch.third;
        double[][] square = scratch.first;
        algebra.unpack(z, starts, root);
        if (!algebra.cholesky(root)) {
            return false;
        }
        algebra.unpack(s, starts, square);
        congruence(root, LOWER_ADJOINT, LOWER, square, scratch);
        double[][] next = scratch.second;
        algebra.clear(next);
        algebra.addProduct(factor, PLAIN, root, LOWER, next, false);
        if (!algebra.diagonalize(square, next)) {
            return false;
        }
        for (int j = 0; j < order; j++) {
            if (!takeRoots(square[algebra.at(j, j)], eigenvalues[j], scratch.numbers)) {
                return false;
            }
            algebra.scatter(eigenvalues[j], 1, lambda, starts, Packing.index(order, hermitian, j, j));
            for (int i = 0; i < order; i++) {
                algebra.scaleEntry(next, i, j, scratch.numbers);
            }
        }
        for (int entry = 0; entry < factor.length; entry++) {
            System.arraycopy(next[entry], 0, factor[entry], 0, starts.length);
        }
        updateGrams(scratch);
        return true;
    }

    private static boolean takeRoots(double[] squares, double[] values, double[] inverseRoots) {
        for (int lane = 0; lane < values.length; lane++) {
            values[lane] = Math.sqrt(squares[lane]);
            inverseRoots[lane] = 1 / Math.sqrt(values[lane]);
        }
        return Double.isFinite(Vectors.dot(values, inverseRoots));
    }
}

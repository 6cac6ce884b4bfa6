package dev.conifer.extended;

import dev.conifer.dense.RoundingError;
import dev.conifer.dense.Vectors;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;

/** A vector of {@link Real} numbers, kept as two arrays so that its loops allocate nothing. */
final class RealVector {
    private final double[] high;
    private final double[] low;

    RealVector(int length) {
        high = new double[length];
        low = new double[length];
    }

    int length() {
        return high.length;
    }

    Real get(int i) {
        return Real.sum(high[i], low[i]);
    }

    double rounded(int i) {
        return high[i];
    }

    void set(int i, Real value) {
        high[i] = value.high();
        low[i] = value.low();
    }

    void add(int i, Real value) {
        set(i, get(i).plus(value));
    }

    /** Adds a multiple of an entry of another vector to an entry of this. */
    void add(int i, double factor, RealVector other, int k) {
        double product = factor * other.high[k];
        double sum = high[i] + product;
        double error = RoundingError.ofProduct(factor, other.high[k], product) + factor * other.low[k];
        error += RoundingError.ofSum(high[i], product, sum) + low[i];
        high[i] = sum + error;
        low[i] = RoundingError.ofSum(sum, error, high[i]);
    }

    /** Sets an entry to the sum of those of two other vectors. */
    void setSum(int i, RealVector first, int j, RealVector second, int k) {
        high[i] = first.high[j] + second.high[k];
        low[i] = RoundingError.ofSum(first.high[j], second.high[k], high[i]) + (first.low[j] + second.low[k]);
    }

    /** Adds a multiple of as much of another vector as this one is long, and returns this. */
    RealVector add(Real factor, RealVector other) {
        gather(factor.high(), factor.low(), other, 0, length());
        return settle();
    }

    /**
     * Adds a multiple of another vector over a range, and lets the errors pile up in the low parts until {@link #settle}. Nearly
     * all time goes here. The JIT vectorises these two loops, but not one that does the work of both.
     */
    void gather(double factorHigh, double factorLow, RealVector other, int from, int to) {
        if (factorHigh != 0) {
            gatherErrors(low, factorHigh, factorLow, other.high, other.low, from, to);
            gatherProducts(high, low, factorHigh, other.high, from, to);
        }
    }

    /** The same with an entry of a third vector, times a sign, as the factor. */
    void gather(int sign, RealVector factors, int k, RealVector other, int from, int to) {
        gather(sign * factors.high[k], sign * factors.low[k], other, from, to);
    }

    private static void gatherErrors(
            double[] errors, double aHigh, double aLow, double[] bHigh, double[] bLow, int from, int to) {
        for (int i = from; i < to; i++) {
            errors[i] +=
                    RoundingError.ofProduct(aHigh, bHigh[i], aHigh * bHigh[i]) + (aHigh * bLow[i] + aLow * bHigh[i]);
        }
    }

    private static void gatherProducts(double[] sums, double[] errors, double a, double[] b, int from, int to) {
        for (int i = from; i < to; i++) {
            double before = sums[i];
            double product = a * b[i];
            double sum = before + product;
            sums[i] = sum;
            errors[i] += RoundingError.ofSum(before, product, sum);
        }
    }

    /** Makes each low part small beside its high part again, and returns this. */
    RealVector settle() {
        for (int i = 0; i < high.length; i++) {
            double before = high[i];
            double error = low[i];
            double sum = before + error;
            high[i] = sum;
            low[i] = RoundingError.ofSum(before, error, sum);
        }
        return this;
    }

    /** A copy of so many entries from one on. */
    RealVector part(int first, int length) {
        RealVector part = new RealVector(length);
        System.arraycopy(high, first, part.high, 0, length);
        System.arraycopy(low, first, part.low, 0, length);
        return part;
    }

    /** The sizes of the entries, rounded. */
    RealVector absolute() {
        RealVector sizes = new RealVector(length());
        Arrays.setAll(sizes.high, i -> Math.abs(high[i]));
        return sizes;
    }

    RealVector times(Real factor) {
        return new RealVector(length()).add(factor, this);
    }

    /** The inner product over a range. The errors are gathered apart and added once (Ogita, Rump and Oishi 2005). */
    Real dot(RealVector other, int from, int to) {
        double sum = 0;
        double errors = 0;
        for (int i = from; i < to; i++) {
            double product = high[i] * other.high[i];
            double next = sum + product;
            errors +=
                    (RoundingError.ofProduct(high[i], other.high[i], product) + RoundingError.ofSum(sum, product, next))
                            + (high[i] * other.low[i] + low[i] * other.high[i]);
            sum = next;
        }
        return Real.sum(sum, errors);
    }

    /** The inner product with a row of a sparse matrix, likewise. */
    Real dot(SparseMatrix matrix, int row) {
        double sum = 0;
        double errors = 0;
        for (int k = matrix.start(row); k < matrix.end(row); k++) {
            double a = matrix.value(k);
            int i = matrix.column(k);
            double product = a * high[i];
            double next = sum + product;
            errors += (RoundingError.ofProduct(a, high[i], product) + RoundingError.ofSum(sum, product, next))
                    + a * low[i];
            sum = next;
        }
        return Real.sum(sum, errors);
    }

    Real dot(RealVector other) {
        return dot(other, 0, length());
    }

    double largest(int from, int to) {
        return Vectors.largest(high, from, to);
    }
}

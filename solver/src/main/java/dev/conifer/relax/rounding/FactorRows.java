package dev.conifer.relax.rounding;

import dev.conifer.Factor;
import dev.conifer.dense.Vectors;
import java.util.Random;

/** The rows of a real factor U, as vectors to be projected on random directions. */
public final class FactorRows {
    private final double[][] rows;
    private final int rank;

    public FactorRows(Factor factor) {
        rank = factor.rank();
        rows = new double[factor.order()][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = factor.row(i);
        }
    }

    /** The multiplications in one call of {@link #sample}. */
    public long work() {
        return (long) rows.length * Math.max(1, rank);
    }

    /** Returns {@code U g} for a standard normal g: a sample of the normal distribution with covariance X. */
    public double[] sample(Random random) {
        double[] direction = new double[rank];
        for (int k = 0; k < rank; k++) {
            direction[k] = random.nextGaussian();
        }
        return times(direction);
    }

    /** A column of X. */
    public double[] column(int j) {
        return times(rows[j]);
    }

    private double[] times(double[] direction) {
        double[] product = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            product[i] = Vectors.dot(rows[i], direction);
        }
        return product;
    }
}

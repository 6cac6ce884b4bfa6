package dev.conifer.conformance.catalogue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Dense vectors, for building problems. */
final class PlainVectors {
    private PlainVectors() {}

    static double[] gaussian(int size, Random random) {
        return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
    }

    static double dot(double[] u, double[] v) {
        double sum = 0;
        for (int k = 0; k < u.length; k++) {
            sum += u[k] * v[k];
        }
        return sum;
    }

    static double norm(double[] v) {
        return Math.sqrt(dot(v, v));
    }

    static double[] times(double factor, double[] v) {
        return Arrays.stream(v).map(entry -> factor * entry).toArray();
    }

    static double[] unit(double[] v) {
        return times(1 / norm(v), v);
    }

    /** What is left of v after taking out an orthonormal basis; twice, since once leaves rounding errors in. */
    static double[] orthogonalTo(List<double[]> basis, double[] v) {
        double[] rest = v.clone();
        for (int pass = 0; pass < 2; pass++) {
            for (double[] direction : basis) {
                double along = dot(direction, rest);
                for (int k = 0; k < rest.length; k++) {
                    rest[k] -= along * direction[k];
                }
            }
        }
        return rest;
    }

    static double[] append(double[] vector, double... more) {
        double[] longer = Arrays.copyOf(vector, vector.length + more.length);
        System.arraycopy(more, 0, longer, vector.length, more.length);
        return longer;
    }
}

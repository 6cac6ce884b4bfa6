package dev.conifer.dense;

import java.util.Arrays;

/** Complex square matrices. A product is a real one: {@code [Re C, Im C] = [Re A, Im A] [Re B, Im B; -Im B, Re B]}. */
final class ComplexAlgebra extends Algebra {
    private final double[][] embedding;
    private final double[] weights;
    private final ComplexReduction reduction;
    private final Lanczos lanczos;

    ComplexAlgebra(int order, Kernels kernels) {
        super(order, 2 * order, kernels);
        embedding = new double[2 * order][2 * order];
        weights = new double[2 * order];
        reduction = new ComplexReduction(order, kernels.workers());
        lanczos = new Lanczos(2 * order);
    }

    @Override
    public void unpack(double[] packed, int offset, double[][] into) {
        int next = offset;
        for (int j = 0; j < order; j++) {
            into[j][j] = packed[next++];
            for (int i = j + 1; i < order; i++) {
                into[j][i] = Packing.ROOT_HALF * packed[next++];
                into[order + j][i] = Packing.ROOT_HALF * packed[next++];
            }
        }
        mirror(into);
    }

    @Override
    public void pack(double[][] a, double[] packed, int offset) {
        int next = offset;
        for (int j = 0; j < order; j++) {
            packed[next++] = a[j][j];
            for (int i = j + 1; i < order; i++) {
                packed[next++] = Packing.ROOT_TWO * a[j][i];
                packed[next++] = Packing.ROOT_TWO * a[order + j][i];
            }
        }
    }

    private double[][] embed(double[][] b) {
        for (int j = 0; j < order; j++) {
            double[] left = embedding[j];
            double[] right = embedding[order + j];
            for (int i = 0; i < order; i++) {
                left[i] = b[j][i];
                left[order + i] = -b[order + j][i];
                right[i] = b[order + j][i];
                right[order + i] = b[j][i];
            }
        }
        return embedding;
    }

    @Override
    public void multiply(double[][] a, double[][] b, double[][] into, boolean lowerOnly) {
        kernels.multiply(a, embed(b), into, lowerOnly);
    }

    @Override
    public boolean cholesky(double[][] a) {
        for (int j = 0; j < order; j++) {
            double[] real = a[j];
            double[] imaginary = a[order + j];
            for (int k = 0; k < j; k++) {
                weights[k] = -a[k][j];
                weights[order + k] = -a[order + k][j];
            }
            addEarlierColumns(real, a, j);
            for (int k = 0; k < j; k++) {
                weights[k] = a[order + k][j];
                weights[order + k] = -a[k][j];
            }
            addEarlierColumns(imaginary, a, j);
            if (!(real[j] > 0)) {
                return false;
            }
            double scale = 1 / Math.sqrt(real[j]);
            Vectors.scale(real, scale, real, j, order);
            Vectors.scale(imaginary, scale, imaginary, j, order);
            Arrays.fill(real, 0, j, 0);
            Arrays.fill(imaginary, 0, j + 1, 0);
        }
        return true;
    }

    private void addEarlierColumns(double[] column, double[][] a, int j) {
        Vectors.addColumns(column, j, order, a, 0, j, weights);
        Vectors.addColumns(column, j, order, a, order, order + j, weights);
    }

    @Override
    public boolean eigenvectors(double[][] a, double[] values) {
        mirror(a);
        return reduction.eigenvectors(a, values);
    }

    @Override
    public double leastEigenvalue(double[][] a) {
        return lanczos.leastEigenvalue(embed(a), kernels.workers());
    }
}

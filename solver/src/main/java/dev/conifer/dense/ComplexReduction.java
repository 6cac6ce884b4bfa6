package dev.conifer.dense;

import dev.conifer.parallel.Workers;
import java.util.Arrays;

/**
 * Eigenvectors of a Hermitian matrix through {@code A = Q D T D* Q*}. Q is a product of reflections {@code I - v v*},
 * and the diagonal of phases D makes the tridiagonal T real.
 */
final class ComplexReduction {

    private final int order;
    private final Workers workers;
    private final double[] offDiagonal;
    private final double[] phaseReal;
    private final double[] phaseImaginary;

    /** The real and imaginary parts of v, then those of w. */
    private final double[][] vectors = new double[4][];

    ComplexReduction(int order, Workers workers) {
        this.order = order;
        this.workers = workers;
        offDiagonal = new double[order];
        phaseReal = Vectors.filled(order, 1);
        phaseImaginary = new double[order];
        vectors[2] = new double[order];
        vectors[3] = new double[order];
    }

    boolean eigenvectors(double[][] a, double[] values) {
        for (int k = 0; k < order; k++) {
            values[k] = a[k][k];
            if (k < order - 1 && makeReflection(a[k], a[order + k], k)) {
                reflect(a, k);
            }
        }
        for (int k = order - 1; k >= 0; k--) {
            workers.checkpoint(order - k);
            double[] real = a[k];
            double[] imaginary = a[order + k];
            for (int j = k + 1; j < order; j++) {
                double re = Vectors.dot(real, a[j], k + 1, order) + Vectors.dot(imaginary, a[order + j], k + 1, order);
                double im = Vectors.dot(real, a[order + j], k + 1, order) - Vectors.dot(imaginary, a[j], k + 1, order);
                addMultiple(a[j], a[order + j], -re, -im, real, imaginary, k + 1);
            }
            Arrays.fill(real, 0);
            Arrays.fill(imaginary, 0);
            real[k] = phaseReal[k];
            imaginary[k] = phaseImaginary[k];
        }
        return Tridiagonal.diagonalize(order, values, offDiagonal, a, workers);
    }

    /** Replaces column k by the v that clears it below the subdiagonal; false if it is clear already. */
    private boolean makeReflection(double[] real, double[] imaginary, int k) {
        int top = k + 1;
        double norm = Math.sqrt(Vectors.dot(real, real, top, order) + Vectors.dot(imaginary, imaginary, top, order));
        double head = Math.sqrt(real[top] * real[top] + imaginary[top] * imaginary[top]);
        double cos = head < Tridiagonal.NEGLIGIBLE ? 1 : real[top] / head;
        double sin = head < Tridiagonal.NEGLIGIBLE ? 0 : imaginary[top] / head;
        offDiagonal[k] = -norm;
        phaseReal[top] = phaseReal[k] * cos - phaseImaginary[k] * sin;
        phaseImaginary[top] = phaseReal[k] * sin + phaseImaginary[k] * cos;
        real[top] += norm * cos;
        imaginary[top] += norm * sin;
        double scale = norm < Tridiagonal.NEGLIGIBLE ? 0 : 1 / Math.sqrt(norm * (norm + head));
        Vectors.scale(real, scale, real, top, order);
        Vectors.scale(imaginary, scale, imaginary, top, order);
        return scale != 0;
    }

    /** {@code A -= v w* + w v*} on the trailing matrix, with {@code w = A v - (v* A v / 2) v}. */
    private void reflect(double[][] a, int k) {
        workers.checkpoint(order - k);
        int top = k + 1;
        double[] vr = a[k];
        double[] vi = a[order + k];
        double[] wr = vectors[2];
        double[] wi = vectors[3];
        vectors[0] = vr;
        vectors[1] = vi;
        Arrays.fill(wr, 0);
        Arrays.fill(wi, 0);
        for (int j = top; j < order; j++) {
            addMultiple(wr, wi, vr[j], vi[j], a[j], a[order + j], top);
        }
        double half = (Vectors.dot(vr, wr, top, order) + Vectors.dot(vi, wi, top, order)) / 2;
        addMultiple(wr, wi, -half, 0, vr, vi, top);
        for (int j = top; j < order; j++) {
            Vectors.addFour(a[j], top, order, vectors, 0, 4, -wr[j], -wi[j], -vr[j], -vi[j]);
            Vectors.addFour(a[order + j], top, order, vectors, 0, 4, wi[j], -wr[j], vi[j], -vr[j]);
        }
    }

    /** {@code y += (re + i im) x} from a row on. */
    private void addMultiple(double[] yr, double[] yi, double re, double im, double[] xr, double[] xi, int top) {
        for (int i = top; i < order; i++) {
            yr[i] += re * xr[i] - im * xi[i];
            yi[i] += re * xi[i] + im * xr[i];
        }
    }
}

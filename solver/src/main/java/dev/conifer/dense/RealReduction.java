package dev.conifer.dense;

import dev.conifer.parallel.Workers;
import java.util.Arrays;

/**
 * Eigenvectors of a real symmetric matrix through {@code A = Q T Q'}, with T tridiagonal and Q a product of reflections
 * {@code I - v v'} (Golub and Van Loan, section 8.3.1).
 */
final class RealReduction {

    private final int order;
    private final Workers workers;
    private final double[] offDiagonal;
    private final double[] w;

    RealReduction(int order, Workers workers) {
        this.order = order;
        this.workers = workers;
        offDiagonal = new double[order];
        w = new double[order];
    }

    boolean eigenvectors(double[][] a, double[] values) {
        for (int k = 0; k < order; k++) {
            values[k] = a[k][k];
            if (k < order - 2) {
                reflect(a, k);
            } else if (k < order - 1) {
                offDiagonal[k] = a[k][k + 1];
            }
        }
        // Column k holds its reflection until those after it have been multiplied out.
        for (int k = order - 1; k >= 0; k--) {
            workers.checkpoint(order - k);
            double[] v = a[k];
            for (int j = k + 1; j < order && k < order - 2; j++) {
                Vectors.add(a[j], -Vectors.dot(v, a[j], k + 1, order), v, k + 1, order);
            }
            Arrays.fill(v, 0);
            v[k] = 1;
        }
        return Tridiagonal.diagonalize(order, values, offDiagonal, a, workers);
    }

    /** Clears column k below the subdiagonal, and leaves v in its place. */
    private void reflect(double[][] a, int k) {
        workers.checkpoint(order - k);
        double[] v = a[k];
        int top = k + 1;
        double norm = Math.sqrt(Vectors.dot(v, v, top, order));
        offDiagonal[k] = -Math.copySign(norm, v[top]);
        if (norm < Tridiagonal.NEGLIGIBLE) {
            Arrays.fill(v, 0);
            return;
        }
        v[top] -= offDiagonal[k];
        Vectors.scale(v, 1 / Math.sqrt(norm * Math.abs(v[top])), v, top, order);
        Arrays.fill(w, 0);
        Vectors.addColumns(w, top, order, a, top, order, v);
        Vectors.add(w, -Vectors.dot(v, w, top, order) / 2, v, top, order);
        for (int j = top; j < order; j++) {
            subtractTwo(a[j], w[j], v, v[j], w, top, order);
        }
    }

    private static void subtractTwo(double[] into, double a, double[] x, double b, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            into[i] -= a * x[i] + b * y[i];
        }
    }
}

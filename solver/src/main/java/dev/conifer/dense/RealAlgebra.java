package dev.conifer.dense;

import java.util.Arrays;

/** Real square matrices. */
final class RealAlgebra extends Algebra {
    /** Columns that stay in cache while the finished ones stream past. */
    private static final int PANEL = 16;

    private final RealReduction reduction;
    private final Lanczos lanczos;

    RealAlgebra(int order, Kernels kernels) {
        super(order, order, kernels);
        reduction = new RealReduction(order, kernels.workers());
        lanczos = new Lanczos(order);
    }

    @Override
    public void unpack(double[] packed, int offset, double[][] into) {
        int next = offset;
        for (int j = 0; j < order; j++) {
            double[] column = into[j];
            column[j] = packed[next++];
            for (int i = j + 1; i < order; i++) {
                column[i] = Packing.ROOT_HALF * packed[next++];
            }
        }
        mirror(into);
    }

    @Override
    public void pack(double[][] a, double[] packed, int offset) {
        int next = offset;
        for (int j = 0; j < order; j++) {
            double[] column = a[j];
            packed[next++] = column[j];
            for (int i = j + 1; i < order; i++) {
                packed[next++] = Packing.ROOT_TWO * column[i];
            }
        }
    }

    @Override
    public void multiply(double[][] a, double[][] b, double[][] into, boolean lowerOnly) {
        kernels.multiply(a, b, into, lowerOnly);
    }

    /** Left-looking, a panel at a time, so that the finished columns are read once a panel. */
    @Override
    public boolean cholesky(double[][] a) {
        if (kernels.factorsNatively(order)) {
            return kernels.nativeCholesky(a);
        }
        for (int first = 0; first < order; first += PANEL) {
            int end = Math.min(order, first + PANEL);
            if (first > 0) {
                kernels.workers().checkpoint();
            }
            for (int k = 0; k < first; k += 4) {
                for (int j = first; j < end; j++) {
                    subtractColumns(a, k, k + 4, j);
                }
            }
            for (int j = first; j < end; j++) {
                subtractColumns(a, first, j, j);
                if (!(a[j][j] > 0)) {
                    return false;
                }
                Vectors.scale(a[j], 1 / Math.sqrt(a[j][j]), a[j], j, order);
                Arrays.fill(a[j], 0, j, 0);
            }
        }
        return true;
    }

    private void subtractColumns(double[][] a, int first, int end, int j) {
        for (int k = first; k < end; k += 4) {
            double w1 = k + 1 < end ? -a[k + 1][j] : 0;
            double w2 = k + 2 < end ? -a[k + 2][j] : 0;
            double w3 = k + 3 < end ? -a[k + 3][j] : 0;
            Vectors.addFour(a[j], j, order, a, k, end, -a[k][j], w1, w2, w3);
        }
    }

    @Override
    public boolean eigenvectors(double[][] a, double[] values) {
        if (kernels.nativeEigenvectors(a, values)) {
            return true;
        }
        mirror(a);
        return reduction.eigenvectors(a, values);
    }

    @Override
    public double leastEigenvalue(double[][] a) {
        return lanczos.leastEigenvalue(a, kernels.workers());
    }
}

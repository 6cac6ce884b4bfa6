package dev.conifer.dense;

import java.util.Arrays;

/**
 * The cyclic Jacobi method (Golub and Van Loan, section 8.5), whose steps do not depend on the data and so suit lanes. A
 * complex entry is first made real by a phase on its row.
 */
final class LaneJacobi {
    /** Convergence is quadratic, so only data that is not finite reaches this. */
    private static final int MOST_SWEEPS = 30;

    private static final double ROUNDING = 0x1p-53;

    /** Keeps 0 / 0 out of the angles without a branch. */
    private static final double TINY = 1e-150;

    private final LaneAlgebra algebra;
    private final double[] cosine = new double[LaneAlgebra.MOST_LANES];
    private final double[] sine = new double[LaneAlgebra.MOST_LANES];

    LaneJacobi(LaneAlgebra algebra) {
        this.algebra = algebra;
    }

    boolean diagonalize(double[][] a, double[][] vectors) {
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            boolean diagonal = true;
            for (int p = 0; p < algebra.order; p++) {
                for (int q = p + 1; q < algebra.order; q++) {
                    if (!isNegligible(a, p, q)) {
                        diagonal = false;
                        if (algebra.complex) {
                            makeReal(a, vectors, p, q);
                        }
                        annihilate(a, vectors, p, q);
                    }
                }
            }
            if (diagonal) {
                return true;
            }
        }
        return false;
    }

    private boolean isNegligible(double[][] a, int p, int q) {
        double[] first = a[algebra.at(p, p)];
        double[] second = a[algebra.at(q, q)];
        for (int entry = algebra.at(q, p); entry < a.length; entry += algebra.imaginary) {
            double[] off = a[entry];
            for (int lane = 0; lane < algebra.lanes; lane++) {
                if (!(Math.abs(off[lane])
                        <= ROUNDING * (Math.abs(first[lane]) + Math.abs(second[lane])) + Tridiagonal.NEGLIGIBLE)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Multiplies column q by the phase of {@code A[q, p]}, and row q by its conjugate. */
    private void makeReal(double[][] a, double[][] vectors, int p, int q) {
        int lanes = algebra.lanes;
        int im = algebra.imaginary;
        double[] real = a[algebra.at(q, p)];
        double[] imaginary = a[im + algebra.at(q, p)];
        for (int lane = 0; lane < lanes; lane++) {
            double re = real[lane] + TINY;
            double inverse = 1 / Math.sqrt(re * re + imaginary[lane] * imaginary[lane]);
            cosine[lane] = re * inverse;
            sine[lane] = imaginary[lane] * inverse;
        }
        for (int k = 0; k < algebra.order; k++) {
            int entry = algebra.at(Math.max(k, q), Math.min(k, q));
            if (k != q) {
                Lanes.rotate(a[entry], a[im + entry], cosine, k < q ? 1 : -1, sine, lanes);
            }
            Lanes.rotate(vectors[algebra.at(k, q)], vectors[im + algebra.at(k, q)], cosine, -1, sine, lanes);
        }
        Arrays.fill(imaginary, 0, lanes, 0);
    }

    private void annihilate(double[][] a, double[][] vectors, int p, int q) {
        int lanes = algebra.lanes;
        double[] first = a[algebra.at(p, p)];
        double[] second = a[algebra.at(q, q)];
        double[] off = a[algebra.at(q, p)];
        findTangents(first, second, off);
        Lanes.addProduct(first, 1, sine, off, lanes);
        Lanes.addProduct(second, -1, sine, off, lanes);
        Arrays.fill(off, 0, lanes, 0);
        Arrays.fill(cosine, 0, lanes, 1);
        Lanes.addProduct(cosine, 1, sine, sine, lanes);
        Lanes.inverseRoot(cosine, cosine, lanes);
        Lanes.multiply(sine, cosine, lanes);
        for (int part = 0; part < a.length; part += algebra.imaginary) {
            for (int k = 0; k < algebra.order; k++) {
                if (k != p && k != q) {
                    // Between p and q the lower triangle holds the conjugate of just one of the two entries.
                    int sign = part > 0 && p < k && k < q ? -1 : 1;
                    double[] x = a[part + algebra.at(Math.max(k, p), Math.min(k, p))];
                    double[] y = a[part + algebra.at(Math.max(k, q), Math.min(k, q))];
                    Lanes.rotate(x, y, cosine, sign, sine, lanes);
                }
                Lanes.rotate(
                        vectors[part + algebra.at(k, p)], vectors[part + algebra.at(k, q)], cosine, 1, sine, lanes);
            }
        }
    }

    /** Puts the tangent of the smaller angle, {@code off sign(h) / (|h| + sqrt(h^2 + off^2))}, in the sines. */
    private void findTangents(double[] first, double[] second, double[] off) {
        double[] half = cosine;
        double[] tangent = sine;
        for (int lane = 0, lanes = algebra.lanes; lane < lanes; lane++) {
            half[lane] = 0.5 * (first[lane] - second[lane]) + TINY;
        }
        for (int lane = 0, lanes = algebra.lanes; lane < lanes; lane++) {
            double h = half[lane];
            double size = Math.abs(h);
            tangent[lane] = off[lane] / (size + Math.sqrt(h * h + off[lane] * off[lane])) * (h / size);
        }
    }
}

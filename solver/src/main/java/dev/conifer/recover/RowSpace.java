package dev.conifer.recover;

import dev.conifer.dense.Vectors;
import java.util.Arrays;

/** Real or complex row vectors of one width. A complex vector alternates real and imaginary parts. */
record RowSpace(int width, boolean complex) {
    /** Convergence is quadratic, so this only ends rotations that chase rounding errors. */
    private static final int MAX_SWEEPS = 30;

    private static final double ROUNDING = 0x1p-50;

    double[][] zeros(int count) {
        double[][] rows = new double[count][];
        for (int k = 0; k < count; k++) {
            rows[k] = new double[complex ? 2 * width : width];
        }
        return rows;
    }

    double real(double[] x, int k) {
        return x[complex ? 2 * k : k];
    }

    double imaginary(double[] x, int k) {
        return complex ? x[2 * k + 1] : 0;
    }

    double squaredEntry(double[] x, int k) {
        return complex ? x[2 * k] * x[2 * k] + x[2 * k + 1] * x[2 * k + 1] : x[k] * x[k];
    }

    void set(double[] x, int k, double real, double imaginary) {
        if (complex) {
            x[2 * k] = real;
            x[2 * k + 1] = imaginary;
        } else {
            x[k] = real;
        }
    }

    void setUnit(double[] x, int k) {
        Arrays.fill(x, 0);
        set(x, k, 1, 0);
    }

    /** The real part of {@code x y*}. */
    double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }

    /** The imaginary part of {@code x y*}. */
    double cross(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; complex && k < x.length; k += 2) {
            sum += x[k + 1] * y[k] - x[k] * y[k + 1];
        }
        return sum;
    }

    /** {@code y += (real + i imaginary) x}. */
    void add(double[] y, double real, double imaginary, double[] x) {
        for (int k = 0; k < y.length; k++) {
            y[k] += real * x[k];
        }
        for (int k = 0; imaginary != 0 && k < y.length; k += 2) {
            y[k] -= imaginary * x[k + 1];
            y[k + 1] += imaginary * x[k];
        }
    }

    /**
     * Makes {@code basis[count]} a unit vector orthogonal to the orthonormal rows before it, by Gram-Schmidt with
     * reorthogonalisation. If nothing but rounding is left of it, it becomes a free direction.
     */
    void orthonormalise(double[][] basis, int count) {
        double[] x = basis[count];
        double before = dot(x, x);
        for (int round = 0; round < 3 && before > Double.MIN_NORMAL; round++) {
            for (int k = 0; k < count; k++) {
                add(x, -dot(x, basis[k]), -cross(x, basis[k]), basis[k]);
            }
            double after = dot(x, x);
            if (after > before / 4) {
                Vectors.scale(x, 1 / Math.sqrt(after), x, 0, x.length);
                return;
            }
            before = after;
        }
        freeDirection(basis, count);
    }

    /** Extends an orthonormal basis from the first coordinate that it leaves room for, which keeps the rank low. */
    void freeDirection(double[][] basis, int count) {
        int coordinate = 0;
        while (coordinate < width - 1 && room(basis, count, coordinate) < 0.5 / width) {
            coordinate++;
        }
        setUnit(basis[count], coordinate);
        orthonormalise(basis, count);
    }

    private double room(double[][] basis, int count, int coordinate) {
        double room = 1;
        for (int k = 0; k < count; k++) {
            room -= squaredEntry(basis[k], coordinate);
        }
        return room;
    }

    /**
     * Replaces the first rows M by {@code W M}, with W unitary, so that they are orthogonal and of decreasing norm: the
     * singular value decomposition by one-sided Jacobi rotations.
     *
     * @param unitary receives W
     * @param weights receives the squared norms
     */
    void diagonalise(double[][] rows, int count, double[][] unitary, double[] weights) {
        double total = 0;
        for (int k = 0; k < count; k++) {
            setUnit(unitary[k], k);
            weights[k] = dot(rows[k], rows[k]);
            total += weights[k];
        }
        double negligible = ROUNDING * ROUNDING * total / 64;
        boolean changed = count > 1;
        for (int sweep = 0; changed && sweep < MAX_SWEEPS; sweep++) {
            changed = false;
            for (int p = 0; p < count; p++) {
                for (int q = p + 1; q < count; q++) {
                    if (weights[q] > weights[p]) {
                        swap(rows, p, q);
                        swap(unitary, p, q);
                        double weight = weights[p];
                        weights[p] = weights[q];
                        weights[q] = weight;
                        changed = true;
                    }
                    changed |= weights[q] > negligible && separate(rows, p, q, unitary, weights);
                }
            }
        }
    }

    private static void swap(double[][] rows, int p, int q) {
        double[] row = rows[p];
        rows[p] = rows[q];
        rows[q] = row;
    }

    /** Rotates a row and a shorter one to right angles, and says whether that was needed. */
    private boolean separate(double[][] rows, int p, int q, double[][] unitary, double[] weights) {
        double real = dot(rows[p], rows[q]);
        double imaginary = cross(rows[p], rows[q]);
        double overlap = Math.sqrt(real * real + imaginary * imaginary);
        if (overlap <= ROUNDING * Math.sqrt(width * weights[p] * weights[q])) {
            return false;
        }
        double cotangent = (weights[p] - weights[q]) / (2 * overlap);
        double tangent = 1 / (cotangent + Math.sqrt(1 + cotangent * cotangent));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double sine = cosine * tangent / overlap;
        rotate(rows[p], rows[q], cosine, sine * real, sine * imaginary);
        rotate(unitary[p], unitary[q], cosine, sine * real, sine * imaginary);
        weights[p] = dot(rows[p], rows[p]);
        weights[q] = dot(rows[q], rows[q]);
        return true;
    }

    /** {@code (x, y) = (c x + s y, c y - conj(s) x)}, where {@code s = real + i imaginary}. */
    private void rotate(double[] x, double[] y, double c, double real, double imaginary) {
        if (!complex) {
            for (int k = 0; k < x.length; k++) {
                double old = x[k];
                x[k] = c * old + real * y[k];
                y[k] = c * y[k] - real * old;
            }
            return;
        }
        for (int k = 0; k < x.length; k += 2) {
            double oldReal = x[k];
            double oldImaginary = x[k + 1];
            x[k] = c * oldReal + real * y[k] - imaginary * y[k + 1];
            x[k + 1] = c * oldImaginary + real * y[k + 1] + imaginary * y[k];
            y[k] = c * y[k] - real * oldReal - imaginary * oldImaginary;
            y[k + 1] = c * y[k + 1] - real * oldImaginary + imaginary * oldReal;
        }
    }
}

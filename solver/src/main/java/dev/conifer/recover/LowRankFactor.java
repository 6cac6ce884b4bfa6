package dev.conifer.recover;

/** The factor U of {@code X = U U*}, row by row. The imaginary part is empty where U is real. */
public record LowRankFactor(int order, int rank, double[] real, double[] imaginary) {
    /** The real part of {@code X[i, j]}. */
    public double real(int i, int j) {
        double sum = dot(real, i, real, j);
        return imaginary.length == 0 ? sum : sum + dot(imaginary, i, imaginary, j);
    }

    /** The imaginary part of {@code X[i, j]}. */
    public double imaginary(int i, int j) {
        return imaginary.length == 0 ? 0 : dot(imaginary, i, real, j) - dot(real, i, imaginary, j);
    }

    /** The diagonal of X. */
    public double[] diagonal() {
        double[] diagonal = new double[order];
        for (int i = 0; i < order; i++) {
            diagonal[i] = real(i, i);
        }
        return diagonal;
    }

    public LowRankFactor copy() {
        return new LowRankFactor(order, rank, real.clone(), imaginary.clone());
    }

    /** Multiplies a row of U, in place. */
    public void scaleRow(int row, double factor) {
        for (int k = row * rank; k < (row + 1) * rank; k++) {
            real[k] *= factor;
            if (imaginary.length > 0) {
                imaginary[k] *= factor;
            }
        }
    }

    private double dot(double[] left, int i, double[] right, int j) {
        double sum = 0;
        for (int k = 0; k < rank; k++) {
            sum += left[i * rank + k] * right[j * rank + k];
        }
        return sum;
    }
}

package dev.conifer.dense;

/** Square matrices of one order, real or complex. An instance owns scratch space, so each thread needs its own. */
public abstract sealed class Algebra permits RealAlgebra, ComplexAlgebra {
    /** The columns that stay in cache while a transposition reads across them. */
    private static final int TRANSPOSE_TILE = 32;

    final int order;
    final Kernels kernels;
    private final int columns;
    private final double[][] half;
    private final double[][] flipped;

    Algebra(int order, int columns, Kernels kernels) {
        this.order = order;
        this.columns = columns;
        this.kernels = kernels;
        half = new double[columns][order];
        flipped = new double[columns][order];
    }

    public static Algebra of(int order, boolean complex, Kernels kernels) {
        return complex ? new ComplexAlgebra(order, kernels) : new RealAlgebra(order, kernels);
    }

    /** A new zero matrix. */
    public final double[][] matrix() {
        return new double[columns][order];
    }

    /** Reads a whole matrix from its {@linkplain Packing packed form}. */
    public abstract void unpack(double[] packed, int offset, double[][] into);

    /** Writes the {@linkplain Packing packed form} of the matrix with the given lower triangle. */
    public abstract void pack(double[][] a, double[] packed, int offset);

    /** {@code into = A B}, which must be neither operand. With {@code lowerOnly} the upper triangle is undefined. */
    public abstract void multiply(double[][] a, double[][] b, double[][] into, boolean lowerOnly);

    /** Replaces a matrix, given by its lower triangle, by its Cholesky factor; false unless it is positive definite. */
    public abstract boolean cholesky(double[][] a);

    /** Replaces a matrix, given by its lower triangle, by its eigenvectors, in no order; false if it is not finite. */
    public abstract boolean eigenvectors(double[][] a, double[] values);

    /** An estimate from above of the least eigenvalue of a whole matrix, exact at small orders. */
    public abstract double leastEigenvalue(double[][] a);

    /** {@code into = A*}, which must not be A. */
    public final void adjoint(double[][] a, double[][] into) {
        for (int part = 0; part < columns; part += order) {
            double sign = part == 0 ? 1 : -1;
            for (int first = 0; first < order; first += TRANSPOSE_TILE) {
                int end = Math.min(order, first + TRANSPOSE_TILE);
                for (int j = 0; j < order; j++) {
                    double[] target = into[part + j];
                    for (int i = first; i < end; i++) {
                        target[i] = sign * a[part + i][j];
                    }
                }
            }
        }
    }

    /** Fills the upper triangle from the lower. */
    public final void mirror(double[][] a) {
        for (int part = 0; part < columns; part += order) {
            double sign = part == 0 ? 1 : -1;
            for (int first = 0; first < order; first += TRANSPOSE_TILE) {
                for (int j = first + 1; j < order; j++) {
                    double[] target = a[part + j];
                    for (int i = first, end = Math.min(j, first + TRANSPOSE_TILE); i < end; i++) {
                        target[i] = sign * a[part + i][j];
                    }
                }
            }
        }
        for (int j = order; j < columns; j++) {
            a[j][j - order] = 0;
        }
    }

    /** The lower triangle of {@code A X A*} for a whole Hermitian X, which {@code into} may be. */
    public final void congruence(double[][] a, double[][] x, double[][] into) {
        multiply(a, x, half, false);
        adjoint(half, flipped);
        multiply(a, flipped, into, true);
    }

    /** Takes a packed X to the packed {@code F X F*}, or {@code F* X F}, which may replace it. Overwrites two matrices. */
    public final void transform(
            double[][] f,
            boolean adjoint,
            double[] packed,
            double[] into,
            int offset,
            double[][] first,
            double[][] second) {
        if (kernels.nativeCongruence(f, adjoint, packed, into, offset)) {
            return;
        }
        if (adjoint) {
            adjoint(f, second);
        }
        unpack(packed, offset, first);
        congruence(adjoint ? second : f, first, first);
        pack(first, into, offset);
    }

    /** The whole of {@code A A*}. */
    public final void gram(double[][] a, double[][] into) {
        adjoint(a, flipped);
        multiply(a, flipped, into, true);
        mirror(into);
    }

    /** The whole of {@code (A B + B A) / 2} for Hermitian A and B, either of which {@code into} may be. */
    public final void jordanProduct(double[][] a, double[][] b, double[][] into) {
        multiply(a, b, half, false);
        adjoint(half, flipped);
        for (int j = 0; j < columns; j++) {
            Vectors.combine(into[j], 0.5, half[j], 0.5, flipped[j]);
        }
    }
}

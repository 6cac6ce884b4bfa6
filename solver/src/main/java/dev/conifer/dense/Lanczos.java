package dev.conifer.dense;

import dev.conifer.parallel.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** The least Ritz value of a real symmetric matrix on a Krylov space, with full reorthogonalisation. */
public final class Lanczos {
    /** Enough for the extreme eigenvalue to a few digits, which is all that a step length needs. */
    private static final int MOST_STEPS = 32;
    /** A new vector that keeps less of its length than this is rounding: the Krylov space is complete. */
    private static final double INVARIANT = 1e-10;

    private final int order;
    private final double[][] basis;
    private final double[] diagonal;
    private final double[] off;

    Lanczos(int order) {
        this(order, MOST_STEPS);
    }

    public Lanczos(int order, int mostSteps) {
        this.order = order;
        int steps = Math.min(order, mostSteps);
        basis = new double[steps + 1][order];
        diagonal = new double[steps];
        off = new double[steps];
        // A fixed start without structure, so that no symmetry of the matrix hides an eigenvector.
        SplittableRandom random = new SplittableRandom(order);
        for (int i = 0; i < order; i++) {
            basis[0][i] = random.nextDouble() - 0.5;
        }
        Vectors.scale(basis[0], 1 / Vectors.norm(basis[0]), basis[0], 0, order);
    }

    double leastEigenvalue(double[][] a, Workers workers) {
        return leastEigenvalue((x, product) -> {
            workers.checkpoint(order);
            Vectors.addColumns(product, 0, order, a, 0, order, x);
        });
    }

    /** For the matrix that writes its product with a first vector into a second, which comes as zeros. */
    public double leastEigenvalue(BiConsumer<double[], double[]> matrix) {
        int steps = 0;
        boolean growing = true;
        while (growing && steps < diagonal.length) {
            double[] next = basis[steps + 1];
            Arrays.fill(next, 0);
            matrix.accept(basis[steps], next);
            double length = Vectors.norm(next);
            diagonal[steps] = Vectors.dot(next, basis[steps]);
            for (int k = steps; k >= 0; k--) {
                Vectors.add(next, -Vectors.dot(next, basis[k]), basis[k]);
            }
            off[steps] = Vectors.norm(next);
            growing = off[steps] > INVARIANT * length;
            Vectors.scale(next, 1 / off[steps], next, 0, order);
            steps++;
        }
        return Tridiagonal.leastEigenvalue(steps, diagonal, off);
    }
}

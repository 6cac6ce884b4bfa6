package dev.conifer.lowrank;

import dev.conifer.dense.KrylovSpace;
import dev.conifer.dense.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Estimates the least eigenvalue of the slack S against the stiffness D. It only steers the method: verification has its own
 * proof.
 */
final class SlackSpectrum {
    private static final int FIRST_STEPS = 12;

    /** An estimate has settled when half as many steps again change it by less than this share. */
    private static final double SETTLED = 0.1;

    /** In exact arithmetic the order would be enough steps. This multiple allows for repeated Ritz values. */
    private static final int MOST_STEPS_A_VERTEX = 4;

    private final AugmentedLagrangian function;
    private final double[] scales;
    private final double[] scaled;
    private final KrylovSpace space;

    SlackSpectrum(AugmentedLagrangian function, SplittableRandom random) {
        this.function = function;
        scales = new double[function.slack().order()];
        scaled = new double[scales.length];
        space = new KrylovSpace(scales.length, this::multiply, random);
    }

    private void multiply(double[] vector, double[] into) {
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = scales[i] * vector[i];
        }
        function.shares().sum(into.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                into[i] = scales[i] * function.slack().dot(i, scaled);
            }
            return 0;
        });
    }

    /**
     * The least delta with {@code S + delta D} semidefinite, from below.
     *
     * @param blur the stationarity of Y. Some eigenvalue is that close to 0, and no finer detail has a meaning
     */
    double deficit(double blur) {
        Arrays.setAll(scales, i -> 1 / Math.sqrt(function.stiffness()[i]));
        space.restart();
        double least = Double.POSITIVE_INFINITY;
        double before;
        do {
            space.growTo(Math.max(FIRST_STEPS, space.steps() * 3 / 2));
            before = least;
            least = space.leastValue();
        } while ((least > blur || before - least > SETTLED * Math.max(blur, -least))
                && !space.isComplete()
                && space.steps() < MOST_STEPS_A_VERTEX * scales.length);
        return Math.max(0, -least);
    }

    /** The products with a vector that the last estimate took. */
    int steps() {
        return space.steps();
    }

    /** The direction of the last estimate. */
    double[] direction() {
        return Vectors.product(scales, space.leastVector());
    }
}

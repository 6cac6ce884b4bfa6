package dev.conifer.quadratic;

import java.util.Arrays;

/**
 * How much of a symmetric matrix may be due to writing its entries with 8 digits or 8 decimals, perhaps before the whole
 * was scaled. Digits leave each entry a relative error. Decimals leave all entries multiples of one step, and each off by
 * half of it.
 */
final class RoundingErrors {
    private static final double DIGITS_ERROR = 5e-8;

    private static final double LAST_DECIMAL = 1e-8;

    /** The last decimal of a covariance in percent. Coarser numbers were more likely typed than rounded. */
    private static final double LARGEST_STEP = 1e4 * LAST_DECIMAL;

    /** Fewer different numbers than a full matrix of order 3 has share a step by chance. */
    private static final int FEWEST_SIZES = 6;

    /** Where the step is more than this share of a diagonal entry, the data is tiny and not rounded. */
    private static final double COARSEST_ROUNDING = 1e-3;

    /** How far from a whole number of steps an entry may be. */
    private static final double OFF_STEP = 1e-3;

    private RoundingErrors() {}

    /** A diagonal that outweighs the errors of the entries of one triangle, by Gershgorin's theorem. */
    static double[] outweighing(int[] rows, int[] columns, double[] values, double[] diagonal) {
        double[] errors = new double[diagonal.length];
        if (Arrays.stream(diagonal).anyMatch(entry -> entry < 0)) {
            return errors;
        }
        double halfStep = step(values, diagonal) / 2;
        for (int k = 0; k < values.length; k++) {
            int i = rows[k];
            int j = columns[k];
            // Relative errors are weighed as correlations, so that they do not depend on the units.
            double relative = diagonal[i] > 0 && diagonal[j] > 0
                    ? DIGITS_ERROR * Math.abs(values[k]) / (Math.sqrt(diagonal[i]) * Math.sqrt(diagonal[j]))
                    : 0;
            errors[i] += halfStep + relative * diagonal[i];
            errors[j] += i == j ? 0 : halfStep + relative * diagonal[j];
        }
        for (int i = 0; i < errors.length; i++) {
            // A variance may have been rounded to zero.
            errors[i] += diagonal[i] == 0 ? halfStep : 0;
        }
        return errors;
    }

    /** The step to which the entries were rounded, or 0. */
    private static double step(double[] values, double[] diagonal) {
        double[] sizes =
                Arrays.stream(values).map(Math::abs).sorted().distinct().toArray();
        double[] variances = Arrays.stream(diagonal).sorted().toArray();
        // The form may be half of the matrix that was rounded.
        boolean unscaled = LAST_DECIMAL <= COARSEST_ROUNDING * variances[0] && divides(LAST_DECIMAL / 2, sizes);
        // A step that the entries themselves show may be coarse for some of the variances.
        double shown = shownStep(sizes);
        boolean fine = shown <= COARSEST_ROUNDING * variances[(variances.length - 1) / 2];
        return Math.max(unscaled ? LAST_DECIMAL : 0, fine ? shown : 0);
    }

    /** The common divisor of increasing numbers, if most of them use its digit as typed numbers would not; or else 0. */
    private static double shownStep(double[] sizes) {
        double step = commonDivisor(sizes);
        long witnesses = Arrays.stream(sizes)
                .filter(size -> Math.rint(size / step) % 10 != 0)
                .count();
        boolean shown = sizes.length >= FEWEST_SIZES && 2 * witnesses > sizes.length && divides(step, sizes);
        return shown && step <= (1 + OFF_STEP) * LARGEST_STEP ? step : 0;
    }

    private static boolean divides(double step, double[] sizes) {
        return Arrays.stream(sizes).allMatch(size -> Math.abs(size / step - Math.rint(size / step)) < OFF_STEP);
    }

    /** Euclid's algorithm on increasing numbers, in which a remainder within its own rounding error counts as zero. */
    private static double commonDivisor(double[] sizes) {
        double divisor = sizes[0];
        for (double size : sizes) {
            double larger = size;
            double largerError = 2 * Math.ulp(size);
            double smaller = divisor;
            double smallerError = 2 * Math.ulp(divisor);
            while (smaller > smallerError) {
                double remainder = Math.abs(Math.IEEEremainder(larger, smaller));
                double error = largerError + Math.rint(larger / smaller) * smallerError;
                larger = smaller;
                largerError = smallerError;
                smaller = remainder;
                smallerError = error;
            }
            divisor = size / Math.rint(size / larger);
        }
        return divisor;
    }
}

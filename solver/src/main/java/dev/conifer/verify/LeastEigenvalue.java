package dev.conifer.verify;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.dense.Vectors;
import dev.conifer.ldl.Definiteness;
import dev.conifer.ldl.LeastShift;
import dev.conifer.ldl.RealEntries;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Pattern;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How far a sparse matrix is from positive semidefinite, by a search for the shift that makes it definite. A factorisation
 * tests that, or a {@link RandomisedBound} where there is no order for one.
 */
final class LeastEigenvalue {
    private static final double ROUNDING = 8 * Math.ulp(1.0);
    private static final double PRECISION = 1.5;

    /** The first shift, as a share of the norm. It only lets rows of zeros pass. */
    private static final double NEGLIGIBLE = 1e-24;

    private final Pattern pattern;
    private final double[] values;
    private final Workers workers;

    /** The same matrix, or for a Hermitian one its real embedding. */
    private final RealEntries real;

    private final @Nullable Definiteness factorisation;

    /** Once it is known to be definite as it stands, it is so in any units. */
    private boolean definite;

    /**
     * For the matrix whose rows of the program are given, by place.
     *
     * @param tree covers the pattern
     */
    LeastEigenvalue(Pattern pattern, double[] byPlace, @Nullable CliqueTree tree, Workers workers) {
        this.pattern = pattern;
        this.workers = workers;
        values = new double[pattern.size()];
        for (int place = 0; place < values.length; place++) {
            values[place] = byPlace[place] / pattern.weight(place);
        }
        real = pattern.hermitian()
                ? RealEntries.ofComplex(pattern.rows(), pattern.columns(), pattern.imaginary(), values)
                : RealEntries.ofReal(pattern.rows(), pattern.columns(), values);
        factorisation = tree == null ? null : new Definiteness(real, tree, workers);
        definite = factorisation != null && factorisation.holds(0, new double[pattern.order()]);
    }

    /**
     * Minus the least eigenvalue after congruence by the inverse roots of the sizes, from above and within half; zero
     * where rounding explains it.
     *
     * @param sizes a positive number for each vertex
     * @param noise the rounding error that each place already has
     */
    double deficit(double[] sizes, double[] noise) {
        // By Gershgorin, a row's errors are outweighed by their sum on its diagonal.
        double[] rounding = new double[sizes.length];
        double squares = 0;
        for (int place = 0; place < values.length && !definite; place++) {
            int row = pattern.rows()[place];
            int column = pattern.columns()[place];
            double size = Math.sqrt(sizes[row]) * Math.sqrt(sizes[column]);
            double entry = Math.abs(values[place]) / size;
            squares += entry * entry;
            rounding[row] += noise[place] / size / 2;
            rounding[column] += noise[place] / size / 2 + (row == column ? ROUNDING * entry : 0);
        }
        double high = 2 * Math.sqrt(squares);
        if (!(high > 0 && Double.isFinite(high))) {
            return high;
        }
        double least = NEGLIGIBLE * high;
        if (factorisation != null) {
            return factored(factorisation, sizes, rounding, least, high) - least;
        }
        RandomisedBound bound = new RandomisedBound(real, sizes, workers);
        double deficit = bound.deficit(Vectors.largest(rounding), least, high, PRECISION);
        definite = bound.holds(0);
        return deficit;
    }

    private static double factored(Definiteness test, double[] sizes, double[] rounding, double low, double high) {
        double[] shifts = new double[sizes.length];
        return new LeastShift(test, Vectors.product(rounding, sizes), sizes, PRECISION, low)
                .between(low, high, shift -> {
                    Arrays.setAll(shifts, i -> (shift + rounding[i]) * sizes[i]);
                    return test.holds(1, shifts);
                });
    }
}

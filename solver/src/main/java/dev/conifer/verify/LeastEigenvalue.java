package dev.conifer.verify;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.chordal.Elimination;
import dev.conifer.chordal.Graph;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.ldl.Definiteness;
import dev.conifer.program.Pattern;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How far a sparse matrix is from positive semidefinite, by bisection on the shift that lets it be factored. Without an
 * order for that, it is the shift that makes its diagonal dominant, which may be far larger.
 */
final class LeastEigenvalue {
    private static final double ROUNDING = 8 * Math.ulp(1.0);
    private static final double PRECISION = 1.5;

    /** The first shift, as a share of the norm. It only lets rows of zeros pass. */
    private static final double NEGLIGIBLE = 1e-24;

    private final Pattern pattern;
    private final double[] values;
    private final @Nullable Definiteness test;

    /**
     * For the matrix whose rows of the program are given, by place.
     *
     * @param tree covers the pattern
     */
    LeastEigenvalue(Pattern pattern, double[] byPlace, @Nullable CliqueTree tree, Kernels kernels) {
        this.pattern = pattern;
        values = new double[pattern.size()];
        for (int place = 0; place < values.length; place++) {
            values[place] = byPlace[place] / pattern.weight(place);
        }
        if (tree == null) {
            test = null;
        } else {
            test = pattern.hermitian()
                    ? realEmbedding(pattern, values, tree, kernels)
                    : new Definiteness(pattern.rows(), pattern.columns(), values, tree, kernels);
        }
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
        double[] radii = new double[sizes.length];
        double squares = 0;
        for (int place = 0; place < values.length; place++) {
            int row = pattern.rows()[place];
            int column = pattern.columns()[place];
            double size = Math.sqrt(sizes[row]) * Math.sqrt(sizes[column]);
            double entry = Math.abs(values[place]) / size;
            squares += entry * entry;
            radii[row] += row == column ? -values[place] / size : entry;
            radii[column] += row == column ? 0 : entry;
            rounding[row] += noise[place] / size / 2;
            rounding[column] += noise[place] / size / 2 + (row == column ? ROUNDING * entry : 0);
        }
        double high = 2 * Math.sqrt(squares);
        if (!(high > 0 && Double.isFinite(high))) {
            return high;
        }
        if (test == null) {
            Vectors.add(radii, -1, rounding);
            return Math.max(0, Arrays.stream(radii).max().orElse(0));
        }
        double[] shifts = new double[(pattern.hermitian() ? 2 : 1) * pattern.order()];
        double least = NEGLIGIBLE * high;
        double low = least;
        for (double shift = least; high > PRECISION * low; shift = Math.sqrt(low) * Math.sqrt(high)) {
            for (int i = 0; i < shifts.length; i++) {
                int vertex = pattern.hermitian() ? i / 2 : i;
                shifts[i] = (shift + rounding[vertex]) * sizes[vertex];
            }
            if (test.holds(1, shifts)) {
                high = shift;
            } else {
                low = shift;
            }
        }
        return high - least;
    }

    /** The real matrix with the block {@code [Re, -Im; Im, Re]} for each entry, which has the same eigenvalues. */
    private static Definiteness realEmbedding(Pattern pattern, double[] values, CliqueTree tree, Kernels kernels) {
        int[] rows = new int[2 * values.length];
        int[] columns = new int[rows.length];
        double[] doubled = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            int place = k / 2;
            boolean imaginary = pattern.imaginary()[place];
            rows[k] = 2 * pattern.rows()[place] + (imaginary ? 1 - k % 2 : k % 2);
            columns[k] = 2 * pattern.columns()[place] + k % 2;
            doubled[k] = imaginary && k % 2 == 1 ? -values[place] : values[place];
        }
        int[] order = new int[2 * pattern.order()];
        for (int k = 0; k < order.length; k++) {
            order[k] = 2 * tree.order()[k / 2] + k % 2;
        }
        CliqueTree embedded =
                Elimination.of(Graph.of(order.length, rows, columns), order).cliqueTree();
        return new Definiteness(rows, columns, doubled, embedded, kernels);
    }
}

package dev.conifer.verify;

import dev.conifer.model.Expression.Term;
import dev.conifer.model.MatrixEntry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Proves that terms in the entries of matrix variables are {@code <A, X>} for an A that is positive definite on the vertices
 * that they touch. A is scaled to a unit diagonal, lowered by a margin, and factored. If that succeeds, the rounding errors
 * of the scaling and of a factorisation of order n have moved no eigenvalue by more than about n squared units of roundoff,
 * which is far within the margin.
 */
final class DefiniteForm {
    /** A singular matrix that was written to six digits can be definite by nearly this much, and is not meant to be. */
    private static final double MARGIN = 1e-4;

    /** The most vertices with entries off the diagonal. It keeps a scan linear in time, and an exact check quick. */
    private static final int MOST_COUPLED = 50;

    private record Vertex(int matrix, int index) {}

    private DefiniteForm() {}

    /** Whether the terms times the sign are such a form. Their diagonal coefficients must then be known to be positive. */
    static boolean isPositive(List<Term> terms, int sign) {
        Map<Vertex, Integer> places = new HashMap<>();
        boolean complex = false;
        for (Term term : terms) {
            MatrixEntry entry = (MatrixEntry) term.variable();
            if (entry.row() != entry.column()) {
                places.putIfAbsent(vertex(entry, entry.row()), places.size());
                places.putIfAbsent(vertex(entry, entry.column()), places.size());
                complex |= entry.isImaginary();
            }
            if (places.size() > MOST_COUPLED) {
                return false;
            }
        }
        int n = places.size();
        // R + iS is definite if [R -S; S R] is.
        double[][] a = new double[complex ? 2 * n : n][complex ? 2 * n : n];
        for (Term term : terms) {
            MatrixEntry entry = (MatrixEntry) term.variable();
            Integer i = places.get(vertex(entry, entry.row()));
            Integer j = places.get(vertex(entry, entry.column()));
            if (i == null || j == null) {
                continue;
            }
            double value = sign * term.coefficient() / (i.equals(j) ? 1 : 2);
            if (entry.isImaginary()) {
                a[n + i][j] = value;
                a[n + j][i] = -value;
            } else {
                for (int shift = 0; shift < a.length; shift += n) {
                    a[shift + Math.max(i, j)][shift + Math.min(i, j)] = value;
                }
            }
        }
        return exceedsMargin(a);
    }

    private static Vertex vertex(MatrixEntry entry, int index) {
        return new Vertex(entry.matrix().index(), index);
    }

    /** Cholesky's method on the lower triangle. A zero on the diagonal makes a pivot that is not a number. */
    private static boolean exceedsMargin(double[][] a) {
        double[] roots = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            roots[i] = Math.sqrt(a[i][i]);
            for (int j = 0; j <= i; j++) {
                double rest = a[i][j] / roots[i] / roots[j] - (i == j ? MARGIN : 0);
                for (int k = 0; k < j; k++) {
                    rest -= a[i][k] * a[j][k];
                }
                a[i][j] = i == j ? Math.sqrt(rest) : rest / a[j][j];
            }
            if (!(a[i][i] > 0)) {
                return false;
            }
        }
        return true;
    }
}

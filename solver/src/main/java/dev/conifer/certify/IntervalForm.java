package dev.conifer.certify;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** A sum of products {@code q di dj} whose coefficients are known to lie in intervals. */
final class IntervalForm {
    /** Fractions of the diagonal to take away, from strictly convex down to convex only up to rounding. */
    private static final double[] MARGINS = {0.1, 1e-3, 1e-6, 1e-9, -1e-14, -1e-11, -1e-8};

    /** For each variable, 1 + its row in the form's matrix, or 0 if it has none. */
    private final int[] places;

    private final Map<Long, Interval> coefficients = new LinkedHashMap<>();
    private int order;

    private record Interval(double low, double high) {}

    IntervalForm(int variables) {
        places = new int[variables];
    }

    /** Adds a product; the same pair must always come in the same order. */
    void add(int i, int j, double least, double most) {
        long pair = (long) rowOf(i) * places.length + rowOf(j);
        Interval sum = coefficients.getOrDefault(pair, new Interval(0, 0));
        coefficients.put(pair, new Interval(Directed.addDown(sum.low, least), Directed.addUp(sum.high, most)));
    }

    private int rowOf(int variable) {
        if (places[variable] == 0) {
            places[variable] = ++order;
        }
        return places[variable] - 1;
    }

    boolean involves(int variable) {
        return places[variable] > 0;
    }

    /** For each variable a number m such that the form is at least {@code sum of m d^2}. */
    double[] curvature(Factoriser factoriser) {
        double[] curvature = new double[places.length];
        if (order == 0) {
            return curvature;
        }
        Minorant matrix = new Minorant(order);
        for (Map.Entry<Long, Interval> entry : coefficients.entrySet()) {
            int row = (int) (entry.getKey() / places.length);
            int column = (int) (entry.getKey() % places.length);
            matrix.add(row, column, false, entry.getValue().low, entry.getValue().high);
        }
        double[] deficits = deficits(matrix, factoriser);
        for (int j = 0; j < curvature.length; j++) {
            curvature[j] = involves(j) ? -deficits[places[j] - 1] : 0;
        }
        return curvature;
    }

    private static double[] deficits(Minorant matrix, Factoriser factoriser) {
        double[] dominance = matrix.gershgorinDeficits();
        boolean dominant = true;
        for (double deficit : dominance) {
            dominant &= deficit < 0;
        }
        if (dominant || matrix.isDiagonal()) {
            return dominance;
        }
        try {
            VerifiedCholesky cholesky = factoriser.prepare(matrix);
            double[] deficits = cholesky == null ? null : factored(matrix, cholesky);
            return deficits == null ? dominance : deficits;
        } catch (CancellationException stopped) {
            return dominance;
        }
    }

    private static double @Nullable [] factored(Minorant matrix, VerifiedCholesky cholesky) {
        double[] shifts = new double[matrix.order()];
        for (double margin : MARGINS) {
            for (int i = 0; i < shifts.length; i++) {
                shifts[i] = -margin * matrix.diagonal(i);
            }
            double[] deficits = cholesky.deficits(shifts);
            if (deficits != null) {
                return deficits;
            }
        }
        return null;
    }
}

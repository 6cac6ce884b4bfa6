package dev.conifer.ortools;

import dev.conifer.model.Model;
import dev.conifer.model.Row;

/** Checks a point against rows and bounds, each relative to its own limit, as OR-Tools' MIP backends do. */
final class Feasibility {
    /** SCIP's default, which OR-Tools' users are used to. */
    static final double TOLERANCE = 1e-6;

    private Feasibility() {}

    static boolean within(double value, double lower, double upper) {
        return Double.isFinite(value) && value >= lower - slack(lower) && value <= upper + slack(upper);
    }

    private static double slack(double limit) {
        return TOLERANCE * Math.max(1, Math.abs(limit));
    }

    static boolean satisfies(Row row, double[] point) {
        return within(row.expression().evaluate(point), row.lower(), row.upper());
    }

    /** Whether the rows and the bounds hold. Cones and integrality are left to the caller. */
    static boolean satisfiesRowsAndBounds(Model model, double[] point) {
        return model.variables().stream().allMatch(x -> within(point[x.index()], x.lower(), x.upper()))
                && model.rows().stream().allMatch(row -> satisfies(row, point));
    }
}

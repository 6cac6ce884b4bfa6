package dev.conifer.ortools;

import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Tells most nonconvex models in one pass, from the principal submatrices of order 1 and 2. The solver's own test takes
 * many factorisations to refuse a form, which on a large one can outlast a time limit.
 */
final class Curvature {
    /** An eigenvalue this far below zero, relative to the largest coefficient, is no rounding of a convex form's data. */
    private static final double PLAIN = 0.01;

    private Curvature() {}

    /** Why the model is not convex, if that is plain to see. */
    static Optional<String> plainFault(Model model) {
        int sign = model.sense().sign();
        if (curvesAgainst(model.objective(), sign)) {
            return Optional.of("the objective is not " + (sign > 0 ? "convex" : "concave"));
        }
        return model.rows().stream().filter(Curvature::curvesInward).findFirst().map(row -> row + " is not convex");
    }

    private static boolean curvesInward(Row row) {
        return (Double.isFinite(row.upper()) && curvesAgainst(row.expression(), 1))
                || (Double.isFinite(row.lower()) && curvesAgainst(row.expression(), -1));
    }

    private static boolean curvesAgainst(Expression function, int sign) {
        Map<Integer, Double> diagonal = new HashMap<>();
        double largest = 0;
        for (Expression.Product product : function.products()) {
            largest = Math.max(largest, Math.abs(product.coefficient()));
            if (product.first().equals(product.second())) {
                diagonal.put(product.first().index(), sign * product.coefficient());
            }
        }
        for (Expression.Product product : function.products()) {
            double a = diagonal.getOrDefault(product.first().index(), 0.0);
            double c = diagonal.getOrDefault(product.second().index(), 0.0);
            double twiceB = product.first().equals(product.second()) ? 0 : product.coefficient();
            if ((a + c - Math.hypot(a - c, twiceB)) / 2 < -PLAIN * largest) {
                return true;
            }
        }
        return false;
    }
}

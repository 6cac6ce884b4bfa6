package dev.conifer.ojalgo.translate;

import dev.conifer.Solution;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.ojalgo.translate.Translation.HostRow;
import dev.conifer.quadratic.ConeRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ojalgo.optimisation.ConstraintsMetaData;
import org.ojalgo.optimisation.Optimisation.ConstraintType;

/**
 * Dual values in ojAlgo's convention. With f the objective to minimise, the Lagrangian is {@code f + u (g - upper) + l
 * (lower - g) + v (g - level)} with {@code u, l >= 0}. The reduced gradient follows the model's own sense.
 *
 * @param rows the row and the side that each multiplier belongs to
 * @param multipliers the multipliers, divided by the adjustment factors that ojAlgo multiplies them with
 * @param reducedGradient one number a variable of the host
 */
public record Duals(ConstraintsMetaData rows, double[] multipliers, double[] reducedGradient) {
    private record Side(HostRow row, ConstraintType type, double multiplier) {}

    /** Reads the duals of a solution of the translated model. */
    public static Duals of(Translation translation, Solution solution) {
        Model model = translation.model();
        List<HostRow> rows = translation.rows();
        int sign = model.sense().sign();
        double[] point = solution.values();
        double[] rowDuals = new double[rows.size()];
        double[] boundDuals = new double[point.length];
        for (Variable variable : model.variables()) {
            boundDuals[variable.index()] = sign * solution.reducedCost(variable);
        }
        addFixedFactors(translation.statedObjective(), sign, point, boundDuals);
        for (int i = 0; i < rowDuals.length; i++) {
            rowDuals[i] = derivative(rows.get(i), solution, sign);
            addFixedFactors(rows.get(i).stated().expression(), -rowDuals[i], point, boundDuals);
        }
        new DerivedBounds(rows.stream().map(HostRow::stated).toList(), rowDuals, boundDuals).returnToRows();

        List<Side> sides = sides(rows, rowDuals);
        ConstraintsMetaData entities = ConstraintsMetaData.newEntityMap(sides.size());
        double[] multipliers = new double[sides.size()];
        for (int k = 0; k < multipliers.length; k++) {
            Side side = sides.get(k);
            entities.setEntry(k, side.row.entity(), side.type);
            multipliers[k] = side.multiplier / side.row.entity().getAdjustmentFactor();
        }
        Arrays.setAll(boundDuals, j -> sign * boundDuals[j] + 0.0);
        return new Duals(entities, multipliers, translation.inHostOrder(boundDuals));
    }

    /** The derivative of the optimal f by the row's active limit. */
    private static double derivative(HostRow row, Solution solution, int sign) {
        if (row.solved() instanceof SecondOrderCone cone) {
            double multiplier = multiplier(cone, solution);
            return Double.isFinite(row.stated().upper()) ? -multiplier : multiplier;
        }
        return sign * solution.dual((Row) row.solved());
    }

    /** Adds the derivatives by the fixed factors of products, which the solver saw as numbers. */
    private static void addFixedFactors(Expression function, double weight, double[] point, double[] gradient) {
        for (Expression.Product product : function.products()) {
            int first = product.first().index();
            int second = product.second().index();
            if (ConeRows.isFixed(product.first())) {
                gradient[first] += weight * product.coefficient() * point[second];
            }
            if (ConeRows.isFixed(product.second())) {
                gradient[second] += weight * product.coefficient() * point[first];
            }
        }
    }

    private static List<Side> sides(List<HostRow> rows, double[] rowDuals) {
        List<Side> sides = new ArrayList<>(rows.size());
        for (int i = 0; i < rowDuals.length; i++) {
            HostRow row = rows.get(i);
            ConstraintType type = row.entity().getConstraintType();
            if (type == ConstraintType.EQUALITY) {
                sides.add(new Side(row, type, 0.0 - rowDuals[i]));
                continue;
            }
            if (type.isUpper()) {
                sides.add(new Side(row, ConstraintType.UPPER, Math.max(0, -rowDuals[i])));
            }
            if (type.isLower()) {
                sides.add(new Side(row, ConstraintType.LOWER, Math.max(0, rowDuals[i])));
            }
        }
        return sides;
    }

    /**
     * The multiplier m of the row {@code |w|^2 - t^2 <= 0}. The cone's dual is {@code 2 m (t, -w)}, or {@code 2 m (v, u,
     * -w)} if it is rotated. At the apex the row has no gradient and no finite multiplier need exist.
     */
    private static double multiplier(SecondOrderCone cone, Solution solution) {
        double[] dual = solution.dual(cone);
        double[] point = solution.values();
        double dualHead = 0;
        double head = 0;
        for (int i = 0; i < (cone.isRotated() ? 2 : 1); i++) {
            dualHead += dual[i];
            head += cone.members().get(i).evaluate(point);
        }
        return head > 0 ? dualHead / (2 * head) : 0;
    }
}

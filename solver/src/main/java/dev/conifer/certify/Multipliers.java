package dev.conifer.certify;

import dev.conifer.lower.Point;
import dev.conifer.model.Expression;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.recover.LowRankFactor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Dual values that lie in their cones exactly. Any such values give a valid bound, so they may be changed freely. */
record Multipliers(double[] rows, double[] bounds, double[][] cones, List<LowRankFactor> lmis) {
    /** Relative room that a repair leaves for the rounding of the next evaluation. */
    private static final double MARGIN = 1e-13;

    static Multipliers zero(Model model) {
        return of(model, new Point(new double[0], List.of(), new double[0], new double[0], new double[0][], List.of()));
    }

    static Multipliers of(Model model, Point point) {
        double[] rows = Arrays.copyOf(point.rowDuals(), model.rows().size());
        for (Row row : model.rows()) {
            rows[row.index()] = admissible(rows[row.index()], row.lower(), row.upper());
        }
        double[] bounds = Arrays.copyOf(point.boundDuals(), model.variables().size());
        for (Variable variable : model.variables()) {
            // Minimising over a scalar's interval amounts to the best multiplier of its bounds.
            bounds[variable.index()] = variable instanceof MatrixEntry
                    ? admissible(bounds[variable.index()], variable.lower(), variable.upper())
                    : 0;
        }
        double[][] cones =
                new double[Math.min(point.coneDuals().length, model.cones().size())][];
        for (int k = 0; k < cones.length; k++) {
            cones[k] = intoCone(point.coneDuals()[k], model.cones().get(k));
        }
        return new Multipliers(rows, bounds, cones, point.lmiDuals());
    }

    private static double admissible(double dual, double lower, double upper) {
        return Double.isFinite(dual) && Double.isFinite(dual > 0 ? lower : upper) ? dual : 0;
    }

    /** Raises the head until it dominates the tail. */
    private static double[] intoCone(double[] dual, SecondOrderCone cone) {
        double[] z = Arrays.copyOf(dual, cone.members().size());
        double squares = 0;
        for (int k = cone.isRotated() ? 2 : 1; k < z.length; k++) {
            squares = Directed.addUp(squares, Directed.multiplyUp(z[k], z[k]));
        }
        if (cone.isRotated()) {
            int larger = z[0] >= z[1] ? 0 : 1;
            double half = Directed.multiplyUp(squares, 0.5);
            z[larger] = Math.max(z[larger], Directed.sqrtUp(half));
            z[1 - larger] = Math.max(z[1 - larger], half == 0 ? 0 : Directed.divideUp(half, z[larger]));
        } else {
            z[0] = Math.max(z[0], Directed.sqrtUp(squares));
        }
        for (double component : z) {
            if (!Double.isFinite(component)) {
                return new double[z.length];
            }
        }
        return z;
    }

    /**
     * Where a scalar's residual points along an unbounded direction, moves the multiplier of its most active row so that
     * the residual vanishes or points the other way. Returns whether anything changed.
     */
    boolean repair(Model model, IntervalLagrangian lagrangian, ImpliedBounds box) {
        int[] culprits = new int[bounds.length];
        Arrays.fill(culprits, -1);
        double[] coefficients = new double[bounds.length];
        boolean[] stranded = new boolean[bounds.length];
        boolean any = false;
        for (Variable variable : model.variables()) {
            int j = variable.index();
            stranded[j] = !(variable instanceof MatrixEntry)
                    && !lagrangian.remainder().involves(j)
                    && Double.isInfinite(
                            Directed.least(lagrangian.low(j), lagrangian.high(j), box.lower(j), box.upper(j)));
            any |= stranded[j];
        }
        for (int i = 0; any && i < rows.length; i++) {
            for (Expression.Term term : model.rows().get(i).expression().terms()) {
                int j = term.variable().index();
                double leader = culprits[j] < 0 ? 0 : Math.abs(rows[culprits[j]] * coefficients[j]);
                if (stranded[j] && Math.abs(rows[i] * term.coefficient()) > leader) {
                    culprits[j] = i;
                    coefficients[j] = term.coefficient();
                }
            }
        }
        BitSet moved = new BitSet();
        for (int j = 0; j < culprits.length; j++) {
            int i = culprits[j];
            if (i >= 0 && !moved.get(i)) {
                double room =
                        MARGIN * Math.abs(rows[i] * coefficients[j]) + 2 * (lagrangian.high(j) - lagrangian.low(j));
                double target = (Double.isFinite(box.lower(j)) ? room : 0) - (Double.isFinite(box.upper(j)) ? room : 0);
                Row row = model.rows().get(i);
                rows[i] =
                        admissible(rows[i] + (lagrangian.low(j) - target) / coefficients[j], row.lower(), row.upper());
                moved.set(i);
            }
        }
        return !moved.isEmpty();
    }
}

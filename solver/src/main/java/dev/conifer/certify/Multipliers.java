package dev.conifer.certify;

import dev.conifer.lower.Point;
import dev.conifer.model.Expression;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.program.VectorCone;
import dev.conifer.recover.LowRankFactor;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Dual values that lie in their cones exactly. Any such values give a valid bound, so they may be changed freely. */
record Multipliers(
        double[] rows, double[] bounds, double[][] cones, double[][] nonsymmetric, List<LowRankFactor> lmis) {
    /** Relative room that a repair leaves for the rounding of the next evaluation. */
    private static final double MARGIN = 1e-13;

    /** Stands for the rows where a cone's number is expected. */
    private static final int ROWS = -1;

    /** The multiplier of a row or of a cone's member, as it acts on one variable. */
    private record Lever(int cone, int index, double coefficient, double activity) {}

    static Multipliers zero(Model model, ImpliedBounds box) {
        return of(
                model,
                new Point(new double[0], List.of(), new double[0], new double[0], new double[0][], List.of()),
                box);
    }

    static Multipliers of(Model model, Point point, ImpliedBounds box) {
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
        double[][] nonsymmetric = new double
                [Math.min(
                        point.coneDuals().length - cones.length,
                        model.nonsymmetricCones().size())][];
        for (int k = 0; k < nonsymmetric.length; k++) {
            nonsymmetric[k] = intoDual(
                    point.coneDuals()[cones.length + k],
                    model.nonsymmetricCones().get(k),
                    box);
        }
        return new Multipliers(rows, bounds, cones, nonsymmetric, point.lmiDuals());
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

    private static double[] intoDual(double[] dual, NonsymmetricCone cone, ImpliedBounds box) {
        double[] reach = cone.members().stream().mapToDouble(box::reach).toArray();
        return new ConeEnclosure(VectorCone.of(cone).dual()).admit(dual, reach);
    }

    /**
     * Where a scalar's residual points along an unbounded direction, moves the multiplier of its most active row or member
     * of a nonsymmetric cone, so that the residual vanishes or points the other way. Returns whether anything changed.
     */
    boolean repair(Model model, IntervalLagrangian lagrangian, ImpliedBounds box) {
        @Nullable Lever[] levers = levers(model, lagrangian, box);
        Set<List<Integer>> moved = new HashSet<>();
        for (int j = 0; j < levers.length; j++) {
            Lever lever = levers[j];
            if (lever != null && moved.add(List.of(lever.cone, lever.index))) {
                double[] values = lever.cone == ROWS ? rows : nonsymmetric[lever.cone];
                double room = MARGIN * Math.abs(values[lever.index] * lever.coefficient)
                        + 2 * (lagrangian.high(j) - lagrangian.low(j));
                double target = (Double.isFinite(box.lower(j)) ? room : 0) - (Double.isFinite(box.upper(j)) ? room : 0);
                values[lever.index] += (lagrangian.low(j) - target) / lever.coefficient;
            }
        }
        if (moved.isEmpty()) {
            return false;
        }
        for (Row row : model.rows()) {
            rows[row.index()] = admissible(rows[row.index()], row.lower(), row.upper());
        }
        Arrays.setAll(
                nonsymmetric,
                k -> intoDual(nonsymmetric[k], model.nonsymmetricCones().get(k), box));
        return true;
    }

    /** The most active lever of each stranded variable. */
    private @Nullable Lever[] levers(Model model, IntervalLagrangian lagrangian, ImpliedBounds box) {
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
        @Nullable Lever[] levers = new Lever[bounds.length];
        for (int i = 0; any && i < rows.length; i++) {
            for (Expression.Term term : model.rows().get(i).expression().terms()) {
                int j = term.variable().index();
                if (stranded[j]) {
                    offer(levers, j, new Lever(ROWS, i, term.coefficient(), Math.abs(rows[i] * term.coefficient())));
                }
            }
        }
        for (int k = 0; any && k < nonsymmetric.length; k++) {
            for (int m = 0; m < nonsymmetric[k].length; m++) {
                for (Expression.Term term :
                        model.nonsymmetricCones().get(k).members().get(m).terms()) {
                    int j = term.variable().index();
                    if (stranded[j]) {
                        // A row and a cone often balance. The one that shrinks moves, or each would undo the other.
                        double pull = nonsymmetric[k][m] * term.coefficient();
                        double bias = pull * lagrangian.low(j) < 0 ? 2 : 0.5;
                        offer(levers, j, new Lever(k, m, term.coefficient(), bias * Math.abs(pull)));
                    }
                }
            }
        }
        return levers;
    }

    private static void offer(@Nullable Lever[] levers, int variable, Lever lever) {
        Lever leader = levers[variable];
        if (lever.activity > (leader == null ? 0 : leader.activity)) {
            levers[variable] = lever;
        }
    }
}

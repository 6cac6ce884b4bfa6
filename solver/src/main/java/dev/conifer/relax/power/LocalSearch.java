package dev.conifer.relax.power;

import java.util.Arrays;

/**
 * A primal-dual interior-point method for the nonconvex program, after Waechter and Biegler (2006). With a slack s for
 * each inequality, it takes Newton steps on
 *
 * <pre>
 * grad f + sum of y grad c = 0        c = 0 for an equation        c + s = 0 and s y = mu for an inequality
 * </pre>
 *
 * and lowers mu whenever they nearly hold. It starts from the relaxation's solution, which is close, and has no phase
 * that restores feasibility. So it may fail, and {@link AcCheck} has the last word.
 */
final class LocalSearch {
    /** Per unit, as is mu: the cost is divided by the mean of its derivatives. */
    private static final double FIRST_SLACK = 0.1;

    private static final double FIRST_MU = 1e-2;
    private static final double TOLERANCE = 1e-8;
    private static final double LAST_MU = TOLERANCE / 10;
    private static final int MOST_HALVINGS = 10;

    private final PolarProgram program;
    private final NewtonSystem system;
    private final int equations;
    private final int flowLimits;
    private final double costWeight;
    private final double[] y;
    /** Zero for the equations. */
    private double[] s;

    private PolarProgram.Point point;
    private double mu = FIRST_MU;

    /** Starts from a point and from multipliers in the cost's own unit. */
    LocalSearch(PolarProgram program, double[] x, double[] multipliers) {
        this.program = program;
        equations = program.equations();
        flowLimits = program.flowLimits();
        system = new NewtonSystem(program.order(), flowLimits);
        point = program.new Point(x);
        costWeight = 1
                / Arrays.stream(point.cost.gradient())
                        .map(Math::abs)
                        .filter(slope -> slope > 0)
                        .average()
                        .orElse(1);
        y = Arrays.stream(multipliers).map(price -> costWeight * price).toArray();
        s = new double[y.length];
        for (int k = equations; k < y.length; k++) {
            s[k] = Math.max(FIRST_SLACK, -point.limits[k].value());
            y[k] = Math.max(y[k], mu / s[k]);
        }
    }

    PolarProgram.Point point() {
        return point;
    }

    /** In the cost's own unit. */
    double[] multipliers() {
        return Arrays.stream(y).map(price -> price / costWeight).toArray();
    }

    /** Whether the point meets the conditions of a local optimum. */
    boolean hasConverged() {
        return mu == LAST_MU && error() <= TOLERANCE;
    }

    /** Takes a step, and tells whether there was one. */
    boolean step() {
        while (mu > LAST_MU && error() <= 10 * mu) {
            mu = Math.max(LAST_MU, mu * Math.min(0.2, Math.sqrt(mu)));
        }
        double[] direction = assemble();
        if (!system.solve(direction) || !Arrays.stream(direction).allMatch(Double::isFinite)) {
            return false;
        }
        double[] ds = new double[y.length];
        double[] dy = new double[y.length];
        System.arraycopy(direction, program.order(), dy, 0, flowLimits);
        for (int k = equations; k < y.length; k++) {
            ds[k] = -point.limits[k].value() - s[k] - point.limits[k].along(direction);
            dy[k] = k < flowLimits ? dy[k] : (mu - y[k] * ds[k]) / s[k] - y[k];
        }
        double primal = move(direction, ds);
        double dual = longestStep(y, dy);
        Arrays.setAll(y, k -> y[k] + (k < equations ? primal : dual) * dy[k]);
        return true;
    }

    /**
     * Sets up the system without the slacks, and returns its right-hand side. The inequalities' multipliers are eliminated
     * too, but for those on flows: y / s times the square of an admittance would drown the Hessian in rounding errors.
     */
    private double[] assemble() {
        double[] side = new double[program.order() + flowLimits];
        system.clear();
        point.addHessian(costWeight, y, system);
        point.cost.addTo(side, -costWeight);
        for (int k = 0; k < y.length; k++) {
            Jet limit = point.limits[k];
            if (k < flowLimits) {
                system.addEquation(k, limit, k < equations ? 0 : s[k] / y[k]);
                limit.addTo(side, -y[k]);
                side[program.order() + k] = -limit.value() - (k < equations ? 0 : mu / y[k]);
            } else {
                system.addOuterProduct(limit, y[k] / s[k]);
                limit.addTo(side, -(mu + y[k] * (limit.value() + s[k])) / s[k]);
            }
        }
        return side;
    }

    /** Halves the step until it lowers the infeasibility or the barrier cost, and returns its length. */
    private double move(double[] dx, double[] ds) {
        double infeasibility = Math.max(infeasibility(point, s), TOLERANCE);
        double cost = barrierCost(point, s);
        double length = longestStep(s, ds);
        for (int halvings = 0; ; halvings++) {
            PolarProgram.Point trial = program.new Point(plus(point.x, length, dx));
            double[] slacks = plus(s, length, ds);
            if (infeasibility(trial, slacks) < infeasibility
                    || barrierCost(trial, slacks) < cost
                    || halvings == MOST_HALVINGS) {
                point = trial;
                s = slacks;
                return length;
            }
            length /= 2;
        }
    }

    private static double[] plus(double[] start, double length, double[] direction) {
        double[] sum = new double[start.length];
        Arrays.setAll(sum, k -> start[k] + length * direction[k]);
        return sum;
    }

    /** The longest step up to 1 that leaves each inequality's number a part of its size. */
    private double longestStep(double[] positive, double[] change) {
        double fraction = Math.max(0.99, 1 - mu);
        double length = 1;
        for (int k = equations; k < positive.length; k++) {
            length = change[k] < 0 ? Math.min(length, -fraction * positive[k] / change[k]) : length;
        }
        return length;
    }

    private static double infeasibility(PolarProgram.Point at, double[] slacks) {
        double sum = 0;
        for (int k = 0; k < slacks.length; k++) {
            sum += Math.abs(at.limits[k].value() + slacks[k]);
        }
        return sum;
    }

    private double barrierCost(PolarProgram.Point at, double[] slacks) {
        double cost = costWeight * at.cost.value();
        for (int k = equations; k < slacks.length; k++) {
            cost -= mu * StrictMath.log(slacks[k]);
        }
        return cost;
    }

    /** The largest residual of the conditions. That of the gradient is relative to its terms, which large admittances swell. */
    private double error() {
        double[] gradient = new double[program.order()];
        double[] sizes = new double[gradient.length];
        point.cost.addTo(gradient, costWeight);
        double error = 0;
        for (int k = 0; k < y.length; k++) {
            Jet limit = point.limits[k];
            limit.addTo(gradient, y[k]);
            for (int j = 0; j < limit.unknowns().length; j++) {
                sizes[limit.unknowns()[j]] += Math.abs(y[k] * limit.gradient()[j]);
            }
            error = Math.max(error, Math.abs(limit.value() + s[k]));
            error = Math.max(error, k < equations ? 0 : Math.abs(s[k] * y[k] - mu));
        }
        for (int i = 0; i < gradient.length; i++) {
            error = Math.max(error, Math.abs(gradient[i]) / (1 + sizes[i]));
        }
        return error;
    }
}

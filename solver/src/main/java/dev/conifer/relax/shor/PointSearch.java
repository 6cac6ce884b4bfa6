package dev.conifer.relax.shor;

import dev.conifer.model.Model;
import dev.conifer.relax.rounding.Infeasibility;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * Turns a rough point of a QCQP into a good one, by local search on the merit {@code sign * objective + sum of weight *
 * violation} over the rows.
 *
 * <p>Along one coordinate every row is a parabola, so the best move is among a few known values. Where no move helps,
 * the continuous variables are projected on the violated rows one after another (Kaczmarz), and the weights of rows that
 * stay violated double. A last descent keeps the point feasible.
 */
public final class PointSearch {
    /** The search aims well inside the tolerance of a candidate. */
    private static final double SATISFIED = 1e-9;

    /** Descent and projection may creep on without end, so each is cut off to leave budget for other starts. */
    private static final int MOST_SWEEPS = 30;

    private static final int MOST_PROJECTIONS = 200;

    /** A row whose weight has doubled so often, to 1e12 times, will not be met from this start. */
    private static final int MOST_ESCALATIONS = 40;

    /** Each value tried costs a pass over the variable's rows, so only a few rows that hold offer their roots. */
    private static final int MOST_BREAKPOINT_ROWS = 8;

    private final Domain[] domains;
    private final Random random;
    private final BooleanSupplier stop;
    private final Quadratics functions;
    private final double[] weights;
    private final double[] startingWeights;
    private final boolean hasContinuous;
    private final long budget;
    private double bestValue;
    private double bestChange;

    public PointSearch(Model problem, Domain[] domains, Random random, BooleanSupplier stop) {
        this.domains = domains;
        this.random = random;
        this.stop = stop;
        functions = new Quadratics(problem);
        weights = new double[functions.rows()];
        startingWeights = new double[weights.length];
        double largestCost = functions.largestCoefficient(functions.objective());
        for (int row = 0; row < weights.length; row++) {
            startingWeights[row] = largestCost / functions.largestCoefficient(row);
        }
        hasContinuous = Arrays.stream(domains).anyMatch(domain -> domain.kind() == Domain.Kind.CONTINUOUS);
        budget = Math.max(200 * functions.size(), Math.min(5000 * functions.size(), 10_000_000));
    }

    public boolean hasBudget() {
        return functions.work() < budget && !stop.getAsBoolean();
    }

    /** A first sweep is made even after a stop: it gains the most, and costs one pass over the problem. */
    private boolean maySweep(int done, int most) {
        return done == 0 || (done < most && !stop.getAsBoolean());
    }

    public void charge(long work) {
        functions.charge(work);
    }

    /** The local optimum reached from a point of the domains, or the last point tried if none was feasible. */
    public double[] from(double[] start) {
        functions.moveTo(start);
        project();
        double[] repaired = isFeasible() ? functions.point() : null;
        double repairedCost = functions.value(functions.objective());
        // Light weights let the search cross infeasible ground, as exchanging two variables under an equation must.
        double lightness = Math.scalb(1.0, 2 - random.nextInt(7));
        for (int row = 0; row < weights.length; row++) {
            weights[row] = lightness * startingWeights[row];
        }
        for (int round = 0; round < MOST_ESCALATIONS && hasBudget(); round++) {
            descend();
            project();
            if (isFeasible()) {
                break;
            }
            escalate();
        }
        if (isFeasible()) {
            Arrays.fill(weights, Double.POSITIVE_INFINITY);
            descend();
        }
        boolean improved = isFeasible() && functions.value(functions.objective()) <= repairedCost;
        return repaired == null || improved ? functions.point() : repaired;
    }

    private boolean isFeasible() {
        for (int row = 0; row < weights.length; row++) {
            if (excess(row, functions.value(row)) > 0) {
                return false;
            }
        }
        return true;
    }

    private double excess(int row, double value) {
        double excess = Infeasibility.outside(value, functions.lower(row), functions.upper(row));
        return excess <= SATISFIED ? 0 : excess;
    }

    private void escalate() {
        for (int row = 0; row < weights.length; row++) {
            if (excess(row, functions.value(row)) > 0) {
                weights[row] *= 1.5 + random.nextDouble();
            }
        }
    }

    private void descend() {
        boolean moved = domains.length > 0;
        for (int sweep = 0; moved && maySweep(sweep, MOST_SWEEPS); sweep++) {
            moved = false;
            int first = random.nextInt(domains.length);
            for (int k = 0; k < domains.length; k++) {
                moved |= improve((first + k) % domains.length);
            }
        }
    }

    private boolean improve(int j) {
        Domain domain = domains[j];
        double current = functions.coordinate(j);
        bestValue = current;
        // Taking some ties lets two-valued variables drift across the plateaus that whole coefficients make.
        boolean takesTie = domain.isTwoValued() && random.nextBoolean();
        bestChange = takesTie ? Double.MIN_NORMAL : -1e-12 * Math.abs(functions.value(functions.objective()));
        consider(j, domain.lower());
        consider(j, domain.upper());
        if (!domain.isTwoValued()) {
            int tried = 0;
            for (int k = 0; k < functions.uses(j); k++) {
                int function = functions.user(j, k);
                double a = functions.curvature(j, k);
                if (function == functions.objective()) {
                    considerNear(j, current - functions.slope(j, k) / (2 * a));
                } else if (excess(function, functions.value(function)) > 0 || tried++ < MOST_BREAKPOINT_ROWS) {
                    considerRoots(j, a, functions.slope(j, k), functions.value(function) - functions.lower(function));
                    considerRoots(j, a, functions.slope(j, k), functions.value(function) - functions.upper(function));
                }
            }
        }
        if (bestValue == current) {
            return false;
        }
        functions.move(j, bestValue);
        return true;
    }

    /** Considers the steps t with {@code a t^2 + b t + c = 0}. */
    private void considerRoots(int j, double a, double b, double c) {
        double q = -(b + Math.copySign(Math.sqrt(b * b - 4 * a * c), b)) / 2;
        considerNear(j, functions.coordinate(j) + c / q);
        considerNear(j, functions.coordinate(j) + q / a);
    }

    private void considerNear(int j, double value) {
        if (!Double.isFinite(value)) {
            return;
        }
        if (domains[j].kind() == Domain.Kind.INTEGER) {
            consider(j, domains[j].nearest(Math.floor(value)));
            consider(j, domains[j].nearest(Math.ceil(value)));
        } else {
            consider(j, domains[j].nearest(value));
        }
    }

    private void consider(int j, double value) {
        double step = value - functions.coordinate(j);
        if (step == 0 || !(Math.abs(value) < 1e12)) {
            return;
        }
        double change = 0;
        for (int k = 0; k < functions.uses(j); k++) {
            int function = functions.user(j, k);
            double difference = step * (functions.slope(j, k) + step * functions.curvature(j, k));
            if (function == functions.objective()) {
                change += difference;
            } else {
                double before = functions.value(function);
                double growth = excess(function, before + difference) - excess(function, before);
                change += growth == 0 ? 0 : weights[function] * growth;
            }
        }
        functions.charge(functions.uses(j));
        if (change < bestChange) {
            bestChange = change;
            bestValue = value;
        }
    }

    private void project() {
        double previous = Double.POSITIVE_INFINITY;
        for (int sweep = 0; hasContinuous && maySweep(sweep, MOST_PROJECTIONS); sweep++) {
            double total = 0;
            for (int row = 0; row < weights.length; row++) {
                double excess = excess(row, functions.value(row));
                if (excess > 0) {
                    total += excess;
                    project(row, functions.value(row) > functions.upper(row) ? -excess : excess);
                }
            }
            if (total == 0 || (sweep > 4 && !(total < 0.99 * previous))) {
                return;
            }
            previous = total;
        }
    }

    /** A Newton step that changes a row by the given amount, in the continuous variables that have room for it. */
    private void project(int row, double change) {
        int[] variables = functions.variables(row);
        double[] gradient = functions.gradient(row);
        double squares = 0;
        for (int k = 0; k < variables.length; k++) {
            Domain domain = domains[variables[k]];
            double end = gradient[k] * change > 0 ? domain.upper() : domain.lower();
            if (domain.kind() != Domain.Kind.CONTINUOUS || functions.coordinate(variables[k]) == end) {
                gradient[k] = 0;
            }
            squares += gradient[k] * gradient[k];
        }
        for (int k = 0; k < variables.length; k++) {
            int j = variables[k];
            double value = functions.coordinate(j) + change * gradient[k] / squares;
            if (gradient[k] != 0 && Double.isFinite(value)) {
                functions.move(j, domains[j].nearest(value));
            }
        }
    }
}

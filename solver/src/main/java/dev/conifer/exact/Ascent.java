package dev.conifer.exact;

import dev.conifer.dense.Lanes;
import dev.conifer.dense.Vectors;

/**
 * Limited-memory BFGS (Liu and Nocedal 1989) on matrices V with unit rows, which a step leaves and is scaled back to. Its
 * initial inverse Hessian has one number for each row.
 */
final class Ascent {
    private static final int MEMORY = Knobs.MEMORY;
    private static final int MOST_HALVINGS = 12;
    private static final double SUFFICIENT_GAIN = 1e-4;

    private final Lagrangian function;
    private final int order;
    private final int rank;

    private double[][] point;
    private double[][] gradient;
    private double[][] nextPoint;
    private double[][] nextGradient;
    private final double[][] direction;
    private final double[] rowScales;
    private final double[] scratch;

    private final double[][][] steps;
    private final double[][][] changes;
    private final double[] curvatures = new double[MEMORY];
    private final double[] shares = new double[MEMORY];
    private int pairs;
    private double scale = 1;

    /** Starts from V, given by its columns, whose rows may have any length but 0. */
    Ascent(Lagrangian function, double[][] start) {
        this.function = function;
        rank = start.length;
        order = start[0].length;
        point = start;
        gradient = new double[rank][order];
        nextPoint = new double[rank][order];
        nextGradient = new double[rank][order];
        direction = new double[rank][order];
        rowScales = new double[order];
        scratch = new double[order];
        steps = new double[MEMORY][rank][order];
        changes = new double[MEMORY][rank][order];
        normalize(point);
    }

    double[][] point() {
        return point;
    }

    /** Takes some steps, and leaves the function evaluated at the last. */
    void climb(int count, double penalty, double leastCurvature) {
        double value = function.evaluate(point, penalty, gradient);
        function.precondition(penalty, leastCurvature, rowScales);
        pairs = 0;
        for (int step = 0; step < count; step++) {
            chooseDirection();
            double slope = dot(direction, gradient);
            double length = 1;
            double reached = tryStep(length, penalty);
            for (int halvings = 0; !(reached > value + SUFFICIENT_GAIN * length * slope); halvings++) {
                if (halvings == MOST_HALVINGS || !(length * slope > Math.ulp(value))) {
                    function.evaluate(point, penalty, gradient);
                    return;
                }
                // The peak of the parabola through what is known.
                length *= Math.max(0.1, length * slope / (2 * (value + length * slope - reached)));
                reached = tryStep(length, penalty);
            }
            value = reached;
            accept();
        }
    }

    private void chooseDirection() {
        for (int k = 0; k < rank; k++) {
            System.arraycopy(gradient[k], 0, direction[k], 0, order);
        }
        int oldest = Math.max(0, pairs - MEMORY);
        for (int pair = pairs - 1; pair >= oldest; pair--) {
            int slot = pair % MEMORY;
            shares[slot] = dot(steps[slot], direction) / curvatures[slot];
            add(direction, -shares[slot], changes[slot]);
        }
        Vectors.scale(scratch, scale, rowScales, 0, order);
        for (double[] column : direction) {
            Lanes.multiply(column, scratch, order);
        }
        for (int pair = oldest; pair < pairs; pair++) {
            int slot = pair % MEMORY;
            add(direction, shares[slot] - dot(changes[slot], direction) / curvatures[slot], steps[slot]);
        }
    }

    private double tryStep(double length, double penalty) {
        Knobs.evals++;
        for (int k = 0; k < rank; k++) {
            Vectors.combine(nextPoint[k], 1, point[k], length, direction[k]);
        }
        normalize(nextPoint);
        return function.evaluate(nextPoint, penalty, nextGradient);
    }

    private void accept() {
        int slot = pairs % MEMORY;
        Vectors.clear(scratch, order);
        for (int k = 0; k < rank; k++) {
            Vectors.combine(steps[slot][k], 1, nextPoint[k], -1, point[k]);
            Vectors.combine(changes[slot][k], 1, gradient[k], -1, nextGradient[k]);
            Lanes.addProduct(scratch, 1, changes[slot][k], changes[slot][k], order);
        }
        double weighted = Vectors.dot(scratch, rowScales);
        curvatures[slot] = dot(steps[slot], changes[slot]);
        if (curvatures[slot] > 0 && weighted > 0) {
            scale = curvatures[slot] / weighted;
            pairs++;
        } else {
            pairs = 0;
        }
        double[][] left = point;
        point = nextPoint;
        nextPoint = left;
        left = gradient;
        gradient = nextGradient;
        nextGradient = left;
    }

    private void normalize(double[][] v) {
        Vectors.clear(scratch, order);
        for (double[] column : v) {
            Lanes.addProduct(scratch, 1, column, column, order);
        }
        Lanes.inverseRoot(scratch, scratch, order);
        for (double[] column : v) {
            Lanes.multiply(column, scratch, order);
        }
    }

    private double dot(double[][] a, double[][] b) {
        double sum = 0;
        for (int k = 0; k < rank; k++) {
            sum += Vectors.dot(a[k], b[k], 0, order);
        }
        return sum;
    }

    private void add(double[][] into, double factor, double[][] a) {
        for (int k = 0; k < rank; k++) {
            Vectors.add(into[k], factor, a[k], 0, order);
        }
    }
}

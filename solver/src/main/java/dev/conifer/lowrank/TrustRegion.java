package dev.conifer.lowrank;

import dev.conifer.dense.Vectors;
import java.util.Arrays;

/**
 * Minimises the {@link AugmentedLagrangian} over factors of one width, by the Riemannian trust-region method (Absil, Baker
 * and Gallivan 2007). A step comes from conjugate gradients, cut off at the region's edge (Steihaug 1983). The stiffness D of
 * the vertices preconditions them and measures the region.
 */
final class TrustRegion {
    /** The shares of the predicted decrease that accept a step, shrink the region, and let it grow. */
    private static final double ACCEPTED = 0.1;

    private static final double POOR = 0.25;
    private static final double GOOD = 0.75;

    /** A step aims at this share of the gradient. More would be lost to the flat directions that only turn Y. */
    private static final double FORCING = 0.1;

    private static final int MOST_PRODUCTS_A_STEP = 1000;

    /** The squared length of a row that counts as vanished. */
    private static final double SHORTEST = 1e-6;

    /** The rounding error of a decrease, for each vertex. */
    private static final double NOISE = 1e-15;

    private final AugmentedLagrangian function;
    private final Spheres spheres;
    private final Shares shares;
    private final int order;
    private int width;
    private double[] y = {};
    private double[] step = {};
    private double[] direction = {};

    /** The gradient of the quadratic model at the step. Between steps it is that of the function. */
    private double[] residual = {};

    /** The Hessian times the direction, and then the trial point. */
    private double[] image = {};

    private final double[] byVertex;
    private double size;
    private double radius;
    private double gradientSquares;
    private double predicted;
    private int products;

    TrustRegion(AugmentedLagrangian function, Spheres spheres, double[] start) {
        this.function = function;
        this.spheres = spheres;
        shares = function.shares();
        order = spheres.vertices();
        byVertex = new double[order];
        restart(start);
    }

    /** Hands over the factor and frees all memory, until the next {@link #restart}. */
    double[] release() {
        double[] factor = y;
        y = new double[0];
        residual = y;
        rest();
        return factor;
    }

    /** Frees the memory that only a step needs, until the next. */
    void rest() {
        step = new double[0];
        direction = step;
        image = step;
    }

    /** Starts at a factor, which it takes over and puts on the spheres. */
    void restart(double[] start) {
        y = start;
        width = y.length / order;
        residual = new double[y.length];
        retract(residual, y);
        linearise();
        radius = size() / 4;
    }

    double[] factor() {
        return y;
    }

    int width() {
        return width;
    }

    /** The number of products with the Hessian so far. */
    int products() {
        return products;
    }

    /** {@code |Y|} in the norm of D. Free rows may all vanish, so each counts as at least a little long. */
    double size() {
        return size;
    }

    /** {@code |S Y|} in the norm of the inverse of D, over the size: how far Y is from the null space of S. */
    double stationarity() {
        return Math.sqrt(gradientSquares) / size();
    }

    /** Takes note that the function has changed. */
    void linearise() {
        function.linearise(y, width, residual);
        double[] stiffness = function.stiffness();
        size = Math.sqrt(Vectors.dot(stiffness, function.entries(), 0, order)
                + SHORTEST * Arrays.stream(stiffness).sum());
        gradientSquares = shares.sum(order, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += Rows.dot(residual, i, residual, i, width) / stiffness[i];
            }
            return sum;
        });
    }

    /** Tries one step, which need not bring the stationarity below a goal. */
    void advance(double goal) {
        if (step.length != y.length) {
            step = new double[y.length];
            direction = new double[y.length];
            image = new double[y.length];
        }
        double length = minimiseModel(Math.max(FORCING * Math.sqrt(gradientSquares), goal * size()));
        retract(step, image);
        double noise = NOISE * order;
        double ratio = (function.decrease(image, width) + noise) / (predicted + noise);
        if (ratio > ACCEPTED) {
            System.arraycopy(image, 0, y, 0, y.length);
        }
        if (!(ratio > POOR)) {
            radius = length / 4;
        } else if (ratio > GOOD) {
            radius = Math.max(radius, 2 * length);
        }
        linearise();
    }

    /** Sets the step and its predicted decrease, and returns its length. */
    private double minimiseModel(double enough) {
        Arrays.fill(step, 0);
        predicted = 0;
        double squares = gradientSquares;
        double beta = 0;
        // The inner products of the step s and the direction d, in the norm of D.
        double ss = 0;
        double sd = 0;
        double dd = squares;
        for (int count = 0;
                count < MOST_PRODUCTS_A_STEP && squares > 0 && (count == 0 || squares > enough * enough);
                count++) {
            turn(beta);
            double curvature = function.curvature(y, direction, width, image, byVertex);
            products++;
            double toEdge = (Math.sqrt(sd * sd + dd * (radius * radius - ss)) - sd) / dd;
            boolean inside = curvature * toEdge > squares;
            double alpha = inside ? squares / curvature : toEdge;
            predicted += alpha * (squares - alpha * curvature / 2);
            ss += alpha * (2 * sd + alpha * dd);
            double next = move(alpha);
            if (!inside) {
                break;
            }
            beta = next / squares;
            squares = next;
            sd = beta * (sd + alpha * dd);
            dd = squares + beta * beta * dd;
        }
        return Math.sqrt(ss);
    }

    private void turn(double beta) {
        double[] stiffness = function.stiffness();
        shares.sum(order, (from, to) -> {
            for (int i = from; i < to; i++) {
                Rows.combine(direction, beta, direction, -1 / stiffness[i], residual, i, width);
            }
            return 0;
        });
    }

    /** Goes along the direction, and returns the squared norm of the new residual. */
    private double move(double alpha) {
        double[] stiffness = function.stiffness();
        spheres.average(byVertex, 0);
        return shares.sum(order, (from, to) -> {
            Vectors.add(step, alpha, direction, from * width, to * width);
            Vectors.add(residual, alpha, image, from * width, to * width);
            double sum = 0;
            for (int i = from; i < to; i++) {
                Rows.combine(residual, 1, residual, -alpha * byVertex[i], y, i, width);
                sum += Rows.dot(residual, i, residual, i, width) / stiffness[i];
            }
            return sum;
        });
    }

    /** Writes the point of the spheres that is nearest to Y plus a change. */
    private void retract(double[] change, double[] into) {
        shares.sum(order, (from, to) -> {
            for (int i = from; i < to; i++) {
                Rows.combine(into, 1, y, 1, change, i, width);
                byVertex[i] = Rows.dot(into, i, into, i, width);
            }
            return 0;
        });
        spheres.average(byVertex, 1);
        shares.sum(order, (from, to) -> {
            for (int i = from; i < to; i++) {
                Rows.combine(into, 1 / Math.sqrt(byVertex[i]), into, 0, into, i, width);
            }
            return 0;
        });
    }
}

package dev.conifer.scale;

import dev.conifer.dense.Vectors;
import dev.conifer.sparse.SparseMatrix;

/**
 * The exponents that bring the {@link Logarithms} nearest to zero (Curtis and Reid 1972). A change of units only shifts
 * them, so the scaled program is the same in all units.
 *
 * <p>The fit is in Huber's sense, so that a few huge entries do not drag the rest along: least squares, solved by conjugate
 * gradients, and weighted anew in each round.
 */
final class RobustFit {
    private static final int ROUNDS = 8;

    /** Beyond this many binary digits, a misfit pulls no harder. */
    private static final double KNEE = 1.5;

    /** How hard a far-off entry pulls if it is harmless: a tiny coefficient, a loose bound or a penalty. */
    private static final double HARMLESS_PULL = 0.1;

    /** Enough to place a vertex of which nothing else is known. */
    private static final double OFF_DIAGONAL_WEIGHT = 0.05;

    /** A round ends when the preconditioned residual is this small, since exponents are rounded anyway. */
    private static final double SETTLED = 5e-3;

    /** A round may take so many steps, or as many as visit so many slopes. A chain of n rows needs about n. */
    private static final int STEPS = 20;

    private static final int VISITS = 1_000_000;

    /** With so many entries the fit takes noticeable time, and is skipped if A and b are within so many digits of 1. */
    private static final int MANY_ENTRIES = 10_000;

    private static final double MODERATE = 4;

    /** It then also ends with a round that moves no entry further than that, and the typical one less than this. */
    private static final double SMALL_MOVE = 0.25;

    private final Logarithms logarithms;
    private final SparseMatrix slopes;
    private final SparseMatrix transpose;
    private final double[] exponents;

    private RobustFit(Logarithms logarithms) {
        this.logarithms = logarithms;
        slopes = logarithms.slopes;
        transpose = slopes.transpose();
        exponents = new double[slopes.columns()];
    }

    static double[] of(Logarithms logarithms) {
        double[] given = logarithms.given;
        if (given.length > MANY_ENTRIES && Vectors.largest(given, 0, logarithms.firstCost) <= MODERATE) {
            double[] exponents = new double[logarithms.slopes.columns()];
            for (int cost = logarithms.firstCost; cost < given.length; cost++) {
                exponents[logarithms.ofCosts()] -= given[cost] / (given.length - logarithms.firstCost);
            }
            return exponents;
        }
        RobustFit fit = new RobustFit(logarithms);
        double[] misfits = given;
        for (int round = 0; round < ROUNDS; round++) {
            fit.improve(misfits, fit.weights(misfits, round > 0));
            double[] before = misfits;
            misfits = logarithms.at(fit.exponents);
            if (given.length > MANY_ENTRIES && round > 0 && hardlyMoved(before, misfits)) {
                break;
            }
        }
        return fit.exponents;
    }

    private static boolean hardlyMoved(double[] before, double[] after) {
        double[] moves = after.clone();
        Vectors.add(moves, -1, before);
        return Vectors.largest(moves) <= MODERATE && Vectors.norm(moves) <= SMALL_MOVE * Math.sqrt(moves.length);
    }

    /** The first misfits are those of the given units, and so must not count. */
    private double[] weights(double[] misfits, boolean robust) {
        double[] weights = new double[misfits.length];
        for (int k = 0; k < weights.length; k++) {
            boolean mayBeLarge = logarithms.mayBeLarge.get(k);
            if (robust) {
                double huber = KNEE / Math.max(KNEE, Math.abs(misfits[k]));
                boolean harmless = misfits[k] < 0 ? k < logarithms.firstConstant : mayBeLarge;
                weights[k] = harmless ? huber * Math.max(HARMLESS_PULL, huber) : huber;
            } else {
                weights[k] = mayBeLarge ? HARMLESS_PULL : 1;
            }
            weights[k] *= logarithms.offDiagonal.get(k) ? OFF_DIAGONAL_WEIGHT : 1;
        }
        return weights;
    }

    private void improve(double[] misfits, double[] weights) {
        double[] inverseDiagonal = new double[exponents.length];
        for (int i = 0; i < exponents.length; i++) {
            double sum = 0;
            for (int k = transpose.start(i); k < transpose.end(i); k++) {
                sum += weights[transpose.column(k)] * transpose.value(k) * transpose.value(k);
            }
            inverseDiagonal[i] = sum > 0 ? 1 / sum : 0;
        }
        double[] residual = Vectors.times(-1, transpose.times(Vectors.product(weights, misfits)));
        double[] direction = new double[exponents.length];
        double previous = Double.POSITIVE_INFINITY;
        for (int left = Math.max(STEPS, VISITS / (1 + slopes.entries())); left > 0; left--) {
            double[] correction = Vectors.product(inverseDiagonal, residual);
            double square = Vectors.dot(residual, correction);
            if (square < SETTLED * SETTLED) {
                return;
            }
            Vectors.combine(direction, square / previous, direction, 1, correction);
            double[] image = transpose.times(Vectors.product(weights, slopes.times(direction)));
            double length = square / Vectors.dot(direction, image);
            Vectors.add(exponents, length, direction);
            Vectors.add(residual, -length, image);
            previous = square;
        }
    }
}

package dev.conifer.ipm;

import dev.conifer.cones.ProductCone;
import dev.conifer.dense.Vectors;
import dev.conifer.kkt.Factorization;
import java.util.Arrays;

/**
 * Newton's equations for removing the share eta of the residuals while {@code ds~ + dz~ = aim} and {@code kappa dtau +
 * tau dkappa = aimKappa}. The embedding is homogeneous, so for a {@link Direction} they become
 *
 * <pre>
 * Q dx' - A'dz' = -(eta + t) rx,    A dx' - ds' = -(eta + t) rz,    ds~' + dz~' = aim - 2 t lambda,
 * (t - eta) (tau kappa + s'z) = rho(d') + lambda'aim + aimKappa,    rho(d') = rx'dx' + rz'dz'.
 * </pre>
 *
 * The first line is solved for {@code t = 0} and for its slope in t, which the predictor and the corrector share. The
 * second then gives t.
 */
final class NewtonSystem {
    /** Errors this many times the allowed are as large as a tenth of the residuals, which a good step leaves. */
    private static final double NOTICEABLE_EXCESS = 10;

    /** Errors this many times the allowed spoil the predictor. */
    private static final double HARMFUL_EXCESS = 300;

    /** The error in the equation for t, as a share of the gap, that spoils the step. */
    private static final double HARMFUL_MISMATCH = 0.01;

    /** {@code A dx'} and dz' of the direction last completed. */
    final double[] ax;

    final double[] dz;

    private final Operators operators;
    private final ProductCone cones;
    private final Factorization factorization;
    private final Embedding point;
    private final Refinement refinement;
    private final int variables;
    private final int equalities;

    /** Whether W is, as it is except on a {@link Face}. */
    private final boolean invertible;

    /** W rz, less the equalities. */
    private final double[] scaledResidual;

    /** The right-hand sides of the linear system that answer the residuals, and lambda. */
    private final double[] residualSide;

    private final double[] lambdaSide;
    private final double[] slopeUnknowns;
    private final double[] slopeScaledS;
    private final double[] rowScratch;
    private double scaledResidualSquare;
    private double gap;
    private double denominator;

    /** Whether each part is refined, and not only the corrector as a whole. */
    private boolean careful;

    /** What a direction needed. */
    enum Accuracy {
        ENOUGH,
        REFINED,
        /** So much refinement that the parts from which t came cannot be trusted. */
        SPOILT
    }

    NewtonSystem(
            Operators operators, ProductCone cones, Factorization factorization, Embedding point, boolean invertible) {
        this.invertible = invertible;
        this.operators = operators;
        this.cones = cones;
        this.factorization = factorization;
        this.point = point;
        variables = operators.variables;
        equalities = operators.equalities;
        scaledResidual = new double[operators.rows];
        slopeScaledS = new double[operators.rows];
        rowScratch = new double[operators.rows];
        ax = new double[operators.rows];
        dz = new double[operators.rows];
        residualSide = new double[factorization.size()];
        lambdaSide = new double[residualSide.length];
        slopeUnknowns = new double[residualSide.length];
        refinement = new Refinement(operators, cones, factorization, rowScratch);
    }

    /** Sets the norms that the errors may have in the equations for rx and for the equalities. */
    void allow(double dualAllowance, double primalAllowance) {
        refinement.allow(dualAllowance, primalAllowance);
    }

    /** Whether refinement left errors in the last direction that will show in the residuals. */
    boolean isInaccurate() {
        return refinement.excess() > NOTICEABLE_EXCESS;
    }

    /** Whether refinement left the last direction far less accurate than allowed. */
    boolean isLost() {
        return refinement.excess() > HARMFUL_EXCESS;
    }

    /** From now on refines each part; false if it did so already. */
    boolean becomeCareful() {
        boolean changed = !careful;
        careful = true;
        return changed;
    }

    /** Finds the direction to the solution itself, with {@code eta = 1} and minus lambda as the aim, which it writes. */
    void predict(double[] aim, Direction d) {
        double[] lambda = cones.lambda();
        if (careful && invertible) {
            // Large corrections let s drift from the scaling's own W^-1 lambda. Measuring against lambda repairs that.
            Vectors.combine(scaledResidual, 1, point.rz, 1, point.s);
            cones.scale(scaledResidual, scaledResidual);
            Vectors.add(scaledResidual, -1, lambda);
        } else {
            cones.scale(point.rz, scaledResidual);
        }
        Arrays.fill(scaledResidual, 0, equalities, 0);
        scaledResidualSquare = Vectors.dot(scaledResidual, scaledResidual);
        cones.scaleAdjoint(scaledResidual, rowScratch);
        operators.multiplyTransposed(rowScratch, residualSide);
        Vectors.combine(residualSide, -1, point.rx, -1, residualSide, 0, variables);
        for (int row = 0; row < equalities; row++) {
            residualSide[variables + row] = -point.rz[row];
        }
        System.arraycopy(point.z, equalities, rowScratch, equalities, operators.rows - equalities);
        operators.multiplyTransposed(rowScratch, lambdaSide);

        double tauKappa = point.tau * point.kappa;
        gap = tauKappa + Vectors.dot(lambda, lambda);
        Vectors.scale(aim, -2, lambda, 0, aim.length);
        Vectors.combine(d.unknowns, 1, residualSide, -2, lambdaSide);
        // In exact arithmetic the denominator is tau kappa plus a sum of squares.
        denominator = Math.max(tauKappa, gap - solvePart(1, aim, d));
        System.arraycopy(d.unknowns, 0, slopeUnknowns, 0, slopeUnknowns.length);
        System.arraycopy(d.scaledS, 0, slopeScaledS, 0, slopeScaledS.length);

        Vectors.scale(aim, -1, lambda, 0, aim.length);
        Vectors.combine(d.unknowns, 1, residualSide, -1, lambdaSide);
        addSlope(aim, -tauKappa, solvePart(1, aim, d), d);
        finish(aim, d);
    }

    /** Finds another direction after a prediction. */
    void solve(double eta, double[] aim, double aimKappa, Direction d) {
        cones.scaleAdjoint(aim, rowScratch);
        operators.multiplyTransposed(rowScratch, d.unknowns);
        Arrays.fill(d.unknowns, variables, d.unknowns.length, 0);
        Vectors.add(d.unknowns, eta, residualSide);
        addSlope(aim, aimKappa, solvePart(eta, aim, d), d);
        finish(aim, d);
    }

    /** Refines the direction that will be taken, and sets its {@link #ax} and {@link #dz}. Overwrites the aim. */
    Accuracy complete(double eta, double[] aim, Direction d) {
        double[] lambda = cones.lambda();
        Vectors.combine(aim, 1, d.scaledS, 1, d.scaledZ);
        double[] sum = d.scaledZ;
        Vectors.combine(sum, 1, aim, -2 * d.t, lambda);
        Vectors.add(d.scaledS, -d.t, lambda);
        operators.multiply(d.unknowns, ax);
        double excess = refine(sum, d);
        Accuracy accuracy = Accuracy.ENOUGH;
        if (excess > 1) {
            operators.multiply(d.unknowns, ax);
            unscale(sum, d);
            double aimKappa = point.tau * (d.dkappa + point.kappa * d.t);
            double mismatch = d.t - eta - (rho(sum, d) + Vectors.dot(lambda, aim) + aimKappa) / gap;
            accuracy = excess <= HARMFUL_EXCESS && Math.abs(mismatch) <= HARMFUL_MISMATCH
                    ? Accuracy.REFINED
                    : Accuracy.SPOILT;
        }
        finish(aim, d);
        return accuracy;
    }

    /** Solves the first line for {@code t = 0}, given its right-hand side in the unknowns, and returns rho. */
    private double solvePart(double share, double[] aim, Direction d) {
        d.share = share;
        factorization.solve(d.unknowns);
        if (careful) {
            scaleUnknowns(d);
            refine(aim, d);
            return rho(aim, d);
        }
        // The same with W moved to the other side of each product, so that only whole directions need scaling.
        return 2 * Vectors.dot(point.rx, d.unknowns)
                + Vectors.dot(residualSide, d.unknowns)
                + Vectors.dot(scaledResidual, aim)
                - share * scaledResidualSquare;
    }

    private void scaleUnknowns(Direction d) {
        operators.multiply(d.unknowns, ax);
        cones.scale(ax, d.scaledS);
        Vectors.add(d.scaledS, d.share, scaledResidual);
    }

    private double rho(double[] sum, Direction d) {
        double rho = Vectors.dot(point.rx, d.unknowns);
        for (int row = 0; row < equalities; row++) {
            rho -= point.rz[row] * d.unknowns[variables + row];
        }
        return rho + Vectors.dot(scaledResidual, sum) - Vectors.dot(scaledResidual, d.scaledS);
    }

    private void addSlope(double[] aim, double aimKappa, double rho, Direction d) {
        d.t = (d.share * gap + rho + Vectors.dot(cones.lambda(), aim) + aimKappa) / denominator;
        d.share += d.t;
        d.dkappa = aimKappa / point.tau - point.kappa * d.t;
        Vectors.add(d.unknowns, d.t, slopeUnknowns);
        if (careful) {
            Vectors.add(d.scaledS, d.t, slopeScaledS);
        } else {
            scaleUnknowns(d);
        }
    }

    /** Goes from ds~' to the whole scaled ds and dz. */
    private void finish(double[] aim, Direction d) {
        Vectors.add(d.scaledS, d.t, cones.lambda());
        Vectors.combine(d.scaledZ, 1, aim, -1, d.scaledS);
    }

    /** Reduces the errors that would go straight into the next residuals, given {@code sum = ds~' + dz~'}. */
    private double refine(double[] sum, Direction d) {
        unscale(sum, d);
        double[] error = refinement.residual;
        Arrays.fill(error, 0);
        operators.multiplyTransposed(dz, error);
        operators.addQuadratic(-1, d.unknowns, error);
        Vectors.add(error, -d.share, point.rx, 0, variables);
        for (int row = 0; row < equalities; row++) {
            error[variables + row] = -d.share * point.rz[row] - ax[row];
        }
        return refinement.improve(d.unknowns, d.scaledS);
    }

    private void unscale(double[] sum, Direction d) {
        Vectors.combine(dz, 1, sum, -1, d.scaledS);
        cones.scaleAdjoint(dz, dz);
        for (int row = 0; row < equalities; row++) {
            dz[row] = -d.unknowns[variables + row];
        }
    }
}

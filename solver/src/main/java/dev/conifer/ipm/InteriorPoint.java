package dev.conifer.ipm;

import dev.conifer.cones.ProductCone;
import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.kkt.Factorization;
import dev.conifer.kkt.Layout;
import dev.conifer.kkt.Ordering;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.Iteration;
import dev.conifer.program.Measures;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Stopwatch;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The method itself, for a program whose matrix cones are dense. It starts at the cones' central point: the iterates do
 * not depend on how variables and equalities are scaled, and the scaling has sized the constants and costs to suit it.
 */
public final class InteriorPoint implements Iteration {

    /** A last resort: a solve that makes no progress runs out of patience long before. */
    private static final int MOST_ITERATIONS = 300;
    /** Up to this many variables, steps are cheap enough to go on after the directions are lost. */
    private static final int SMALL_PROBLEM = 100;

    /** The share of the way to the boundary that a step goes, after a predictor of length 0 and of length 1. */
    private static final double CAUTIOUS = 0.93;

    private static final double BOLD = 0.99;
    /** Where the predictor all but arrives, one long step spares a later one with a far worse conditioned matrix. */
    private static final double BOLDEST = 0.9999;

    /** The second-order term of a predictor shorter than this would swamp the corrector, so it counts in proportion. */
    private static final double TRUSTED_STEP = 0.3;

    /** A shorter step leaves the point as it is, so the method has stalled. */
    private static final double SHORTEST_STEP = 1e-7;

    /**
     * After a step this short, some nonsymmetric cone is far from its centre, where the shadows make a poor scaling. The next step
     * does without them, and only centres.
     */
    private static final double SHORT_STEP = 0.1;

    /** A centrality corrector is tried on a step shorter than this, and repeated while it gains that much. */
    private static final double LONG_ENOUGH = 0.95;

    private static final double LEAST_GAIN = 0.03;

    /** The share of the mean that a corrector lifts each product to. */
    private static final double LEAST_PRODUCT = 0.8;

    /** The errors of a direction may be this share of the residuals. */
    private static final double ERROR_SHARE = 1e-2;

    /** No direction is asked to be more accurate than this share of the point. */
    private static final double ROUNDING = 1e-15;

    /** A missing pivot starts at this, and falls with that of a variable far from its bounds, but only so far. */
    private static final double FIRST_FLOOR = 1e-7;

    private static final double LAST_FLOOR = 1e-10;

    /** The floors tried when a direction is lost. Each perturbs the matrix more, but makes its factor grow less. */
    private static final double[] FIRM_FLOORS = {1e-6, 1e-4};

    /** At so small an error it is rounding that loses a direction, and a large problem is spared three factorisations. */
    private static final double LAST_DIGIT = 1e-7;

    private static final int LARGE_PROBLEM = 50_000;

    /** Far enough that the objective is within about 1e-9 of its limit, and near enough to keep z accurate. */
    private static final double FAR = 3e5;

    /** A warm start stays this many times the change of the data away from the boundary, and no nearer than the second. */
    private static final double SHIFT_A_CHANGE = 0.1;

    private static final double LEAST_SHIFT = 1e-6;

    /** Leaving a face may add this share of a point's own error to it. */
    private static final double LIFT_SHARE = 0.1;

    private final Operators operators;
    private final ProductCone cones;
    private final @Nullable Face face;
    private final Factorization factorization;
    private final Embedding point;
    private final NewtonSystem system;
    private final int correctors;
    private final double[] aim;
    private final double[] keptX;
    private final double[] keptZ;
    private final double[] keptS;
    private final Stopwatch stopwatch;
    private final double firstPrimalResidual;
    private final double firstDualResidual;

    private Direction direction;
    private Direction trial;
    private boolean healthy = true;
    private boolean factored = true;
    private boolean offCentre;
    private double leastFloor = LAST_FLOOR;
    private boolean mayRaiseFloor = true;
    private boolean mayBeTwofold;
    private double step;
    private double keptError;

    /** The point that a solve has kept, which another can start near. */
    public record Start(double[] x, double[] z) implements State {
        /** Whether it has the variables and rows of a program. */
        public boolean fits(ConicProgram program) {
            return x.length == program.variables() && z.length == program.rows().rows();
        }
    }

    /**
     * Sets up and factors for the first step.
     *
     * @param mayReduce whether the method may restrict itself to a {@link Face}
     * @param correctors how many centrality correctors a step may try
     */
    public InteriorPoint(
            Layout layout, Ordering ordering, boolean mayReduce, int correctors, Kernels kernels, Stopwatch stopwatch) {
        this.correctors = correctors;
        this.stopwatch = stopwatch;
        ConicProgram program = layout.program();
        kernels.workers().checkpoint();
        operators = new Operators(program, kernels.workers());
        cones = new ProductCone(program.cones(), operators.rows, kernels);
        face = mayReduce ? Face.enter(program, operators, cones) : null;
        factorization =
                new Factorization(layout, ordering, cones, face == null ? new boolean[0] : face.absent, kernels);
        kernels.workers().checkpoint();
        point = new Embedding(operators, program.objective());
        system = new NewtonSystem(operators, cones, factorization, point, face == null);
        direction = new Direction(factorization.size(), operators.rows);
        trial = this.correctors == 0 ? direction : new Direction(factorization.size(), operators.rows);
        aim = new double[operators.rows];
        keptX = new double[operators.variables];
        keptZ = new double[operators.rows];
        keptS = new double[face == null ? 0 : operators.rows];
        cones.addCentralPoint(1, point.s);
        cones.addCentralPoint(1, point.z);
        if (face != null) {
            cones.scaleAdjoint(point.z, point.z);
        }
        stopwatch.lap("set-up");
        factorization.factor(FIRST_FLOOR);
        stopwatch.lap("factorisation");
        NullCertificates.find(point, operators, cones, factorization);
        if (face == null && followZeroDiagonals(program)) {
            factorization.factor(FIRST_FLOOR);
        }
        point.updateResiduals();
        firstPrimalResidual = Math.max(1, Vectors.norm(point.rz));
        firstDualResidual = Math.max(1, Vectors.norm(point.rx));
    }

    /**
     * Moves from the central point most of the way to an earlier solution (Skajaa, Andersen and Ye 2013). The new residuals must not
     * be large beside the room that is left, so the rest of the way is in proportion to how much the data has changed.
     */
    public void startNear(Start earlier) {
        double[] centre = cones.lambda().clone();
        if (face != null || !Arrays.equals(centre, point.s)) {
            return;
        }
        int equalities = operators.equalities;
        System.arraycopy(earlier.x, 0, point.x, 0, point.x.length);
        System.arraycopy(earlier.z, 0, point.z, 0, point.z.length);
        Arrays.fill(point.s, 0);
        point.updateResiduals();
        double change = Math.max(Vectors.largest(point.rx), Vectors.largest(point.rz, 0, equalities));
        Vectors.combine(point.s, 1, point.rz, -1, centre, equalities, centre.length);
        Vectors.add(point.z, -1, centre);
        double reach = cones.longestStep(1, true, point.s, point.z);
        double share = reach * (1 - Math.min(1, Math.max(LEAST_SHIFT, SHIFT_A_CHANGE * (change + 1 - reach))));
        Vectors.scale(point.x, share, point.x, 0, point.x.length);
        Vectors.combine(point.s, share, point.s, 1, centre);
        Vectors.combine(point.z, share, point.z, 1, centre);
        healthy = cones.rescale(point.s.clone(), point.z.clone());
        point.kappa = cones.degree() == 0 ? 1 : complementarity() / cones.degree();
        point.updateResiduals();
        factored = false;
    }

    /** What a later solve can {@linkplain #startNear start near}. It follows each {@link #keep}. */
    public Start keptPoint() {
        return new Start(keptX, keptZ);
    }

    /** Where a matrix has a constant zero on its diagonal, z grows without bound. It starts far out, which spares those steps. */
    private boolean followZeroDiagonals(ConicProgram program) {
        boolean moved = false;
        for (int row = program.cones().firstMatrixRow(); row < point.s.length; row++) {
            if (point.s[row] != 0
                    && program.constants()[row] == 0
                    && program.rows().size(row) == 0) {
                point.s[row] = 1 / FAR;
                point.z[row] = FAR;
                moved = true;
            }
        }
        return moved && cones.rescale(point.s.clone(), point.z.clone());
    }

    /** Whether the method works on a {@link Face}. */
    public boolean isReduced() {
        return face != null;
    }

    private double complementarity() {
        return Vectors.dot(cones.lambda(), cones.lambda());
    }

    /** It starts at 1, and the residuals fall in proportion. */
    private double mu() {
        return (complementarity() + point.tau * point.kappa) / (cones.degree() + 1);
    }

    @Override
    public boolean advance() {
        return healthy && takeStep(offCentre);
    }

    @Override
    public boolean centre() {
        return healthy && takeStep(true);
    }

    private boolean takeStep(boolean centring) {
        double mu = mu();
        if (!factored) {
            factor(mu);
        }
        factored = false;
        system.allow(
                Math.max(ERROR_SHARE * mu * firstDualResidual, ROUNDING * Vectors.norm(point.z)),
                Math.max(ERROR_SHARE * mu * firstPrimalResidual, ROUNDING * Vectors.norm(point.x)));
        if (!findStep(mu, centring) && system.becomeCareful()) {
            findStep(mu, centring);
        }
        if (mayBeTwofold && system.isInaccurate()) {
            becomeTwofold(mu, centring);
        }
        if (system.isLost() && isWorthRaisingFloor()) {
            raiseFloor(mu, centring);
        }
        offCentre = !cones.isSymmetric() && !centring && step < SHORT_STEP;
        cones.scaleOneSided(offCentre);
        healthy = step > SHORTEST_STEP && move();
        stopwatch.lap("scaling");
        return healthy;
    }

    private void factor(double mu) {
        // On the way to a certificate the point keeps its size while tau vanishes.
        double progress = point.kappa > point.tau ? mu : mu / (point.tau * point.tau);
        factorization.factor(Math.max(leastFloor, FIRST_FLOOR * Math.min(1, progress)));
        stopwatch.lap("factorisation");
    }

    /** Lets the factorisation go over to twice the precision, once refinement cannot make up for it. */
    public void allowTwofoldFactor() {
        mayBeTwofold = true;
    }

    /** Finds the step again. The floors guard against growth in the factor, which now has digits to spare. */
    private void becomeTwofold(double mu, boolean centring) {
        mayBeTwofold = false;
        if (factorization.becomeTwofold()) {
            leastFloor = LAST_FLOOR * LAST_FLOOR;
            mayRaiseFloor = false;
            factor(mu);
            findStep(mu, centring);
        }
    }

    private boolean isWorthRaisingFloor() {
        return mayRaiseFloor
                && factorization.hasFloorBelow(FIRM_FLOORS[FIRM_FLOORS.length - 1])
                && (operators.variables < LARGE_PROBLEM || measures().error() > LAST_DIGIT);
    }

    /** Keeps the first floor that brings the direction back. If none does, small pivots are not the cause. */
    private void raiseFloor(double mu, boolean centring) {
        double before = leastFloor;
        for (int k = 0; k < FIRM_FLOORS.length && system.isLost(); k++) {
            if (FIRM_FLOORS[k] > before) {
                leastFloor = FIRM_FLOORS[k];
                factor(mu);
                findStep(mu, centring);
            }
        }
        if (system.isLost() && leastFloor > before) {
            mayRaiseFloor = false;
            leastFloor = before;
            factor(mu);
            findStep(mu, centring);
        }
    }

    /** Sets the direction and the step; false if the linear algebra was not accurate enough for them. */
    private boolean findStep(double mu, boolean centring) {
        system.predict(aim, direction);
        stopwatch.lap("directions");
        double predicted = longestStep(direction, 1, false);
        double sigma = centring ? 1 : Math.pow(1 - predicted, 4);
        double fraction =
                Math.max(CAUTIOUS + (BOLD - CAUTIOUS) * predicted, Math.min(BOLDEST, 1 - 3 * (1 - predicted)));
        double trust = centring ? 0 : Math.min(1, predicted / TRUSTED_STEP);
        Vectors.scale(direction.scaledS, trust, direction.scaledS, 0, aim.length);
        direction.t *= trust;
        cones.aim(sigma * mu, direction.scaledS, direction.scaledZ, aim);
        double aimKappa = sigma * mu - point.tau * (point.kappa + direction.t * direction.dkappa);
        system.solve(1 - sigma, aim, aimKappa, direction);
        stopwatch.lap("directions");
        double reach = longestStep(direction, 1 / fraction, true);
        double gain = LEAST_GAIN;
        for (int used = 0; used < correctors && reach < LONG_ENOUGH && gain >= LEAST_GAIN; used++) {
            gain = recentre(reach, sigma, mu, fraction) - reach;
            reach += Math.max(gain, 0);
        }
        NewtonSystem.Accuracy accuracy = system.complete(1 - sigma, aim, direction);
        stopwatch.lap("directions");
        step = fraction
                * (accuracy == NewtonSystem.Accuracy.ENOUGH ? reach : longestStep(direction, 1 / fraction, true));
        return accuracy != NewtonSystem.Accuracy.SPOILT;
    }

    /**
     * Gondzio's centrality corrector (1996): looks somewhat beyond the reach of the direction, and lifts the products
     * that would be too small there. Takes the new direction if it reaches further, and returns its reach.
     */
    private double recentre(double reach, double sigma, double mu, double fraction) {
        double beyond = Math.min(1, 1.5 * reach + 0.3);
        double least = LEAST_PRODUCT * mu * (1 - beyond * (1 - sigma));
        Direction d = direction;
        cones.recentre(beyond, least, d.scaledS, d.scaledZ, aim);
        double product = point.tau * (1 + beyond * d.t) * (point.kappa + beyond * d.dkappa);
        double aimKappa = point.tau * (d.dkappa + point.kappa * d.t) + Math.max(0, least - product) / beyond;
        system.solve(1 - sigma, aim, aimKappa, trial);
        stopwatch.lap("directions");
        double further = longestStep(trial, 1 / fraction, true);
        if (further > reach) {
            direction = trial;
            trial = d;
        }
        return further;
    }

    private double longestStep(Direction d, double limit, boolean proved) {
        double shrink = Math.max(-d.t, -d.dkappa / point.kappa);
        if (!Double.isFinite(shrink + Vectors.dot(d.scaledS, d.scaledZ))) {
            return 0;
        }
        double longest = cones.longestStep(shrink * limit > 1 ? 1 / shrink : limit, proved, d.scaledS, d.scaledZ);
        stopwatch.lap("step lengths");
        return longest;
    }

    private boolean move() {
        Direction d = direction;
        double growth = 1 + step * d.t;
        Vectors.combine(point.x, growth, point.x, step, d.unknowns);
        Vectors.combine(point.z, growth, point.z, step, system.dz);
        Vectors.add(system.ax, d.share, point.rz);
        Vectors.combine(point.s, growth, point.s, step, system.ax, operators.equalities, operators.rows);
        point.tau *= growth;
        point.kappa += step * d.dkappa;
        point.updateResiduals();
        Vectors.combine(d.scaledS, 1, cones.lambda(), step, d.scaledS);
        Vectors.combine(d.scaledZ, 1, cones.lambda(), step, d.scaledZ);
        return cones.rescale(d.scaledS, d.scaledZ);
    }

    @Override
    public Measures measures() {
        return point.measure(complementarity(), step);
    }

    @Override
    public void keep() {
        Vectors.scale(keptX, 1 / point.tau, point.x, 0, keptX.length);
        Vectors.scale(keptZ, 1 / point.tau, point.z, 0, keptZ.length);
        if (face != null) {
            Vectors.scale(keptS, 1 / point.tau, point.s, 0, keptS.length);
            keptError = measures().error();
        }
    }

    @Override
    public PrimalDual kept() {
        double[] x = keptX.clone();
        if (face != null) {
            face.lift(x, keptS, LIFT_SHARE * keptError);
        }
        return new PrimalDual(Ending.SOLUTION, x, keptZ.clone(), List.of());
    }

    @Override
    public PrimalDual certificate(Ending ending) {
        double[] x = ending == Ending.RAY ? point.x.clone() : new double[keptX.length];
        double[] z = ending == Ending.INFEASIBILITY ? point.z.clone() : new double[keptZ.length];
        if (face != null && ending == Ending.RAY) {
            face.lift(x, point.s, LIFT_SHARE * measures().ray() * -Vectors.dot(operators.costs, x));
        }
        return new PrimalDual(ending, x, z, List.of());
    }

    @Override
    public int iterationLimit() {
        return MOST_ITERATIONS;
    }

    /**
     * Early on the measures may wander while mu falls. Once it has fallen far, a few idle steps mean rounding. Once the
     * directions are lost in it, further steps are a gamble that only a small problem can afford.
     */
    @Override
    public int patience() {
        if (system.isLost() && operators.variables > SMALL_PROBLEM) {
            return 0;
        }
        return mu() > 1e-10 ? 30 : 3;
    }
}

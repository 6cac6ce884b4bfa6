package dev.conifer.completion;

import dev.conifer.dense.Kernels;
import dev.conifer.dense.Vectors;
import dev.conifer.program.Ending;
import dev.conifer.program.Iteration;
import dev.conifer.program.Measures;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Stopwatch;

/**
 * Path following with Mehrotra's corrector for
 *
 * <pre>
 * minimise c'x  subject to  S = A x + b  positive semidefinite,     maximise -b'Z  subject to  A'Z = c,
 * </pre>
 *
 * where S is sparse and Z is known on the pattern alone. Each side takes its own step, which is the quickest way to a
 * solution. A short step far from feasibility suggests that there may be none, and the method then continues in the
 * homogeneous self-dual embedding, which also finds certificates.
 */
final class CompletionIteration implements Iteration {
    /** The measures wander while the point is infeasible, so several idle steps are no stall yet. */
    private static final int ITERATION_LIMIT = 150;

    private static final int PATIENCE = 12;
    /** A shorter step leaves the point as it is, so the method has stalled. */
    private static final double SHORTEST_STEP = 1e-7;
    /** A step this short, with residuals above the next, suggests infeasibility and starts the embedding. */
    private static final double SHORT_STEP = 0.2;

    private static final double NEARLY_FEASIBLE = 1e-6;
    /** The gap below which the sparse solves have few digits left to gain. */
    private static final double NEARLY_CLOSED = 1e-8;

    private final SlotLayout layout;
    private final Stopwatch stopwatch;
    private final Iterate point;
    private final Increment direction;
    private final NewtonEquations newton;
    private final StepLengths lengths;
    private final double[] keptX;
    private final double[] keptZ;
    private boolean consistent;
    private double slackStep;
    private double dualStep;

    CompletionIteration(CompletionPlan plan, Kernels kernels, Stopwatch stopwatch) {
        this.stopwatch = stopwatch;
        layout = plan.layout;
        point = new Iterate(plan.program, layout, plan.columns);
        direction = new Increment(point.x.length, layout.slots());
        Triangle front = new Triangle(layout.maxClique(), kernels);
        newton = new NewtonEquations(layout, plan.data, point, front, kernels);
        lengths = new StepLengths(layout, front, kernels);
        keptX = new double[point.x.length];
        keptZ = new double[point.z.length];
    }

    @Override
    public boolean advance() {
        consistent |= measures().dual() <= NEARLY_FEASIBLE;
        boolean diverging = point.kappa > Vectors.dot(point.s, point.z);
        if (!newton.factor(consistent && !diverging)) {
            return false;
        }
        stopwatch.lap("factorisation");
        newton.predict(direction);
        chooseSteps(1, lengths.sparseEstimate(newton.inverse, point.s, direction.s));
        double shorter = Math.min(slackStep, dualStep);
        double sigma = Math.pow(predictedShare(), Math.max(1, 3 * shorter * shorter));
        double mu = point.complementarity() / (layout.order + (isEmbedded() ? 1 : 0));
        newton.correct(direction, sigma * mu, isEmbedded() ? 1 - sigma : 1);
        chooseSteps(0.9 + 0.09 * shorter, lengths.sparse(newton.inverse, point.s, direction.s));
        point.move(direction, slackStep, dualStep);
        if (!isEmbedded() && Math.min(slackStep, dualStep) < SHORT_STEP) {
            Measures now = measures();
            if (Math.max(now.primal(), now.dual()) > NEARLY_FEASIBLE) {
                point.kappa = point.complementarity() / layout.order;
            }
        }
        stopwatch.lap("directions");
        return Math.max(slackStep, dualStep) > SHORTEST_STEP && Double.isFinite(point.complementarity());
    }

    private boolean isEmbedded() {
        return point.kappa > 0;
    }

    /** Goes a fraction of the way to the boundaries. */
    private void chooseSteps(double fraction, double slackRoom) {
        slackStep = Math.min(1, fraction * slackRoom);
        dualStep = Math.min(1, fraction * lengths.completable(newton.completed, direction.z));
        if (isEmbedded()) {
            double fall = Math.max(0, Math.max(-direction.tau, -direction.kappa / point.kappa));
            slackStep = Math.min(Math.min(slackStep, dualStep), fraction / fall);
            dualStep = slackStep;
        }
    }

    /** The share of the complementarity that the steps would leave. */
    private double predictedShare() {
        double left = Vectors.dot(point.s, point.z)
                + slackStep * Vectors.dot(direction.s, point.z)
                + dualStep * (Vectors.dot(point.s, direction.z) + slackStep * Vectors.dot(direction.s, direction.z))
                + (1 + slackStep * direction.tau) * (point.kappa + slackStep * direction.kappa);
        return Math.max(0, Math.min(1, left / point.complementarity()));
    }

    @Override
    public Measures measures() {
        return point.measures(Math.min(slackStep, dualStep));
    }

    @Override
    public void keep() {
        System.arraycopy(point.x, 0, keptX, 0, keptX.length);
        System.arraycopy(point.z, 0, keptZ, 0, keptZ.length);
    }

    @Override
    public PrimalDual kept() {
        return layout.report(Ending.SOLUTION, keptX.clone(), keptZ);
    }

    @Override
    public PrimalDual certificate(Ending ending) {
        double[] x = ending == Ending.RAY ? point.x.clone() : new double[keptX.length];
        return layout.report(ending, x, ending == Ending.INFEASIBILITY ? point.z : new double[keptZ.length]);
    }

    @Override
    public int iterationLimit() {
        return ITERATION_LIMIT;
    }

    /** With the gap nearly closed, idle steps mean rounding. */
    @Override
    public int patience() {
        return measures().gap() < NEARLY_CLOSED ? PATIENCE / 3 : PATIENCE;
    }
}

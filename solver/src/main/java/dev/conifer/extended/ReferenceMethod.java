package dev.conifer.extended;

import dev.conifer.parallel.Workers;
import dev.conifer.program.Ending;
import dev.conifer.program.Iteration;
import dev.conifer.program.Measures;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Stopwatch;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Mehrotra's predictor and corrector on the homogeneous self-dual embedding. It follows the central path {@code S Z = mu I},
 * {@code tau kappa = mu}, along which the {@link Residuals} fall like mu. In the limit either tau is positive, and the point over
 * tau is a solution, or kappa is, and the point is a certificate.
 */
public final class ReferenceMethod implements Iteration {
    private static final int MOST_ITERATIONS = 300;

    /** Below this mu the arithmetic has no digits left, and below this step the point no longer moves. */
    private static final double LEAST_MU = 1e-40;

    private static final double SHORTEST_STEP = 1e-4;

    /** The second-order term of a predictor shorter than this would swamp the corrector, so it counts in proportion. */
    private static final double TRUSTED_STEP = 0.3;

    private final BlockProgram program;
    private final Workers workers;
    private final Stopwatch stopwatch;

    /** The number of eigenvalues that tend to mu, with that of tau and kappa. */
    private final int degree;

    private Iterate point;
    private Iterate kept;
    private Residuals residuals;
    private double step;

    public ReferenceMethod(BlockProgram program, Workers workers, Stopwatch stopwatch) {
        this.program = program;
        this.workers = workers;
        this.stopwatch = stopwatch;
        degree = 1 + program.blocks().stream().mapToInt(Block::order).sum();
        point = Iterate.central(program);
        kept = point;
        residuals = new Residuals(program, point);
    }

    private double mu() {
        return point.complementarity().plus(point.tau().times(point.kappa())).high() / degree;
    }

    @Override
    public boolean advance() {
        double mu = mu();
        List<BlockScaling> scalings = IntStream.range(0, point.s().size())
                .mapToObj(k -> new BlockScaling(point.s().get(k), point.z().get(k), workers))
                .toList();
        if (!(mu > LEAST_MU) || !scalings.stream().allMatch(BlockScaling::isInterior)) {
            return false;
        }
        Linearisation equations = new Linearisation(program, point, residuals, scalings, mu, workers);
        Iterate singular = step == 0 ? equations.singularDirection() : null;
        if (singular != null) {
            return move(singular, 1);
        }
        Iterate perTau = equations.solve(
                1, point.z().stream().map(z -> z.times(Real.of(-2))).toList());

        // The predictor aims at mu = 0.
        List<RealMatrix> aims =
                point.z().stream().map(z -> z.times(Real.of(-1))).toList();
        Real product = point.tau().times(point.kappa());
        Iterate predictor = withTau(equations.solve(1, aims), perTau, 1, product.negated());
        double predicted = Math.min(1, longestStep(predictor, scalings));

        // The corrector aims at sigma mu, and makes up for the predictor's term of second order.
        double sigma = (1 - predicted) * (1 - predicted);
        double trust = Math.min(1, predicted / TRUSTED_STEP);
        for (int k = 0; k < aims.size(); k++) {
            aims.get(k)
                    .add(Real.of(sigma * mu), scalings.get(k).inverse())
                    .add(
                            Real.of(trust),
                            scalings.get(k)
                                    .secondOrder(
                                            predictor.z().get(k), predictor.s().get(k)));
        }
        Real aim = Real.of(sigma * mu)
                .minus(product)
                .minus(predictor.tau().times(predictor.kappa()).times(trust));
        Iterate corrector = withTau(equations.solve(1 - sigma, aims), perTau, 1 - sigma, aim);

        // After a short predictor, a step that keeps well inside the cones makes the next ones longer.
        return move(corrector, Math.min(1, (0.75 + 0.24 * predicted) * longestStep(corrector, scalings)));
    }

    private boolean move(Iterate direction, double length) {
        if (!(length > SHORTEST_STEP)) {
            return false;
        }
        step = length;
        point = point.plus(Real.of(step), direction);
        residuals = new Residuals(program, point);
        stopwatch.lap("extended precision");
        return true;
    }

    /**
     * The whole direction {@code fixed + t (perTau + point)}, with {@code t = dtau / tau}. Written so, both solutions stay small
     * near the end. The t makes the gap's residual fall like the others, given {@code tau dkappa + kappa dtau = aim}.
     */
    private Iterate withTau(Iterate fixed, Iterate perTau, double eta, Real aim) {
        Real aimOverTau = aim.over(point.tau());
        Real t = residuals
                .gap
                .times(eta)
                .plus(aimOverTau)
                .plus(gapChange(fixed))
                .over(point.kappa().times(2).minus(residuals.gap).minus(gapChange(perTau)));
        Iterate whole = fixed.plus(t, perTau).plus(t, point);
        return new Iterate(whole.x(), whole.y(), whole.s(), whole.z(), aimOverTau.minus(t.times(point.kappa())));
    }

    /** {@code (c + 2 Q x / tau)'dx + e'dy + <B, dZ>}. */
    private Real gapChange(Iterate direction) {
        RealVector gradient = program.costs().add(Real.of(2).over(point.tau()), program.quadratic(point.x()));
        return gradient.dot(direction.x())
                .plus(program.adjoint(direction.y(), direction.z()).get(program.variables()));
    }

    /** The step to the boundary of the cones. */
    private double longestStep(Iterate direction, List<BlockScaling> scalings) {
        double least = Math.min(
                direction.tau().over(point.tau()).high(),
                direction.kappa().over(point.kappa()).high());
        for (int k = 0; k < scalings.size(); k++) {
            least = Math.min(
                    least,
                    scalings.get(k)
                            .leastRate(direction.s().get(k), direction.z().get(k)));
        }
        return least >= 0 ? Double.POSITIVE_INFINITY : -1 / least;
    }

    @Override
    public Measures measures() {
        return residuals.measure(step);
    }

    @Override
    public void keep() {
        kept = point;
    }

    @Override
    public PrimalDual kept() {
        return program.rounded(kept, kept.tau(), Ending.SOLUTION);
    }

    @Override
    public PrimalDual certificate(Ending ending) {
        return program.rounded(point, Real.ONE, ending);
    }

    /** Only exact data can be infeasible by less than the rounding of a double. */
    @Override
    public boolean proves(Ending ending) {
        return program.isExact() && new Proof(program).holds(point, ending);
    }

    @Override
    public int iterationLimit() {
        return MOST_ITERATIONS;
    }

    /** Early on the relative gap can stand still for long while mu falls. */
    @Override
    public int patience() {
        return mu() > 1e-10 ? 30 : 10;
    }
}

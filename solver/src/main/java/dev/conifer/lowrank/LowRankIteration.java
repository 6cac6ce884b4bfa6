package dev.conifer.lowrank;

import dev.conifer.parallel.Workers;
import dev.conifer.program.Ending;
import dev.conifer.program.Iteration;
import dev.conifer.program.Measures;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Stopwatch;
import dev.conifer.recover.LowRankFactor;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of the low-rank method. Each takes trust-region steps until the factor is as stationary as the multipliers
 * deserve, and estimates the slack's least eigenvalue. The next starts from new multipliers, and from a wider factor if that
 * eigenvalue asks for one.
 */
public final class LowRankIteration implements Iteration {
    /** A round ends at this share of its first stationarity: one digit without rows, and three at most with them. */
    private static final double ROUND_WITHOUT_ROWS = 0.1;

    private static final double ROUND_WITH_ROWS = 1e-3;
    private static final int MOST_STEPS_A_ROUND = 10;

    /** The multipliers move reliably once the stationarity is this share of their drift (Rockafellar's criterion B). */
    private static final double SHARE_OF_DRIFT = 0.4;

    /** The penalty doubles when a round leaves more than this share of the drift. */
    private static final double SLOW_ROUND = 0.35;

    /** Below this stationarity the gradient is rounding error. */
    private static final double STATIONARY = 1e-15;

    /** A deficit of so many times the other errors will not go away with them. */
    private static final double SURE_DEFICIT = 2;

    /** The deficit is an estimate from below, so the shift is this much larger. */
    private static final double LEAST_MARGIN = 1.25;

    /** A kept point shifts further, up to this share of the tolerance, so that verification succeeds at its first trial. */
    private static final double SPARE_GAP = 0.7;

    private static final double MOST_MARGIN = 8;

    private final Embedding embedding;
    private final Terms terms;
    private final boolean hasRows;
    private final AugmentedLagrangian function;
    private final SlackSpectrum spectrum;
    private final Widening widening;
    private final Race race;
    private final TrustRegion region;
    private DualPoint dual;
    private Measures measures;
    private double deficit;
    private double lastDrift = Double.POSITIVE_INFINITY;
    private boolean roundMetGoal;
    private int rounds;
    private double seconds;
    private @Nullable Kept kept;

    /**
     * What the method is given.
     *
     * @param mostWidth the most columns that there is memory for
     * @param rivalTakesLess whether another method should take over, if this one needs so many more seconds
     */
    public record Terms(
            double tolerance,
            int mostWidth,
            DoublePredicate rivalTakesLess,
            Workers workers,
            Stopwatch stopwatch,
            Consumer<String> log) {}

    private record Kept(LowRankFactor factor, double[] multipliers, double[] normals) {}

    /** A factor and the rows' multipliers, from which a later solve can go on. */
    public record Start(LowRankFactor factor, double[] multipliers) implements State {
        /** Whether it has the vertices and rows of a problem. */
        public boolean fits(Embedding embedding) {
            return factor.order() == embedding.order() && multipliers.length == embedding.rows();
        }
    }

    /** Starts from an earlier point, or else at random. */
    public LowRankIteration(Embedding embedding, @Nullable Start start, Terms terms) {
        this.embedding = embedding;
        this.terms = terms;
        FactorProblem problem = embedding.problem();
        SplittableRandom random = new SplittableRandom(1);
        hasRows = problem.rows().rows() > 0;
        function = new AugmentedLagrangian(problem, terms.workers);
        spectrum = new SlackSpectrum(function, random);
        widening = new Widening(
                problem.vertices(), terms.mostWidth / Rows.PANEL * Rows.PANEL, random, terms.workers::checkpoint);
        race = new Race(terms.rivalTakesLess, terms.tolerance);
        if (start != null) {
            function.setMultipliers(start.multipliers);
        }
        double[] factor = start == null
                ? widening.start(embedding.firstWidth())
                : start.factor.real().clone();
        region = new TrustRegion(function, problem.spheres(), factor);
        dual = estimateDual();
        measures = dual.measures();
    }

    @Override
    public boolean advance() {
        if (race.isLost(seconds, measures.error()) || (rounds > 0 && !prepareRound())) {
            return false;
        }
        rounds++;
        int products = region.products();
        double floor = Math.max(STATIONARY, (hasRows ? ROUND_WITH_ROWS : ROUND_WITHOUT_ROWS) * region.stationarity());
        int steps = 0;
        do {
            region.advance(goal(floor) / 2);
            roundMetGoal = region.stationarity() <= goal(floor);
        } while (++steps < MOST_STEPS_A_ROUND && !roundMetGoal);
        dual = estimateDual();
        measures = dual.measures();
        seconds += embedding.seconds(region.products() - products + 2 * steps, region.width(), terms.workers.count());

        return Double.isFinite(measures.error());
    }

    /** The rows' error, on the scale of the stationarity. */
    private double drift() {
        return function.drift() / region.size();
    }

    /** The errors of the rounds must have a finite sum, also where the rows cannot be met. */
    private double goal(double floor) {
        return Math.max(floor, Math.min(SHARE_OF_DRIFT * drift(), 1.0 / ((double) rounds * rounds)));
    }

    private DualPoint estimateDual() {
        terms.stopwatch.lap("trust region");
        double blur = Math.max(STATIONARY, region.stationarity());
        deficit = spectrum.deficit(blur);
        terms.stopwatch.lap("least eigenvalue");
        return new DualPoint(embedding, function, LEAST_MARGIN * Math.max(deficit, blur));
    }

    /** False if nothing is left to gain. */
    private boolean prepareRound() {
        boolean slow = function.drift() > SLOW_ROUND * lastDrift;
        lastDrift = function.drift();
        // Where the multipliers are slow because the rank is too low, a larger penalty would only hide that.
        double others = Math.max(STATIONARY, Math.max(region.stationarity(), slow ? 0 : drift()));
        if (deficit > SURE_DEFICIT * others) {
            double[] eigenvector = spectrum.direction();
            function.updateMultipliers(1);
            return widen(eigenvector);
        }
        boolean converged = Math.max(others, drift()) <= STATIONARY;
        if (hasRows) {
            function.updateMultipliers(slow && roundMetGoal ? 2 : 1);
            region.linearise();
        }
        return !converged;
    }

    private boolean widen(double[] eigenvector) {
        int width = region.width();
        double change = widening.inEntries(region.factor(), deficit);
        LowRankFactor busy = widening.busyColumns(region.release(), change);
        if (!widening.hasRoomBeside(busy)) {
            terms.log.accept("The factor needs more than the " + width + " columns that the heap holds; raise -Xmx.");
            return false;
        }
        region.restart(widening.widen(busy, width, eigenvector, change));
        return true;
    }

    @Override
    public Measures measures() {
        return measures;
    }

    @Override
    public void keep() {
        double margin = Math.max(1, Math.min(MOST_MARGIN, SPARE_GAP * terms.tolerance / measures.gap()));
        // The earlier factor must not take memory beside this one.
        kept = null;
        LowRankFactor factor = Rows.asFactor(region.factor().clone(), embedding.order());
        kept = new Kept(factor, function.rowMultipliers().clone(), dual.normals(margin));
    }

    @Override
    public PrimalDual kept() {
        Kept point = Objects.requireNonNull(kept);
        // Verification comes next, and needs the room.
        region.rest();
        return embedding.point(Ending.SOLUTION, point.factor, point.multipliers, point.normals);
    }

    /** The point last kept, if any, as a start. */
    public @Nullable Start keptPoint() {
        return kept == null ? null : new Start(kept.factor, kept.multipliers);
    }

    /** A bounded trace leaves no ray, so the certificate is one of infeasibility. */
    @Override
    public PrimalDual certificate(Ending ending) {
        return embedding.point(
                ending,
                Rows.asFactor(new double[0], embedding.order()),
                function.rowMultipliers(),
                dual.normalsWithoutCosts());
    }

    @Override
    public int iterationLimit() {
        return 1000;
    }

    @Override
    public int patience() {
        return 30;
    }
}

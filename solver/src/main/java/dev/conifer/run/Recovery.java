package dev.conifer.run;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.plan.Candidate;
import dev.conifer.program.Ending;
import dev.conifer.program.Iteration;
import dev.conifer.program.PrimalDual;
import dev.conifer.program.Stopwatch;
import dev.conifer.verify.Verifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes a method's points back through all rewrites, measures them on the user's data, and keeps the best. Matrices get
 * the lowest rank, of those tried, at which the point still meets the tolerance.
 */
final class Recovery {
    /** The errors in each entry that a lower rank may cause, as multiples of the tolerance, where trials are cheap. */
    private static final double[] THOROUGH = {3000, 30, 1, 0.03, 0};

    /** The same for a factor, which loses only the columns that its method has let fade. */
    private static final double[] OF_FACTORS = {0.1};

    /** Above this order a clique is worth one bold trial, however large the problem. */
    private static final int WIDE_CLIQUE = 40;

    /** The shares of its largest number below which a certificate is cleaned, in turn. */
    private static final double[] NOISE_SHARES = {0, 1e-14, 1e-12, 1e-10, 1e-8, 1e-6, 1e-4};

    /** An optimum that the last digits of the data can move by this share is none, unless the data and the arithmetic are exact. */
    static final double MOST_UNCERTAINTY = 1e-4;

    /** What double precision can confirm of a point that was found in more digits. */
    private static final double RESOLUTION = 1e-12;

    private final Way way;
    private final Verifier verifier;
    private final Stopwatch stopwatch;
    private final double tolerance;
    private final boolean thorough;
    private final double resolution;
    private @Nullable Finding best;

    /** The point in the midst of its check, once its matrices are complete. */
    private @Nullable Finding draft;

    Recovery(Way way, Verifier verifier, Stopwatch stopwatch, double tolerance, boolean thorough) {
        this.way = way;
        this.verifier = verifier;
        this.stopwatch = stopwatch;
        this.tolerance = tolerance;
        this.thorough = thorough;
        resolution = way.method().digits() == Candidate.Digits.DOUBLE ? 0 : RESOLUTION;
    }

    /** The errors below this do not count. */
    double resolution() {
        return resolution;
    }

    /** The best solution so far, with the status that it has if its error is small enough. */
    Finding best() {
        return Objects.requireNonNull(best);
    }

    /** With no time left: the best solution so far, or else the method's kept point with its errors unmeasured. */
    Finding atHand(Iteration method, double ownError) {
        Finding finding = best == null ? draft : best;
        if (finding == null) {
            PrimalDual point = way.restored(method.kept());
            finding = new Finding(Termination.OPTIMAL, verifier.sketch(point), point, ownError);
        }
        stopwatch.lap("recovery");
        return finding;
    }

    /** Drops the best solution, once the method has shown it to be false. */
    void forget() {
        best = null;
        draft = null;
    }

    /** Checks a solution whose error by the method's own measure is given, and returns the best so far. */
    Finding check(PrimalDual found, double ownError) {

        PrimalDual point = way.restored(found);
        double goal = Math.max(tolerance, ownError);
        double error = Double.POSITIVE_INFINITY;
        double[] allowances = way instanceof WideWay ? OF_FACTORS : allowances();
        for (int k = 0; k < allowances.length && error > goal; k++) {
            error = offer(point, allowances[k] * Math.min(goal, Math.max(tolerance, 1e-6)), ownError);
        }
        if (error > goal && thorough && !point.matrices().isEmpty()) {
            offer(point.balanced(), 0, ownError);
        }
        stopwatch.lap("recovery");
        return best();
    }

    /** Verifies a point, keeps it if it is the best, and returns its error. */
    private double offer(PrimalDual point, double allowance, double ownError) {
        Verifier.Checked checked = verifier.check(
                point, allowance, completed -> draft = new Finding(Termination.OPTIMAL, completed, point, ownError));
        draft = null;
        double uncertainty = checked.assessment().uncertainty();
        boolean isDoubtful = uncertainty > MOST_UNCERTAINTY && way.method().digits() != Candidate.Digits.EXACT;
        Finding finding = new Finding(
                Termination.OPTIMAL, checked, point, Math.max(ownError, isDoubtful ? uncertainty : 0), resolution);
        if (best == null
                || (Math.max(finding.error(), best.error()) <= tolerance
                        ? finding.worstError() < best.worstError()
                        : finding.error() < best.error())) {
            best = finding;
        }
        return finding.worstError();
    }

    private double[] allowances() {
        int order = 1;
        int widest = 0;
        for (CliqueTree tree : way.trees()) {
            order = Math.max(order, tree.vertices());
            widest = Math.max(widest, tree.maxClique());
        }
        // The errors of all entries add up in the norm of the residual.
        double safe = 1 / (4 * Math.sqrt(order));
        if (thorough && widest > 0) {
            return THOROUGH;
        }
        if (best != null || widest == 0) {
            return new double[] {0};
        }
        return new double[] {widest > WIDE_CLIQUE ? THOROUGH[0] : safe, 0};
    }

    /** Checks a certificate, cleaned ever more and then polished too, until it meets the goal. Returns its best form. */
    Finding checkCertificate(PrimalDual found, double goal) {

        Finding cleanest = null;
        for (int trial = 0; trial < 2 * NOISE_SHARES.length && (cleanest == null || cleanest.error() > goal); trial++) {
            PrimalDual point = way.restoredWithout(found, NOISE_SHARES[trial % NOISE_SHARES.length]);
            Termination status = point.ending() == Ending.RAY ? Termination.UNBOUNDED : Termination.INFEASIBLE;
            Verifier.Checked checked =
                    trial < NOISE_SHARES.length ? verifier.check(point, 0) : verifier.checkPolished(point);
            Finding finding = new Finding(status, checked, point, 0, resolution);
            cleanest = cleanest == null || finding.error() < cleanest.error() ? finding : cleanest;
        }
        stopwatch.lap("recovery");
        return Objects.requireNonNull(cleanest);
    }
}

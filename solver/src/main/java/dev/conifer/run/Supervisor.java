package dev.conifer.run;

import dev.conifer.dense.Vectors;
import dev.conifer.plan.Candidate;
import dev.conifer.plan.Route;
import dev.conifer.program.Ending;
import dev.conifer.program.Iteration;
import dev.conifer.program.Measures;
import dev.conifer.program.PrimalDual;
import dev.conifer.verify.Verifier;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Makes one attempt: runs a method and decides when to stop. No claim is believed until {@link Recovery} confirms it. */
final class Supervisor {
    /** A solve that takes no time goes this much beyond a fine tolerance, which sharpens its values and its rank. */
    private static final double EXTRA_ACCURACY = 1e-2;

    private static final double FINE_TOLERANCE = 1e-8;
    static final double QUICK_SECONDS = 0.03;

    /** An iteration is idle unless it brings one of the measures below this share of its record. */
    private static final double PROGRESS = 0.9;

    private static final double MEANINGLESS_ERROR = 1;

    /** Converging iterates stay within about the error of each, so a departure of this many times is none of theirs. */
    private static final double SURE_DEPARTURE = 10;

    /** Centring converges quadratically, so a few steps do. */
    private static final int CENTRING_STEPS = 3;

    /** A check costs as much as hundreds of ADMM's steps, so the next waits for this share more of them. */
    private static final int ITERATIONS_A_WAIT = 25;

    /** From residuals of this size on, an iterate has about the size of the solution, if there is one. */
    private static final double SETTLED_RESIDUAL = 1e-3;

    private final Effort effort;
    private final Way way;
    private final Candidate choice;
    private final Recovery recovery;
    private final CertificateWatch certificates;
    private final double tolerance;
    private final boolean quick;
    private final int centringSteps;
    private final int firstIteration;

    /** Earlier points of a small problem. If it is ill-posed, the last ones can be worse than the method believes. */
    private final Deque<Milestone> milestones = new ArrayDeque<>();

    private @Nullable Measures kept;
    private double keptError = Double.POSITIVE_INFINITY;
    private boolean keptUnchecked = true;
    private double target;
    private int nextCheck;

    /** The first kept point with small residuals, and the last feasible iterate since a point was doubted. */
    private @Nullable PrimalDual early;

    private @Nullable Measures departed;

    private record Milestone(PrimalDual point, double error) {}

    Supervisor(Effort effort, Way way, Verifier verifier) {
        this.effort = effort;
        this.way = way;
        firstIteration = effort.iterations;
        choice = way.method();
        tolerance = effort.controls.tolerance();
        // The low-rank method's forecast is no limit on its time.
        quick = way instanceof Pipeline && choice.forecast().seconds() < QUICK_SECONDS && tolerance <= FINE_TOLERANCE;
        effort.deadline.expect(way instanceof Pipeline ? choice.forecast().seconds() : Double.POSITIVE_INFINITY);
        recovery = new Recovery(way, verifier.on(way.trees()), effort.stopwatch, tolerance, quick);
        certificates = new CertificateWatch(recovery, choice.dualized(), tolerance, effort::warn);
        target = quick ? EXTRA_ACCURACY * tolerance : tolerance;

        // The multiplier of a quadratic row goes with its gradient at x, so there the values must be accurate too.
        centringSteps = verifier.hasQuadraticRows() || (quick && way.hasVectorCones()) ? CENTRING_STEPS : 0;
    }

    /** Returns a conclusive finding, or else the best point with the reason for stopping; a stall is a numerical failure. */
    Finding solve() {
        Iteration method = choice.start(effort.means());
        method.keep();
        Termination reason;
        try {
            Finding finding = iterate(method);
            if (finding != null) {
                return finding;
            }
            reason = effort.iterations >= limit(method) ? Termination.ITERATION_LIMIT : Termination.NUMERICAL_FAILURE;
        } catch (Deadline.Reached reached) {
            reason = reached.status;
        }
        effort.deadline.enter(Deadline.Stage.RECOVERY);
        try {
            return conclude(method, reason);
        } catch (Deadline.Reached reached) {
            Finding finding = recovery.atHand(method, keptError);
            return finding.error() <= tolerance ? finding : finding.with(reached.status);
        }
    }

    private Finding conclude(Iteration method, Termination reason) {
        Finding certificate = certificates.last(reason == Termination.NUMERICAL_FAILURE);
        if (certificate != null) {
            return certificate;
        }
        Finding finding = keptUnchecked ? recovery.check(method.kept(), keptError) : recovery.best();
        while (finding.error() > Math.sqrt(tolerance) && !milestones.isEmpty()) {
            Milestone earlier = milestones.pop();
            finding = recovery.check(earlier.point, earlier.error);
        }
        return finding.error() <= tolerance ? finding : finding.with(reason);
    }

    /** After a stall, what the iterates came nearest to being. */
    Ending leaning() {
        return certificates.leaning(keptError);
    }

    /** After a stall, passes on what may explain it. */
    void report(Symptoms symptoms) {
        if (early != null) {
            symptoms.sawEarly(way.restored(early));
        }
        if (departed != null && choice.digits() != Candidate.Digits.DOUBLE) {
            symptoms.sawDeparture(choice.dualized() ? departed.dualObjective() : departed.objective());
        }
    }

    /** The user's limit holds for all attempts together, and the method's own for each. */
    private int limit(Iteration method) {
        int limit = effort.controls.iterationLimit();
        return limit == Integer.MAX_VALUE ? firstIteration + method.iterationLimit() : limit;
    }

    /** Returns a conclusive finding, or nothing at a stall or at the limit. */
    private @Nullable Finding iterate(Iteration method) {
        double[] records = Vectors.filled(4, Double.POSITIVE_INFINITY);
        int idle = 0;
        while (true) {
            idle++;
            if (method.isMeasured()) {
                Measures at = method.measures();
                effort.report(at, choice.dualized());
                if (departure(at) > SURE_DEPARTURE * keptError) {
                    doubt(departure(at));
                    records[0] = Double.POSITIVE_INFINITY;
                    departed = at;
                } else if (departed != null && Math.max(at.primal(), at.dual()) <= tolerance) {
                    departed = at;
                }
                Finding finding = judge(method, at);
                if (finding != null) {
                    return finding;
                }
                // While both objectives come in from far away, their relative gap stands still.
                double distance =
                        at.gap() < 1 ? Double.POSITIVE_INFINITY : Math.abs(at.objective() - at.dualObjective());
                idle = beats(records, at.error(), at.infeasibility(), at.ray(), distance) ? 0 : idle;
            }
            effort.deadline.run();
            if (idle > method.patience() || effort.iterations >= limit(method) || !method.advance()) {
                return null;
            }
            effort.iterations++;
        }
    }

    /**
     * A point can be nearly optimal for slightly different data, far from the solution. The method then leaves it without
     * loss of feasibility, both objectives together. This is how far they have left the kept point's, relative to it.
     */
    private double departure(Measures at) {
        if (kept == null || at.primal() + at.dual() > 2 * (kept.primal() + kept.dual())) {
            return 0;
        }
        double beyond = Math.max(
                Math.min(at.objective(), at.dualObjective()) - kept.objective(),
                kept.objective() - Math.max(at.objective(), at.dualObjective()));
        return beyond / Math.max(1, Math.abs(kept.objective()));
    }

    /** The kept point and those before it are at least this far off. */
    private void doubt(double error) {
        keptError = error;
        keptUnchecked = true;
        milestones.clear();
        recovery.forget();
    }

    private static boolean beats(double[] records, double... errors) {
        boolean beaten = false;
        for (int k = 0; k < records.length; k++) {
            if (errors[k] < PROGRESS * records[k]) {
                records[k] = errors[k];
                beaten = true;
            }
        }
        return beaten;
    }

    private @Nullable Finding judge(Iteration method, Measures at) {
        Finding finding = judgeSolution(method, at);
        return finding == null ? certificates.observe(method, at) : finding;
    }

    private @Nullable Finding judgeSolution(Iteration method, Measures at) {
        double error = at.error();
        // A quick solve sees a slowdown through, as the method may be about to leave a false solution.
        boolean slowing = !quick && error > keptError / 2 && keptError <= tolerance;
        if (Double.isFinite(error) && (kept == null || rank(at, error) < rank(kept, keptError))) {
            keep(method, at);
        }
        if (!keptUnchecked || (keptError > target && !slowing) || effort.iterations < nextCheck) {
            return null;
        }
        nextCheck = effort.iterations + effort.iterations / ITERATIONS_A_WAIT;
        centre(method);
        Finding finding = recovery.check(method.kept(), keptError);
        keptUnchecked = false;
        // The errors on the user's data fall with the method's own, so this is when the next check should pass.
        target = Math.max(keptError * tolerance / finding.worstError(), keptError / 100);
        return finding.worstError() <= tolerance ? finding : null;
    }

    /** Gaps too large to mean anything, as where large terms of the objective cancel, leave the choice to the residuals. */
    private static double rank(Measures at, double error) {
        return error <= MEANINGLESS_ERROR ? error : MEANINGLESS_ERROR + Math.max(at.primal(), at.dual());
    }

    private void keep(Iteration method, Measures at) {
        double error = at.error();
        method.keep();
        kept = at;
        keptError = error;
        keptUnchecked = true;
        // The points of the other two methods can be too large to hold twice.
        boolean isInterior = way instanceof Pipeline && choice.route() != Route.ADMM;
        if (early == null && isInterior && Math.max(at.primal(), at.dual()) <= SETTLED_RESIDUAL) {
            early = method.kept();
        }
        if (quick && error <= Math.sqrt(tolerance)) {
            milestones.push(new Milestone(method.kept(), error));
        }
    }

    private void centre(Iteration method) {
        for (int step = 0; step < centringSteps && effort.iterations < limit(method) && method.centre(); step++) {
            effort.iterations++;
            Measures at = method.measures();
            effort.report(at, choice.dualized());
            if (at.error() <= Math.min(tolerance, 2 * keptError)) {
                keep(method, at);
            }
        }
    }
}

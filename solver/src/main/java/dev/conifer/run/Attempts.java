package dev.conifer.run;

import dev.conifer.plan.Candidate;
import dev.conifer.plan.Route;
import dev.conifer.program.Ending;
import dev.conifer.scale.Units;
import dev.conifer.verify.Verifier;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves one program, and holds the whole policy for trying again. After a stall, the first {@link Remedy} that applies
 * sets up another attempt. The best verified point of all attempts is the answer, whatever ends the last one.
 */
final class Attempts {
    /** A rescaling can follow the solution some eight digits further, and data seldom spans more than thirty. */
    private static final int MOST_RESCALINGS = 4;

    /** How many times slower another method may be, in general and when one digit is all that is missing. */
    private static final double SLOWEST_OTHER = 50;

    private static final double SLOWEST_FOR_LAST_DIGIT = 2;
    private static final double LAST_DIGIT = 10;

    /** No attempt counts as quicker than this when another is weighed against it. */
    private static final double LEAST_SECONDS = 0.05;

    /** Extended precision may take so many seconds, or so many times the attempts before it. */
    private static final double FEW_SECONDS = 5;

    private static final double EXTENDED_OVER_SPENT = 10;

    /** The ways to try again, in order of preference. */
    private enum Remedy {
        /** What follows is then what a solve without a warm start would do, so that no verdict depends on one. */
        COLD("without the warm start"),
        /** The low-rank method is slow on degenerate problems, and hands over when it finds itself so. */
        INTERIOR_POINT("with an interior-point method"),
        /** Facial reduction can make columns depend on each other. */
        WITHOUT_SHORTCUT("without facial reduction"),
        /** A ray owes nothing to the constants, nor infeasibility to the costs, so their sizes need not get in the way. */
        CERTIFICATE_ALONE("for a certificate alone"),
        /** The completion method loses the last digits of a degenerate problem in any units. */
        STURDIER_METHOD("with a sturdier method"),
        /** The data can mislead about the size of the solution, and a point near it does not. */
        RESCALED("in units that suit the best point"),
        OTHER_METHOD("with another method"),
        /** Without an interior the errors fall only like a root of the precision. */
        EXTENDED("in extended precision");

        final String phrase;

        Remedy(String phrase) {
            this.phrase = phrase;
        }

        /** Whether it answers a stall in rounding errors, which the first attempt is spared the cost of preventing. */
        boolean followsRounding() {
            return this == RESCALED || this == OTHER_METHOD;
        }
    }

    private final Effort effort;
    private final Verifier verifier;
    private final Symptoms symptoms;
    private final Set<Route> spent = EnumSet.noneOf(Route.class);
    private final Set<Ending> sought = EnumSet.of(Ending.SOLUTION);
    private @Nullable Supplier<Way> cold;
    private boolean shortcuts = true;
    private int rescalings;
    private double forecastSeconds;
    private Ending leaning = Ending.SOLUTION;

    /** The last attempt on the whole program, and whether it halved the best error before it. */
    private Attempt last;

    private boolean improved = true;
    private Attempt best;

    private record Attempt(Way way, Finding finding) {}

    /** Makes the first attempt. */
    Attempts(Effort effort, Way first, Verifier verifier) {
        this.effort = effort;
        this.verifier = verifier;
        symptoms = new Symptoms(effort.controls.tolerance());
        last = attempt(first);
        best = last;
    }

    /** Says that the first attempt had a warm start, and how to do without. */
    void mayStartCold(Supplier<Way> way) {
        cold = way;
    }

    /** The best finding so far. */
    Finding best() {
        return best.finding;
    }

    /** The choice of method behind it. */
    Choice choice() {
        return best.way.describe();
    }

    /** Makes further attempts while they stall and there is a remedy, and returns the best finding. */
    Finding finish() {
        if (best().status() != Termination.NUMERICAL_FAILURE) {
            return best();
        }
        Termination reason;
        try {
            do {
                reason = retry();
            } while (reason == null);
        } catch (Deadline.Reached reached) {
            reason = reached.status;
        }
        if (reason == Termination.OPTIMAL && isOnPlateau()) {
            reason = Termination.NUMERICAL_FAILURE;
        }
        // On rounded data, the value that more digits lead to is no truer than the one that they left.
        boolean isRefuted = last.way.method().digits() == Candidate.Digits.EXACT
                && symptoms.contradicts(best().point().assessment());
        return best().with(!reason.isConclusive() && isNear() && !isRefuted ? Termination.NEAR_OPTIMAL : reason);
    }

    /**
     * An optimum that took several attempts may be a plateau on the way to another. Extended precision shows that where it is
     * quick, and so goes on beyond the tolerance. Its own answer is not taken, as it may rest on noise such as 0.3 - (0.1 + 0.2).
     */
    private boolean isOnPlateau() {
        int warnings = effort.warnings.size();
        try {
            effort.deadline.enter(Deadline.Stage.SOLVING);
            Pipeline way = last.way instanceof Pipeline solved && solved.takesAtMost(Supervisor.QUICK_SECONDS)
                    ? extended(solved, Supervisor.QUICK_SECONDS)
                    : null;
            if (way == null) {
                return false;
            }
            effort.log("Checking the optimum in extended precision.");
            last = attempt(way);
        } catch (Deadline.Reached reached) {
            return false;
        }
        effort.warnings.subList(warnings, effort.warnings.size()).clear();
        return symptoms.contradicts(best().point().assessment());
    }

    /** What the attempts that stalled have seen. */
    Symptoms symptoms() {
        return symptoms;
    }

    /** Applies one remedy. Returns why the attempts are over, or nothing after one more stall. */
    private @Nullable Termination retry() {
        effort.deadline.enter(Deadline.Stage.SOLVING);
        for (Remedy remedy : Remedy.values()) {
            Way way = prepare(remedy);
            if (way != null && way.fits()) {
                effort.stopwatch.lap("planning");
                effort.log("The method has stalled. Starting again " + remedy.phrase + ".");
                if (remedy.followsRounding() && effort.controls.arithmetic() == Controls.Arithmetic.AUTO) {
                    way.method().allowCostlyAccuracy();
                }
                Attempt next = attempt(way);
                Termination status = next.finding.status();
                if (remedy != Remedy.CERTIFICATE_ALONE || status.isConclusive()) {
                    last = next;
                    improved = next.finding.error() < best().error() / 2;
                    best = status.isConclusive() || next.finding.error() < best().error() ? next : best;
                }
                return status == Termination.NUMERICAL_FAILURE ? null : status;
            }
        }
        return Termination.NUMERICAL_FAILURE;
    }

    private Attempt attempt(Way way) {
        spent.add(way.method().route());
        forecastSeconds += way.method().forecast().seconds();
        if (!shortcuts) {
            way.method().forbidShortcut();
        }
        Supervisor supervisor = new Supervisor(effort, way, verifier);
        Finding finding = supervisor.solve();
        leaning = supervisor.leaning();
        if (finding.status() == Termination.NUMERICAL_FAILURE) {
            supervisor.report(symptoms);
        }
        return new Attempt(way, finding);
    }

    private boolean isNear() {
        return best().error() <= Math.sqrt(effort.controls.tolerance());
    }

    /** The next attempt, or nothing if the remedy does not apply. */
    private @Nullable Way prepare(Remedy remedy) {
        if (remedy == Remedy.COLD && cold != null) {
            Way way = cold.get();
            cold = null;
            return way;
        }
        if (!(last.way instanceof Pipeline stalled)) {
            return remedy == Remedy.INTERIOR_POINT ? ((WideWay) last.way).successor() : null;
        }
        if (stalled.method().digits() != Candidate.Digits.DOUBLE) {
            return null;
        }
        return switch (remedy) {
            case COLD, INTERIOR_POINT -> null;
            case WITHOUT_SHORTCUT -> stalled.method().tookShortcut() ? withoutShortcut(stalled) : null;
            case CERTIFICATE_ALONE -> !isNear() && sought.add(leaning) ? stalled.forCertificate(leaning) : null;
            case STURDIER_METHOD -> stalled.method().isFragile() ? withOtherMethod(stalled) : null;
            case RESCALED -> mayRescale() ? rescaled(stalled) : null;
            case OTHER_METHOD -> isNear() ? null : withOtherMethod(stalled);
            // The time spent is that of the forecasts, so that a busy machine does not change the answer.
            case EXTENDED -> extended(stalled, Math.max(FEW_SECONDS, EXTENDED_OVER_SPENT * forecastSeconds));
        };
    }

    /** The method in extended precision, if it may follow and takes at most so many seconds. */
    private @Nullable Pipeline extended(Pipeline stalled, double allowed) {
        Controls controls = effort.controls;
        Presolved presolved = stalled.presolved();
        if (controls.arithmetic() != Controls.Arithmetic.AUTO
                || stalled.method().digits() != Candidate.Digits.DOUBLE
                || !presolved.isSymmetric()) {
            return null;
        }
        double seconds = Math.min(allowed, controls.seconds() - effort.stopwatch.seconds());
        Pipeline extended = Pipeline.extended(presolved, Units.ofData(presolved.program()), seconds);
        if (extended.takesAtMost(seconds)) {
            return extended;
        }
        if (extended.fits()) {
            symptoms.skippedExtended(extended.method().forecast().seconds());
        }
        return null;
    }

    private Pipeline withoutShortcut(Pipeline stalled) {
        shortcuts = false;
        return stalled.withUnits(stalled.units());
    }

    /** Near a solution, rescaling is repeated only while it helps. Far from one, each point may be a step towards it. */
    private boolean mayRescale() {
        return rescalings < MOST_RESCALINGS
                && (rescalings == 0 || improved || !isNear())
                && Double.isFinite(last.finding.error());
    }

    private Pipeline rescaled(Pipeline stalled) {
        rescalings++;
        return stalled.withUnitsOf((isNear() ? best : last).finding.restored());
    }

    private @Nullable Pipeline withOtherMethod(Pipeline stalled) {
        if (effort.controls.route() != null) {
            return null;
        }
        boolean lastDigit = best().error() < LAST_DIGIT * effort.controls.tolerance();
        double seconds = Math.max(LEAST_SECONDS, stalled.method().forecast().seconds());
        return stalled.withOtherMethod(spent, (lastDigit ? SLOWEST_FOR_LAST_DIGIT : SLOWEST_OTHER) * seconds);
    }
}

package dev.conifer.run;

import dev.conifer.program.Ending;
import dev.conifer.program.Iteration;
import dev.conifer.program.Measures;
import dev.conifer.program.PrimalDual;
import dev.conifer.verify.Assessment;
import dev.conifer.verify.Verifier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Watches the iterates of one attempt for a certificate of infeasibility or a ray. */
final class CertificateWatch {
    /** However loose the tolerance, a certificate must be this good by the method's measure. For ADMM that is the goal. */
    private static final double ALLOWED = 1e-8;

    /**
     * A certificate with the error e leaves room for a solution some 1/e times larger than the data. An interior-point
     * method would soon turn to that solution, so it goes on to the first error, and settles for the second if it stalls.
     */
    private static final double SHARP = 1e-12;

    private static final double BLUNT = 1e-10;

    /** The method's measure fails where a certificate gains little. After a stall, a sharp one counts from this measure on. */
    private static final double PROMISING = 1e-4;

    private static final String UNROUNDED = "the certificate was checked in extended precision;"
            + " rounded to double precision, it gains too little to be checked again";

    private final Recovery recovery;
    private final Consumer<String> warn;
    private final boolean dualized;
    private final double allowed;

    /** The best certificate so far that is good enough after a stall. */
    private @Nullable Finding held;

    /** The iterate with the least measure as a certificate, if that is promising. */
    private @Nullable PrimalDual promising;

    private double leastMeasure = Double.POSITIVE_INFINITY;
    private Ending nearestKind = Ending.SOLUTION;

    CertificateWatch(Recovery recovery, boolean dualized, double tolerance, Consumer<String> warn) {
        this.warn = warn;
        this.recovery = recovery;
        this.dualized = dualized;
        allowed = Math.max(recovery.resolution(), Math.min(tolerance, ALLOWED));
    }

    /** Looks at an iterate, and returns a certificate if there is no reason to wait for a better one. */
    @Nullable
    Finding observe(Iteration method, Measures at) {
        Ending kind = at.ray() < at.infeasibility() ? Ending.RAY : Ending.INFEASIBILITY;
        double measure = Math.min(at.ray(), at.infeasibility());
        if (measure < leastMeasure) {
            leastMeasure = measure;
            nearestKind = kind;
            promising = measure < Math.min(PROMISING, at.error()) ? method.certificate(kind) : null;
        }
        Finding finding = at.infeasibility() <= allowed ? check(method, Ending.INFEASIBILITY) : null;
        return finding == null && at.ray() <= allowed ? check(method, Ending.RAY) : finding;
    }

    private @Nullable Finding check(Iteration method, Ending kind) {
        double goal = method.sharpensCertificates() ? Math.min(allowed, SHARP) : allowed;
        Finding finding = recovery.checkCertificate(method.certificate(kind), goal);
        if (finding.error() > goal
                && Double.isInfinite(finding.point().assessment().objective())
                && method.proves(kind)) {
            warn.accept(UNROUNDED);
            Verifier.Checked rounded = finding.point();
            Assessment proved = Assessment.proved(rounded.assessment().objective());
            return new Finding(
                    finding.status(),
                    new Verifier.Checked(rounded.x(), rounded.z(), rounded.factors(), proved),
                    finding.restored(),
                    0);
        }
        if (finding.error() <= (held == null ? Math.min(allowed, BLUNT) : held.error())) {
            held = finding;
        }
        return finding.error() <= goal ? finding : null;
    }

    /** Once the method has stopped, the best certificate that is good enough. */
    @Nullable
    Finding last(boolean stalled) {
        if (held != null || promising == null || !stalled) {
            return held;
        }
        Finding finding = recovery.checkCertificate(promising, Math.min(allowed, SHARP));
        return finding.error() <= Math.min(allowed, SHARP) ? finding : null;
    }

    /** What the iterates came nearest to being, for the planner's program, given their least error as a solution. */
    Ending leaning(double leastError) {
        if (leastError <= leastMeasure) {
            return Ending.SOLUTION;
        }
        return dualized ? nearestKind.dual() : nearestKind;
    }
}

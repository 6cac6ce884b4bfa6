package dev.conifer.ldl;

import java.util.function.DoublePredicate;

/**
 * Searches for the least t that makes {@code A + diag(base + t weights)} definite. It bisects on a logarithmic scale, but
 * Lanczos estimates from below usually leave two or three factorisations to do. They only choose the trials, and prove nothing.
 *
 * @param weights not negative
 * @param precision the search ends once t is known within this factor
 * @param ample a t that is not worth improving on
 */
public record LeastShift(Definiteness test, double[] base, double[] weights, double precision, double ample) {
    /**
     * The least t that passed its trial, or else {@code high}.
     *
     * @param suffices tries a t by a call of {@link Definiteness#holds}
     */
    public double between(double low, double high, DoublePredicate suffices) {
        double estimate = test.lack(base, weights);
        if (!(estimate > low) && suffices.test(low)) {
            return low;
        }
        double failed = estimate > low ? estimate : low;
        double enough = high;
        while (isOpen(failed, enough)) {
            double trial = estimate >= failed ? Math.sqrt(precision) * estimate : Math.sqrt(failed) * Math.sqrt(enough);
            if (!suffices.test(trial)) {
                failed = trial;
                continue;
            }
            enough = trial;
            if (isOpen(failed, enough)) {
                estimate = trial - test.room(weights);
                failed = estimate > failed ? estimate : failed;
            }
        }
        return enough;
    }

    private boolean isOpen(double failed, double enough) {
        return enough > Math.max(precision * failed, ample);
    }
}

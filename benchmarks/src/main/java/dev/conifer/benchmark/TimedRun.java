package dev.conifer.benchmark;

import java.util.Map;
import java.util.Set;

/**
 * One measured process.
 *
 * @param seconds wall-clock time from its start to its end
 * @param megabytes its peak resident memory; NaN if not measured
 * @param fields what it reported; nested keys are joined by dots
 * @param log its standard error
 */
public record TimedRun(Fate ending, double seconds, double megabytes, Map<String, String> fields, String log) {
    /** How a run ended. */
    public enum Fate {
        /** It gave an answer, and no check has found that wrong. */
        SOLVED,
        /** It was stopped, so that its time is a lower bound. */
        CUT_OFF,
        /** It declined the problem, as for lack of memory. */
        REFUSED,
        /** It ended without an answer. */
        FAILED,
        /** Its answer is wrong. */
        WRONG
    }

    /** Whether it gave an answer that passed the checks. */
    public boolean solved() {
        return ending == Fate.SOLVED;
    }

    /** The seconds to a right answer; NaN without one. */
    public double time() {
        return solved() ? seconds : Double.NaN;
    }

    /** A lower bound on the seconds to a right answer; NaN if it ended without one. */
    public double timeAtLeast() {
        return ending == Fate.CUT_OFF ? seconds : time();
    }

    /** A reported field; empty if there is none. */
    public String text(String key) {
        return fields.getOrDefault(key, "");
    }

    /** A reported number of a solved run; otherwise NaN. */
    public double number(String key) {
        return solved() && !text(key).isEmpty() ? Double.parseDouble(text(key)) : Double.NaN;
    }

    /** This run, marked wrong if it was solved and its objective misses by more than {@code tolerance * max(1, |optimum|)}. */
    public TimedRun expecting(double optimum, double tolerance) {
        boolean right = Math.abs(number("objective") - optimum) <= tolerance * Math.max(1, Math.abs(optimum));
        return solved() && !right ? ending(Fate.WRONG) : this;
    }

    /** This run of a problem that it did not solve: wrong if it claims to have settled it, and otherwise failed. */
    public TimedRun unsolved() {
        if (!solved()) {
            return this;
        }
        return ending(Set.of("optimal", "infeasible", "unbounded").contains(text("status")) ? Fate.WRONG : Fate.FAILED);
    }

    TimedRun ending(Fate other) {
        return new TimedRun(other, seconds, megabytes, fields, log);
    }

    /** The seconds, or what happened instead. */
    @Override
    public String toString() {
        return switch (ending) {
            case SOLVED -> Figures.format(seconds);
            case CUT_OFF -> "> " + Figures.format(seconds);
            case REFUSED -> "refused";
            case FAILED -> text("status").isEmpty() ? "failed" : text("status");
            case WRONG -> "wrong";
        };
    }
}

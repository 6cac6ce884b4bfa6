package dev.conifer.cli;

import dev.conifer.cli.report.Headline;
import java.math.RoundingMode;

/** How an answer that was rounded from a relaxation is set against that relaxation's bound. */
final class Rounding {
    private Rounding() {}

    /**
     * Rewords two lines for people. The status is not that of the answer, and the errors have a gap of their own. The JSON
     * stays as it is.
     */
    static void reword(Summary result) {
        if (!result.has("nodes")) {
            result.reword("status", "status", result.text("status") + " (the relaxation)");
        }
        if (!Double.isNaN(result.number("gap"))) {
            result.reword("gap", "distance to bound", distance(result));
        }
    }

    /** The result's relative gap in percent. */
    static String distance(Summary result) {
        double percent = 100 * result.number("gap");
        return percent > 0 && percent < 0.001 ? "less than 0.001%" : Numbers.general(percent, 3) + "%";
    }

    /**
     * The headline of a cut or a set.
     *
     * @param best what the best answer is called
     * @param proven whether this answer is known to be it
     */
    static Headline headline(String answer, String best, boolean proven, Summary result) {
        double bound = result.number("certified_bound");
        if (!Double.isFinite(bound)) {
            return new Headline(answer, "The solve ended without a bound, so " + best + " may be far better.", false);
        }
        String shown = Numbers.directed(bound, Tables.DIGITS, RoundingMode.CEILING);
        if (proven) {
            return new Headline(
                    answer + ", proved optimal", "The bound, " + shown + ", leaves no room for a better one.", true);
        }
        return new Headline(
                answer + ", " + distance(result) + " below the bound",
                "It is not proved optimal: " + best + " lies between this one and the bound, " + shown + ".",
                false);
    }
}

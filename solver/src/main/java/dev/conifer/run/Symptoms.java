package dev.conifer.run;

import dev.conifer.model.Model;
import dev.conifer.program.PrimalDual;
import dev.conifer.verify.Assessment;
import dev.conifer.verify.Breach;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the attempts saw, and the sentence that a solve which gives up makes of it.
 *
 * <p>If one side has an interior point, the nearly optimal points of the other are bounded. So values that grow as the
 * residuals fall point to a dual without an interior, and duals that grow to a model without one. A solution that is merely
 * far away looks the same, so the sentences give the observation as a fact and the cause as a likeness.
 */
final class Symptoms {
    /** Iterates that converge change by small factors once their residuals are small. */
    private static final double GROWTH = 100;

    private final double tolerance;
    private @Nullable PrimalDual early;
    private double extendedObjective = Double.NaN;
    private double extendedSeconds = Double.NaN;

    Symptoms(double tolerance) {
        this.tolerance = tolerance;
    }

    /** Takes a restored point whose residuals had just become small. The first counts, as later attempts start from its outcome. */
    void sawEarly(PrimalDual point) {
        early = early == null ? point : early;
    }

    /** Extended precision left a nearly optimal point without loss of feasibility, and ended at this objective. */
    void sawDeparture(double objective) {
        extendedObjective = objective;
    }

    /** Extended precision was not tried, as it was forecast to take at least so long. */
    void skippedExtended(double seconds) {
        extendedSeconds = seconds;
    }

    /** The most telling observation about an answer, and then what is left to try. */
    List<String> explain(Finding answer, Model model) {
        Assessment assessment = answer.point().assessment();
        List<String> sentences = new ArrayList<>();
        sentences.add(departure(assessment)
                .or(() -> growth(answer.restored(), model))
                .or(() -> uncertainty(assessment))
                .or(() -> violations(assessment))
                .orElseGet(() -> remainder(answer)));
        if (!Double.isNaN(extendedSeconds)) {
            sentences.add(format(
                    "extended precision was not tried, as it would take an estimated %,.0f s or more;"
                            + " ask for it with --precision extended or Precision.EXTENDED",
                    Math.ceil(extendedSeconds)));
        }
        return sentences;
    }

    /** Whether extended precision ended far from an answer. */
    boolean contradicts(Assessment answer) {
        double distance = Math.abs(extendedObjective - answer.objective());
        return distance > Math.sqrt(tolerance) * Math.max(1, Math.abs(answer.objective()));
    }

    private Optional<String> departure(Assessment answer) {
        if (!contradicts(answer)) {
            return Optional.empty();
        }
        return Optional.of(format(
                "with more digits the objective moved away from %.7g, as far as %.7g, at a point that double precision"
                        + " cannot confirm; rely on neither value, and bound, shift or rescale the variables",
                answer.objective(), extendedObjective));
    }

    private Optional<String> growth(PrimalDual answer, Model model) {
        if (early == null) {
            return Optional.empty();
        }
        Extent from = Extent.of(early, model);
        Extent to = Extent.of(answer, model);
        String values = format("the values grew from %.1e to %.1e, in %s", from.values(), to.values(), to.variable());
        String duals = format("the duals grew from %.1e to %.1e", from.duals(), to.duals());
        if (!grew(from.values(), to.values())) {
            return grew(from.duals(), to.duals())
                    ? Optional.of(
                            duals + ", as when the model has no interior point;"
                                    + " write what its constraints force as equalities, loosen them, or rescale if such duals are meant")
                    : Optional.empty();
        }
        return Optional.of(
                grew(from.duals(), to.duals())
                        ? values + ", and " + duals + ", as when neither the model nor its dual has an interior point,"
                                + " so that there may be a duality gap or no solution; bound the variables and loosen the constraints"
                        : values + ", as when the dual has no interior point and the optimum is not attained;"
                                + " bound the variables, or rescale them if such values are meant");
    }

    private static boolean grew(double from, double to) {
        return from > 0 && to > GROWTH * from;
    }

    private static Optional<String> uncertainty(Assessment answer) {
        if (!(answer.uncertainty() > Recovery.MOST_UNCERTAINTY)) {
            return Optional.empty();
        }
        return Optional.of(format(
                "the last digits of the data can move the objective by a relative %.1e, as large terms cancel;"
                        + " shift or rescale the variables, or remove rows that nearly repeat others",
                answer.uncertainty()));
    }

    private Optional<String> violations(Assessment answer) {
        List<String> places = new ArrayList<>();
        for (Breach breach : List.of(answer.primalViolation(), answer.dualViolation())) {
            if (breach.share() > tolerance) {
                places.add(format("%s is violated by %.1e of its size", breach.name(), breach.share()));
            }
        }
        return places.isEmpty()
                ? Optional.empty()
                : Optional.of("at the best point, " + String.join(", and ", places)
                        + "; check the data there, or loosen the tolerance");
    }

    private static String remainder(Finding answer) {
        return Double.isFinite(answer.error())
                ? format(
                        "no constraint is violated beyond the tolerance, but the error of the objective or of the residuals"
                                + " stayed at %.1e; loosen the tolerance if that is enough",
                        answer.error())
                : "no point had errors that could be measured; check the data for numbers of extreme size";
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... numbers) {
        return String.format(Locale.ROOT, pattern, numbers);
    }
}

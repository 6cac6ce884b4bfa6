package dev.conifer.run;

import dev.conifer.chordal.CliqueTree;
import dev.conifer.plan.Candidate;
import dev.conifer.program.PrimalDual;
import java.util.List;
import java.util.Locale;

/** A prepared method, and the way from its points back to the program that was lowered. */
sealed interface Way permits Pipeline, WideWay {
    Candidate method();

    /** A tree for each matrix, or none at all if their factors would not fit. */
    List<CliqueTree> trees();

    boolean hasVectorCones();

    /** A solution of the method's program as one of the lowered program. */
    PrimalDual restored(PrimalDual found);

    /** The same for a certificate, without the numbers below a share of its largest. */
    PrimalDual restoredWithout(PrimalDual certificate, double noiseShare);

    Choice describe();

    default boolean fits() {
        return method().forecast().bytes() <= Pipeline.heap();
    }

    default void requireFit() {
        if (!fits()) {
            double megabyte = Pipeline.USABLE_HEAP * (1 << 20);
            throw new Solve.TooLarge(String.format(
                    Locale.ROOT,
                    "the problem needs about %,.0f MB with the method %s, but the heap holds %,.0f MB; raise -Xmx",
                    method().forecast().bytes() / megabyte,
                    method().route().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                    Pipeline.heap() / megabyte));
        }
    }
}

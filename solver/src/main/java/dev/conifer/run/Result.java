package dev.conifer.run;

import dev.conifer.model.FacialStep;
import dev.conifer.lower.Point;
import dev.conifer.verify.Assessment;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a solve came to.
 *
 * @param choice nothing if the solve stopped before it was made
 * @param facialSteps the chain that the result rests on, if any
 */
public record Result(
        Termination termination,
        Point point,
        Assessment assessment,
        OptionalDouble certifiedBound,
        @Nullable Choice choice,
        int iterations,
        double seconds,
        Map<String, Double> phases,
        List<String> warnings,
        List<FacialStep> facialSteps,
        @Nullable Resumption resumption) {}

package dev.conifer.ojalgo;

import dev.conifer.Settings;
import dev.conifer.model.Variable;
import dev.conifer.ojalgo.translate.Duals;
import dev.conifer.ojalgo.translate.Translation;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ojalgo.array.ArrayR064;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.Result;

/**
 * The solver that {@link ConiferIntegration} builds for one model. Name it to ojAlgo to get a log: {@code
 * model.options.progress(ConiferSolver.class)}.
 */
public final class ConiferSolver implements Optimisation.Solver {
    private final Translation translation;
    private final Optimisation.Options options;
    private final Settings givenSettings;

    ConiferSolver(ExpressionsBasedModel model, Settings settings) {
        this(Translation.of(model), model.options, settings);
    }

    ConiferSolver(Translation translation, Optimisation.Options options, Settings settings) {
        this.translation = translation;
        this.options = options;
        givenSettings = settings;
    }

    /**
     * Solves the model. The result has one value for each of its variables and carries a {@link ConiferReport}.
     *
     * @param kickStarter a hint for the search of an integer model, with NaN for unknown values; other models ignore it
     * @throws dev.conifer.model.InvalidModelException if the model is not convex
     */
    @Override
    public Result solve(@Nullable Result kickStarter) {
        dev.conifer.model.Model model = translation.model();
        Settings settings = withTimeAbort(Log.attach(givenSettings, options));
        boolean branches =
                !settings.relaxesIntegers() && model.variables().stream().anyMatch(Variable::isInteger);
        Optional<double[]> hint =
                Optional.ofNullable(kickStarter).map(start -> translation.inOwnOrder(start.toRawCopy1D()));
        HostAnswer answer = branches
                ? HostAnswer.ofInteger(model, settings, options, hint)
                : HostAnswer.ofContinuous(model, withIterationsAbort(settings));

        Optional<double[]> values = answer.values();
        double objective = values.map(model.objective()::evaluate).orElse(Double.NaN);
        double[] point = translation.inHostOrder(
                values.orElseGet(() -> new double[model.variables().size()]));
        settings.listener()
                .onMessage(answer.status().label() + " after " + answer.iterations() + " iterations, objective "
                        + objective);

        Result result = new Result(answer.state(settings), objective, ArrayR064.wrap(point));
        ConiferReport report = new ConiferReport(translation, answer);
        if (answer.best().isEmpty()) {
            return result.withDualSolution(new ConiferReport.Carrier(report, new double[0]));
        }
        Duals duals = Duals.of(translation, answer.best().get());
        double[] reducedGradient = duals.reducedGradient();
        return result.withDualValues(duals.rows(), new ConiferReport.Carrier(report, duals.multipliers()))
                .withReducedGradient(() -> ArrayR064.wrap(reducedGradient));
    }

    private Settings withTimeAbort(Settings settings) {
        // Users write Long.MAX_VALUE for no limit, which has no value in nanoseconds.
        Duration abort = Duration.ofMillis(Math.max(0, Math.min(options.time_abort, Long.MAX_VALUE / 4_000_000)));
        return settings.withTimeLimit(
                settings.timeLimit().filter(own -> own.compareTo(abort) < 0).orElse(abort));
    }

    private Settings withIterationsAbort(Settings settings) {
        return settings.withIterationLimit(Math.max(0, Math.min(settings.iterationLimit(), options.iterations_abort)));
    }
}

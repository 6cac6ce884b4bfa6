package dev.conifer.ojalgo;

import dev.conifer.Settings;
import dev.conifer.Solution;
import dev.conifer.Status;
import dev.conifer.diagnose.Conflict;
import dev.conifer.model.InvalidModelException;
import dev.conifer.ojalgo.translate.Translation;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Result;
import org.ojalgo.optimisation.Optimisation.State;

/**
 * Lets Conifer solve ojAlgo models: linear, convex quadratic and conic ones, with or without integer variables.
 *
 * <pre>{@code
 * model.minimise(ConiferIntegration.create());                       // one call
 * environment.addIntegration(ConiferIntegration.create());           // one environment
 * ExpressionsBasedModel.addIntegration(ConiferIntegration.create()); // every new ExpressionsBasedModel()
 * }</pre>
 *
 * <p>An integration is thread-safe. Solving a model that is not convex throws an {@link InvalidModelException} that
 * names the cause.
 */
public final class ConiferIntegration extends ExpressionsBasedModel.Integration<ConiferSolver> {
    private final Settings settings;

    private ConiferIntegration(Settings settings) {
        this.settings = settings;
    }

    /** An integration with Conifer's default settings. */
    public static ConiferIntegration create() {
        return create(Settings.defaults());
    }

    /** An integration with the given settings. Where a model's options set a limit too, the tighter one holds. */
    public static ConiferIntegration create(Settings settings) {
        return new ConiferIntegration(Objects.requireNonNull(settings));
    }

    /**
     * Writes an ojAlgo model as a Conifer model, for instance to analyse or export it. The result minimises unless the
     * model was last maximised.
     */
    public static dev.conifer.model.Model toConifer(ExpressionsBasedModel model) {
        return Translation.of(model).model();
    }

    /** Why Conifer declines the model, if it does. The objective of a model that has no sense yet may suit either. */
    public Optional<String> reasonToDecline(ExpressionsBasedModel model) {
        dev.conifer.model.Model translated;
        try {
            translated = toConifer(model);
        } catch (InvalidModelException fault) {
            return Optional.ofNullable(fault.getMessage());
        }
        Optional<String> reason = reasonToDecline(translated);
        if (reason.isPresent() && model.getOptimisationSense() == null) {
            translated.maximize(translated.objective());
            return reasonToDecline(translated).isPresent() ? reason : Optional.empty();
        }
        return reason;
    }

    /**
     * The expressions and bounds that make a model infeasible even without its integer markers, if it is. It takes a solve of its own,
     * since ojAlgo's presolve may settle such a model unseen.
     */
    public Optional<Conflict> conflict(ExpressionsBasedModel model) {
        dev.conifer.model.Model translated = toConifer(model);
        translated.minimize(dev.conifer.model.Expression.of(0));
        Solution solution = new dev.conifer.Solver(settings.withRelaxedIntegers(true)).solve(translated);
        return solution.status() == Status.INFEASIBLE
                ? Optional.of(Conflict.of(translated, solution, settings))
                : Optional.empty();
    }

    private Optional<String> reasonToDecline(dev.conifer.model.Model model) {
        try {
            new dev.conifer.Solver(settings.withRelaxedIntegers(true)).analyze(model);
            return Optional.empty();
        } catch (InvalidModelException fault) {
            return Optional.ofNullable(fault.getMessage());
        }
    }

    /**
     * Whether ojAlgo should hand over the model. A nonconvex model is left to other integrations, with one exception. If
     * all its rows are linear, ojAlgo would pass it on to its own convex solver, which calls a stationary point optimal.
     * So during a solve such a model is accepted here, and declined by the exception of the solve.
     */
    @Override
    public boolean isCapable(ExpressionsBasedModel model) {
        boolean mayPassOn = Translation.hasQuadraticRows(model)
                || (model.getOptimisationSense() == null && model.isAnyObjectiveQuadratic());
        if (!mayPassOn) {
            return true;
        }
        Optional<String> reason = reasonToDecline(model);
        reason.ifPresent(text -> Log.attach(settings, model.options).listener().onMessage("declined: " + text));
        return reason.isEmpty();
    }

    @Override
    public ConiferSolver build(ExpressionsBasedModel model) {
        return new ConiferSolver(model, settings);
    }

    /** A search takes the values that variables have as a hint. An interior-point method has no use for a starting point. */
    @Override
    public @Nullable Result prepareSolverCandidate(@Nullable Result candidate, ExpressionsBasedModel model) {
        if (!model.isAnyVariableInteger()) {
            return null;
        }
        double[] values = model.getVariables().stream()
                .mapToDouble(
                        x -> x.getValue() == null ? Double.NaN : x.getValue().doubleValue())
                .toArray();
        return candidate == null ? Result.of(State.APPROXIMATE, values) : candidate;
    }
}

package dev.conifer.timefold;

import ai.timefold.solver.core.api.score.Score;
import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.api.solver.Solver;
import ai.timefold.solver.core.api.solver.phase.PhaseCommand;
import ai.timefold.solver.core.config.phase.custom.CustomPhaseConfig;
import ai.timefold.solver.core.impl.score.director.InnerScoreDirector;
import ai.timefold.solver.core.impl.solver.DefaultSolver;
import dev.conifer.grouping.Seeding;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A custom phase that solves the semidefinite relaxation of a {@link Grouping} and assigns every movable entity by
 * rounding it. It takes the place of a construction heuristic, and can serve many solvers at once.
 *
 * <pre>{@code
 * SdpPhase<Plan, SimpleScore> phase = grouping.phase(Settings.defaults());
 * config.withPhases(phase.config(), new LocalSearchPhaseConfig());
 * Solver<Plan> solver = SolverFactory.<Plan>create(config).buildSolver();
 * BoundWatch<SimpleScore> watch = phase.stopAtBound(solver);
 * }</pre>
 *
 * @param <S> the planning solution
 * @param <C> the score
 */
public final class SdpPhase<S, C extends Score<C>> {
    /** Timefold tells a phase nothing of its solver, but runs it on the thread that notifies the solver's listeners. */
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<@Nullable BoundWatch<C>> current = new ThreadLocal<>();

    private final Seeding<S, ?, ?, C> seeding;

    SdpPhase(Seeding<S, ?, ?, C> seeding) {
        this.seeding = seeding;
    }

    /** A phase like this one whose rounding has another seed; the default is 0. */
    public SdpPhase<S, C> withSeed(long other) {
        return new SdpPhase<>(seeding.withSeed(other));
    }

    /** The configuration to pass to {@code SolverConfig.withPhases}. */
    public CustomPhaseConfig config() {
        PhaseCommand<S> command = this::run;
        return new CustomPhaseConfig().withCustomPhaseCommandList(List.of(command));
    }

    /**
     * Makes a solver that has this phase stop once its best score reaches the bound, in every later solve. Keep a time
     * limit: a bound need not be reachable.
     */
    public BoundWatch<C> stopAtBound(Solver<S> solver) {
        if (!(solver instanceof DefaultSolver<S> observable)) {
            throw new IllegalArgumentException("the solver must come from a SolverFactory");
        }
        return BoundWatch.attach(observable, current);
    }

    private void run(ScoreDirector<S> director, BooleanSupplier terminated) {
        BoundWatch<C> watch = current.get();
        C bound = seeding.apply(new HostDirector<>((InnerScoreDirector<S, ?>) director), terminated);
        if (watch != null) {
            watch.publish(new ScoreBound<>(bound));
        }
    }
}

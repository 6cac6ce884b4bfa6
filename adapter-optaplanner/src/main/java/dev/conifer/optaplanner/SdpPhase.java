package dev.conifer.optaplanner;

import dev.conifer.grouping.Seeding;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.config.phase.custom.CustomPhaseConfig;
import org.optaplanner.core.impl.phase.custom.CustomPhaseCommand;
import org.optaplanner.core.impl.solver.DefaultSolver;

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
    /** OptaPlanner tells a phase nothing of its solver, but runs it on the thread that notifies the solver's listeners. */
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
        CustomPhaseCommand<S> command = this::run;
        return new CustomPhaseConfig().withCustomPhaseCommandList(List.of(command));
    }

    /**
     * Makes a solver that has this phase stop once its best score reaches the bound, in every later solve. The solver's
     * own termination then also ends the relaxation. Keep a time limit: a bound need not be reachable.
     */
    public BoundWatch<C> stopAtBound(Solver<S> solver) {
        if (!(solver instanceof DefaultSolver<S> observable)) {
            throw new IllegalArgumentException("the solver must come from a SolverFactory");
        }
        return BoundWatch.attach(observable, current);
    }

    private void run(ScoreDirector<S> director) {
        BoundWatch<C> watch = current.get();
        C bound = seeding.apply(new HostDirector<>(director), () -> watch != null && watch.isTerminated());
        if (watch != null) {
            watch.publish(new ScoreBound<>(bound));
        }
    }
}

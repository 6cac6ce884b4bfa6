package dev.conifer.timefold;

import ai.timefold.solver.core.api.score.Score;
import ai.timefold.solver.core.impl.phase.event.PhaseLifecycleListenerAdapter;
import ai.timefold.solver.core.impl.phase.scope.AbstractPhaseScope;
import ai.timefold.solver.core.impl.phase.scope.AbstractStepScope;
import ai.timefold.solver.core.impl.score.director.InnerScore;
import ai.timefold.solver.core.impl.solver.DefaultSolver;
import ai.timefold.solver.core.impl.solver.scope.SolverScope;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The bound of one solver's current or last solve. Any thread may read it.
 *
 * @param <C> the score
 */
public final class BoundWatch<C extends Score<C>> {
    private volatile @Nullable ScoreBound<C> bound;

    private BoundWatch() {}

    /** Lets the watch be the thread's current one for as long as the solver runs on it. */
    static <S, C extends Score<C>> BoundWatch<C> attach(
            DefaultSolver<S> solver, ThreadLocal<@Nullable BoundWatch<C>> current) {
        BoundWatch<C> watch = new BoundWatch<>();
        solver.addPhaseLifecycleListener(watch.new Listener<>(solver, current));
        return watch;
    }

    /** The bound; empty until the phase has run. A new solve or a problem change starts afresh. */
    public Optional<ScoreBound<C>> bound() {
        return Optional.ofNullable(bound);
    }

    void publish(ScoreBound<C> found) {
        bound = found;
    }

    /** Best-solution events would not do: there is none if the input was optimal already. */
    private final class Listener<S> extends PhaseLifecycleListenerAdapter<S> {
        private final DefaultSolver<S> solver;
        private final ThreadLocal<@Nullable BoundWatch<C>> current;

        Listener(DefaultSolver<S> solver, ThreadLocal<@Nullable BoundWatch<C>> current) {
            this.solver = solver;
            this.current = current;
        }

        @Override
        public void solvingStarted(SolverScope<S> scope) {
            bound = null;
            current.set(BoundWatch.this);
        }

        @Override
        public void stepEnded(AbstractStepScope<S> step) {
            phaseEnded(step.getPhaseScope());
        }

        @Override
        public void phaseEnded(AbstractPhaseScope<S> phase) {
            ScoreBound<C> known = bound;
            InnerScore<C> best = phase.getBestScore();
            if (known != null
                    && best.isFullyAssigned()
                    && known.isReachedBy(best.raw())
                    && solver.isEveryProblemChangeProcessed()) {
                solver.terminateEarly();
            }
        }

        @Override
        public void solvingEnded(SolverScope<S> scope) {
            current.remove();
        }

        @Override
        public void solvingError(SolverScope<S> scope, Exception fault) {
            current.remove();
        }
    }
}

package dev.conifer.optaplanner;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.impl.phase.AbstractPhase;
import org.optaplanner.core.impl.phase.event.PhaseLifecycleListenerAdapter;
import org.optaplanner.core.impl.phase.scope.AbstractPhaseScope;
import org.optaplanner.core.impl.phase.scope.AbstractStepScope;
import org.optaplanner.core.impl.solver.DefaultSolver;
import org.optaplanner.core.impl.solver.scope.SolverScope;
import org.optaplanner.core.impl.solver.termination.Termination;

/**
 * The bound of one solver's current or last solve. Any thread may read it.
 *
 * @param <C> the score
 */
public final class BoundWatch<C extends Score<C>> {
    private volatile @Nullable ScoreBound<C> bound;
    private volatile BooleanSupplier terminated = () -> false;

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

    boolean isTerminated() {
        return terminated.getAsBoolean();
    }

    /** Best-solution events would not do: there is none if the input was optimal already. */
    private final class Listener<S> extends PhaseLifecycleListenerAdapter<S> {
        private final DefaultSolver<S> solver;
        private final ThreadLocal<@Nullable BoundWatch<C>> current;

        private int phasesStarted;

        Listener(DefaultSolver<S> solver, ThreadLocal<@Nullable BoundWatch<C>> current) {
            this.solver = solver;
            this.current = current;
        }

        @Override
        public void solvingStarted(SolverScope<S> scope) {
            bound = null;
            phasesStarted = 0;
            current.set(BoundWatch.this);
        }

        @Override
        public void phaseStarted(AbstractPhaseScope<S> scope) {
            Termination<S> termination =
                    ((AbstractPhase<S>) solver.getPhaseList().get(phasesStarted++)).getPhaseTermination();
            terminated = () -> termination.isPhaseTerminated(scope);
        }

        @Override
        public void stepEnded(AbstractStepScope<S> step) {
            phaseEnded(step.getPhaseScope());
        }

        @Override
        public void phaseEnded(AbstractPhaseScope<S> phase) {
            ScoreBound<C> known = bound;
            C best = phase.getBestScore();
            if (known != null && known.isReachedBy(best) && solver.isEveryProblemChangeProcessed()) {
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

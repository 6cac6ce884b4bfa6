package dev.conifer.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.SatParameters;
import dev.conifer.ProblemTooLargeException;
import dev.conifer.Settings;
import dev.conifer.model.InvalidModelException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * Conifer's work on a CP-SAT model, in the background. Beside a running CP-SAT it takes an eighth of the processor time that
 * CP-SAT's workers take, or one core if they leave one free. So it slows them by about an eighth at most.
 */
final class CpAdviser {
    private static final int WORKERS_A_THREAD = 8;

    /** The work between two rests. */
    private static final long SPELL_NANOS = 5_000_000;

    private final long start = System.nanoTime();
    private final CpModel model;
    private final SatParameters parameters;
    private final Settings settings;
    private final int sharedThreads;

    /** The time to rest for each unit of work, where even one thread is more than the share. */
    private final double restRatio;

    private volatile boolean leading;
    private volatile boolean sharing;
    private volatile boolean stopped;
    private volatile long spellStart = start;

    /** The model must be valid and have an objective, and nothing else may use it. */
    CpAdviser(CpModel model, SatParameters parameters, Settings settings) {
        this.model = model;
        this.parameters = parameters;
        this.settings = settings.withCancellation(this::restAndPoll);
        int cores = Runtime.getRuntime().availableProcessors();
        int workers = parameters.getNumWorkers() > 0 ? parameters.getNumWorkers() : cores;
        sharedThreads = Math.max(1, Math.min(settings.threads(), workers / WORKERS_A_THREAD));
        restRatio = workers < cores ? 0 : Math.max(0, (double) WORKERS_A_THREAD / workers - 1);
    }

    /** Starts the work. Its thread is a daemon, since no caller waits for the steps that cannot be cancelled. */
    CompletableFuture<CpAdvice> start() {
        return CompletableFuture.supplyAsync(this::advise, task -> {
            Thread thread = new Thread(task, "conifer-cp-adviser");
            thread.setDaemon(true);
            thread.start();
        });
    }

    /** Whether the model has turned out to be one that Conifer should have the machine for. */
    boolean leads() {
        return leading;
    }

    /** Tells whether CP-SAT is running. */
    void share(boolean running) {
        spellStart = System.nanoTime();
        sharing = running;
    }

    /** Asks for what has been found so far. */
    void stop() {
        stopped = true;
    }

    private CpAdvice advise() {
        try {
            Optional<CpQuadraticBinary> binary = CpQuadraticBinary.of(model.model());
            Settings left = settings.withTimeSpent(Duration.ofNanos(System.nanoTime() - start));
            if (stopped) {
                return CpAdvice.NONE;
            }
            if (binary.isPresent()) {
                leading = binary.get().favoursBranchAndCut() && wantsProof();
                return binary.get().solve(model, leading ? left : left.withThreads(sharedThreads));
            }
            // Half of the time is kept back, so that the rounded point is there when CP-SAT's time is up.
            Duration kept = left.timeLimit().orElse(Duration.ZERO).dividedBy(2);
            CpSatBound bound =
                    CpSatBound.of(model.model(), left.withTimeSpent(kept).withThreads(sharedThreads));
            return CpAdvice.checked(model, bound.bound(), bound.hint());
        } catch (ProblemTooLargeException | InvalidModelException | OutOfMemoryError beyondConifer) {
            // CP-SAT works outside the heap and has wider limits, so it may still succeed.
            return CpAdvice.NONE;
        }
    }

    /** Branch and cut has none of these early ends, so CP-SAT must run if one is asked for. */
    private boolean wantsProof() {
        return !parameters.getStopAfterFirstSolution()
                && !parameters.hasMaxDeterministicTime()
                && parameters.getRelativeGapLimit() == 0
                && parameters.getAbsoluteGapLimit()
                        <= SatParameters.getDefaultInstance().getAbsoluteGapLimit();
    }

    /** Java's thread priorities have no effect on Linux, so the solver is held back where it polls for cancellation. */
    private boolean restAndPoll() {
        long now = System.nanoTime();
        long worked = now - spellStart;
        if (restRatio > 0 && worked > SPELL_NANOS) {
            long end = now + (long) (restRatio * worked);
            while (sharing && !stopped && end - System.nanoTime() > 0) {
                LockSupport.parkNanos(Math.min(SPELL_NANOS, end - System.nanoTime()));
            }
            spellStart = System.nanoTime();
        }
        return stopped;
    }
}

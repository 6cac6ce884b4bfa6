package dev.conifer.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.SatParameters;
import dev.conifer.Settings;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * One solve by CP-SAT and Conifer. Conifer has a short head start, since CP-SAT takes a hint only when it begins. Then both
 * run, and CP-SAT is stopped once a point of either meets Conifer's bound. The bound never enters the model, where it would turn
 * off CP-SAT's core search. The calling thread only watches the two.
 */
final class CpRace {
    /** The most that a model which CP-SAT solves at once has to wait. */
    private static final double HEAD_START_SECONDS = 0.25;

    /** So that a short time limit still goes mostly to CP-SAT. */
    private static final double HEAD_START_SHARE = 0.2;

    /** For Conifer to hand in its point and bound, when the solve ends without a proof. */
    private static final double GRACE_SECONDS = 0.4;

    private static final long POLL_NANOS = 2_000_000;

    private final long start = System.nanoTime();
    private final CpModel model;
    private final SatParameters parameters;
    private final BooleanSupplier cancellation;
    private final double timeLimit;
    private final CpVerdict verdict;
    private final CpAdviser adviser;
    private final CompletableFuture<CpAdvice> advice;

    /** The objective at CP-SAT's best solution. */
    private volatile double incumbent = Double.NaN;

    /** Starts Conifer on a valid model. */
    CpRace(CpModel model, SatParameters parameters, Settings settings) {
        this.model = model;
        this.parameters = parameters;
        cancellation = settings.cancellation();
        timeLimit = Math.min(
                parameters.getMaxTimeInSeconds(),
                settings.timeLimit()
                        .map(limit -> limit.getSeconds() + 1e-9 * limit.getNano())
                        .orElse(Double.POSITIVE_INFINITY));
        verdict = CpVerdict.of(model.getBuilder(), parameters);
        // The adviser gets a copy, since it may outlive the solve, and the user may then change the model.
        adviser = new CpAdviser(
                model.getClone(),
                parameters,
                Double.isFinite(timeLimit)
                        ? settings.withTimeLimit(Duration.ofNanos((long) (1e9 * timeLimit)))
                        : settings);
        advice = model.hasObjective() ? adviser.start() : CompletableFuture.completedFuture(CpAdvice.NONE);
    }

    CpSolverResponse run() {
        try {
            double headStart = Math.min(HEAD_START_SECONDS, HEAD_START_SHARE * timeLimit);
            await(() -> advice.isDone() || isOver() || seconds() >= headStart);
            // Reading a large model can outlast the head start, so CP-SAT may have to give way after it has begun.
            CpSolverResponse response = search(CpSolverResponse.getDefaultInstance(), adviser::leads);
            if (adviser.leads() && !CpVerdict.isFinal(response)) {
                await(() -> advice.isDone() || isOver());
                response = search(response, () -> false);
            }
            adviser.stop();
            if (!CpVerdict.isFinal(response)) {
                double end = seconds() + GRACE_SECONDS;
                await(() -> advice.isDone() || seconds() >= end);
            }
            return verdict.join(response, advice()).toBuilder()
                    .setWallTime(seconds())
                    .build();
        } finally {
            adviser.stop();
        }
    }

    /** Runs CP-SAT until it ends or should stop. Returns the earlier response if it need not start. */
    private CpSolverResponse search(CpSolverResponse earlier, BooleanSupplier givesWay) {
        BooleanSupplier shouldStop = () -> givesWay.getAsBoolean() || isOver() || isProved();
        if (shouldStop.getAsBoolean()) {
            return earlier;
        }
        boolean takesHint = model.getBuilder().getSolutionHint().getVarsCount() == 0
                && !advice().hint().isEmpty();
        CpModel hinted = takesHint ? advice().hinted(model) : model;
        CpSolver solver = new CpSolver();
        solver.getParameters().mergeFrom(parameters).setMaxTimeInSeconds(Math.max(0, timeLimit - seconds()));
        CpSolverSolutionCallback callback = new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                incumbent = objectiveValue();
            }
        };
        adviser.share(true);
        CompletableFuture<?> search = CompletableFuture.runAsync(
                () -> solver.solve(hinted, callback), task -> new Thread(task, "conifer-cp-sat").start());
        try {
            await(() -> search.isDone() || shouldStop.getAsBoolean());
        } finally {
            // Repeated, since CP-SAT ignores a stop that comes before it has begun.
            await(() -> {
                solver.stopSearch();
                return search.isDone();
            });
            incumbent = Double.NaN;
            adviser.share(false);
        }
        search.join();
        return solver.response();
    }

    private boolean isProved() {
        CpAdvice known = advice();
        return verdict.proves(known, incumbent)
                || known.solution()
                        .filter(own -> verdict.proves(known, own.getObjectiveValue()))
                        .isPresent();
    }

    /** The advice if it has come. A failure of Conifer's, or of the user's listener, is thrown here. */
    private CpAdvice advice() {
        try {
            return advice.getNow(CpAdvice.NONE);
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    private boolean isOver() {
        return seconds() >= timeLimit
                || cancellation.getAsBoolean()
                || Thread.currentThread().isInterrupted();
    }

    private double seconds() {
        return 1e-9 * (System.nanoTime() - start);
    }

    /** An interrupted thread would not park, so the flag is put aside for each pause. */
    private static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            boolean interrupted = Thread.interrupted();
            LockSupport.parkNanos(POLL_NANOS);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}

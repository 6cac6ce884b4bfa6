package dev.conifer.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A team of threads that shares out numbered tasks, the calling thread among them. Tasks write to disjoint places and
 * the caller combines their results in order, so the outcome does not depend on which thread ran what.
 */
public final class Workers implements AutoCloseable {
    /** Waking a parked thread costs about as much as spinning this long. */
    private static final long SPIN_NANOS = 50_000;

    private static final int CHECKED_ORDER = 128;

    private final int count;
    private final Runnable checkpoint;
    private final List<Helper> helpers = new ArrayList<>();
    private volatile @Nullable Job job;
    private volatile boolean closed;

    /** One of a batch of tasks. No two tasks run at once with the same worker number, so it can index scratch space. */
    @FunctionalInterface
    public interface Task {
        void run(int index, int worker);
    }

    /** A team whose threads start when first needed. The checkpoint runs before each task, and may throw to cancel. */
    public Workers(int count, Runnable checkpoint) {
        this.count = count;
        this.checkpoint = checkpoint;
    }

    /** The calling thread alone, never cancelled. */
    public static Workers alone() {
        return new Workers(1, () -> {});
    }

    public int count() {
        return count;
    }

    /** Throws if the work has been cancelled. */
    public void checkpoint() {
        checkpoint.run();
    }

    /** The same before a step that takes time like the square of an order, unless that is too short to pay for it. */
    public void checkpoint(int order) {
        if (order >= CHECKED_ORDER) {
            checkpoint.run();
        }
    }

    /** The number of the calling thread, from 0. */
    public int current() {
        return Thread.currentThread() instanceof Helper helper && helper.serves(this) ? helper.number : 0;
    }

    /** Runs the tasks on the calling thread. */
    public void inTurn(int tasks, Task task) {
        int worker = current();
        for (int index = 0; index < tasks; index++) {
            checkpoint.run();
            task.run(index, worker);
        }
    }

    /** Whether other threads can help the caller, which they cannot from within a task. */
    public boolean canShare() {
        return count > 1 && job == null;
    }

    /** Runs the tasks and waits for them. Called from within a task, it runs them on that task's thread. */
    public void forEach(int tasks, Task task) {
        if (tasks < 2 || !canShare()) {
            inTurn(tasks, task);
            return;
        }
        while (helpers.size() < Math.min(count, tasks) - 1) {
            Helper helper = new Helper(helpers.size() + 1);
            helper.start();
            helpers.add(helper);
        }
        Job shared = new Job(tasks, task);
        job = shared;
        for (Helper helper : helpers) {
            LockSupport.unpark(helper);
        }
        shared.work(0);
        shared.await();
        job = null;
        shared.rethrow();
    }

    @Override
    public void close() {
        closed = true;
        boolean interrupted = Thread.interrupted();
        for (Helper helper : helpers) {
            LockSupport.unpark(helper);
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException interruption) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Job {
        private final int tasks;
        private final Task task;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger done = new AtomicInteger();
        private volatile @Nullable Throwable failure;

        Job(int tasks, Task task) {
            this.tasks = tasks;
            this.task = task;
        }

        boolean hasWork() {
            return next.get() < tasks;
        }

        void work(int worker) {
            for (int index = next.getAndIncrement(); index < tasks; index = next.getAndIncrement()) {
                try {
                    if (failure == null) {
                        checkpoint.run();
                        task.run(index, worker);
                    }
                } catch (RuntimeException | Error thrown) {
                    failure = thrown;
                }
                if (done.incrementAndGet() == tasks && worker != 0) {
                    LockSupport.unpark(caller);
                }
            }
        }

        void await() {
            long since = System.nanoTime();
            while (done.get() < tasks) {
                idle(since);
            }
        }

        void rethrow() {
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }

    private static void idle(long since) {
        if (System.nanoTime() - since < SPIN_NANOS) {
            Thread.onSpinWait();
        } else {
            LockSupport.park();
        }
    }

    private final class Helper extends Thread {
        private final int number;

        Helper(int number) {
            super("conifer-worker-" + number);
            this.number = number;
            setDaemon(true);
        }

        boolean serves(Workers team) {
            return Workers.this.equals(team);
        }

        @Override
        public void run() {
            long since = System.nanoTime();
            while (!closed) {
                Job shared = job;
                if (shared != null && shared.hasWork()) {
                    shared.work(number);
                    since = System.nanoTime();
                } else {
                    idle(since);
                }
            }
        }
    }
}

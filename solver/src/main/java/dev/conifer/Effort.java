package dev.conifer;

import dev.conifer.parallel.Workers;
import dev.conifer.program.Measures;
import dev.conifer.program.Stopwatch;

/** What the attempts of one solve share: the settings, the clock, the threads and the count of iterations. */
final class Effort implements AutoCloseable {
    /** Beyond this many iterations, which only ADMM takes, the listener hears of one in every 5%. */
    private static final int FULLY_REPORTED = 300;

    final Settings settings;
    final Stopwatch stopwatch = new Stopwatch();
    final Deadline deadline;
    final Workers workers;
    int iterations;
    private int nextReport;

    Effort(Settings settings) {
        this.settings = settings;
        deadline = new Deadline(settings, stopwatch);
        workers = new Workers(settings.threads(), deadline);
    }

    /** Tells the listener of an iterate, in the model's terms. */
    void report(Measures at, boolean dualized) {
        if (iterations < nextReport) {
            return;
        }
        nextReport = iterations > FULLY_REPORTED ? iterations + iterations / 20 : 0;
        settings.listener()
                .onIteration(new Progress(
                        iterations,
                        dualized ? at.dualObjective() : at.objective(),
                        dualized ? at.objective() : at.dualObjective(),
                        new Errors(dualized ? at.dual() : at.primal(), dualized ? at.primal() : at.dual(), at.gap()),
                        at.step(),
                        stopwatch.seconds()));
    }

    @Override
    public void close() {
        workers.close();
    }
}

package dev.conifer.run;

import dev.conifer.parallel.Workers;
import dev.conifer.plan.Candidate;
import dev.conifer.program.Measures;
import dev.conifer.program.Stopwatch;
import java.util.ArrayList;
import java.util.List;

/** What the attempts of one solve share: the settings, the clock, the threads and the count of iterations. */
final class Effort implements AutoCloseable {
    /** Beyond this many iterations, which only ADMM takes, the listener hears of one in every 5%. */
    private static final int FULLY_REPORTED = 300;

    final Controls controls;
    final Stopwatch stopwatch = new Stopwatch();
    final Deadline deadline;
    final Workers workers;
    final List<String> warnings = new ArrayList<>();
    int iterations;
    private int nextReport;

    Effort(Controls controls) {
        this.controls = controls;
        deadline = new Deadline(controls, stopwatch);
        workers = new Workers(controls.threads(), deadline);
    }

    void log(String line) {
        controls.log().accept(line);
    }

    /** Logs a sentence, and keeps it for the result. */
    void warn(String warning) {
        warnings.add(warning);
        log("Warning: " + warning + ".");
    }

    Candidate.Means means() {
        return new Candidate.Means(workers, stopwatch, controls.log(), controls.host());
    }

    /** Tells the listener of an iterate, in the model's terms. */
    void report(Measures at, boolean dualized) {
        if (iterations < nextReport) {
            return;
        }
        nextReport = iterations > FULLY_REPORTED ? iterations + iterations / 20 : 0;
        controls.observer().onIterate(iterations, dualized ? at.ofDual() : at, stopwatch.seconds());
    }

    @Override
    public void close() {
        workers.close();
    }
}

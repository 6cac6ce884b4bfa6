package dev.conifer.ortools;

import dev.conifer.Progress;
import dev.conifer.ProgressListener;
import java.io.PrintStream;
import java.util.Locale;

/** Prints a line an iteration, and passes everything on to another listener. */
record RequestLog(PrintStream out, ProgressListener next) implements ProgressListener {
    @Override
    public void onIteration(Progress progress) {
        if (progress.iteration() == 0) {
            out.println("iter        objective   dual objective   primal     dual      gap  seconds");
        }
        out.printf(
                Locale.ROOT,
                "%4d %16.8e %16.8e %8.1e %8.1e %8.1e %8.2f%n",
                progress.iteration(),
                progress.objective(),
                progress.dualObjective(),
                progress.errors().primal(),
                progress.errors().dual(),
                progress.errors().gap(),
                progress.seconds());
        next.onIteration(progress);
    }

    @Override
    public void onMessage(String line) {
        out.println(line);
        next.onMessage(line);
    }
}

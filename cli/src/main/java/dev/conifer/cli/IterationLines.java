package dev.conifer.cli;

import dev.conifer.Errors;
import dev.conifer.Progress;
import dev.conifer.ProgressListener;
import java.io.PrintStream;

/** Prints a plain line for each iteration. */
final class IterationLines implements ProgressListener {
    private static final String HEADER =
            "iter        objective   dual objective   primal     dual      gap  step  seconds";

    private final PrintStream err;
    private boolean headed;

    IterationLines(PrintStream err) {
        this.err = err;
    }

    @Override
    public void onIteration(Progress progress) {
        if (!headed) {
            err.println(HEADER);
            headed = true;
        }
        Errors errors = progress.errors();
        err.println(Numbers.column(Integer.toString(progress.iteration()), 4)
                + Numbers.column(Numbers.scientific(progress.objective(), 9), 17)
                + Numbers.column(Numbers.scientific(progress.dualObjective(), 9), 17)
                + Numbers.column(Numbers.scientific(errors.primal(), 2), 9)
                + Numbers.column(Numbers.scientific(errors.dual(), 2), 9)
                + Numbers.column(Numbers.scientific(errors.gap(), 2), 9)
                + Numbers.column(Numbers.fixed(progress.step(), 2), 6)
                + Numbers.column(Numbers.fixed(progress.seconds(), 2), 9));
    }

    @Override
    public void onMessage(String line) {
        err.println(Printable.ofLines(line));
    }
}

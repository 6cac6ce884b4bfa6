package dev.conifer.cli;

import dev.conifer.Progress;
import dev.conifer.ProgressListener;
import java.io.PrintStream;

/**
 * Redraws one line of under 80 characters. The bar shows how many of the tolerance's digits are reached, which grows
 * about evenly in an interior-point method.
 */
final class ProgressBar implements ProgressListener {
    static final String ERASE_LINE = "\r\33[K";

    private static final int WIDTH = 20;

    private final PrintStream err;
    private final double tolerance;
    private String shown = "";

    ProgressBar(PrintStream err, double tolerance) {
        this.err = err;
        this.tolerance = tolerance;
    }

    @Override
    public void onIteration(Progress progress) {
        double error = progress.errors().max();
        int filled = Math.max(0, Math.min(WIDTH, (int) (WIDTH * Math.log(error) / Math.log(tolerance))));
        shown = "[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] iter " + progress.iteration() + "  "
                + Numbers.general(progress.objective(), 8) + "  error " + Numbers.scientific(error, 2) + "  "
                + Numbers.fixed(progress.seconds(), 1) + " s";
        draw(shown);
    }

    @Override
    public void onMessage(String line) {
        draw(Printable.ofLines(line) + System.lineSeparator() + shown);
    }

    /** Leaves the line empty for what comes next. */
    void erase() {
        shown = "";
        draw("");
    }

    private void draw(String text) {
        err.print(ERASE_LINE + text);
        err.flush();
    }
}

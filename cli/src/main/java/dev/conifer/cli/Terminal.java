package dev.conifer.cli;

import dev.conifer.io.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;

/**
 * The streams of a run. Results go to {@code out}, and all else to {@code err}.
 *
 * @param interactive whether {@code err} is a screen on which a line can be redrawn
 * @param interruption the state of Ctrl-C
 */
record Terminal(InputStream in, PrintStream out, PrintStream err, boolean interactive, Interruption interruption) {
    /** Opens a file, or standard input for {@code -}. */
    InputFile open(String file) throws IOException {
        return file.equals("-") ? InputFile.open("standard input", in) : InputFile.open(Path.of(file));
    }

    /** Prints a warning, which even {@code --quiet} lets through. */
    void warn(String warning) {
        err.println("conifer: warning: " + Printable.of(warning));
    }
}

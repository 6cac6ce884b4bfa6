package dev.conifer.cli;

import dev.conifer.io.FileFormat;
import dev.conifer.io.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.EnumSet;

/**
 * The streams of a run. Results go to {@code out}, and all else to {@code err}.
 *
 * @param interactive whether {@code err} is a screen on which a line can be redrawn
 * @param interruption the state of Ctrl-C
 */
record Terminal(InputStream in, PrintStream out, PrintStream err, boolean interactive, Interruption interruption) {
    /** The formats of problems, graphs and networks. JSON holds none of them. */
    private static final FileFormat[] FORMATS =
            EnumSet.complementOf(EnumSet.of(FileFormat.JSON)).toArray(new FileFormat[0]);

    static final Option FORMAT = new Option(
            "--format",
            "NAME",
            "Read the file in this format, whatever it looks like: "
                    + ParsedArguments.labels(FORMATS).replace("|", ", ") + ".");

    /** Opens a file, or standard input for {@code -}. */
    InputFile open(String file) throws IOException {
        return file.equals("-") ? InputFile.open("standard input", in) : InputFile.open(Path.of(file));
    }

    /** The same, in the format that {@link #FORMAT} names, if it was given. */
    InputFile open(String file, ParsedArguments arguments) throws IOException {
        if (!arguments.has(FORMAT)) {
            return open(file);
        }
        FileFormat format = arguments.choice(FORMAT, FORMATS, FORMATS[0]);
        return file.equals("-") ? InputFile.open("standard input", in, format) : InputFile.open(Path.of(file), format);
    }

    /** Prints a warning, which even {@code --quiet} lets through. */
    void warn(String warning) {
        err.println("conifer: warning: " + Printable.of(warning));
    }
}

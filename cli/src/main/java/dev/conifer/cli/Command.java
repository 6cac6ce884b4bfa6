package dev.conifer.cli;

import java.io.IOException;

/** A subcommand of {@code conifer}. All are constructed at every start, so a constructor does no work. */
interface Command {
    Syntax syntax();

    /**
     * Runs and returns an {@link ExitCode}. An {@link IOException} or {@link IllegalArgumentException} becomes a message
     * and the code for bad input.
     */
    int run(ParsedArguments arguments, Terminal terminal) throws IOException;
}

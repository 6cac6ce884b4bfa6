package dev.conifer.cli;

import dev.conifer.ProblemTooLargeException;
import dev.conifer.model.InvalidModelException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The entry point of the {@code conifer} command. */
public final class Main {
    private Main() {}

    /** The subcommands, one a line, in the order of the help. */
    static List<Command> commands() {
        return List.of(
                new SolveCommand(),
                new MaxCutCommand(),
                new ThetaCommand(),
                new OpfCommand(),
                new AnalyzeCommand(),
                new VerifyCommand(),
                new ConformanceCommand(),
                new BenchmarkCommand());
    }

    /** Runs a command and ends the process with its exit code. */
    public static void main(String[] words) {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(new Thread(interruption, "conifer-interruption"));
        // Java 17 cannot tell whether standard error is a terminal, so the launcher says.
        boolean interactive = Boolean.getBoolean("conifer.terminal");
        int code = ExitCode.STOPPED_SHORT;
        try {
            code = run(List.of(words), new Terminal(System.in, System.out, System.err, interactive, interruption));
        } finally {
            interruption.finish(code);
        }
        System.exit(code);
    }

    /** Runs a command line and returns the exit code. */
    static int run(List<String> words, Terminal terminal) {
        int code;
        try {
            code = dispatch(words, terminal);
        } catch (NoSuchFileException fault) {
            code = refuse(terminal, fault.getFile() + ": no such file");
        } catch (AccessDeniedException fault) {
            code = refuse(terminal, fault.getFile() + ": permission denied");
        } catch (IOException | IllegalArgumentException fault) {
            code = refuse(terminal, fault.getMessage());
        } catch (UncheckedIOException fault) {
            code = refuse(terminal, Objects.requireNonNull(fault.getCause()).getMessage());
        } catch (ProblemTooLargeException fault) {
            code = refuse(terminal, fault.getMessage() + System.lineSeparator() + memoryAdvice());
        } catch (OutOfMemoryError fault) {
            complain(terminal, "out of memory." + System.lineSeparator() + memoryAdvice());
            code = ExitCode.STOPPED_SHORT;
        }
        return terminal.out().checkError() ? refuse(terminal, "standard output could not be written") : code;
    }

    /** The library knows a model but not its file, which the message should name too. */
    private static int run(Command command, ParsedArguments arguments, Terminal terminal) throws IOException {
        try {
            return command.run(arguments, terminal);
        } catch (InvalidModelException fault) {
            return refuse(
                    terminal,
                    (arguments.operands().isEmpty() ? "" : arguments.operands().get(0) + ": ") + fault.getMessage());
        }
    }

    private static int dispatch(List<String> words, Terminal terminal) throws IOException {
        List<Command> commands = commands();
        Command named = words.isEmpty() ? null : find(commands, words.get(0));
        if (named != null) {
            Optional<ParsedArguments> plain =
                    ParsedArguments.parsePlain(named.syntax(), words.subList(1, words.size()));
            if (plain.isPresent()) {
                return run(named, plain.get(), terminal);
            }
        }
        FullParser.Intent request = new FullParser(commands, terminal).parse(words);
        if (request instanceof FullParser.Call call) {
            return run(Objects.requireNonNull(find(commands, call.command())), call.arguments(), terminal);
        }
        return ((FullParser.Exit) request).code();
    }

    private static @Nullable Command find(List<Command> commands, String name) {
        for (Command command : commands) {
            if (command.syntax().name().equals(name)) {
                return command;
            }
        }
        return null;
    }

    private static int refuse(Terminal terminal, @Nullable String message) {
        complain(terminal, message);
        return ExitCode.BAD_INPUT;
    }

    private static void complain(Terminal terminal, @Nullable String message) {
        terminal.err()
                .println((terminal.interactive() ? ProgressBar.ERASE_LINE : "") + "conifer: "
                        + Printable.ofLines(String.valueOf(message)));
    }

    private static String memoryAdvice() {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "The Java heap is limited to " + megabytes
                + " MB. If the machine has more, allow it, as in CONIFER_OPTS=-Xmx" + (megabytes / 256 + 1)
                + "g. '--method admm' takes the least memory, for fewer digits.";
    }

    static String version() {
        return "conifer "
                + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unreleased");
    }
}

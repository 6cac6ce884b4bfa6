package dev.conifer.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses any command line with picocli, which prints the help and explains mistakes. */
final class FullParser {
    private static final int HELP_WIDTH = 100;

    private final CommandLine parser;

    FullParser(List<Command> commands, Terminal terminal) {
        CommandSpec root =
                CommandSpec.create().name("conifer").version(Main.version()).mixinStandardHelpOptions(true);
        root.usageMessage()
                .description("A sparse semidefinite and conic solver.")
                .synopsisSubcommandLabel("COMMAND")
                .footer("", "'conifer COMMAND --help' lists the options of a command.");
        for (Command command : commands) {
            root.addSubcommand(command.syntax().name(), specify(command.syntax()));
        }
        root.addSubcommand("help", new CommandLine(new CommandLine.HelpCommand()));
        parser = new CommandLine(root)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(HELP_WIDTH)
                .setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(terminal.err(), true, StandardCharsets.UTF_8));
    }

    /** What the command line asks for. */
    sealed interface Intent {}

    /** A command is to run. */
    record Call(String command, ParsedArguments arguments) implements Intent {}

    /** Help or a mistake was printed, and nothing is left to do. */
    record Exit(int code) implements Intent {}

    private static CommandSpec specify(Syntax syntax) {
        CommandSpec spec = CommandSpec.create().name(syntax.name());
        spec.usageMessage()
                .description(literal(syntax.description()).split("\n", -1))
                .sortOptions(false)
                .abbreviateSynopsis(true);
        int index = 0;
        for (Syntax.Operand operand : syntax.operands()) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index(index++ + (operand.repeated() ? "..*" : ""))
                    .arity(operand.repeated() ? "0..*" : "1")
                    .required(!operand.repeated())
                    .type(operand.repeated() ? String[].class : String.class)
                    .paramLabel(operand.label())
                    .description(literal(operand.description()))
                    .build());
        }
        for (Option option : syntax.options()) {
            OptionSpec.Builder builder = OptionSpec.builder(option.name()).description(literal(option.description()));
            spec.addOption(
                    (option.isFlag() ? builder : builder.type(String.class).paramLabel(option.label())).build());
        }
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        return spec;
    }

    /** Picocli takes descriptions for format strings. */
    private static String literal(String description) {
        return description.replace("%", "%%");
    }

    Intent parse(List<String> words) {
        try {
            ParseResult result = parser.parseArgs(words.toArray(new String[0]));
            if (CommandLine.printHelpIfRequested(result)) {
                return new Exit(ExitCode.DONE);
            }
            if (!result.hasSubcommand()) {
                parser.usage(parser.getErr());
                return new Exit(ExitCode.BAD_INPUT);
            }
            return new Call(result.subcommand().commandSpec().name(), arguments(result.subcommand()));
        } catch (ParameterException mistake) {
            PrintWriter err = parser.getErr();
            err.println("conifer: " + mistake.getMessage());
            UnmatchedArgumentException.printSuggestions(mistake, err);
            err.println("See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            return new Exit(ExitCode.BAD_INPUT);
        }
    }

    private static ParsedArguments arguments(ParseResult result) {
        List<String> operands = new ArrayList<>();
        for (PositionalParamSpec operand : result.commandSpec().positionalParameters()) {
            operands.addAll(operand.originalStringValues());
        }
        Map<String, List<String>> values = new HashMap<>();
        for (OptionSpec option : result.matchedOptionsSet()) {
            if (!option.typeInfo().isBoolean()) {
                values.put(option.longestName(), option.originalStringValues());
            } else if (Boolean.TRUE.equals(option.getValue())) {
                values.put(option.longestName(), List.of());
            }
        }
        return new ParsedArguments(operands, values);
    }
}

package dev.conifer.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A parsed command line. Where an option is repeated, the last value counts. A value of the wrong kind is an {@link
 * IllegalArgumentException} that names the option.
 *
 * @param operands the arguments without a dash
 * @param values the values of each option that was given, by its name; none for a flag
 */
record ParsedArguments(List<String> operands, Map<String, List<String>> values) {
    /**
     * Parses a command line that holds only exact option names, their values and the right number of operands. Starting
     * picocli takes longer than solving a small problem, so it is kept for all others: help, mistakes and rare forms.
     */
    static Optional<ParsedArguments> parsePlain(Syntax syntax, List<String> words) {
        Map<String, Option> known = new HashMap<>();
        for (Option option : syntax.options()) {
            known.put(option.name(), option);
        }
        List<String> operands = new ArrayList<>();
        Map<String, List<String>> values = new HashMap<>();
        Option open = null;
        for (String word : words) {
            boolean dashed = word.startsWith("-") && !word.equals("-");
            Option option = known.get(word);
            if (dashed && (open != null || option == null || values.containsKey(word))) {
                return Optional.empty();
            }
            if (open != null) {
                values.put(open.name(), List.of(word));
                open = null;
            } else if (option == null) {
                operands.add(word);
            } else if (option.isFlag()) {
                values.put(word, List.of());
            } else {
                open = option;
            }
        }
        return open == null && syntax.accepts(operands.size())
                ? Optional.of(new ParsedArguments(operands, values))
                : Optional.empty();
    }

    boolean has(Option option) {
        return values.containsKey(option.name());
    }

    /** All values of an option, in order. */
    List<String> texts(Option option) {
        return values.getOrDefault(option.name(), List.of());
    }

    Optional<String> text(Option option) {
        List<String> texts = texts(option);
        return texts.isEmpty() ? Optional.empty() : Optional.of(texts.get(texts.size() - 1));
    }

    Optional<Path> path(Option option) {
        return has(option) ? Optional.of(Path.of(text(option).orElseThrow())) : Optional.empty();
    }

    int integer(Option option, int fallback) {
        try {
            return has(option) ? Integer.parseInt(text(option).orElseThrow()) : fallback;
        } catch (NumberFormatException fault) {
            throw invalid(option, "a whole number");
        }
    }

    double number(Option option, double fallback) {
        try {
            // BigDecimal knows neither NaN nor Java's suffixes, which would read "1d" as a second.
            return has(option) ? new BigDecimal(text(option).orElseThrow()).doubleValue() : fallback;
        } catch (NumberFormatException fault) {
            throw invalid(option, "a number such as 0.5 or 1e-6");
        }
    }

    /** The constant that the option names, in any case and with dashes for underscores. */
    <E extends Enum<E>> E choice(Option option, E[] constants, E fallback) {
        if (!has(option)) {
            return fallback;
        }
        for (E constant : constants) {
            if (constant.name().equalsIgnoreCase(text(option).orElseThrow().replace('-', '_'))) {
                return constant;
            }
        }
        throw invalid(option, "one of " + labels(constants));
    }

    /** The constants as {@link #choice} reads them, between bars. */
    static String labels(Enum<?>[] constants) {
        List<String> labels = new ArrayList<>();
        for (Enum<?> constant : constants) {
            labels.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        return String.join("|", labels);
    }

    /** The error for a value that is not what the option expects. */
    IllegalArgumentException invalid(Option option, String expected) {
        return new IllegalArgumentException(option.name() + " must be " + expected + ", not '"
                + text(option).orElse("") + "'");
    }
}

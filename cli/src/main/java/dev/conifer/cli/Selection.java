package dev.conifer.cli;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;

/** Reads the options with which {@code conformance} and {@code benchmark} choose their work. */
final class Selection {
    /** Some thirty years: no limit in practice, and its nanoseconds still fit a long. */
    private static final double LONGEST_SECONDS = 1e9;

    private Selection() {}

    /** The regular expression of an option; without it, one that is found everywhere. */
    static Pattern pattern(ParsedArguments arguments, Option option) {
        try {
            return Pattern.compile(arguments.text(option).orElse(""));
        } catch (PatternSyntaxException fault) {
            throw arguments.invalid(option, "a regular expression");
        }
    }

    static Duration timeLimit(ParsedArguments arguments, Option option, double fallback) {
        double seconds = arguments.number(option, fallback);
        if (!(seconds >= 1e-3)) {
            throw arguments.invalid(option, "at least 0.001");
        }
        return Duration.ofMillis(Math.round(1000 * Math.min(seconds, LONGEST_SECONDS)));
    }

    /** The candidates with the given names, in any case, once each and in the order of the names. */
    static <T> List<T> byName(String kind, List<String> names, List<T> candidates, Function<T, String> nameOf) {
        return names.stream()
                .map(name -> candidates.stream()
                        .filter(candidate -> nameOf.apply(candidate).equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() ->
                                new IllegalArgumentException("there is no " + kind + " '" + name + "'; choose from "
                                        + candidates.stream().map(nameOf).collect(Collectors.joining(", ")))))
                .distinct()
                .toList();
    }
}

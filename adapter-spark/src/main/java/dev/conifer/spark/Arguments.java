package dev.conifer.spark;

import dev.conifer.Method;
import dev.conifer.Settings;
import dev.conifer.relax.MaxCut;
import dev.conifer.relax.Theta;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The command line of {@link Main}.
 *
 * @param output the folder for the rows, or null for standard output
 */
record Arguments(
        Action command,
        List<String> paths,
        Settings settings,
        ConiferSpark.ModelReader reader,
        @Nullable String output) {
    static final String USAGE = """
            usage: spark-submit [SPARK OPTIONS] conifer-spark-all.jar COMMAND [OPTIONS] PATH...
              batch PATH...       solve each file, folder or glob, one task a file
              contingencies CASE  N-1 screening of a MATPOWER case, one task an outage
              solve FILE          one problem by ADMM across the executors
            options:
              --as maxcut|theta   pose that relaxation of each graph; -k K sets the parts of a cut
              --method M  --tol T  --time-limit SECONDS  --iteration-limit N
              --output FOLDER     write the rows there as JSON instead of printing them""";

    enum Action {
        BATCH,
        CONTINGENCIES,
        SOLVE
    }

    /** Throws an {@link IllegalArgumentException} that names the mistake. */
    static Arguments parse(List<String> words) {
        if (words.isEmpty()) {
            throw new IllegalArgumentException("a command is missing");
        }
        Action command = choice("command", words.get(0), Action.values());
        List<String> paths = new ArrayList<>();
        Map<String, String> options = new LinkedHashMap<>();
        for (var rest = words.listIterator(1); rest.hasNext(); ) {
            String word = rest.next();
            if (!word.startsWith("-")) {
                paths.add(word);
            } else if (rest.hasNext()) {
                options.put(word, rest.next());
            } else {
                throw new IllegalArgumentException(word + " needs a value");
            }
        }
        if (paths.isEmpty() || (command != Action.BATCH && paths.size() > 1)) {
            throw new IllegalArgumentException(
                    words.get(0) + " takes " + (command == Action.BATCH ? "at least " : "") + "one path");
        }
        ConiferSpark.ModelReader reader = command == Action.CONTINGENCIES ? Storage::readAnyModel : reader(options);
        String output = options.remove("--output");
        Settings settings = settings(options);
        if (command == Action.SOLVE && settings.method() != Method.AUTO && settings.method() != Method.ADMM) {
            throw new IllegalArgumentException("only admm can solve one problem across executors");
        }
        return new Arguments(command, paths, settings, reader, output);
    }

    private enum Relaxation {
        MAXCUT,
        THETA
    }

    /** Takes the options that it uses out of the map. */
    private static ConiferSpark.ModelReader reader(Map<String, String> options) {
        String as = options.remove("--as");
        if (as == null) {
            return Storage::readAnyModel;
        }
        if (choice("relaxation", as, Relaxation.values()) == Relaxation.THETA) {
            return file -> Theta.of(file.readGraph()).model();
        }
        int parts = whole("-k", Objects.requireNonNullElse(options.remove("-k"), "2"));
        return file -> MaxCut.of(file.readGraph(), parts).model();
    }

    private static Settings settings(Map<String, String> options) {
        Settings settings = Settings.defaults();
        for (Map.Entry<String, String> option : options.entrySet()) {
            String name = option.getKey();
            String value = option.getValue();
            settings = switch (name) {
                case "--method" -> settings.withMethod(choice("method", value, Method.values()));
                case "--tol" -> settings.withTolerance(number(name, value));
                case "--time-limit" -> settings.withTimeLimit(Duration.ofNanos((long) (1e9 * number(name, value))));
                case "--iteration-limit" -> settings.withIterationLimit(whole(name, value));
                default -> throw new IllegalArgumentException(name + " is not an option here");
            };
        }
        return settings;
    }

    private static double number(String option, String value) {
        try {
            double number = Double.parseDouble(value);
            if (Double.isFinite(number)) {
                return number;
            }
        } catch (NumberFormatException malformed) {
            throw new IllegalArgumentException(option + " needs a number, not " + value, malformed);
        }
        throw new IllegalArgumentException(option + " needs a finite number, not " + value);
    }

    private static int whole(String option, String value) {
        double number = number(option, value);
        if (number != (int) number) {
            throw new IllegalArgumentException(option + " needs a whole number, not " + value);
        }
        return (int) number;
    }

    private static <E extends Enum<E>> E choice(String kind, String word, E[] values) {
        List<String> labels = Stream.of(values)
                .map(value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        if (!labels.contains(word)) {
            throw new IllegalArgumentException(
                    "the " + kind + " must be one of " + String.join(", ", labels) + ", not " + word);
        }
        return values[labels.indexOf(word)];
    }
}

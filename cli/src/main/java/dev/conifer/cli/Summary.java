package dev.conifer.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.conifer.Errors;
import dev.conifer.Solution;
import dev.conifer.WorstViolation;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The result of a command as ordered keys, printed as one JSON object or as lines for people. Putting a key again
 * replaces its value in place. The lines leave out lists and nulls.
 */
final class Summary {
    private static final int DIGITS = 10;
    private static final int DIGITS_IN_A_GROUP = 3;

    private final Map<String, Value> values = new LinkedHashMap<>();

    private sealed interface Value {}

    private record Word(String text) implements Value {}

    private record Truth(boolean value) implements Value {}

    private record Whole(long value) implements Value {}

    private record Real(double value) implements Value {}

    /** Printed with all digits, since rounding could move it to the wrong side. */
    private record Bound(double value) implements Value {}

    private record Wholes(int[] values) implements Value {}

    private record Reals(double[] values) implements Value {}

    private record Words(List<String> texts) implements Value {}

    private record Group(Summary members) implements Value {}

    /** Seconds by name, which like a list are too much detail for the lines. */
    private record Times(Map<String, Double> seconds) implements Value {}

    private record Table(List<Summary> rows) implements Value {}

    /** The keys that every solve has. */
    static Summary of(Solution solution) {
        Errors errors = solution.errors();
        return new Summary()
                .put("status", solution.status().label())
                .put("objective", solution.objective())
                .put("dual_objective", solution.dualObjective())
                .putBound("certified_bound", solution.certifiedBound().orElse(Double.NaN))
                .put("iterations", solution.iterations())
                .put("seconds", toTheMicrosecond(solution.seconds()))
                .put("method", solution.method().label())
                .put("cliques", solution.plan().cliqueCount())
                .put("max_clique", solution.plan().maxClique())
                .put("rank", solution.rank())
                .put(
                        "errors",
                        new Summary()
                                .put("primal", errors.primal())
                                .put("dual", errors.dual())
                                .put("gap", errors.gap()))
                .putViolation(solution.worstViolation())
                .put("phases", new Times(solution.phaseSeconds()));
    }

    /** Without a violation there is no name, and without a point no size either. */
    Summary putViolation(WorstViolation worst) {
        Summary members = new Summary().put("relative", worst.relative());
        return put(
                "worst_violation",
                worst.name().isEmpty() ? members.putNull("name") : members.put("name", worst.name()));
    }

    private static double toTheMicrosecond(double seconds) {
        return Math.rint(seconds * 1e6) / 1e6;
    }

    Summary put(String key, String text) {
        return put(key, new Word(text));
    }

    Summary put(String key, boolean value) {
        return put(key, new Truth(value));
    }

    Summary put(String key, long value) {
        return put(key, new Whole(value));
    }

    /** NaN and the infinities are null in JSON. */
    Summary put(String key, double value) {
        return put(key, new Real(value));
    }

    Summary put(String key, int[] list) {
        return put(key, new Wholes(list));
    }

    Summary put(String key, double[] list) {
        return put(key, new Reals(list));
    }

    Summary put(String key, Summary members) {
        return put(key, new Group(members));
    }

    Summary putBound(String key, double bound) {
        return put(key, Double.isFinite(bound) ? new Bound(bound) : new Real(bound));
    }

    Summary putTexts(String key, List<String> texts) {
        return put(key, new Words(texts));
    }

    Summary putRows(String key, List<Summary> rows) {
        return put(key, new Table(rows));
    }

    Summary putNull(String key) {
        return put(key, Double.NaN);
    }

    private Summary put(String key, Value value) {
        values.put(key, value);
        return this;
    }

    void printJson(PrintStream out) throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            write(json);
        }
        out.println();
    }

    private void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        for (Map.Entry<String, Value> entry : values.entrySet()) {
            json.writeFieldName(entry.getKey());
            write(json, entry.getValue());
        }
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, Value value) throws IOException {
        if (value instanceof Word word) {
            json.writeString(word.text);
        } else if (value instanceof Truth truth) {
            json.writeBoolean(truth.value);
        } else if (value instanceof Whole whole) {
            json.writeNumber(whole.value);
        } else if (value instanceof Real real) {
            Json.write(json, real.value);
        } else if (value instanceof Bound bound) {
            json.writeNumber(bound.value);
        } else if (value instanceof Wholes list) {
            json.writeArray(list.values, 0, list.values.length);
        } else if (value instanceof Reals list) {
            Json.write(json, list.values);
        } else if (value instanceof Words list) {
            json.writeArray(list.texts.toArray(new String[0]), 0, list.texts.size());
        } else if (value instanceof Group group) {
            group.members.write(json);
        } else if (value instanceof Times times) {
            json.writeStartObject();
            for (Map.Entry<String, Double> time : times.seconds.entrySet()) {
                json.writeNumberField(time.getKey(), toTheMicrosecond(time.getValue()));
            }
            json.writeEndObject();
        } else if (value instanceof Table table) {
            json.writeStartArray();
            for (Summary row : table.rows) {
                row.write(json);
            }
            json.writeEndArray();
        }
    }

    void printLines(PrintStream out) {
        Map<String, String> lines = lines();
        int width = 0;
        for (String label : lines.keySet()) {
            width = Math.max(width, label.length());
        }
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, String> line : lines.entrySet()) {
            text.append(line.getKey())
                    .append(" ".repeat(width + 2 - line.getKey().length()));
            text.append(line.getValue()).append(System.lineSeparator());
        }
        out.print(text);
    }

    /** The label and the text of each line for people. */
    Map<String, String> lines() {
        return lines(DIGITS);
    }

    private Map<String, String> lines(int digits) {
        Map<String, String> lines = new LinkedHashMap<>();
        for (Map.Entry<String, Value> entry : values.entrySet()) {
            String text = describe(entry.getValue(), digits);
            if (!text.isEmpty()) {
                lines.put(entry.getKey().replace('_', ' '), text);
            }
        }
        return lines;
    }

    private static String describe(Value value, int digits) {
        if (value instanceof Word word) {
            return word.text;
        } else if (value instanceof Truth truth) {
            return truth.value ? "yes" : "no";
        } else if (value instanceof Whole whole) {
            return Long.toString(whole.value);
        } else if (value instanceof Bound bound) {
            return Numbers.exact(bound.value);
        } else if (value instanceof Real real && !Double.isNaN(real.value)) {
            return Numbers.general(real.value, digits);
        } else if (value instanceof Group group) {
            List<String> parts = new ArrayList<>();
            for (Map.Entry<String, String> member :
                    group.members.lines(DIGITS_IN_A_GROUP).entrySet()) {
                parts.add(member.getKey() + " " + member.getValue());
            }
            return String.join(", ", parts);
        }
        return "";
    }
}

package dev.conifer.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.conifer.Errors;
import dev.conifer.Solution;
import dev.conifer.WorstViolation;
import java.io.IOException;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/**
 * The result of a command as ordered keys, printed as one JSON object or as lines for people. Putting a key again
 * replaces its value in place. The lines leave out lists and nulls.
 */
final class Summary {
    private static final int DIGITS = 10;
    private static final int DIGITS_IN_A_GROUP = 3;
    private static final int NAMES_SHOWN = 12;

    private final Map<String, Value> values = new LinkedHashMap<>();

    private interface JsonValue {
        void write(JsonGenerator json) throws IOException;
    }

    /** A value in JSON, and as text with so many digits. A value without text gets no line. */
    private record Value(JsonValue json, IntFunction<String> text) {}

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
                .putTexts("warnings", solution.warnings())
                .putPhases(solution.phaseSeconds());
    }

    /** Without a violation there is no name, and without a point no size either. */
    Summary putViolation(WorstViolation worst) {
        Summary members = new Summary().put("relative", worst.relative());
        return put(
                "worst_violation",
                worst.name().isEmpty() ? members.putNull("name") : members.put("name", worst.name()));
    }

    Summary putPhases(Map<String, Double> seconds) {
        Summary times = new Summary();
        seconds.forEach((name, time) -> times.put(name, toTheMicrosecond(time)));
        return putDetail("phases", times::write);
    }

    private static double toTheMicrosecond(double seconds) {
        return Math.rint(seconds * 1e6) / 1e6;
    }

    Summary put(String key, String text) {
        return put(key, json -> json.writeString(text), digits -> text);
    }

    Summary put(String key, boolean value) {
        return put(key, json -> json.writeBoolean(value), digits -> value ? "yes" : "no");
    }

    Summary put(String key, long value) {
        return put(key, json -> json.writeNumber(value), digits -> Long.toString(value));
    }

    /** NaN and the infinities are null in JSON. */
    Summary put(String key, double value) {
        return put(
                key,
                json -> Json.write(json, value),
                digits -> Double.isNaN(value) ? "" : Numbers.general(value, digits));
    }

    Summary put(String key, int[] list) {
        return putDetail(key, json -> json.writeArray(list, 0, list.length));
    }

    Summary put(String key, Summary members) {
        return put(key, members::write, digits -> members.inOneLine());
    }

    /** Printed with all digits, since rounding could move it to the wrong side. */
    Summary putBound(String key, double bound) {
        return Double.isFinite(bound)
                ? put(key, json -> json.writeNumber(bound), digits -> Numbers.exact(bound))
                : put(key, bound);
    }

    Summary putTexts(String key, List<String> texts) {
        return putDetail(key, json -> json.writeArray(texts.toArray(new String[0]), 0, texts.size()));
    }

    /** A list whose line shows its first few. */
    Summary putNames(String key, List<String> names) {
        String more = names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "";
        return put(
                key,
                json -> json.writeArray(names.toArray(new String[0]), 0, names.size()),
                digits -> String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN))) + more);
    }

    Summary putRows(String key, List<Summary> rows) {
        return putDetail(key, json -> {
            json.writeStartArray();
            for (Summary row : rows) {
                row.write(json);
            }
            json.writeEndArray();
        });
    }

    Summary putNull(String key) {
        return put(key, Double.NaN);
    }

    /** Puts what is too much detail for the lines. */
    private Summary putDetail(String key, JsonValue json) {
        return put(key, json, digits -> "");
    }

    private Summary put(String key, JsonValue json, IntFunction<String> text) {
        values.put(key, new Value(json, text));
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
            entry.getValue().json.write(json);
        }
        json.writeEndObject();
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
            String text = entry.getValue().text.apply(digits);
            if (!text.isEmpty()) {
                lines.put(entry.getKey().replace('_', ' '), text);
            }
        }
        return lines;
    }

    private String inOneLine() {
        StringJoiner line = new StringJoiner(", ");
        lines(DIGITS_IN_A_GROUP).forEach((label, text) -> line.add(label + " " + text));
        return line.toString();
    }
}

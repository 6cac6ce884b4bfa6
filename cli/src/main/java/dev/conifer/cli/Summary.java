package dev.conifer.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.conifer.Errors;
import dev.conifer.Solution;
import dev.conifer.WorstViolation;
import java.io.IOException;
import java.io.PrintStream;
import java.util.HashMap;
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
    private final Map<String, Line> reworded = new HashMap<>();

    private interface JsonValue {
        void write(JsonGenerator json) throws IOException;
    }

    /** A value in JSON, and as text with so many digits. A value without text gets no line. */
    private sealed interface Value extends JsonValue {
        String text(int digits);
    }

    private record Real(double value) implements Value {
        @Override
        public void write(JsonGenerator json) throws IOException {
            Json.write(json, value);
        }

        @Override
        public String text(int digits) {
            return Double.isNaN(value) ? "" : Numbers.general(value, digits);
        }
    }

    private record Rows(List<Summary> rows) implements Value {
        @Override
        public void write(JsonGenerator json) throws IOException {
            json.writeStartArray();
            for (Summary row : rows) {
                row.write(json);
            }
            json.writeEndArray();
        }

        @Override
        public String text(int digits) {
            return "";
        }
    }

    private record Texts(List<String> texts) implements Value {
        @Override
        public void write(JsonGenerator json) throws IOException {
            json.writeArray(texts.toArray(new String[0]), 0, texts.size());
        }

        @Override
        public String text(int digits) {
            return "";
        }
    }

    private record Other(JsonValue json, IntFunction<String> words) implements Value {
        @Override
        public void write(JsonGenerator generator) throws IOException {
            json.write(generator);
        }

        @Override
        public String text(int digits) {
            return Printable.of(words.apply(digits));
        }
    }

    private record Line(String label, String text) {}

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
        return put(key, new Real(value));
    }

    Summary put(String key, double[] list) {
        return putDetail(key, json -> Json.write(json, list));
    }

    Summary put(String key, int[] list) {
        return putDetail(key, json -> json.writeArray(list, 0, list.length));
    }

    Summary put(String key, Summary members) {
        return put(key, members::write, digits -> members.inOneLine());
    }

    /** Printed with all digits, since rounding could move it to the wrong side. */
    Summary putBound(String key, double bound) {
        put(key, bound);
        return Double.isFinite(bound) ? reword(key, label(key), Numbers.exact(bound)) : this;
    }

    Summary putTexts(String key, List<String> texts) {
        return put(key, new Texts(texts));
    }

    /** A list whose line shows its first few. */
    Summary putNames(String key, List<String> names) {
        return put(
                key,
                json -> json.writeArray(names.toArray(new String[0]), 0, names.size()),
                digits -> Tables.names(names, NAMES_SHOWN));
    }

    Summary putRows(String key, List<Summary> rows) {
        return put(key, new Rows(rows));
    }

    Summary putAll(Summary other) {
        values.putAll(other.values);
        reworded.putAll(other.reworded);
        return this;
    }

    /** Gives a key another line for people, until it is put again. */
    Summary reword(String key, String label, String text) {
        reworded.put(key, new Line(label, text));
        return this;
    }

    Summary putNull(String key) {
        return put(key, Double.NaN);
    }

    /** Puts what is too much detail for the lines. */
    private Summary putDetail(String key, JsonValue json) {
        return put(key, json, digits -> "");
    }

    private Summary put(String key, JsonValue json, IntFunction<String> text) {
        return put(key, new Other(json, text));
    }

    private Summary put(String key, Value value) {
        values.put(key, value);
        reworded.remove(key);
        return this;
    }

    List<String> keys() {
        return List.copyOf(values.keySet());
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    /** NaN unless the key was put with a double. */
    double number(String key) {
        return values.get(key) instanceof Real real ? real.value : Double.NaN;
    }

    /** None unless the key was put with rows. */
    List<Summary> rows(String key) {
        return values.get(key) instanceof Rows list ? list.rows : List.of();
    }

    /** None unless the key was put with texts. */
    List<String> texts(String key) {
        return values.get(key) instanceof Texts list ? list.texts : List.of();
    }

    /** A value as {@link Printable} text; empty if it is absent, null or a list. */
    String text(String key) {
        return text(key, DIGITS);
    }

    private String text(String key, int digits) {
        Value value = values.get(key);
        return value == null ? "" : value.text(digits);
    }

    /** The same, with so many decimals for a double. */
    String fixed(String key, int decimals) {
        return values.get(key) instanceof Real real ? Numbers.fixed(real.value, decimals) : text(key);
    }

    /** The texts of some keys, for a row of a table. */
    List<String> cells(List<String> keys) {
        return keys.stream().map(key -> text(key, Tables.digits(number(key)))).toList();
    }

    void printJson(PrintStream out) throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            write(json);
        }
        out.println();
    }

    private void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        writeMembers(json);
        json.writeEndObject();
    }

    /** Writes the keys into an object that is open. */
    void writeMembers(JsonGenerator json) throws IOException {
        for (Map.Entry<String, Value> entry : values.entrySet()) {
            json.writeFieldName(entry.getKey());
            entry.getValue().write(json);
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
        for (String key : values.keySet()) {
            Line line = reworded.getOrDefault(key, new Line(label(key), text(key, digits)));
            if (!line.text.isEmpty()) {
                lines.put(line.label, line.text);
            }
        }
        return lines;
    }

    private static String label(String key) {
        return key.replace('_', ' ');
    }

    private String inOneLine() {
        StringJoiner line = new StringJoiner(", ");
        lines(DIGITS_IN_A_GROUP).forEach((label, text) -> line.add(label + " " + text));
        return line.toString();
    }
}

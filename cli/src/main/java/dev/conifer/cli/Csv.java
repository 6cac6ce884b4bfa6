package dev.conifer.cli;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.conifer.io.OutputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * A table of comma-separated values in UTF-8, quoted as in RFC 4180. Numbers have all their digits. A cell is empty where
 * its row lacks the key or the number is not finite.
 *
 * @param columns the keys to write, which are the header too
 * @param parts the rows, in lists that follow each other
 */
record Csv(List<String> columns, List<List<Summary>> parts) implements OutputFile.Content {
    /**
     * The places where a spreadsheet would start a formula: an equals, plus, minus or at sign, of either width, at the start
     * of a cell. Where the locale separates by semicolons, a cell also starts after each of those, whatever the quotes.
     */
    private static final Pattern FORMULA = Pattern.compile("(?<=^|;)(?=[\\h\"]*+[-=+@\uFF0D\uFF1D\uFF0B\uFF20])");

    private static final Pattern INTEGER = Pattern.compile("-?\\d+");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",; ]");

    /** The rows with a further key that tells them from those of other lists. */
    static List<Summary> ofKind(String kind, List<Summary> rows) {
        return Tables.onDemand(rows.size(), k -> new Summary().put("kind", kind).putAll(rows.get(k)));
    }

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        try (Writer out = new OutputStreamWriter(stream, StandardCharsets.UTF_8)) {
            out.write(String.join(",", columns) + "\n");
            for (List<Summary> part : parts) {
                for (Summary row : part) {
                    StringJoiner line = new StringJoiner(",", "", "\n");
                    columns.forEach(key -> line.add(cell(row, key)));
                    out.write(line.toString());
                }
            }
        }
    }

    private static String cell(Summary row, String key) {
        double number = row.number(key);
        if (Double.isNaN(number)) {
            return asText(row.text(key));
        }
        // The JSON's way of writing digits, which is several times as fast as that of Numbers.
        String digits = Double.isFinite(number) ? NumberOutput.toString(number, true) : "";
        return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }

    /** An apostrophe makes a spreadsheet take what follows for text. */
    private static String asText(String name) {
        String text =
                INTEGER.matcher(name).matches() ? name : FORMULA.matcher(name).replaceAll("'");
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}

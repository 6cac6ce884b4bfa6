package dev.conifer.io.graph;

import dev.conifer.io.text.Text;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the weights of one file: numbers that all have the same decimal mark, or networkx's dictionaries. */
final class Weights {
    private final Text text;
    private final boolean pointMayGroup;
    private char mark;
    private long markLine;

    /** A weight such as 1,250, for as long as no other shows that its mark does not group thousands. */
    private @Nullable String doubtful;

    private @Nullable Pattern entry;
    private boolean given;
    private boolean otherKeys;

    /** Semicolons come from the countries where a point groups thousands. */
    Weights(Text text, Delimiter delimiter) {
        this.text = text;
        this.pointMayGroup = delimiter == Delimiter.SEMICOLON;
    }

    double read(String field) throws IOException {
        double whole = Numerals.shortInteger(field);
        if (!Double.isNaN(whole)) {
            given = true;
            return whole;
        }
        return field.startsWith("{") && field.endsWith("}") ? fromDictionary(field) : number(field);
    }

    private double fromDictionary(String dictionary) throws IOException {
        if (entry == null) {
            // NumPy prints its numbers as np.float64(2.5).
            entry = Pattern.compile(
                    "[{,]\\s*u?['\"]weight['\"]\\s*:\\s*(?:np\\.\\w+\\(([^)]*)\\)|([^,}]*))", Pattern.CASE_INSENSITIVE);
        }
        Matcher weight = entry.matcher(dictionary);
        if (!weight.find()) {
            otherKeys |= !dictionary.equals("{}");
            return 1;
        }
        return number(weight.group(weight.group(1) != null ? 1 : 2).strip());
    }

    private double number(String field) throws IOException {
        double value = Numerals.value(field.replace(',', '.').replace('\u2212', '-'));
        if (!Double.isFinite(value)) {
            throw text.error("the weight must be a finite number, without a unit or a mark for thousands, not "
                    + Text.quote(field));
        }
        given = true;
        char used = field.indexOf(',') >= 0 ? ',' : field.indexOf('.') >= 0 ? '.' : 0;
        if (used != 0 && mark == 0) {
            mark = used;
            markLine = text.line();
            doubtful = used == ',' || pointMayGroup ? field : null;
        }
        if (used != 0 && used != mark) {
            throw text.error("the weight " + Text.quote(field) + " has another decimal mark than the one on line "
                    + markLine + "; write a decimal point in all, and no mark for thousands");
        }
        if (used != 0 && doubtful != null && !field.matches("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}")) {
            doubtful = null;
        }
        return value;
    }

    /** False if there was nothing but dictionaries without a weight. */
    boolean wereGiven() {
        return given;
    }

    void warnOfDoubts() {
        if (doubtful != null) {
            text.warn("the '" + mark + "' in weights such as " + Text.quote(doubtful)
                    + " was read as a decimal mark; if it groups thousands, remove it");
        }
        if (otherKeys && !given) {
            text.warn("no edge has the attribute 'weight', so each weighs 1");
        }
    }
}

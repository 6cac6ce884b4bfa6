package dev.conifer.io.graph;

import dev.conifer.io.text.InputLimits;
import dev.conifer.io.text.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * What separates the fields of a row. Under each, a field may be quoted as in CSV, or be a Python tuple or dictionary, as
 * networkx prints them.
 */
enum Delimiter {
    SEMICOLON(";"),
    TAB("\t"),
    COMMA(","),
    BAR("|"),
    /** Any run of blanks, commas and semicolons. */
    LOOSE(" \t,;");

    private final String marks;

    Delimiter(String marks) {
        this.marks = marks;
    }

    /** The first that splits at least half of the lines. The comma comes late, since it may be a decimal comma. */
    static Delimiter of(List<String> lines) {
        for (Delimiter delimiter : List.of(SEMICOLON, TAB, COMMA, BAR)) {
            int split = 0;
            for (String line : lines) {
                split += delimiter.splits(line) ? 1 : 0;
            }
            if (split > 0 && 2 * split >= lines.size()) {
                return delimiter;
            }
        }
        return LOOSE;
    }

    private boolean splits(String whole) {
        if (!whole.contains(marks)) {
            return false;
        }
        // What stands in quotes or brackets says nothing, wherever they start.
        StringBuilder outside = new StringBuilder();
        for (int at = 0; at < whole.length(); at = Math.max(at + 1, groupEnd(whole, at))) {
            outside.append(whole.charAt(at) == '"' ? '_' : whole.charAt(at));
        }
        String line = outside.toString();
        List<String> fields = filled(cells(line));
        // The blanks in "a b 1,5" and "a b<tab>1.5" separate two vertices.
        boolean pairAndWeight = fields.size() == 2
                && Numerals.isNumber(fields.get(1))
                && (this == COMMA
                        ? LOOSE.cells(line).size() == 4
                                && Numerals.isNumber(LOOSE.cells(line).get(2))
                        : LOOSE.cells(line).size() == 3 && !Numerals.isCount(fields.get(1)));
        return fields.size() > 1 && !pairAndWeight;
    }

    /** The fields that are not empty. A line of nothing but numbers may mix its separators. */
    List<String> fields(String line) {
        if (this == LOOSE) {
            return filled(cells(line));
        }
        List<String> fields = filled(cells(line));
        if (fields.size() > 1
                && Numerals.isNumber(fields.get(0))
                && Numerals.isNumber(fields.get(1))
                && Numerals.isWeight(fields.get(fields.size() - 1))) {
            return fields;
        }
        List<String> loose = LOOSE.cells(line);
        for (String field : loose) {
            if (!Numerals.isNumber(field)) {
                return fields;
            }
        }
        return loose;
    }

    static List<String> filled(List<String> cells) {
        List<String> fields = new ArrayList<>(cells.size());
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                fields.add(cell);
            }
        }
        return fields;
    }

    /** All fields up to a comment, without their quotes and the blanks around them. */
    List<String> cells(String line) {
        List<String> cells = new ArrayList<>(4);
        int at = 0;
        while (true) {
            while (at < line.length() && isPadding(line.charAt(at))) {
                at++;
            }
            if (at == line.length() || startsComment(line, at)) {
                return cells;
            }
            int group = groupEnd(line, at);
            int end = group;
            while (end < line.length() && !separates(line.charAt(end)) && !startsComment(line, end)) {
                end++;
            }
            String cell = line.substring(at, end).strip();
            boolean quoted = line.charAt(at) == '"' && cell.length() == group - at;
            cells.add(
                    quoted
                            ? cell.substring(1, cell.length() - 1)
                                    .replace("\"\"", "\"")
                                    .strip()
                            : cell);
            at = end < line.length() && separates(line.charAt(end)) ? end + 1 : end;
        }
    }

    /** Whether a field opens a quote that its line does not close. */
    boolean leavesQuoteOpen(String line) {
        int open = line.indexOf('"');
        while (open >= 0) {
            boolean startsField = open == 0 || separates(line.charAt(open - 1));
            int end = startsField ? groupEnd(line, open) : open + 1;
            if (end == open) {
                return !followsComment(line, open);
            }
            open = line.indexOf('"', end);
        }
        return false;
    }

    private boolean followsComment(String line, int place) {
        for (int at = 0; at < place; at++) {
            if (startsComment(line, at)) {
                return true;
            }
        }
        return false;
    }

    private boolean separates(char character) {
        // Digits and letters are the usual case, and need no search.
        return (character < '0' || character == ';' || character == '|') && marks.indexOf(character) >= 0;
    }

    private boolean isPadding(char character) {
        return this == LOOSE ? separates(character) : character == ' ' || (character == '\t' && this != TAB);
    }

    /** Names may hold the marks, as C# does, and a weight of 50% is no number with a comment. */
    private boolean startsComment(String line, int at) {
        char mark = line.charAt(at);
        if (mark != '#' && mark != '%') {
            return false;
        }
        if (at == 0 || line.charAt(at - 1) == ' ' || (this == LOOSE && separates(line.charAt(at - 1)))) {
            return this == LOOSE || numbersBefore(line, at) > 1;
        }
        boolean percentage = mark == '%'
                && Text.isDigit(line.charAt(at - 1))
                && (at + 1 == line.length() || separates(line.charAt(at + 1)));
        int numbers = numbersBefore(line, at);
        return percentage ? numbers == 2 : numbers > 1;
    }

    /** How many numbers come before a place; 0 if anything else does. */
    private static int numbersBefore(String line, int at) {
        for (int before = at - 1; before >= 0; before--) {
            if ("0123456789.+-eEdD \t,;".indexOf(line.charAt(before)) < 0) {
                return 0;
            }
        }
        return LOOSE.cells(line.substring(0, at)).size();
    }

    /** The end of the quotes or brackets that open at a place, or that place if there are none. */
    private static int groupEnd(String line, int start) {
        char opening = line.charAt(start);
        if (opening == '{') {
            int closing = line.lastIndexOf('}');
            return closing > start ? closing + 1 : line.length();
        }
        int depth = 1;
        // A tuple is a name. The limit keeps a line of open brackets from being scanned once for each.
        int limit = opening == '(' ? Math.min(line.length(), start + InputLimits.TOKEN_BYTES) : line.length();
        for (int at = start + 1; (opening == '"' || opening == '(') && at < limit; at++) {
            char next = line.charAt(at);
            if (opening == '(') {
                depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            } else if (line.startsWith("\"\"", at)) {
                at++;
            } else if (next == '"') {
                depth = 0;
            }
            if (depth == 0) {
                return at + 1;
            }
        }
        return start;
    }
}

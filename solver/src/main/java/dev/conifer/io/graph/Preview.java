package dev.conifer.io.graph;

import dev.conifer.io.text.Text;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/** The first rows of a file, split as a list of edges would be, and what they suggest about its layout. */
public final class Preview {
    private static final int ROWS = 40;
    /** A title takes a few lines at most. */
    private static final int TITLE_ROWS = 5;

    private final List<String> lines = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>();
    private final Delimiter delimiter;
    private final String head;
    private final int titleRows;

    /** Looks at the start of a file, given as Latin-1. */
    public Preview(String head) {
        this.head = head;
        List<String> data = new ArrayList<>();
        StringTokenizer all = new StringTokenizer(head, "\r\n");
        while (data.size() < ROWS && all.hasMoreTokens()) {
            byte[] bytes = all.nextToken().getBytes(StandardCharsets.ISO_8859_1);
            String line = Lines.decode(bytes, bytes.length);
            if (!Lines.isComment(line.strip()) && !Delimiter.LOOSE.cells(line).isEmpty()) {
                data.add(line);
            }
        }
        delimiter = Delimiter.of(data);
        for (String line : data) {
            List<String> fields = delimiter.fields(line);
            if (!fields.isEmpty()) {
                lines.add(line);
                rows.add(fields);
            }
        }
        titleRows = countTitleRows();
    }

    private int countTitleRows() {
        int widest = 0;
        for (int row = 0; row <= TITLE_ROWS && row < rows.size(); row++) {
            if (Numerals.isNumber(rows.get(row).get(0)) && rows.get(row).size() > 1) {
                break;
            }
            if (rows.get(row).size() > widest && row > 0 && Columns.areNamed(rows.get(row))) {
                return row;
            }
            widest = Math.max(widest, rows.get(row).size());
        }
        return 0;
    }

    Delimiter delimiter() {
        return delimiter;
    }

    /** The rows of a title above the names of the columns. */
    int titleRows() {
        return titleRows;
    }

    /** The cells of the row under the names of the columns. */
    List<String> firstEdge() {
        return titleRows + 1 < lines.size() ? delimiter.cells(lines.get(titleRows + 1)) : List.of();
    }

    /** The number of fields in a row; 0 past the last. */
    int width(int row) {
        return row < rows.size() ? rows.get(row).size() : 0;
    }

    /** Whether the first row could count the vertices and edges. */
    public boolean startsWithCounts() {
        return width(0) == 2
                && !hasUnnamedIndex()
                && Numerals.isCount(rows.get(0).get(0))
                && Numerals.isCount(rows.get(0).get(1));
    }

    /** Whether the first rows hold just so many numbers. */
    public boolean startsWithNumbers(int... widths) {
        for (int row = 0; row < widths.length; row++) {
            if (width(row) != widths[row] || !rows.get(row).stream().allMatch(Numerals::isNumber)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the rows are those of a Gset file: two counts, and then three fields each. */
    public boolean hasWeightsUnderCounts() {
        return startsWithCounts() && rows.stream().skip(1).allMatch(row -> row.size() == 3);
    }

    /** Whether the first row is Pajek's count of the vertices, which SDPA would take for a comment. */
    public boolean isPajek() {
        return width(0) > 1
                && width(1) > 1
                && rows.get(0).get(0).equalsIgnoreCase("*vertices")
                && Numerals.isCount(rows.get(0).get(1));
    }

    /** Whether every row has two fields. */
    public boolean isPairs() {
        return width(0) == 2 && isEvenTable();
    }

    /** Whether all rows are edges of one width, or the names above them. No other format keeps that up. */
    public boolean isEvenTable() {
        for (List<String> row : rows) {
            if (row.size() != width(0) || row.contains("=") || row.contains("+")) {
                return false;
            }
        }
        return startsWithEdges();
    }

    /** Whether there are two rows or more, and the first few are shaped like edges or the names above them. */
    public boolean startsWithEdges() {
        if (rows.size() < 2 || "*\\<".indexOf(rows.get(0).get(0).charAt(0)) >= 0) {
            return false;
        }
        if (!endsAreNumbers(rows.get(0)) && Columns.areNamed(rows.get(titleRows)) && width(titleRows + 1) > 1) {
            return true;
        }
        for (int row = 1; row < Math.min(3, rows.size()); row++) {
            List<String> fields = rows.get(row);
            boolean weighted = fields.size() == 3 && isWeight(fields.get(2));
            boolean underNames = delimiter != Delimiter.LOOSE && width(0) > 1;
            if (fields.size() < 2 || !(underNames || (fields.size() == width(0) && (fields.size() == 2 || weighted)))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isWeight(String field) {
        return Numerals.isWeight(field) || field.startsWith("{");
    }

    private static boolean endsAreNumbers(List<String> row) {
        return row.size() > 1 && Numerals.isNumber(row.get(0)) && Numerals.isNumber(row.get(1));
    }

    /** What the first row is, in a file that does not start with counts. */
    public enum FirstRow {
        EDGE,
        NAMES,
        EITHER
    }

    public FirstRow firstRow() {
        if (rows.size() < 2) {
            return width(0) > 1 && Columns.areNamed(rows.get(0)) ? FirstRow.NAMES : FirstRow.EDGE;
        }
        List<String> first = rows.get(0);
        if (titleRows > 0 || hasUnnamedIndex()) {
            return FirstRow.NAMES;
        }
        if (first.size() < 2 || endsAreNumbers(first) || (first.size() > 2 && isWeight(first.get(2)))) {
            return FirstRow.EDGE;
        }
        if (first.size() > 2) {
            return FirstRow.NAMES;
        }
        if (Numerals.isNumber(first.get(0)) || Numerals.isNumber(first.get(1))) {
            return FirstRow.EDGE;
        }
        if (recurs(first.get(0)) || recurs(first.get(1))) {
            return FirstRow.EDGE;
        }
        boolean spelledOut = Columns.areNamed(first) && first.get(0).chars().allMatch(Text::isLetter);
        return endsAreNumbers(rows.get(1)) || (spelledOut && first.get(0).length() > 1)
                ? FirstRow.NAMES
                : FirstRow.EITHER;
    }

    /** A data frame leaves the column of its row numbers unnamed. A leading tab may be no more than an indent. */
    private boolean hasUnnamedIndex() {
        return (delimiter == Delimiter.COMMA || delimiter == Delimiter.SEMICOLON)
                && lines.size() > 1
                && delimiter.cells(lines.get(0)).get(0).isEmpty()
                && !delimiter.cells(lines.get(1)).get(0).isEmpty();
    }

    /** Whether the first row is what a data frame writes for columns without names. */
    public boolean startsWithColumnNumbers() {
        return !lines.isEmpty() && List.of("0,1", "0,1,2").contains(lines.get(0));
    }

    /** Whether a name of the first row is a vertex further down. */
    private boolean recurs(String name) {
        int rowsWithIt = 0;
        StringTokenizer all = new StringTokenizer(head, "\r\n");
        while (rowsWithIt < 2 && all.hasMoreTokens()) {
            byte[] bytes = all.nextToken().getBytes(StandardCharsets.ISO_8859_1);
            String line = Lines.decode(bytes, bytes.length).strip();
            if (!Lines.isComment(line) && delimiter.fields(line).contains(name)) {
                rowsWithIt++;
                // Files that were joined repeat their names.
                rowsWithIt -= rowsWithIt == 2 && delimiter.fields(line).equals(rows.get(0)) ? 1 : 0;
            }
        }
        return rowsWithIt == 2;
    }
}

package dev.conifer.io.graph;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.io.text.InputLimits;
import dev.conifer.io.text.Text;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one edge a line: two vertices, and a weight on all lines or on none. The layouts differ in their first row, which
 * is an edge, the names of the columns, or Gset's counts of the vertices and edges.
 *
 * <p>Counts look like an edge without a weight. Only the whole file shows whether they fit, so they are judged last.
 */
public final class EdgeListReader {
    private static final String AS_EDGE = "--format plain-edge-list";
    private static final String AS_COUNTS = "--format edge-list";
    private static final int NO_FIT = -1;

    private final Text text;
    private final Lines lines;
    private final Remarks remarks = new Remarks();
    private final Preview preview;
    private final Delimiter delimiter;
    private final Weights weights;
    private final NamedEdges edges;

    /** The fields of the first edge, which every edge must have, so that a line cut before its weight is noticed. */
    private int width;

    private long firstSkippedRow;
    private int longestEnd;
    private boolean endsAbruptly;

    private EdgeListReader(Text text) throws IOException {
        this.text = text;
        this.lines = new Lines(text);
        this.edges = new NamedEdges(text);
        String head = text.head();
        Preview start = new Preview(head);
        // Comments may fill all that can be seen at once.
        while (start.width(1) == 0 && text.seek() && (text.peek() == '#' || text.peek() == '%')) {
            remarks.read(String.valueOf(lines.next()));
            if (!text.seek() || (text.peek() != '#' && text.peek() != '%')) {
                start = new Preview(text.head());
            }
        }
        this.preview = start;
        this.delimiter = preview.delimiter();
        this.weights = new Weights(text, delimiter);
    }

    /** Reads a list whose first row is an edge. */
    public static WeightedGraph plain(Text text) throws IOException {
        EdgeListReader reader = new EdgeListReader(text);
        String line = reader.firstLine();
        List<String> first = reader.delimiter.fields(line);
        reader.addEdge(line, first);
        reader.readEdges(Integer.MAX_VALUE);
        if (first.size() == 3
                && first.get(0).equals(first.get(1))
                && Numerals.value(first.get(2)) == reader.edges.size() - 1) {
            text.warn("the first line was read as a self-loop; if it gives the size of a matrix, the Matrix Market"
                    + " banner is missing");
        }
        return reader.namedGraph();
    }

    /** Reads a list whose first row names the columns. */
    public static WeightedGraph table(Text text) throws IOException {
        return new EdgeListReader(text).readTable();
    }

    /** Reads a list whose first row counts the vertices and edges, as Gset and rudy write. */
    public static WeightedGraph counted(Text text) throws IOException {
        EdgeListReader reader = new EdgeListReader(text);
        return reader.readCounted(reader.readCounts());
    }

    /** Reads a list whose first row is two counts or an edge. If it can be both, the caller's preference decides. */
    public static WeightedGraph countedOrPlain(Text text, boolean prefersPlain) throws IOException {
        EdgeListReader reader = new EdgeListReader(text);
        Counts counts = reader.readCounts();
        return reader.preview.width(1) > 2 ? reader.readCounted(counts) : reader.readEither(counts, prefersPlain);
    }

    private record Counts(List<String> fields, int vertices, int edges) {}

    private Counts readCounts() throws IOException {
        List<String> fields = delimiter.fields(firstLine());
        if (fields.size() != 2 || !Numerals.isCount(fields.get(0)) || !Numerals.isCount(fields.get(1))) {
            throw text.error("expected the numbers of vertices and edges, each a whole number from 0 to "
                    + InputLimits.COUNT + ", not " + Text.quote(String.join(" ", fields)));
        }
        return new Counts(fields, (int) Numerals.value(fields.get(0)), (int) Numerals.value(fields.get(1)));
    }

    private WeightedGraph readCounted(Counts counts) throws IOException {
        // A header that is too large is refused on its own line.
        edges.reserveVertices(counts.vertices);
        readEdges(counts.edges);
        if (edges.size() < counts.edges) {
            throw cutShort(counts, "");
        }
        return countedGraph(counts);
    }

    private WeightedGraph readEither(Counts counts, boolean prefersPlain) throws IOException {
        readEdges(Integer.MAX_VALUE);
        String first = "the first line, " + Text.quote(String.join(" ", counts.fields)) + ", was read as ";
        boolean declared = remarks.isBipartite() || remarks.declareEdges(edges.size() + 1);
        boolean verticesFit = firstNumber(counts) != NO_FIT;
        boolean plain = declared || (prefersPlain && counts.edges > 0);
        if (!plain
                && edges.size() == counts.edges
                && (verticesFit || edges.names().size() == counts.vertices)) {
            edges.reserveVertices(counts.vertices);
            if (counts.edges > 0) {
                text.warn(first + "the numbers of vertices and edges; if it is an edge, give " + AS_EDGE);
            }
            return countedGraph(counts);
        }
        if (!plain && edges.size() < counts.edges && verticesFit && counts.vertices > 1) {
            throw cutShort(counts, "; if the first line is an edge, give " + AS_EDGE);
        }
        if (!declared && counts.vertices > 1 && edges.names().size() - 1 <= counts.vertices) {
            text.warn(first + "an edge; if it counts the vertices and edges, give " + AS_COUNTS);
        }
        add(counts.fields.get(0), counts.fields.get(1), 1);
        return namedGraph();
    }

    private IOException cutShort(Counts counts, String advice) {
        return text.error(
                text.lastDataLine(),
                "the header declares " + counts.edges + " edges, but the file ends after " + edges.size()
                        + "; it may be cut short" + advice);
    }

    /** Whether the vertices count from 1 or from 0, if either fits. */
    private int firstNumber(Counts counts) {
        return firstOutside(1, counts) < 0 ? 1 : firstOutside(0, counts) < 0 ? 0 : NO_FIT;
    }

    /** The first vertex that is none of the declared numbers; negative if there is none. */
    private int firstOutside(int first, Counts counts) {
        for (int vertex = 0; vertex < edges.names().size(); vertex++) {
            double number = edges.value(vertex);
            if (!Numerals.isWhole(number) || number < first || number - first >= counts.vertices) {
                return vertex;
            }
        }
        return -1;
    }

    private WeightedGraph countedGraph(Counts counts) throws IOException {
        int first = firstNumber(counts);
        if (endsAbruptly) {
            text.warn(
                    "the last line has no line end, and its last number is shorter than others; is the file cut short?");
        }
        if (first != NO_FIT) {
            weights.warnOfDoubts();
            return edges.numberedFrom(first, counts.vertices);
        }
        if (edges.names().size() == counts.vertices) {
            text.warn("the vertices are not numbered from 0 or 1 on, so the " + counts.vertices
                    + " that the edges name were taken");
            return namedGraph();
        }
        int stray = firstOutside(1, counts);
        throw text.error(
                edges.firstLine(stray),
                "a vertex must be a whole number from 1 to " + counts.vertices + ", not "
                        + Text.quote(edges.names().get(stray)) + ", unless all count from 0");
    }

    private void readEdges(int declared) throws IOException {
        for (String line = nextLine(); line != null; line = nextLine()) {
            List<String> fields = delimiter.fields(line);
            if (!fields.isEmpty()) {
                if (edges.size() == declared) {
                    throw text.error("the header declares " + declared + " edges, but more follow");
                }
                addEdge(line, fields);
            }
        }
    }

    private void addEdge(String line, List<String> fields) throws IOException {
        int found = remarks.isKonect() && fields.size() == 4 ? 3 : fields.size();
        width = width == 0 ? Math.max(2, Math.min(found, 3)) : width;
        if (found < width) {
            throw endsBefore(found < 2 ? "the second vertex" : "the weight");
        }
        if (found > width) {
            throw unexpected(
                    line,
                    fields.get(width),
                    width == 2
                            ? "an edge, in a list whose first edge has no weight"
                            : "an edge and its weight; further columns need a row of names, and blanks in a name need"
                                    + " quotes");
        }
        add(fields.get(0), fields.get(1), width == 3 ? weights.read(fields.get(2)) : 1);
        String last = fields.get(width - 1);
        int length = last.length() - Numerals.afterSign(last, 0);
        endsAbruptly = length < longestEnd && text.peek() == Text.END;
        longestEnd = Math.max(longestEnd, length);
    }

    private void add(String source, String target, double weight) throws IOException {
        if (remarks.isBipartite()) {
            edges.add("L" + source, "R" + target, weight);
        } else {
            edges.add(source, target, weight);
        }
    }

    private WeightedGraph readTable() throws IOException {
        for (int row = 0; row < preview.titleRows(); row++) {
            text.warn("the title " + Text.quote(firstLine()) + " was skipped");
        }
        List<String> names = delimiter.cells(firstLine());
        if (isMatrix(names, preview.firstEdge())) {
            throw text.error("this is an adjacency matrix; save the graph as a list of edges or as Matrix Market");
        }
        Columns columns = Columns.of(text, names, preview.firstEdge());
        width = columns.weight() == Columns.NONE ? 2 : 3;
        for (String line = nextLine(); line != null; line = nextLine()) {
            List<String> cells = delimiter.cells(line);
            // Files that were joined repeat their names.
            if (Delimiter.filled(cells).isEmpty() || cells.equals(names)) {
                continue;
            }
            for (String extra : Delimiter.filled(cells.subList(Math.min(names.size(), cells.size()), cells.size()))) {
                throw unexpected(line, extra, "the " + names.size() + " columns that are named");
            }
            add(
                    cell(cells, columns.source(), names),
                    cell(cells, columns.target(), names),
                    width == 3 ? weights.read(cell(cells, columns.weight(), names)) : 1);
        }
        if (edges.size() == 0) {
            throw text.error(text.lastDataLine(), "no edge follows the names of the columns");
        }
        return namedGraph();
    }

    /** A data frame of edges has an empty corner too, and its columns and rows may both count from 0. */
    private static boolean isMatrix(List<String> names, List<String> firstRow) {
        return names.size() > 2
                && names.size() == firstRow.size()
                && names.get(0).isEmpty()
                && !firstRow.get(0).isEmpty()
                && names.get(1).equals(firstRow.get(0))
                && (names.size() > 4 || !Numerals.isNumber(names.get(1)));
    }

    private String cell(List<String> cells, int column, List<String> names) throws IOException {
        if (column >= cells.size() || cells.get(column).isEmpty()) {
            throw text.error("this row has nothing in the column " + Text.quote(names.get(column)));
        }
        return cells.get(column);
    }

    private WeightedGraph namedGraph() {
        weights.warnOfDoubts();
        edges.warnOfOddNames();
        if (firstSkippedRow > 0) {
            text.warn("line " + firstSkippedRow + " was skipped as a comment; if it is an edge, quote its first name");
        }
        WeightedGraph graph = edges.graph(width == 3 && weights.wereGiven());
        remarks.warnOfMissing(text, graph.vertexCount(), edges.size());
        return graph;
    }

    private String firstLine() throws IOException {
        for (String line = nextLine(); line != null; line = nextLine()) {
            if (!delimiter.fields(line).isEmpty()) {
                return line;
            }
        }
        throw text.error(0, "the file holds no data");
    }

    /** The next line that is no comment. */
    private @Nullable String nextLine() throws IOException {
        String line = lines.next();
        for (; line != null && Lines.isComment(line); line = lines.next()) {
            if (width == 0) {
                remarks.read(line);
            }
            if (firstSkippedRow == 0 && couldBeAnEdge(line)) {
                firstSkippedRow = text.line();
            }
        }
        if (line != null && line.indexOf('"') >= 0 && delimiter.leavesQuoteOpen(line)) {
            throw text.error("a quote is not closed on its line");
        }
        return line;
    }

    /** A spreadsheet does not quote #N/A or a hashtag. */
    private boolean couldBeAnEdge(String comment) {
        if (delimiter == Delimiter.LOOSE || comment.length() < 2 || !Character.isLetterOrDigit(comment.charAt(1))) {
            return false;
        }
        List<String> fields = delimiter.fields(comment.substring(1));
        return fields.size() > 1 && !Columns.areNamed(fields);
    }

    private IOException endsBefore(String what) throws IOException {
        return text.error(
                text.peek() == Text.END
                        ? "the file ends before " + what + "; it may be cut short"
                        : "the line ends before " + what);
    }

    private IOException unexpected(String line, String field, String after) {
        boolean comma = Numerals.isNumber(field) && line.contains("," + field);
        return text.error("unexpected " + Text.quote(field) + " after " + after
                + (comma ? "; if a comma is a decimal comma, write a point" : ""));
    }
}

package dev.conifer.io.graph;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.io.text.ListedEntries;
import dev.conifer.io.text.Text;
import java.io.IOException;
import java.util.List;

/**
 * Reads a square Matrix Market matrix as a graph with an edge for each nonzero off the diagonal. A {@code general}
 * matrix may give an edge in one triangle or, with the same weight, in both.
 */
public final class MatrixMarketReader {
    private final Text text;
    private final ListedEntries entries;
    private final int order;
    private final WeightedGraph.Builder graph;
    private final Repeats repeats = new Repeats();
    private final boolean symmetric;
    private boolean hasDiagonal;

    private MatrixMarketReader(Text text, int order, boolean symmetric) {
        this.symmetric = symmetric;
        this.text = text;
        this.entries = new ListedEntries(text);
        this.order = order;
        this.graph = WeightedGraph.builder(order);
    }

    public static WeightedGraph read(Text text) throws IOException {
        text.require("the banner");
        choose(text, "the banner", "%%MATRIXMARKET");
        choose(text, "the object", "MATRIX");
        boolean sparse = choose(text, "the layout", "COORDINATE", "ARRAY") == 0;
        boolean pattern = choose(text, "the field", "PATTERN", "REAL", "INTEGER", "UNSIGNED-INTEGER", "DOUBLE") == 0;
        boolean symmetric = choose(text, "the symmetry", "SYMMETRIC", "GENERAL") == 0;
        text.punctuate("", "%");
        text.skipLine();
        text.require("the size of the matrix");
        int order = text.count("the number of rows");
        int columns = text.count("the number of columns");
        if (columns != order) {
            throw text.error("the matrix of a graph must be square, not " + order + " by " + columns);
        }
        text.reserveItems(order);
        MatrixMarketReader reader = new MatrixMarketReader(text, order, symmetric);
        if (sparse) {
            reader.readCoordinates(pattern);
        } else {
            reader.readArray();
        }
        if (text.seek()) {
            throw text.error("more entries follow than the header declares");
        }
        reader.repeats.warn(text);
        if (reader.hasDiagonal) {
            text.warn("the diagonal is ignored");
        }
        return reader.graph.build();
    }

    private static int choose(Text text, String what, String... allowed) throws IOException {
        String word = text.word(what);
        int choice = List.of(allowed).indexOf(word);
        if (choice < 0) {
            throw text.error(what + " of a Matrix Market graph must be " + String.join(" or ", allowed) + ", not "
                    + Text.quote(word));
        }
        return choice;
    }

    private void readCoordinates(boolean pattern) throws IOException {
        int count = text.count("the number of entries");
        text.endLine("the size of the matrix");
        String all = "all " + count + " entries are given";
        for (int entry = 0; entry < count; entry++) {
            text.require(all);
            int row = text.integer("the row", 1, order) - 1;
            int column = text.integer("the column", 1, order) - 1;
            add(row, column, pattern ? 1 : text.number("the value"));
            text.endLine("an entry");
        }
    }

    private void readArray() throws IOException {
        text.endLine("the size of the matrix");
        for (int column = 0; column < order; column++) {
            for (int row = symmetric ? column : 0; row < order; row++) {
                text.require("all entries are given");
                add(row, column, text.number("an entry"));
            }
        }
    }

    private void add(int row, int column, double value) throws IOException {
        if (value != 0 && row == column) {
            hasDiagonal = true;
        } else if (value != 0) {
            // A symmetric matrix lists one triangle, so there the mirror image is a repeat too.
            repeats.add(symmetric ? Math.max(row, column) : row, symmetric ? Math.min(row, column) : column);
            if (entries.add(0, 0, row, column, value)) {
                graph.addEdge(row, column, value);
            }
        }
    }
}

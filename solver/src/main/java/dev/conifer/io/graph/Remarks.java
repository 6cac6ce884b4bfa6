package dev.conifer.io.graph;

import dev.conifer.io.text.Text;
import java.util.List;
import java.util.Locale;

/**
 * What the comments above a list of edges say about it. SNAP writes {@code # Nodes: 7 Edges: 11}. KONECT starts with
 * {@code % sym}, {@code % asym} or {@code % bip} and the kind of weight, and may go on with {@code % edges n1 n2}.
 */
final class Remarks {
    private static final int UNKNOWN = -1;

    private boolean konect;
    private boolean bipartite;
    private int vertices = UNKNOWN;
    private int edges = UNKNOWN;

    void read(String comment) {
        List<String> words = Delimiter.LOOSE.cells(comment.substring(1).toLowerCase(Locale.ROOT));
        if (comment.startsWith("%") && !words.isEmpty() && words.size() <= 3) {
            if (List.of("sym", "asym", "bip").contains(words.get(0))) {
                konect = true;
                bipartite = words.get(0).equals("bip");
            } else if (konect && edges == UNKNOWN) {
                edges = count(words.get(0));
            }
        } else if (words.size() == 4
                && words.get(0).equals("nodes:")
                && words.get(2).equals("edges:")) {
            vertices = count(words.get(1));
            edges = count(words.get(3));
        }
    }

    private static int count(String word) {
        return Numerals.isCount(word) ? (int) Numerals.value(word) : UNKNOWN;
    }

    /** KONECT's fourth column is a time. */
    boolean isKonect() {
        return konect;
    }

    /** Each side of such a graph numbers its vertices from 1. */
    boolean isBipartite() {
        return bipartite;
    }

    boolean declareEdges(int count) {
        return edges == count;
    }

    void warnOfMissing(Text text, int foundVertices, int foundEdges) {
        if (foundEdges < edges) {
            text.warn("a comment declares " + edges + " edges, but " + foundEdges
                    + " are listed; is the file cut short?");
        } else if (foundVertices < vertices) {
            text.warn("a comment declares " + vertices + " vertices, but the graph has only the " + foundVertices
                    + " that the edges name");
        }
    }
}

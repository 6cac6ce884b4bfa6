package dev.conifer.io.graph;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.io.text.ListedEntries;
import dev.conifer.io.text.Text;
import java.io.IOException;
import java.util.List;

/** Reads {@code p edge n m} and lines {@code e i j} with an optional weight. A repeated edge is one edge. */
public final class DimacsReader {
    private DimacsReader() {}

    public static WeightedGraph read(Text text) throws IOException {
        text.punctuate("", "#%");
        String kind = nextLine(text);
        if (!kind.equals("P")) {
            throw text.error("expected the line 'p edge VERTICES EDGES' before any other data");
        }
        String problem = text.word("the kind of problem");
        if (!List.of("EDGE", "EDGES", "COL", "CLQ").contains(problem)) {
            throw text.error("expected 'p edge' or 'p col', not the problem " + Text.quote(problem));
        }
        int vertices = text.count("the number of vertices");
        int declared = text.count("the number of edges");
        text.endLine("the numbers of vertices and edges");
        text.reserveItems(vertices);
        WeightedGraph.Builder builder = WeightedGraph.builder(vertices);
        ListedEntries edges = new ListedEntries(text);
        Repeats repeats = new Repeats();
        long listed = 0;
        boolean vertexWeights = false;
        for (kind = nextLine(text); !kind.isEmpty(); kind = nextLine(text)) {
            if (kind.equals("E")) {
                int from = text.integer("a vertex", 1, vertices) - 1;
                int to = text.integer("the second vertex", 1, vertices) - 1;
                double weight = text.atLineEnd() ? 1 : text.number("the weight");
                text.endLine("an edge");
                listed++;
                repeats.add(from, to);
                if (edges.add(0, 0, from, to, weight)) {
                    builder.addEdge(from, to, weight);
                }
            } else if (List.of("N", "D", "V", "X").contains(kind)) {
                vertexWeights |= kind.equals("N");
                text.skipLine();
            } else {
                throw text.error("expected a line that starts with 'e' or 'c', not with " + Text.quote(kind));
            }
        }
        // Published files count lines, or edges, or each edge in both directions.
        if (declared == 2 * listed && listed == edges.size() && listed > 0) {
            text.warn("the header declares twice the " + listed + " edges that are listed; is the file cut short?");
        } else if (declared != listed && declared != edges.size()) {
            throw miscounted(text, declared, listed);
        }
        repeats.warn(text);
        if (vertexWeights) {
            text.warn("the vertex weights on the lines that start with 'n' are ignored");
        }
        return builder.build();
    }

    /** The first word of the next line that is no comment; empty at the end. */
    private static String nextLine(Text text) throws IOException {
        while (text.seek()) {
            if ((text.peek() | ' ') != 'c') {
                return text.word("the kind of line");
            }
            text.skipLine();
        }
        return "";
    }

    private static IOException miscounted(Text text, int declared, long listed) {
        return text.error(
                text.lastDataLine(),
                "the header declares " + declared + " edges, but the file ends after " + listed
                        + (listed < declared ? "; it may be cut short" : ""));
    }
}

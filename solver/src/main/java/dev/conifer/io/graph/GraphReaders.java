package dev.conifer.io.graph;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.io.text.ListedEntries;
import dev.conifer.io.text.Text;
import java.io.IOException;
import java.util.List;

/** Reads the two formats that list one edge a line. Vertices count from 1. */
public final class GraphReaders {
    private GraphReaders() {}

    /** Reads {@code n m} and then m lines {@code i j w}, as Gset and rudy write. Weights of a repeated edge add up. */
    public static WeightedGraph edgeList(Text text) throws IOException {
        text.punctuate(",;", "#%");
        text.require("the number of vertices");
        int vertices = text.count("the number of vertices");
        int declared = text.count("the number of edges");
        text.endLine("the numbers of vertices and edges");
        text.reserveItems(vertices);
        WeightedGraph.Builder builder = WeightedGraph.builder(vertices);
        int listed = 0;
        int loops = 0;
        boolean weighted = false;
        for (; text.seek(); listed++) {
            if (listed == declared) {
                throw text.error("the header declares " + declared + " edges, but more follow");
            }
            int from = text.integer("a vertex", 1, vertices);
            int to = text.integer("the second vertex", 1, vertices);
            // The first edge decides, so that a line cut before its weight is noticed.
            weighted = listed == 0 ? !text.atLineEnd() : weighted;
            double weight = weighted ? text.number("the weight") : 1;
            text.endLine(weighted ? "an edge and its weight" : "an edge, in a list whose first edge has no weight");
            text.reserveItems(1);
            builder.addEdge(from - 1, to - 1, weight);
            loops += from == to ? 1 : 0;
        }
        if (listed < declared) {
            throw miscounted(text, declared, listed);
        }
        WeightedGraph graph = builder.build();
        int repeats = listed - loops - graph.edgeCount();
        if (repeats > 0) {
            text.warn("the weights of repeated edges were added up (repeats: " + repeats + ")");
        }
        return graph;
    }

    /** Reads {@code p edge n m} and lines {@code e i j} with an optional weight. A repeated edge is one edge. */
    public static WeightedGraph dimacs(Text text) throws IOException {
        text.punctuate("", "#%");
        String kind = nextDimacsLine(text);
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
        long listed = 0;
        boolean vertexWeights = false;
        for (kind = nextDimacsLine(text); !kind.isEmpty(); kind = nextDimacsLine(text)) {
            if (kind.equals("E")) {
                int from = text.integer("a vertex", 1, vertices) - 1;
                int to = text.integer("the second vertex", 1, vertices) - 1;
                double weight = text.atLineEnd() ? 1 : text.number("the weight");
                text.endLine("an edge");
                listed++;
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
        if (vertexWeights) {
            text.warn("the vertex weights on the lines that start with 'n' are ignored");
        }
        return builder.build();
    }

    /** The first word of the next line that is no comment; empty at the end. */
    private static String nextDimacsLine(Text text) throws IOException {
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

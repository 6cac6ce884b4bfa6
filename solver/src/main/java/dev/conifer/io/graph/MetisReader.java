package dev.conifer.io.graph;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.io.text.Refusal;
import dev.conifer.io.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Reads {@code n m [fmt [ncon]]} and then a line of neighbours for each vertex, which is blank if it has none. The three
 * digits of fmt say whether a line starts with a size, whether ncon weights of the vertex follow, and whether each
 * neighbour comes with the weight of its edge. Every edge is listed at both its ends.
 */
public final class MetisReader {
    private final Text text;
    private final int vertices;
    private final int declared;
    private final int vertexFields;
    private final boolean weighted;
    private final WeightedGraph.Builder graph;

    /** The weights of the edges that only their lower end has listed so far, by {@code lower * n + higher}. */
    private final Map<Long, Double> unanswered = new LinkedHashMap<>();

    private int rows;
    private int edges;

    private MetisReader(Text text) throws IOException {
        this.text = text;
        text.punctuate("", "%");
        text.require("the number of vertices");
        vertices = text.count("the number of vertices");
        declared = text.count("the number of edges");
        int format = text.atLineEnd() ? 0 : text.integer("the format", 0, 111);
        if (format % 10 > 1 || format / 10 % 10 > 1) {
            throw text.error("the digits of a METIS format must be 0 or 1, not " + format);
        }
        int vertexWeights = text.atLineEnd() ? 1 : Math.max(1, text.count("the number of vertex weights"));
        text.endLine("the header");
        text.skipLine();
        vertexFields = format / 100 + format / 10 % 10 * vertexWeights;
        weighted = format % 10 == 1;
        graph = WeightedGraph.builder(vertices);
    }

    public static WeightedGraph read(Text text) throws IOException {
        MetisReader reader = new MetisReader(text);
        text.reserveItems(reader.vertices);
        reader.readRows();
        reader.checkComplete();
        if (reader.vertexFields > 0) {
            text.warn("the sizes and weights of the vertices are ignored");
        }
        return reader.graph.build();
    }

    /** Whether a text is a METIS graph with edges or, if it is not the whole file, starts like one. */
    public static boolean fits(byte[] start, boolean whole) {
        // A lambda would cost a cold JVM more than this trial does.
        Refusal refusal = new Refusal() {
            @Override
            public IOException at(long line, String cause) {
                return new IOException(cause);
            }
        };
        Text text = new Text(refusal, new ByteArrayInputStream(start), Long.MAX_VALUE);
        try {
            MetisReader reader = new MetisReader(text);
            reader.readRows();
            if (whole) {
                reader.checkComplete();
            } else {
                reader.checkAnswered();
            }
            return reader.edges > 0;
        } catch (IOException anotherFormat) {
            return false;
        }
    }

    private void readRows() throws IOException {
        for (int next = text.skipBlanks(); next != Text.END && rows < vertices; next = text.skipBlanks()) {
            if (next != '%') {
                readNeighbours(rows++);
            }
            text.skipLine();
        }
        if (text.seek()) {
            throw text.error("the header declares " + vertices
                    + " vertices, but more lines follow; a blank line is a vertex without neighbours");
        }
    }

    private void readNeighbours(int vertex) throws IOException {
        for (int field = 0; field < vertexFields; field++) {
            text.number("the size or weight of the vertex");
        }
        while (!text.atLineEnd()) {
            int neighbour = text.integer("a neighbour", 1, vertices) - 1;
            double weight = weighted ? text.number("the weight of an edge") : 1;
            if (neighbour == vertex) {
                throw text.error("vertex " + (vertex + 1)
                        + " lists itself, which METIS forbids; a blank line is a vertex" + " without neighbours");
            } else if (neighbour > vertex) {
                text.reserveItems(1);
                if (unanswered.put((long) vertex * vertices + neighbour, weight) != null) {
                    throw text.error("vertex " + (vertex + 1) + " lists " + (neighbour + 1) + " twice");
                }
            } else {
                Double earlier = unanswered.remove((long) neighbour * vertices + vertex);
                if (earlier == null || earlier != weight) {
                    throw oneSided(vertex, neighbour);
                }
                graph.addEdge(neighbour, vertex, weight);
                edges++;
            }
        }
    }

    /** Editors drop blank lines at the end, so the last vertices may lack theirs. */
    private void checkComplete() throws IOException {
        checkAnswered();
        if (edges != declared || !unanswered.isEmpty()) {
            throw text.error(
                    text.lastDataLine(),
                    rows < vertices
                            ? "the header declares " + vertices + " vertices, but the file ends after " + rows
                                    + "; it may be cut short"
                            : "the header declares " + declared + " edges, but the lines hold " + edges);
        }
    }

    private void checkAnswered() throws IOException {
        for (long edge : unanswered.keySet()) {
            if (edge % vertices < rows) {
                throw oneSided((int) (edge / vertices), (int) (edge % vertices));
            }
        }
    }

    private IOException oneSided(int vertex, int neighbour) {
        return text.error(
                text.lastDataLine(),
                "vertex " + (vertex + 1) + " lists " + (neighbour + 1) + ", but " + (neighbour + 1)
                        + " does not list it" + (weighted ? " with the same weight" : "")
                        + "; METIS has each edge once at each end");
    }
}

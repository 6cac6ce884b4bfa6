package dev.conifer.io.graph;

import dev.conifer.graph.WeightedGraph;
import dev.conifer.io.text.InputLimits;
import dev.conifer.io.text.Text;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Edges as a file lists them, between vertices that are known by name and numbered as they first appear. */
final class NamedEdges {
    private final Text text;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final DoubleList values = new DoubleList();
    private final IntList firstLines = new IntList();
    private final IntList from = new IntList();
    private final IntList to = new IntList();
    private final DoubleList weights = new DoubleList();
    private int reserved;

    NamedEdges(Text text) {
        this.text = text;
    }

    /** Counts the memory of so many vertices in all. */
    void reserveVertices(int count) throws IOException {
        text.reserveItems(Math.max(0, count - reserved));
        reserved = Math.max(reserved, count);
    }

    int vertex(String name) throws IOException {
        Integer known = numbers.get(name);
        if (known != null) {
            return known;
        }
        if (name.length() > InputLimits.TOKEN_BYTES) {
            throw text.error("a number or name is longer than " + InputLimits.TOKEN_BYTES + " characters");
        }
        reserveVertices(names.size() + 1);
        text.reserve(2L * name.length());
        numbers.put(name, names.size());
        names.add(name);
        values.add(Numerals.value(name));
        firstLines.add((int) Math.min(text.line(), Integer.MAX_VALUE));
        return names.size() - 1;
    }

    void add(String source, String target, double weight) throws IOException {
        text.reserveItems(1);
        from.add(vertex(source));
        to.add(vertex(target));
        weights.add(weight);
    }

    int size() {
        return from.size();
    }

    List<String> names() {
        return names;
    }

    /** The number that a vertex's name spells; NaN if it is a word. */
    double value(int vertex) {
        return values.get(vertex);
    }

    int firstLine(int vertex) {
        return firstLines.get(vertex);
    }

    /** A word among numbers is often a total, a title or a missing value, and names that look alike a slip in typing. */
    void warnOfOddNames() {
        String number = null;
        String word = null;
        String alike = null;
        Map<String, String> byLook = new HashMap<>();
        for (String name : names) {
            if (Numerals.isNumber(name)) {
                number = number == null ? name : number;
                continue;
            }
            word = word == null ? name : word;
            String look = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
            String other = byLook.put(look.endsWith(".") ? look.substring(0, look.length() - 1) : look, name);
            alike = alike == null && other != null ? Text.quote(other) + " and " + Text.quote(name) : alike;
        }
        if (number != null && word != null) {
            text.warn("both numbers and words were read as vertices, such as " + Text.quote(number) + " and "
                    + Text.quote(word));
        }
        if (alike != null) {
            text.warn("names that look alike, such as " + alike + ", were read as different vertices");
        }
    }

    /** The graph of Gset's convention, whose vertices are the numbers from {@code first} on, used or not. */
    WeightedGraph numberedFrom(int first, int count) {
        int[] places = new int[names.size()];
        for (int vertex = 0; vertex < places.length; vertex++) {
            places[vertex] = (int) value(vertex) - first;
        }
        WeightedGraph.Builder graph = WeightedGraph.builder(count);
        if (first != 1) {
            int[] labels = new int[count];
            Arrays.setAll(labels, vertex -> vertex + first);
            graph.labels(labels);
        }
        return addedUp(graph, places);
    }

    WeightedGraph graph(boolean weighted) {
        return graph(names, weighted);
    }

    /**
     * The graph of the vertices that were named, each shown under the given name. If those are all whole numbers, they
     * are sorted, and 7 and 7.0 are one vertex.
     */
    WeightedGraph graph(List<String> shown, boolean weighted) {
        int[] places = new int[shown.size()];
        if (!shown.stream().allMatch(name -> Numerals.isWhole(Numerals.value(name)))) {
            Arrays.setAll(places, IntUnaryOperator.identity());
            return merged(WeightedGraph.builder(places.length).names(shown), places, weighted);
        }
        Arrays.setAll(places, vertex -> (int) Numerals.value(shown.get(vertex)));
        int[] labels = Arrays.stream(places).sorted().distinct().toArray();
        Arrays.setAll(places, vertex -> Arrays.binarySearch(labels, places[vertex]));
        String[] spellings = new String[labels.length];
        boolean padded = false;
        boolean warned = false;
        for (int vertex = 0; vertex < places.length; vertex++) {
            String name = shown.get(vertex);
            String other = spellings[places[vertex]];
            if (other != null && !warned) {
                warned = true;
                text.warn("spellings of one number, such as " + Text.quote(other) + " and " + Text.quote(name)
                        + ", were read as one vertex");
            }
            spellings[places[vertex]] = name;
            padded |= name.length() > 1 && name.charAt(0) == '0' && Text.isDigit(name.charAt(1));
        }
        WeightedGraph.Builder graph = WeightedGraph.builder(labels.length).labels(labels);
        return merged(padded ? graph.names(List.of(spellings)) : graph, places, weighted);
    }

    /** Without weights, or in a list that has every edge once in each direction, a repeat says nothing new. */
    private WeightedGraph merged(WeightedGraph.Builder graph, int[] places, boolean weighted) {
        WeightedGraph.Builder upward = WeightedGraph.builder(places.length);
        WeightedGraph.Builder downward = WeightedGraph.builder(places.length);
        WeightedGraph.Builder either = WeightedGraph.builder(places.length);
        int links = 0;
        for (int edge = 0; edge < size(); edge++) {
            int u = places[from.get(edge)];
            int v = places[to.get(edge)];
            (u < v ? upward : downward).addEdge(u, v, weights.get(edge));
            either.addEdge(u, v);
            if (u == v) {
                graph.addEdge(u, v);
            } else {
                links++;
            }
        }
        WeightedGraph distinct = weighted ? upward.build() : either.build();
        if (weighted && !(links == 2 * distinct.edgeCount() && haveSameEdges(distinct, downward.build()))) {
            return addedUp(graph, places);
        }
        for (int edge = 0; edge < distinct.edgeCount(); edge++) {
            graph.addEdge(distinct.from(edge), distinct.to(edge), weighted ? distinct.weight(edge) : 1);
        }
        Repeats.warnOfMerged(text, links - distinct.edgeCount());
        return graph.build();
    }

    private static boolean haveSameEdges(WeightedGraph one, WeightedGraph other) {
        boolean same = one.edgeCount() == other.edgeCount();
        for (int edge = 0; same && edge < one.edgeCount(); edge++) {
            same = one.from(edge) == other.from(edge)
                    && one.to(edge) == other.to(edge)
                    && one.weight(edge) == other.weight(edge);
        }
        return same;
    }

    private WeightedGraph addedUp(WeightedGraph.Builder builder, int[] places) {
        int links = 0;
        for (int edge = 0; edge < size(); edge++) {
            int u = places[from.get(edge)];
            int v = places[to.get(edge)];
            builder.addEdge(u, v, weights.get(edge));
            links += u == v ? 0 : 1;
        }
        WeightedGraph graph = builder.build();
        if (links > graph.edgeCount()) {
            text.warn("the weights of repeated edges were added up (repeats: " + (links - graph.edgeCount()) + ")");
        }
        return graph;
    }
}

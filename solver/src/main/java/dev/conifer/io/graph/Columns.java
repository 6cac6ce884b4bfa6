package dev.conifer.io.graph;

import dev.conifer.io.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Where a table keeps the two vertices and the weight of an edge. The weight may be {@link #NONE}. */
record Columns(int source, int target, int weight) {
    static final int NONE = -1;

    private static final List<String> ENDS = List.of(
            "source target",
            "from to",
            "src dst",
            "src dest",
            "src tgt",
            "source destination",
            "origin destination",
            "start end",
            "tail head",
            "1 2",
            "v1 v2",
            "u v",
            "i j");

    private static final List<String> WEIGHTS = List.of("weight", "weights", "edgeweight", "w");
    private static final List<String> ROW_NUMBERS = List.of("", "id", "index", "edge", "edgeid", "unnamed0");

    /** Whether a row has two of the usual names for the ends of an edge. */
    static boolean areNamed(List<String> row) {
        return !namedEnds(keys(row)).isEmpty();
    }

    /** Finds the columns by their names, or else by their order, of which it warns. */
    static Columns of(Text text, List<String> names, List<String> firstEdge) throws IOException {
        List<String> keys = keys(names);
        List<Integer> ends = namedEnds(keys);
        int weight = NONE;
        List<Integer> others = new ArrayList<>();
        for (int column = 0; column < keys.size(); column++) {
            String key = keys.get(column);
            if (WEIGHTS.contains(key) && weight != NONE) {
                throw text.error("two columns are named as the weight");
            } else if (WEIGHTS.contains(key)) {
                weight = column;
            } else if (!ends.contains(column)
                    && !names.get(column).isEmpty()
                    && !(column == 0 && keys.size() > 2 && ROW_NUMBERS.contains(key))) {
                others.add(column);
            }
        }
        boolean guessed = ends.isEmpty() && keys.size() > (weight == NONE ? 2 : 3);
        if (ends.isEmpty()) {
            if (others.size() < 2) {
                throw text.error("the first row must name two columns of vertices, such as 'source' and 'target'");
            }
            ends = List.of(others.remove(0), others.remove(0));
        }
        if (weight == NONE && !others.isEmpty()) {
            guessed = true;
            int only = others.get(0);
            if (others.size() == 1 && only < firstEdge.size() && Numerals.isWeight(firstEdge.get(only))) {
                weight = only;
            }
        }
        if (guessed) {
            text.warn("the edges were read from the columns " + Text.quote(names.get(ends.get(0))) + " and "
                    + Text.quote(names.get(ends.get(1)))
                    + (weight == NONE ? ", each with weight 1" : ", with weights from " + Text.quote(names.get(weight)))
                    + "; the names 'source', 'target' and 'weight' settle this");
        }
        return new Columns(ends.get(0), ends.get(1), weight);
    }

    /** Lets FromNodeId and from_node both count as "from", and "Vertex 1" as "1". A bare number names nothing. */
    private static List<String> keys(List<String> names) {
        List<String> keys = new ArrayList<>();
        for (String name : names) {
            String key = name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
            String bare = key.replaceAll("node|vertex|id$", "");
            keys.add(Numerals.isWeight(name) ? "number" : bare.isEmpty() || ROW_NUMBERS.contains(key) ? key : bare);
        }
        return keys;
    }

    private static List<Integer> namedEnds(List<String> keys) {
        for (String pair : ENDS) {
            String[] ends = pair.split(" ", 2);
            if (keys.contains(ends[0]) && keys.contains(ends[1])) {
                return List.of(keys.indexOf(ends[0]), keys.indexOf(ends[1]));
            }
        }
        return List.of();
    }
}

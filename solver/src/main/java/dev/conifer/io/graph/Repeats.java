package dev.conifer.io.graph;

import dev.conifer.io.text.Text;
import java.util.Arrays;

/** Counts the edges that are listed again in the same direction, which some programs add up and others merge. */
final class Repeats {
    private long[] listed = new long[64];
    private int size;

    void add(int from, int to) {
        if (size == listed.length) {
            listed = Arrays.copyOf(listed, 2 * size);
        }
        listed[size++] = ((long) from << Integer.SIZE) + to;
    }

    void warn(Text text) {
        Arrays.sort(listed, 0, size);
        int repeats = 0;
        for (int k = 1; k < size; k++) {
            repeats += listed[k] == listed[k - 1] ? 1 : 0;
        }
        warnOfMerged(text, repeats);
    }

    static void warnOfMerged(Text text, int repeats) {
        if (repeats > 0) {
            text.warn("an edge that is listed again counts once, and its weights are not added up (repeats: " + repeats
                    + ")");
        }
    }
}

package dev.conifer.io.lp;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/** The two ways to cut a line of an MPS file into its fields. Empty fields are left out. */
enum MpsFields {
    /** Fields are separated by white space. */
    FREE {
        @Override
        List<String> split(String line) {
            List<String> fields = new ArrayList<>();
            StringTokenizer words = new StringTokenizer(line);
            while (words.hasMoreTokens()) {
                fields.add(words.nextToken());
            }
            return fields;
        }
    },
    /** Fields stand in given columns, so names may hold spaces. A line that strays from them is cut as a free one. */
    FIXED {
        @Override
        List<String> split(String line) {
            List<String> fields = new ArrayList<>();
            for (int k = 0; k < STARTS.length; k++) {
                if (!part(line, k == 0 ? 0 : ENDS[k - 1], STARTS[k]).isEmpty()) {
                    return FREE.split(line);
                }
                fields.add(part(line, STARTS[k], ENDS[k]));
            }
            fields.removeIf(String::isEmpty);
            boolean fits =
                    part(line, ENDS[ENDS.length - 1], ENDS[ENDS.length - 1] + 1).isEmpty();
            return fits && !fields.isEmpty() ? fields : FREE.split(line);
        }
    };

    private static final int[] STARTS = {1, 4, 14, 24, 39, 49};
    private static final int[] ENDS = {3, 12, 22, 36, 47, 61};

    abstract List<String> split(String line);

    private static String part(String line, int start, int end) {
        return line.substring(Math.min(start, line.length()), Math.min(end, line.length()))
                .strip();
    }
}

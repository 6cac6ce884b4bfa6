package dev.conifer.io.text;

import java.util.LinkedHashMap;
import java.util.Map;

/** What is odd about a file, gathered into one warning for each kind: its first case, and the number of the others. */
public final class Oddities {
    private final Map<String, Kind> kinds = new LinkedHashMap<>();

    private static final class Kind {
        private final String first;
        private long count;

        Kind(String first) {
            this.first = first;
        }
    }

    /** Notes a case, to be worded as the subject followed by the remark. Cases with one remark are of one kind. */
    public void note(long line, String subject, String remark) {
        kinds.computeIfAbsent(remark, absent -> new Kind("line " + line + ": " + subject + " " + remark)).count++;
    }

    public void reportTo(Text text) {
        for (Kind kind : kinds.values()) {
            text.warn(kind.first + (kind.count == 1 ? "" : " (and " + (kind.count - 1) + " more like it)"));
        }
    }
}

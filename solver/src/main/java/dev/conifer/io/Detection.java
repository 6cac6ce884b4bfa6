package dev.conifer.io;

import dev.conifer.io.text.Text;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its first lines, and from its extension only where they say nothing. */
final class Detection {
    static final String COMMENT_MARKS = "\"*#%\\";

    private static final String BANNER = "%%MATRIXMARKET";

    private Detection() {}

    /** Does not move the cursor, except past a preamble of comments that is longer than its buffer. */
    static Optional<FileFormat> detect(String name, Text text) throws IOException {
        String line = firstLine(text.head());
        if (line.isEmpty()) {
            while (text.atLineEnd() ? text.peek() != Text.END : COMMENT_MARKS.indexOf(text.peek()) >= 0) {
                text.skipLine();
            }
            line = firstLine(text.head());
        }
        FileFormat format = byFirstLine(line.toUpperCase(Locale.ROOT));
        if (format == null && text.head().contains("mpc.")) {
            format = FileFormat.MATPOWER;
        }
        return Optional.ofNullable(format != null ? format : byExtension(name));
    }

    /** The first line that is neither blank nor a comment; empty if there is none. */
    private static String firstLine(String head) {
        StringTokenizer lines = new StringTokenizer(head, "\r\n");
        while (lines.hasMoreTokens()) {
            // In Latin-1, these are the two bytes of a no-break space.
            String line = lines.nextToken()
                    .replace('\u00c2', ' ')
                    .replace('\u00a0', ' ')
                    .strip();
            if (!line.isEmpty() && (COMMENT_MARKS.indexOf(line.charAt(0)) < 0 || isBanner(line))) {
                return line;
            }
        }
        return "";
    }

    private static boolean isBanner(String line) {
        return line.regionMatches(true, 0, BANNER, 0, BANNER.length());
    }

    private static @Nullable FileFormat byFirstLine(String line) {
        StringTokenizer tokens = new StringTokenizer(line, " \t,;:.=[{(");
        String first = tokens.hasMoreTokens() ? tokens.nextToken() : "";
        if (!first.isEmpty() && (Text.isDigit(first.charAt(0)) || first.charAt(0) == '+')) {
            // An edge list starts with two counts, and an SDPA file with one and perhaps a remark.
            return startsWithTwoNumbers(line) ? FileFormat.EDGE_LIST : FileFormat.SDPA;
        }
        if (line.startsWith("{")) {
            return FileFormat.JSON;
        }
        return switch (first) {
            case BANNER -> FileFormat.MATRIX_MARKET;
            case "VER" -> FileFormat.CBF;
            case "NAME", "ROWS", "OBJSENSE" -> FileFormat.MPS;
            case "MIN", "MINIMIZE", "MINIMISE", "MINIMUM", "MAX", "MAXIMIZE", "MAXIMISE", "MAXIMUM" -> FileFormat.LP;
            case "FUNCTION", "MPC" -> FileFormat.MATPOWER;
            case "C", "P" -> FileFormat.DIMACS;
            default -> null;
        };
    }

    private static boolean startsWithTwoNumbers(String line) {
        StringTokenizer tokens = new StringTokenizer(line, " \t,;");
        String first = tokens.nextToken();
        return Text.isDigit(first.charAt(first.length() - 1))
                && tokens.hasMoreTokens()
                && Text.isDigit(tokens.nextToken().charAt(0));
    }

    static @Nullable FileFormat byExtension(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String unpacked = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
        return switch (unpacked.substring(unpacked.lastIndexOf('.') + 1)) {
            case "dat-s", "sdpa" -> FileFormat.SDPA;
            case "cbf" -> FileFormat.CBF;
            case "mps", "qps", "sif" -> FileFormat.MPS;
            case "lp" -> FileFormat.LP;
            case "m" -> FileFormat.MATPOWER;
            case "col", "clq", "dimacs" -> FileFormat.DIMACS;
            case "mtx" -> FileFormat.MATRIX_MARKET;
            case "mat" -> FileFormat.MAT;
            case "dat" -> FileFormat.SDPA_DENSE;
            case "qubo" -> FileFormat.QUBO;
            default -> null;
        };
    }
}

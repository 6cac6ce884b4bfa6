package dev.conifer.io;

import dev.conifer.io.graph.MetisReader;
import dev.conifer.io.graph.Preview;
import dev.conifer.io.sdpa.DenseMatrices;
import dev.conifer.io.text.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its first lines, and from its extension only where they say nothing or two things. */
final class Detection {
    static final String COMMENT_MARKS = "\"*#%\\";

    private static final String BANNER = "%%MATRIXMARKET";
    private static final String MAT_SIGNATURE = "MATLAB 5.0 MAT-file";
    private static final String READ_AS_EDGE =
            "the first row was read as an edge; if it names the columns, give --format edge-table";

    /** A shorter head is the whole file. */
    private static final int LONG_HEAD = 1 << 15;

    private Detection() {}

    static boolean isMat(Text text) throws IOException {
        return text.head().startsWith(MAT_SIGNATURE);
    }

    /** Does not move the cursor, except past a preamble of comments that is longer than its buffer. */
    static Optional<FileFormat> detect(String name, Text text) throws IOException {
        if (isMat(text)) {
            return Optional.of(FileFormat.MAT);
        }
        String head = text.head();
        // A table whose rows all start with a quote looks like SDPA's comments.
        if (firstLine(head).isEmpty() && !(new Preview(head).isEvenTable() || isTableByName(name, head))) {
            while (text.atLineEnd() ? text.peek() != Text.END : COMMENT_MARKS.indexOf(text.peek()) >= 0) {
                text.skipLine();
            }
            head = text.head();
        }
        FileFormat named = byExtension(name);
        FileFormat format = byFirstLine(firstLine(head).toUpperCase(Locale.ROOT));
        if (format == null && head.contains("mpc.")) {
            format = FileFormat.MATPOWER;
        }
        if (format == FileFormat.MATRIX_MARKET || format == FileFormat.GRAPHML || format == FileFormat.JSON) {
            return Optional.of(format);
        }
        if (format == null || format != named) {
            // A vertex may be called Max or C, or a column Name, so the first word does not rule out a list of edges.
            Preview rows = new Preview(head);
            boolean unclaimed = format == null && (named == null || isList(named));
            refuseOtherGraphs(name, text, rows, format == FileFormat.EDGE_LIST);
            if (format == FileFormat.EDGE_LIST
                    || rows.isEvenTable()
                    || (unclaimed && (named != null || rows.startsWithEdges()))
                    || (format != FileFormat.SDPA && isTableByName(name, head))) {
                return Optional.of(kindOfList(text, rows, named));
            }
        }
        if (format == FileFormat.SDPA) {
            return Optional.of(kindOfNumbers(head, named));
        }
        if (format == FileFormat.DIMACS && isQubo(head, named)) {
            return Optional.of(FileFormat.QUBO);
        }
        return Optional.ofNullable(format != null ? format : named);
    }

    /** These formats are not read, and could pass for a list of edges or for SDPA. */
    private static void refuseOtherGraphs(String name, Text text, Preview rows, boolean startsWithCounts)
            throws IOException {
        String format =
                switch (extension(name)) {
                    case "lgl" -> "LGL";
                    case "adjlist" -> "adjacency list";
                    case "gml" -> startsWithCounts ? "" : "GML";
                    case "dot", "gv" -> startsWithCounts ? "" : "DOT";
                    default -> rows.isPajek() ? "Pajek" : "";
                };
        if (!format.isEmpty() && !rows.hasWeightsUnderCounts()) {
            throw text.error(0, "the " + format + " format is not read; save the graph as GraphML or a list of edges");
        }
    }

    private static boolean isList(FileFormat format) {
        return format == FileFormat.PLAIN_EDGE_LIST || format == FileFormat.EDGE_TABLE || format == FileFormat.METIS;
    }

    private static boolean isTableByName(String name, String head) {
        return byExtension(name) == FileFormat.EDGE_TABLE && new Preview(head).startsWithEdges();
    }

    /** Tells apart the graphs that have no keyword. Whether two counts are an edge is left to their reader. */
    private static FileFormat kindOfList(Text text, Preview rows, @Nullable FileFormat named) throws IOException {
        boolean metis = fitsMetis(text.head());
        if (metis && named != FileFormat.METIS && rows.isPairs()) {
            text.warn("the file was read as a list of edges, but is also a METIS graph; for that, give --format metis");
        } else if (metis || (named == FileFormat.METIS && !rows.isEvenTable() && !rows.hasWeightsUnderCounts())) {
            return FileFormat.METIS;
        }
        if (rows.startsWithColumnNumbers() && named != FileFormat.PLAIN_EDGE_LIST) {
            text.warn(READ_AS_EDGE);
        }
        if (rows.startsWithCounts()) {
            return FileFormat.EDGE_LIST;
        }
        return switch (rows.firstRow()) {
            case EDGE -> FileFormat.PLAIN_EDGE_LIST;
            case NAMES -> FileFormat.EDGE_TABLE;
            case EITHER -> {
                boolean table = named == FileFormat.EDGE_TABLE;
                if (named != FileFormat.PLAIN_EDGE_LIST) {
                    text.warn(
                            table
                                    ? "the first row was read as the names of the columns; if it is an edge, give"
                                            + " --format plain-edge-list"
                                    : READ_AS_EDGE);
                }
                yield table ? FileFormat.EDGE_TABLE : FileFormat.PLAIN_EDGE_LIST;
            }
        };
    }

    private static boolean fitsMetis(String head) {
        return MetisReader.fits(wholeLines(head).getBytes(StandardCharsets.ISO_8859_1), head.length() < LONG_HEAD);
    }

    private static String wholeLines(String head) {
        return head.length() < LONG_HEAD
                ? head
                : head.substring(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')) + 1);
    }

    /** Tells apart the files that start with one number. */
    private static FileFormat kindOfNumbers(String head, @Nullable FileFormat named) {
        if (named == FileFormat.SDPA) {
            return FileFormat.SDPA;
        }
        if (new Preview(head).startsWithNumbers(1, 2, 3)) {
            return FileFormat.ORLIB_QUBO;
        }
        if (named != FileFormat.SDPA_DENSE && head.indexOf('{') < 0) {
            return FileFormat.SDPA;
        }
        return DenseMatrices.follow(head) ? FileFormat.SDPA_DENSE : FileFormat.SDPA;
    }

    /** qbsolv's files have DIMACS's comments, and a problem line of their own. */
    private static boolean isQubo(String head, @Nullable FileFormat named) {
        StringTokenizer lines = new StringTokenizer(head, "\r\n");
        while (lines.hasMoreTokens()) {
            StringTokenizer words = new StringTokenizer(lines.nextToken(), " \t\u00c2\u00a0");
            if (words.countTokens() > 1 && words.nextToken().equalsIgnoreCase("p")) {
                return words.nextToken().equalsIgnoreCase("qubo");
            }
        }
        return named == FileFormat.QUBO;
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
        if (line.startsWith("<?XML") || line.startsWith("<GRAPHML") || line.startsWith("<!DOCTYPE GRAPHML")) {
            return FileFormat.GRAPHML;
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

    private static String extension(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String unpacked = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
        return unpacked.substring(unpacked.lastIndexOf('.') + 1);
    }

    static @Nullable FileFormat byExtension(String name) {
        return switch (extension(name)) {
            case "dat-s", "sdpa" -> FileFormat.SDPA;
            case "cbf" -> FileFormat.CBF;
            case "mps", "qps", "sif" -> FileFormat.MPS;
            case "lp" -> FileFormat.LP;
            case "m" -> FileFormat.MATPOWER;
            case "col", "clq", "dimacs" -> FileFormat.DIMACS;
            case "mtx" -> FileFormat.MATRIX_MARKET;
            case "edgelist", "edges", "el", "ncol" -> FileFormat.PLAIN_EDGE_LIST;
            case "csv", "tsv" -> FileFormat.EDGE_TABLE;
            case "graph", "mgraph", "metis" -> FileFormat.METIS;
            case "graphml" -> FileFormat.GRAPHML;
            case "mat" -> FileFormat.MAT;
            case "dat" -> FileFormat.SDPA_DENSE;
            case "qubo" -> FileFormat.QUBO;
            default -> null;
        };
    }
}

package dev.conifer.io.sdpa;

import dev.conifer.io.text.ListedEntries;
import dev.conifer.io.text.Text;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** What follows the header in SDPA's dense format: F0 to Fm, each block whole by rows, and a diagonal one as a vector. */
public final class DenseMatrices {
    private static final int LINES_SEEN = 20;
    private static final int FIELDS_OF_AN_ENTRY = 5;

    /** In Latin-1, a no-break space is the last of these, or the last two. */
    private static final Pattern SEPARATOR = Pattern.compile("[\\s" + SdpaReader.SEPARATORS + "\u00c2\u00a0]+");

    private static final Pattern COMMENT = Pattern.compile("[" + SdpaReader.COMMENT_MARKS + "]");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eEdD][-+]?\\d+)?");

    private DenseMatrices() {}

    static void read(Text text, int variables, IntList orders, ListedEntries entries) throws IOException {
        for (int matrix = 0; matrix <= variables; matrix++) {
            for (int block = 0; block < orders.size(); block++) {
                readBlock(text, matrix, block, orders.get(block), entries);
            }
        }
    }

    private static void readBlock(Text text, int matrix, int block, int order, ListedEntries entries)
            throws IOException {
        String name = "block " + (block + 1) + " of F" + matrix;
        DoubleList seen = new DoubleList();
        for (int row = 0; row < Math.abs(order); row++) {
            for (int column = order < 0 ? row : 0; column < (order < 0 ? row + 1 : order); column++) {
                text.require("all of " + name + " is given");
                double value = text.number("an entry");
                text.reserve(Double.BYTES);
                seen.add(value);
                if (column < row && value != seen.get(column * order + row)) {
                    throw text.error(name + " is not symmetric in row " + (row + 1) + " and column " + (column + 1));
                }
                if (column <= row && value != 0) {
                    entries.add(block, matrix == 0 ? ListedEntries.CONSTANT : matrix - 1, row, column, value);
                }
            }
        }
    }

    /**
     * Whether the start of a file with SDPA's header goes on in lines of which most are no entries of the sparse format. The
     * start is given as Latin-1, and may end within a line.
     */
    public static boolean follow(String head) {
        List<double[]> lines = head.lines()
                .map(DenseMatrices::leadingNumbers)
                .filter(numbers -> numbers.length > 0)
                .toList();
        if (lines.size() < 2) {
            return false;
        }
        double variables = lines.get(0)[0];
        double blocks = lines.get(1)[0];
        int next = 2;
        for (int items = 0; items < variables + blocks && next < lines.size(); next++) {
            items += lines.get(next).length;
        }
        List<double[]> body = lines.subList(next, Math.min(lines.size(), next + LINES_SEEN));
        boolean isCut = !head.endsWith("\n") && !head.endsWith("\r");
        int denseLead = 0;
        for (double[] line : body) {
            boolean mayGoOn = isCut && line == lines.get(lines.size() - 1);
            if (!startsAnEntry(line, variables, blocks) || (line.length < FIELDS_OF_AN_ENTRY && !mayGoOn)) {
                denseLead++;
            } else if (line.length == FIELDS_OF_AN_ENTRY) {
                denseLead--;
            }
        }
        return denseLead > 0;
    }

    /** Whether numbers fit {@code matrix block row column value}, as far as they go. */
    private static boolean startsAnEntry(double[] line, double variables, double blocks) {
        double[] least = {0, 1, 1, 1};
        double[] most = {variables, blocks, Integer.MAX_VALUE, Integer.MAX_VALUE};
        for (int k = 0; k < Math.min(line.length, least.length); k++) {
            if (line[k] != Math.rint(line[k]) || line[k] < least[k] || line[k] > most[k]) {
                return false;
            }
        }
        return line.length <= FIELDS_OF_AN_ENTRY;
    }

    private static double[] leadingNumbers(String line) {
        return SEPARATOR
                .splitAsStream(COMMENT.split(line, 2)[0])
                .filter(token -> !token.isEmpty())
                .takeWhile(NUMBER.asMatchPredicate())
                .mapToDouble(token -> Double.parseDouble(token.replace('d', 'e').replace('D', 'e')))
                .toArray();
    }
}

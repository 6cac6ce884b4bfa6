package dev.conifer.io.sdpa;

import dev.conifer.io.text.ListedEntries;
import dev.conifer.io.text.Text;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** What follows the header in SDPA's dense format: F0 to Fm, each block whole by rows, and a diagonal one as a vector. */
public final class DenseMatrices {
    private static final int LINES_SEEN = 20;

    private DenseMatrices() {}

    static void read(Text text, int variables, IntList orders, ListedEntries entries) throws IOException {
        for (int matrix = 0; matrix <= variables; matrix++) {
            for (int block = 0; block < orders.size(); block++) {
                readBlock(text, matrix, block, orders.get(block), entries);
            }
        }
        if (text.seek()) {
            throw text.error("unexpected " + text.quoteToken() + " after the last matrix, F" + variables);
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

    /** Whether the start of a file with SDPA's header goes on in lines of which most are no entries of the sparse format. */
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
        long sparse = body.stream()
                .filter(line ->
                        line.length == 5 && Arrays.stream(line, 0, 4).allMatch(index -> index == Math.rint(index)))
                .filter(line -> line[0] >= 0
                        && line[0] <= variables
                        && line[1] >= 1
                        && line[1] <= blocks
                        && line[2] >= 1
                        && line[3] >= 1)
                .count();
        return 2 * sparse < body.size();
    }

    private static double[] leadingNumbers(String line) {
        return Arrays.stream(line.split("[\\s,;{}()=]+"))
                .filter(token -> !token.isEmpty())
                .takeWhile(token -> token.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}

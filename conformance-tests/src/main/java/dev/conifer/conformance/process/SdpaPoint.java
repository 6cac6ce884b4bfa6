package dev.conifer.conformance.process;

import dev.conifer.conformance.Matrix;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.IntStream;

/** A solution of an SDPA file: the vector x, and the dual matrix Y block by block. */
public record SdpaPoint(double[] x, List<Matrix> blocks) {
    private static final int DUAL_MATRIX = 2;

    /** A block that stays diagonal until an entry says otherwise. */
    private static final class DualBlock {
        private final double[] diagonal;
        private double[][] dense = new double[0][];

        DualBlock(int size) {
            diagonal = new double[Math.abs(size)];
        }

        void set(int row, int column, double value) {
            if (row == column) {
                diagonal[row] = value;
            } else if (value != 0) {
                if (dense.length == 0) {
                    dense = new double[diagonal.length][diagonal.length];
                }
                dense[Math.max(row, column)][Math.min(row, column)] = value;
            }
        }

        Matrix matrix() {
            for (int i = 0; i < dense.length; i++) {
                dense[i][i] = diagonal[i];
            }
            return dense.length == 0 ? new Matrix.Diagonal(diagonal) : new Matrix.Dense(dense);
        }
    }

    /** Reads the format of CSDP and DSDP: x on the first line, then lines {@code matrix block row column value}. */
    public static SdpaPoint readCsdp(Path file, int variables, List<Integer> blockSizes) throws IOException {
        List<DualBlock> blocks = blockSizes.stream().map(DualBlock::new).toList();
        int number = 1;
        try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            String first = Objects.requireNonNullElse(lines.readLine(), "");
            double[] x = Arrays.stream(fields(first, variables))
                    .mapToDouble(SdpaPoint::number)
                    .toArray();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                number++;
                if (!line.isBlank()) {
                    readEntry(fields(line, 5), blocks);
                }
            }
            return new SdpaPoint(x, blocks.stream().map(DualBlock::matrix).toList());
        } catch (IllegalArgumentException fault) {
            throw new IOException(file + ":" + number + ": " + fault.getMessage(), fault);
        }
    }

    private static void readEntry(String[] fields, List<DualBlock> blocks) {
        int matrix = index(fields[0], DUAL_MATRIX, "matrix") + 1;
        DualBlock block = blocks.get(index(fields[1], blocks.size(), "block"));
        int row = index(fields[2], block.diagonal.length, "row");
        int column = index(fields[3], block.diagonal.length, "column");
        double value = number(fields[4]);
        if (matrix == DUAL_MATRIX) {
            block.set(row, column, value);
        }
    }

    /**
     * Reads SDPA's output, where {@code xVec} and {@code yMat} are followed by all their entries in braces.
     *
     * @param blockSizes as in the problem's file, negative for diagonal blocks
     */
    public static SdpaPoint readSdpa(Path file, int variables, List<Integer> blockSizes) throws IOException {
        String text = Files.readString(file);
        try {
            Iterator<String> y = wordsAfter(text, "yMat =");
            List<Matrix> blocks = new ArrayList<>();
            for (int size : blockSizes) {
                blocks.add(
                        size < 0
                                ? new Matrix.Diagonal(next(y, -size))
                                : new Matrix.Dense(IntStream.range(0, size)
                                        .mapToObj(row -> next(y, size))
                                        .toArray(double[][]::new)));
            }
            return new SdpaPoint(next(wordsAfter(text, "xVec ="), variables), blocks);
        } catch (IllegalArgumentException | NoSuchElementException fault) {
            throw new IOException("SDPA's solution is incomplete", fault);
        }
    }

    private static double[] next(Iterator<String> words, int count) {
        return IntStream.range(0, count).mapToDouble(k -> number(words.next())).toArray();
    }

    private static Iterator<String> wordsAfter(String text, String heading) {
        String rest = text.contains(heading) ? text.substring(text.indexOf(heading) + heading.length()) : "";
        return Arrays.stream(rest.split("[\\s{},]+"))
                .filter(word -> !word.isEmpty())
                .iterator();
    }

    private static String[] fields(String line, int count) {
        String[] fields = line.isBlank() ? new String[0] : line.strip().split("\\s+");
        if (fields.length != count) {
            throw new IllegalArgumentException("expected " + count + " numbers, found " + fields.length);
        }
        return fields;
    }

    private static int index(String field, int count, String kind) {
        double index = number(field);
        if (index != Math.rint(index) || index < 1 || index > count) {
            throw new IllegalArgumentException("there is no " + kind + " " + field);
        }
        return (int) index - 1;
    }

    private static double number(String field) {
        try {
            return Double.parseDouble(field);
        } catch (NumberFormatException fault) {
            throw new IllegalArgumentException("'" + field + "' is not a number", fault);
        }
    }
}

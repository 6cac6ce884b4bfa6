package dev.conifer.io.sdpa;

import dev.conifer.io.text.Fields;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The data of an SDPA sparse file, which stands for two problems with one optimal objective:
 *
 * <pre>
 * primal:  min c'x     subject to  sum of x[i] Fi - F0 >= 0
 * dual:    max F0 . Y  subject to  Fi . Y = c[i],  Y >= 0
 * </pre>
 *
 * <p>A model with matrix variables is written as the dual, and any other as the primal. The format has neither a sense
 * nor a constant, so the first line gives the model's objective in terms of the file's.
 */
public final class SdpaWriter {
    /** The block that holds all scalar inequalities. It is written last, and only if it has any. */
    static final int DIAGONAL = -1;

    static final String OBJECTIVE_COMMENT = "* objective = ";

    private final IntList orders = new IntList();
    private final DoubleList costs = new DoubleList();
    private final IntList integers = new IntList();
    private final List<MatrixCell> entries = new ArrayList<>();
    private int diagonalOrder;
    private String header = "";

    private record MatrixCell(int matrix, int block, int row, int column, double value) {}

    private SdpaWriter() {}

    /** Takes a real model without quadratic terms, whose matrix entries have no bounds and stand in no LMI. */
    public static SdpaWriter of(Model model) {
        if (!model.nonsymmetricCones().isEmpty()) {
            String family = model.nonsymmetricCones().get(0) instanceof PowerCone ? "power" : "exponential";
            throw new IllegalArgumentException(
                    "the SDPA format has no " + family + " cones; write the model as CBF (.cbf)");
        }
        SdpaWriter file = new SdpaWriter();
        if (model.matrices().isEmpty()) {
            new SdpaPrimalForm(model, file).fill();
        } else {
            new SdpaDualForm(model, file).fill();
        }
        // Other solvers refuse a file without blocks.
        if (file.orders.size() == 0 && file.diagonalOrder == 0) {
            file.add(0, DIAGONAL, file.addDiagonalPlace(), 0, -1);
        }
        file.entries.sort(Comparator.comparingInt(MatrixCell::matrix).thenComparingInt(file::blockNumber));
        return file;
    }

    /** Records that the model's objective is {@code sign * (the file's) + offset}. */
    void describe(int sign, double offset, String remark) {
        header = objectiveComment(sign, offset) + "\n* " + remark;
    }

    static String objectiveComment(int sign, double offset) {
        return OBJECTIVE_COMMENT + sign + " * (SDPA objective) + " + Fields.format(offset);
    }

    /** Adds a block, of negative order if it is diagonal, and returns its index. */
    int addBlock(int order) {
        orders.add(order);
        return orders.size() - 1;
    }

    /** Extends the block {@link #DIAGONAL}, and returns the new row. */
    int addDiagonalPlace() {
        return diagonalOrder++;
    }

    /** The number of the matrix that belongs to the next cost. */
    int nextMatrix() {
        return costs.size() + 1;
    }

    void addCost(double cost, boolean integer) {
        if (integer) {
            integers.add(nextMatrix());
        }
        costs.add(cost);
    }

    /** Sets an entry, from 0, that was not set before. */
    void add(int matrix, int block, int row, int column, double value) {
        if (value != 0) {
            entries.add(new MatrixCell(matrix, block, Math.min(row, column), Math.max(row, column), value));
        }
    }

    int entryCount() {
        return entries.size();
    }

    private int blockNumber(MatrixCell entry) {
        return (entry.block == DIAGONAL ? orders.size() : entry.block) + 1;
    }

    public void writeTo(OutputStream stream) throws IOException {
        int[] sizes = IntStream.concat(Arrays.stream(orders.toArray()), IntStream.of(-diagonalOrder))
                .filter(order -> order != 0)
                .toArray();
        try (Fields out = new Fields(stream)) {
            out.line(header);
            out.entry(costs.size());
            out.entry(sizes.length);
            out.line(Arrays.stream(sizes).mapToObj(Integer::toString).collect(Collectors.joining(" ")));
            out.line(Arrays.stream(costs.toArray()).mapToObj(Fields::format).collect(Collectors.joining(" ")));
            for (MatrixCell entry : entries) {
                out.entry(entry.value, entry.matrix, blockNumber(entry), entry.row + 1, entry.column + 1);
            }
            for (int i = 0; i < integers.size(); i++) {
                out.line((i == 0 ? "*INTEGER\n*" : "*") + integers.get(i));
            }
        }
    }
}

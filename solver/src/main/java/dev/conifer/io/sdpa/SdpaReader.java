package dev.conifer.io.sdpa;

import dev.conifer.io.text.InputLimits;
import dev.conifer.io.text.ListedEntries;
import dev.conifer.io.text.Text;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import java.io.IOException;
import java.util.BitSet;
import java.util.Locale;

/**
 * Reads the SDPA sparse format as {@code min c'x} subject to {@code sum of x[i] Fi - F0 >= 0}, with free variables and
 * one LMI a block. The {@code *INTEGER} section of SCIP-SDP marks integer variables.
 */
public final class SdpaReader {
    static final String SEPARATORS = ",;{}()";
    static final String COMMENT_MARKS = "\"*#%=";

    private final Text text;
    private final IntList orders = new IntList();
    private final DoubleList costs = new DoubleList();
    private final BitSet integers = new BitSet();
    private final ListedEntries entries;
    private boolean inIntegerSection;

    private SdpaReader(Text text) {
        this.text = text;
        this.entries = new ListedEntries(text);
    }

    public static Model read(Text text) throws IOException {
        text.punctuate(SEPARATORS, COMMENT_MARKS);
        SdpaReader reader = new SdpaReader(text);
        reader.noteExport();
        reader.readHeader();
        reader.readEntries();
        return reader.model();
    }

    /** Reads the dense format, which has the same header. */
    public static Model readDense(Text text) throws IOException {
        text.punctuate(SEPARATORS, COMMENT_MARKS);
        SdpaReader reader = new SdpaReader(text);
        reader.readHeader();
        DenseMatrices.read(text, reader.costs.size(), reader.orders, reader.entries);
        reader.readAfterMatrices();
        return reader.model();
    }

    /** The file means what SDPA takes it to mean, which may surprise whoever exported it. */
    private void noteExport() throws IOException {
        String head = text.head();
        if (head.startsWith(SdpaWriter.OBJECTIVE_COMMENT)
                && !head.lines().findFirst().orElseThrow().equals(SdpaWriter.objectiveComment(1, 0))) {
            text.warn("the objective is SDPA's; line 1 says how to get that of the model that was exported");
        }
    }

    private void readHeader() throws IOException {
        text.require("the number of variables");
        int variables = text.count("the number of variables");
        endHeaderItem("the number of variables");
        text.require("the number of blocks");
        int blocks = text.count("the number of blocks");
        endHeaderItem("the number of blocks");
        while (orders.size() < blocks) {
            text.require("all block sizes are given");
            int order = text.integer("a block size", -InputLimits.COUNT, InputLimits.COUNT);
            if (order == 0) {
                throw text.error("block " + (orders.size() + 1) + " has the size 0");
            }
            text.reserveItems(1L + Math.abs(order));
            orders.add(order);
        }
        endHeaderItem("the " + blocks + " block sizes that the header declares");
        while (costs.size() < variables) {
            text.require("all costs are given");
            costs.add(text.number("a cost"));
            text.reserveItems(1);
        }
        endHeaderItem("the " + variables + " costs that the header declares");
    }

    /** Any remark may follow an item of the header, but not a further number. */
    private void endHeaderItem(String item) throws IOException {
        if (text.atNumber()) {
            text.endLine(item);
        }
        text.skipLine();
    }

    private void readEntries() throws IOException {
        int lastUsed = 0;
        for (int next = text.skipBlanks(); next != Text.END; next = text.skipBlanks()) {
            if (next == '*') {
                readMarker();
            } else if (!text.atLineEnd()) {
                lastUsed = Math.max(lastUsed, readEntry());
            }
            text.skipLine();
        }
        entries.warnOfRepeats();
        if (entries.size() == 0 && costs.size() > 0) {
            text.warn("the matrices have no entries; is the file cut short?");
        } else if (lastUsed < costs.size()) {
            text.warn("the matrices after F" + lastUsed + " have no entries; is the file cut short?");
        }
    }

    /** Only comments and markers may follow the matrices of the dense format. */
    private void readAfterMatrices() throws IOException {
        for (int next = text.skipBlanks(); next != Text.END; next = text.skipBlanks()) {
            if (next == '*') {
                readMarker();
            } else {
                text.endLine("the last matrix, F" + costs.size());
            }
            text.skipLine();
        }
    }

    private int readEntry() throws IOException {
        int matrix = text.integer("the matrix number", 0, costs.size());
        int block = text.integer("the block number", 1, orders.size()) - 1;
        int order = orders.get(block);
        int row = text.integer("the row", 1, Math.abs(order));
        int column = text.integer("the column", 1, Math.abs(order));
        double value = text.number("the value");
        text.endLine("the five fields of an entry");
        if (order < 0 && row != column && value != 0) {
            throw text.error(
                    "entry (" + row + ", " + column + ") is off the diagonal of the diagonal block " + (block + 1));
        }
        entries.add(block, matrix == 0 ? ListedEntries.CONSTANT : matrix - 1, row - 1, column - 1, value);
        return matrix;
    }

    /** SCIP-SDP writes its extensions as comments: one that starts {@code *INTEGER}, then {@code *i} for each variable. */
    private void readMarker() throws IOException {
        text.skip(1);
        if (text.atNumber() && inIntegerSection) {
            integers.set(text.integer("an integer variable", 1, costs.size()) - 1);
            text.endLine("an integer variable");
            return;
        }
        String keyword = text.excerpt().toUpperCase(Locale.ROOT);
        if (keyword.startsWith("RANK1")) {
            throw text.error("rank-one constraints (*RANK1) are not supported");
        }
        inIntegerSection |= keyword.startsWith("INTEGER");
    }

    private Model model() {
        Model model = new Model();
        Expression.Builder objective = Expression.builder();
        for (int i = 0; i < costs.size(); i++) {
            objective.add(costs.get(i), model.variable().setInteger(integers.get(i)));
        }
        model.minimize(objective.build());
        entries.addLmis(model, orders, -1);
        return model;
    }
}

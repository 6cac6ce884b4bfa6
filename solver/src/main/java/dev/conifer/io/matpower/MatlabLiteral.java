package dev.conifer.io.matpower;

import dev.conifer.io.matpower.MatlabExpression.NotUnderstood;
import dev.conifer.io.text.Text;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads one matrix in square brackets. Nearly all of a case's bytes pass here, mostly as plain numbers. */
final class MatlabLiteral {
    private final Text text;
    private final MatlabText code;
    private final MatlabExpression expression;
    private final List<double[]> rows = new ArrayList<>();
    private final IntList lines = new IntList();
    private final DoubleList row = new DoubleList();
    private int tightCommas;
    private int commas;
    private long truths;

    MatlabLiteral(Text text, MatlabText code, MatlabExpression expression) {
        this.text = text;
        this.code = code;
        this.expression = expression;
    }

    /** Reads from after the opening bracket to after the closing one. */
    MatlabMatrix read() throws IOException, NotUnderstood {
        long start = text.line();
        while (true) {
            text.plainNumbers(row);
            int next = code.peek();
            if (next == ',') {
                commas++;
                tightCommas += text.betweenDigits() ? 1 : 0;
                text.skip(1);
            } else if (next == ';') {
                endRow();
                text.skip(1);
            } else if (next == ']') {
                endRow();
                code.accept(']');
                return new MatlabMatrix(
                        rows, lines.toArray(), !rows.isEmpty() && truths == (long) rows.size() * rows.get(0).length);
            } else if (next != '\n') {
                appendEntry();
            } else if (text.peek() == Text.END) {
                throw text.error(
                        text.lastDataLine(),
                        "the file ends inside the matrix that starts on line " + start + "; it may be cut short");
            } else {
                endRow();
                code.nextLine();
            }
        }
    }

    private void appendEntry() throws IOException, NotUnderstood {
        MatlabMatrix entry = expression.entry();
        if (entry.height() > 1) {
            throw new NotUnderstood("matrices of several rows cannot be joined");
        }
        int next = code.peek();
        if (!text.afterBlank() && ",;]\n".indexOf(next) < 0) {
            throw expression.unexpected();
        }
        truths += entry.logical() ? entry.width() : 0;
        text.reserve(2L * Double.BYTES * entry.width());
        for (int column = 0; column < entry.width(); column++) {
            row.add(entry.at(0, column));
        }
    }

    private void endRow() throws IOException {
        if (row.size() > 0) {
            if (tightCommas > 0 && commas < row.size() - 1) {
                throw text.error(
                        "this row has both blanks and commas between its numbers; if the commas are decimal commas, write points");
            }
            if (!rows.isEmpty() && row.size() != rows.get(0).length) {
                throw text.error("this row has " + row.size() + " numbers, but the row on line " + lines.get(0)
                        + " has " + rows.get(0).length);
            }
            text.reserveItems(1);
            rows.add(row.toArray());
            lines.add((int) Math.min(text.line(), Integer.MAX_VALUE));
        }
        row.truncate(0);
        commas = 0;
        tightCommas = 0;
    }
}

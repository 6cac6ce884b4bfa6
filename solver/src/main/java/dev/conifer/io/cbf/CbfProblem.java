package dev.conifer.io.cbf;

import dev.conifer.io.text.ListedEntries;
import dev.conifer.io.text.Text;
import dev.conifer.model.Expression;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import dev.conifer.sparse.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;

/**
 * The content of a CBF file, as the file lists it.
 *
 * <p>The objective is kept as one more row, numbered -1. A constant is kept as the coefficient of the variable -1.
 */
final class CbfProblem {
    static final int NONE = ListedEntries.CONSTANT;

    Sense sense = Sense.MINIMIZE;
    int variableCount;
    int rowCount;
    final List<CbfCone.Span> variableCones = new ArrayList<>();
    final List<CbfCone.Span> rowCones = new ArrayList<>();
    final IntList matrixOrders = new IntList();
    final IntList lmiOrders = new IntList();
    final BitSet integers = new BitSet();

    /** At (row, variable). */
    final ListedEntries scalarTerms;

    /** At (row, matrix variable, i, j). */
    final ListedEntries matrixTerms;

    /** At (LMI, variable, i, j). */
    final ListedEntries lmiTerms;

    CbfProblem(Text text) {
        scalarTerms = new ListedEntries(text);
        matrixTerms = new ListedEntries(text);
        lmiTerms = new ListedEntries(text);
    }

    /** The model, with the scalar variables first and a row for each member of a linear cone. */
    Model model() {
        Model model = new Model();
        List<Variable> x = new ArrayList<>(variableCount);
        for (CbfCone.Span span : variableCones) {
            for (int i = 0; i < span.size(); i++) {
                x.add(model.variable()
                        .setBounds(span.cone().lower, span.cone().upper)
                        .setInteger(integers.get(x.size())));
            }
            if (!span.cone().isLinear()) {
                model.add(span.holding(x.subList(x.size() - span.size(), x.size())));
            }
        }
        for (int matrix = 0; matrix < matrixOrders.size(); matrix++) {
            model.psdMatrix("X" + matrix, matrixOrders.get(matrix));
        }
        Iterator<Expression.Builder> rows = sums(x, model.matrices()).iterator();
        model.optimize(sense, rows.next().build());
        for (CbfCone.Span span : rowCones) {
            List<Expression> members = new ArrayList<>();
            for (int i = 0; i < span.size(); i++) {
                Expression row = rows.next().build();
                if (span.cone().isLinear()) {
                    model.add(row.between(span.cone().lower, span.cone().upper));
                } else {
                    members.add(row);
                }
            }
            if (!members.isEmpty()) {
                model.add(span.holding(members));
            }
        }
        lmiTerms.addLmis(model, lmiOrders, 1);
        return model;
    }

    /** The objective and then the rows. */
    private List<Expression.Builder> sums(List<Variable> x, List<MatrixVariable> matrices) {
        List<Expression.Builder> sums = new ArrayList<>(rowCount + 1);
        for (int row = NONE; row < rowCount; row++) {
            sums.add(Expression.builder());
        }
        for (int term = 0; term < scalarTerms.size(); term++) {
            Expression.Builder sum = sums.get(scalarTerms.block(term) - NONE);
            if (scalarTerms.item(term) == NONE) {
                sum.add(scalarTerms.value(term));
            } else {
                sum.add(scalarTerms.value(term), x.get(scalarTerms.item(term)));
            }
        }
        for (int term = 0; term < matrixTerms.size(); term++) {
            int row = matrixTerms.row(term);
            int column = matrixTerms.column(term);
            double weight = (row == column ? 1 : 2) * matrixTerms.value(term);
            if (weight != 0) {
                sums.get(matrixTerms.block(term) - NONE)
                        .add(weight, matrices.get(matrixTerms.item(term)).entry(row, column));
            }
        }
        return sums;
    }
}

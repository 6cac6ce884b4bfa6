package dev.conifer.io.sdpa;

import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixEntry;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Writes a real conic model with matrix variables as SDPA's dual, the standard form. The matrix variables are the first
 * blocks of Y. Scalars, measured from a bound or split if free, and the slacks of inequalities share a diagonal block.
 *
 * <p>An LMI becomes a block that is set equal to it, entry by entry. A cone becomes a block Z whose first column is the
 * corner and edge of its {@link Arrow} and whose other diagonal entries add up to the shaft.
 */
final class SdpaDualForm {
    /** Each entry of an LMI, zero or not, takes an equality, and no other solver could read more. */
    private static final int LARGEST_LMI = 2000;

    private static final int NOWHERE = -1;

    private final Model model;
    private final SdpaWriter file;
    private final Shift[] shifts;

    /** A scalar as {@code origin + y[plus] - y[minus]}, with y the diagonal block; either place may be missing. */
    private record Shift(double origin, int plus, int minus) {}

    SdpaDualForm(Model model, SdpaWriter file) {
        this.model = model;
        this.file = file;
        this.shifts = new Shift[model.variables().size()];
    }

    void fill() {
        model.matrices().forEach(matrix -> file.addBlock(matrix.order()));
        for (Variable variable : model.variables()) {
            if (variable.isInteger()) {
                throw new InvalidModelException(
                        "SDPA files cannot hold integer markers beside matrix variables; write a .cbf file instead");
            }
            if (!(variable instanceof MatrixEntry)) {
                shifts[variable.index()] = shift(variable.lower(), variable.upper());
            }
        }
        int sign = -model.sense().sign();
        file.describe(
                sign,
                sign * add(0, model.objective().times(sign)),
                "The model is SDPA's dual: its matrix variables are the first blocks of Y.");
        model.rows().forEach(this::addRow);
        model.cones().forEach(cone -> addArrow(Arrow.of(cone)));
        model.lmis().forEach(this::addLmi);
    }

    /** Places a number that lies between two limits. */
    private Shift shift(double lower, double upper) {
        if (lower == upper) {
            return new Shift(lower, NOWHERE, NOWHERE);
        }
        if (!Double.isFinite(lower)) {
            return Double.isFinite(upper)
                    ? new Shift(upper, NOWHERE, file.addDiagonalPlace())
                    : new Shift(0, file.addDiagonalPlace(), file.addDiagonalPlace());
        }
        int place = file.addDiagonalPlace();
        if (Double.isFinite(upper)) {
            addOnDiagonal(file.nextMatrix(), place, 1);
            addOnDiagonal(file.nextMatrix(), file.addDiagonalPlace(), 1);
            file.addCost(upper - lower, false);
        }
        return new Shift(lower, place, NOWHERE);
    }

    private void addRow(Row row) {
        if (Double.isFinite(row.lower()) || Double.isFinite(row.upper())) {
            Shift slack = shift(row.lower(), row.upper());
            int entriesBefore = file.entryCount();
            double constant = add(file.nextMatrix(), row.expression()) + add(file.nextMatrix(), slack, -1);
            // Other solvers refuse the equality 0 = 0.
            if (constant != 0 || file.entryCount() > entriesBefore) {
                file.addCost(-constant, false);
            }
        }
    }

    private void addArrow(Arrow arrow) {
        int block = file.addBlock(arrow.order());
        equate(block, 0, 0, arrow.corner());
        for (int i = 1; i < arrow.order(); i++) {
            equate(block, i, 0, arrow.edge().get(i - 1));
        }
        for (int i = 1; i < arrow.order(); i++) {
            file.add(file.nextMatrix(), block, i, i, -1);
        }
        file.addCost(-add(file.nextMatrix(), arrow.shaft()), false);
    }

    private void addLmi(Lmi lmi) {
        int n = lmi.order();
        if (n > LARGEST_LMI) {
            throw new InvalidModelException("an LMI of order " + n
                    + " beside matrix variables is too large for an SDPA file; write a .cbf file instead");
        }
        Map<Integer, Expression> entries = new HashMap<>();
        for (Lmi.Term term : lmi.terms()) {
            Expression factor = Objects.requireNonNullElse(term.variable(), Expression.of(1));
            entries.merge(term.row() * n + term.column(), factor.times(term.coefficient()), Expression::plus);
        }
        int block = file.addBlock(n);
        for (int row = 0; row < n; row++) {
            for (int column = 0; column <= row; column++) {
                equate(block, row, column, entries.getOrDefault(row * n + column, Expression.of(0)));
            }
        }
    }

    private void equate(int block, int row, int column, Expression value) {
        addOnEntry(file.nextMatrix(), block, row, column, -1);
        file.addCost(-add(file.nextMatrix(), value), false);
    }

    /** Puts the linear part of an expression, in terms of Y, into a matrix, and returns the constant that is left. */
    private double add(int matrix, Expression expression) {
        double constant = expression.constant();
        for (Expression.Term term : expression.terms()) {
            if (term.variable() instanceof MatrixEntry entry) {
                addOnEntry(matrix, entry.matrix().index(), entry.row(), entry.column(), term.coefficient());
            } else {
                constant += add(matrix, shifts[term.variable().index()], term.coefficient());
            }
        }
        return constant;
    }

    private double add(int matrix, Shift scalar, double coefficient) {
        addOnDiagonal(matrix, scalar.plus, coefficient);
        addOnDiagonal(matrix, scalar.minus, -coefficient);
        return coefficient * scalar.origin;
    }

    private void addOnEntry(int matrix, int block, int row, int column, double coefficient) {
        file.add(matrix, block, row, column, row == column ? coefficient : coefficient / 2);
    }

    private void addOnDiagonal(int matrix, int place, double coefficient) {
        if (place != NOWHERE) {
            file.add(matrix, SdpaWriter.DIAGONAL, place, place, coefficient);
        }
    }
}

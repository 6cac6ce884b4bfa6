package dev.conifer.io.sdpa;

import dev.conifer.model.Expression;
import dev.conifer.model.Lmi;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;

/**
 * Writes a real conic model without matrix variables as SDPA's primal, with the model's variables as x. Bounds and rows
 * share a diagonal block, where an equality takes two places. A second-order cone becomes the arrow matrix {@code [t,
 * x'; x, t I]}, and a rotated one {@code [2u, x'; x, v I]}.
 */
final class SdpaPrimalForm {
    private final Model model;
    private final SdpaWriter file;

    SdpaPrimalForm(Model model, SdpaWriter file) {
        this.model = model;
        this.file = file;
    }

    void fill() {
        int sign = model.sense().sign();
        file.describe(sign, model.objective().constant(), "The model is SDPA's primal: its variables are x.");
        double[] costs = new double[model.variables().size()];
        model.objective().terms().forEach(term -> costs[term.variable().index()] = sign * term.coefficient());
        model.variables().forEach(variable -> file.addCost(costs[variable.index()], variable.isInteger()));
        model.lmis().forEach(this::addLmi);
        model.cones().forEach(cone -> addArrow(Arrow.of(cone)));
        model.rows().forEach(row -> addLimits(row.expression(), row.lower(), row.upper()));
        model.variables().forEach(variable -> addLimits(variable, variable.lower(), variable.upper()));
    }

    private void addLmi(Lmi lmi) {
        boolean diagonal = lmi.order() > 1 && lmi.terms().stream().allMatch(term -> term.row() == term.column());
        int block = file.addBlock(diagonal ? -lmi.order() : lmi.order());
        for (Lmi.Term term : lmi.terms()) {
            Variable variable = term.variable();
            if (variable == null) {
                file.add(0, block, term.row(), term.column(), -term.coefficient());
            } else {
                file.add(variable.index() + 1, block, term.row(), term.column(), term.coefficient());
            }
        }
    }

    private void addArrow(Arrow arrow) {
        int block = file.addBlock(arrow.order());
        set(block, 0, 0, arrow.corner());
        for (int i = 1; i < arrow.order(); i++) {
            set(block, i, 0, arrow.edge().get(i - 1));
            set(block, i, i, arrow.shaft());
        }
    }

    private void addLimits(Expression expression, double lower, double upper) {
        if (Double.isFinite(lower)) {
            addNonnegative(expression.minus(lower));
        }
        if (Double.isFinite(upper)) {
            addNonnegative(expression.times(-1).plus(upper));
        }
    }

    private void addNonnegative(Expression slack) {
        int place = file.addDiagonalPlace();
        set(SdpaWriter.DIAGONAL, place, place, slack);
    }

    private void set(int block, int row, int column, Expression entry) {
        file.add(0, block, row, column, -entry.constant());
        for (Expression.Term term : entry.terms()) {
            file.add(term.variable().index() + 1, block, row, column, term.coefficient());
        }
    }
}

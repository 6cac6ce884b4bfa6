package dev.conifer.io.lp;

import dev.conifer.io.text.Fields;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Writes the part of the LP format that CPLEX, Gurobi and HiGHS have in common. */
public final class LpWriter {
    private static final int LINE_WIDTH = 100;

    private final RowForm form;

    /** @throws IllegalArgumentException if the format cannot hold the model */
    public LpWriter(Model model) {
        form = new RowForm(model, Names.LP);
    }

    public void writeTo(OutputStream stream) throws IOException {
        try (Fields out = new Fields(stream)) {
            for (String renaming : form.renamings()) {
                out.line("\\ " + renaming);
            }
            out.line(form.sense() == Sense.MAXIMIZE ? "Maximize" : "Minimize");
            writeWrapped(out, form.objectiveName(), objectiveParts());
            out.line("Subject To");
            for (Row row : form.rows()) {
                writeWrapped(out, form.name(row), parts(row));
            }
            out.line("Bounds");
            for (Variable variable : form.variables()) {
                writeBounds(out, variable);
            }
            List<Variable> integers =
                    form.variables().stream().filter(Variable::isInteger).toList();
            if (!integers.isEmpty()) {
                out.line("General");
            }
            for (Variable variable : integers) {
                out.line(" " + form.name(variable));
            }
            out.line("End");
        }
    }

    /** A reader numbers the variables as it meets them, so all stand in the objective, if only with a zero. */
    private List<String> objectiveParts() {
        Expression objective = form.objective();
        double[] costs = new double[form.variables().size()];
        objective.terms().forEach(term -> costs[term.variable().index()] = term.coefficient());
        List<String> parts = new ArrayList<>();
        form.variables().forEach(variable -> parts.add(term(costs[variable.index()], variable)));
        addProducts(parts, objective, 2, "] / 2");
        if (objective.constant() != 0) {
            parts.add(signed(objective.constant()));
        }
        return parts;
    }

    private List<String> parts(Row row) {
        List<String> parts = new ArrayList<>();
        row.expression().terms().forEach(term -> parts.add(term(term.coefficient(), term.variable())));
        addProducts(parts, row.expression(), 1, "]");
        if (parts.isEmpty()) {
            parts.add(term(0, form.variables().get(0)));
        }
        if (Double.isFinite(row.upper())) {
            parts.add((row.lower() == row.upper() ? "= " : "<= ") + Fields.format(row.upper()));
        } else {
            parts.add(">= " + Fields.format(Math.max(row.lower(), -ModelDraft.INFINITY)));
        }
        return parts;
    }

    private void addProducts(List<String> parts, Expression function, int factor, String closing) {
        if (function.products().isEmpty()) {
            return;
        }
        parts.add("+ [");
        for (Expression.Product product : function.products()) {
            parts.add(term(factor * product.coefficient(), product.first())
                    + (product.first().equals(product.second()) ? " ^ 2" : " * " + form.name(product.second())));
        }
        parts.add(closing);
    }

    private String term(double coefficient, Variable variable) {
        return signed(coefficient) + " " + form.name(variable);
    }

    private static String signed(double value) {
        return (value < 0 ? "- " : "+ ") + Fields.format(Math.abs(value));
    }

    private static void writeWrapped(Fields out, String label, List<String> parts) throws IOException {
        StringBuilder line = new StringBuilder(" " + label + ":");
        for (String part : parts) {
            if (line.length() + part.length() >= LINE_WIDTH) {
                out.line(line.toString());
                line = new StringBuilder("  ");
            }
            line.append(' ').append(part);
        }
        out.line(line.toString());
    }

    private void writeBounds(Fields out, Variable variable) throws IOException {
        String name = form.name(variable);
        double lower = variable.lower();
        double upper = variable.upper();
        if (lower == upper) {
            out.line(" " + name + " = " + Fields.format(lower));
        } else if (Double.isFinite(upper)) {
            String from = Double.isFinite(lower) ? Fields.format(lower) : "-inf";
            out.line(" " + from + " <= " + name + " <= " + Fields.format(upper));
        } else if (lower != 0) {
            out.line(" " + name + (Double.isFinite(lower) ? " >= " + Fields.format(lower) : " free"));
        }
    }
}

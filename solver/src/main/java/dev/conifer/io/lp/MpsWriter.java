package dev.conifer.io.lp;

import dev.conifer.io.text.Fields;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Writes free MPS, with {@code QUADOBJ} and {@code QCMATRIX}. It relies on no default that readers differ on. */
public final class MpsWriter {
    /** The width of a name in fixed MPS, which keeps the usual file in columns. */
    private static final int NAME_WIDTH = 8;

    private final RowForm form;

    private record Entry(String row, double value) {}

    /** @throws IllegalArgumentException if the format cannot hold the model */
    public MpsWriter(Model model) {
        form = new RowForm(model, Names.MPS);
    }

    public void writeTo(OutputStream stream) throws IOException {
        try (Fields out = new Fields(stream)) {
            for (String renaming : form.renamings()) {
                out.line("* " + renaming);
            }
            out.line("NAME          model");
            if (form.sense() == Sense.MAXIMIZE) {
                out.line("OBJSENSE");
                out.line("    MAX");
            }
            out.line("ROWS");
            out.line(" N  " + form.objectiveName());
            for (Row row : form.rows()) {
                out.line(" " + type(row) + "  " + form.name(row));
            }
            writeColumns(out);
            writeLimits(out);
            out.line("BOUNDS");
            for (Variable variable : form.variables()) {
                writeBounds(out, variable);
            }
            writeProducts(out);
            out.line("ENDATA");
        }
    }

    /** A range starts from its smaller limit, which the rounding of the width would otherwise drown. */
    private static char type(Row row) {
        if (row.lower() == row.upper()) {
            return 'E';
        }
        return Math.abs(row.upper()) < Math.abs(row.lower()) ? 'L' : 'G';
    }

    private void writeColumns(Fields out) throws IOException {
        List<List<Entry>> columns = new ArrayList<>();
        form.variables().forEach(variable -> columns.add(new ArrayList<>()));
        scatter(form.objectiveName(), form.objective(), columns);
        form.rows().forEach(row -> scatter(form.name(row), row.expression(), columns));
        out.line("COLUMNS");
        boolean integers = false;
        for (Variable variable : form.variables()) {
            if (variable.isInteger() != integers) {
                integers = variable.isInteger();
                writeMarker(out, integers);
            }
            List<Entry> column = columns.get(variable.index());
            // Only an entry declares a column.
            for (Entry entry : column.isEmpty() ? List.of(new Entry(form.objectiveName(), 0)) : column) {
                writeValue(out, "  ", form.name(variable), entry.row, entry.value);
            }
        }
        if (integers) {
            writeMarker(out, false);
        }
    }

    private static void scatter(String row, Expression function, List<List<Entry>> columns) {
        function.terms().forEach(term -> columns.get(term.variable().index()).add(new Entry(row, term.coefficient())));
    }

    private static void writeMarker(Fields out, boolean opens) throws IOException {
        out.line("    MARKER    'MARKER'                 " + (opens ? "'INTORG'" : "'INTEND'"));
    }

    private void writeLimits(Fields out) throws IOException {
        out.line("RHS");
        if (form.objective().constant() != 0) {
            writeValue(out, "  ", "RHS", form.objectiveName(), -form.objective().constant());
        }
        List<Row> ranges = new ArrayList<>();
        for (Row row : form.rows()) {
            // Readers drop an N row, so a row without limits gets an infinite one.
            double rightSide = type(row) == 'L' ? row.upper() : Math.max(row.lower(), -ModelDraft.INFINITY);
            if (rightSide != 0) {
                writeValue(out, "  ", "RHS", form.name(row), rightSide);
            }
            if (row.lower() < row.upper() && Double.isFinite(row.upper() - row.lower())) {
                ranges.add(row);
            }
        }
        if (!ranges.isEmpty()) {
            out.line("RANGES");
        }
        for (Row row : ranges) {
            BigDecimal width = BigDecimal.valueOf(row.upper()).subtract(BigDecimal.valueOf(row.lower()));
            writeValue(out, "  ", "RNG", form.name(row), width.doubleValue());
        }
    }

    /** Some readers take an integer without an upper bound for binary, and free the lower bound under a negative upper. */
    private void writeBounds(Fields out, Variable variable) throws IOException {
        String name = form.name(variable);
        double lower = variable.lower();
        double upper = variable.upper();
        if (lower == upper) {
            writeValue(out, "FX", "BND", name, lower);
            return;
        }
        if (Double.isInfinite(lower)) {
            out.line((Double.isInfinite(upper) ? " FR " : " MI ") + padded("BND") + name);
        } else if (lower != 0 || upper < 0) {
            writeValue(out, "LO", "BND", name, lower);
        }
        if (Double.isFinite(upper)) {
            writeValue(out, "UP", "BND", name, upper);
        } else if (variable.isInteger() && Double.isFinite(lower)) {
            out.line(" PL " + padded("BND") + name);
        }
    }

    /** QUADOBJ gives a triangle of Q in x'Qx/2, and QCMATRIX all of Q in x'Qx. */
    private void writeProducts(Fields out) throws IOException {
        if (!form.objective().products().isEmpty()) {
            out.line("QUADOBJ");
        }
        for (Expression.Product product : form.objective().products()) {
            double value = product.coefficient() * (product.first().equals(product.second()) ? 2 : 1);
            writeValue(out, "  ", form.name(product.first()), form.name(product.second()), value);
        }
        for (Row row : form.rows()) {
            if (!row.expression().products().isEmpty()) {
                out.line("QCMATRIX      " + form.name(row));
            }
            for (Expression.Product product : row.expression().products()) {
                String first = form.name(product.first());
                String second = form.name(product.second());
                if (first.equals(second)) {
                    writeValue(out, "  ", first, first, product.coefficient());
                } else {
                    writeValue(out, "  ", first, second, product.coefficient() / 2);
                    writeValue(out, "  ", second, first, product.coefficient() / 2);
                }
            }
        }
    }

    private static void writeValue(Fields out, String type, String first, String second, double value)
            throws IOException {
        out.line(" " + type + " " + padded(first) + padded(second) + Fields.format(value));
    }

    private static String padded(String name) {
        return name + " ".repeat(Math.max(0, NAME_WIDTH - name.length()) + 2);
    }
}

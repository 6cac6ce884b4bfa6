package dev.conifer.io.lp;

import dev.conifer.io.text.Oddities;
import dev.conifer.io.text.Text;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Sense;
import dev.conifer.model.Variable;
import dev.conifer.quadratic.ConeRows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a file has said so far. Bounds come last in a file and decide which rows are cones, so the rows wait here. */
final class ModelDraft {
    /** Files write infinity so, and a model reads it so. */
    static final double INFINITY = 1e30;

    /** Becomes warnings only if this reading of the file is the one that is finished. */
    final Oddities oddities = new Oddities();

    private final Model model = new Model();
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private final List<NamedRow> rows = new ArrayList<>();

    /** A variable. In both formats it is nonnegative and continuous unless the file says otherwise. */
    static final class Column {
        final Variable variable;
        double lower;
        double upper = INFINITY;
        boolean integer;
        boolean lowerGiven;
        boolean upperGiven;

        private Column(Variable variable) {
            this.variable = variable;
        }
    }

    private record NamedRow(String name, Expression function, double lower, double upper) {}

    /** The column of that name, which is added if it is new. */
    Column column(String name) {
        return columns.computeIfAbsent(name, absent -> new Column(model.variable(name)));
    }

    @Nullable
    Column findColumn(String name) {
        return columns.get(name);
    }

    boolean hasColumns() {
        return !columns.isEmpty();
    }

    void setLower(Column column, double value, int line) {
        noteReplacement(column, column.lowerGiven && column.lower != value, line);
        column.lower = value;
        column.lowerGiven = true;
    }

    void setUpper(Column column, double value, int line) {
        noteReplacement(column, column.upperGiven && column.upper != value, line);
        column.upper = value;
        column.upperGiven = true;
    }

    private void noteReplacement(Column column, boolean replaced, int line) {
        if (replaced) {
            oddities.note(line, "a bound of " + Text.quote(column.variable.name()), "replaces an earlier one");
        }
    }

    void addRow(String name, Expression function, double lower, double upper) {
        rows.add(new NamedRow(name, function, lower, upper));
    }

    /** Completes the model, or refuses the text as a whole if no model can hold what it says. */
    Model finish(Sense sense, Expression objective, Text text) throws IOException {
        try {
            // Adding 0 turns a limit of -0 into 0.
            for (Column column : columns.values()) {
                boolean settled = column.lower == column.upper && column.lower == Math.rint(column.lower);
                column.variable.setBounds(column.lower + 0, column.upper + 0).setInteger(column.integer && !settled);
            }
            List<Row> stated = new ArrayList<>(rows.size());
            for (NamedRow row : rows) {
                stated.add(row.function.between(row.lower + 0, row.upper + 0));
            }
            ConeRows coneRows = new ConeRows(model, stated);
            for (int i = 0; i < rows.size(); i++) {
                model.add(rows.get(i).name, coneRows.convert(rows.get(i).name, stated.get(i)));
            }
            model.optimize(sense, ConeRows.withoutFixedFactors(objective));
            oddities.reportTo(text);
            return model;
        } catch (InvalidModelException fault) {
            throw text.error(0, String.valueOf(fault.getMessage()));
        }
    }
}

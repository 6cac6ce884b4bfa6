package dev.conifer.io.qubo;

import dev.conifer.io.text.InputLimits;
import dev.conifer.io.text.ListedEntries;
import dev.conifer.io.text.Text;
import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Variable;
import java.io.IOException;
import java.util.List;

/**
 * Reads the first problem of a bqp file of Beasley's OR-Library: {@code max x'Qx} over binary x. The number of problems comes
 * first. Each has its numbers of variables and entries, and then {@code i j q} for one triangle of the symmetric Q.
 */
public final class OrLibraryReader {
    private OrLibraryReader() {}

    public static Model read(Text text) throws IOException {
        text.punctuate(",;", "#");
        text.require("the number of problems");
        int problems = text.integer("the number of problems", 1, InputLimits.COUNT);
        text.endLine("the number of problems");
        text.require("the number of variables");
        int count = text.count("the number of variables");
        int declared = text.count("the number of entries");
        text.endLine("the number of entries");
        text.reserveItems(count);
        ListedEntries entries = new ListedEntries(text);
        for (int k = 0; k < declared; k++) {
            text.require("all " + declared + " entries are given");
            int i = text.integer("the row", 1, count) - 1;
            int j = text.integer("the column", 1, count) - 1;
            entries.add(0, 0, i, j, text.number("the value"));
            text.endLine("the value");
        }
        if (text.seek() && !(problems > 1 && atCounts(text))) {
            throw text.error("more than the " + declared + " entries that the header declares");
        }
        if (problems > 1) {
            text.warn("only the first of the file's " + problems + " problems was read");
        }
        return model(count, entries);
    }

    /** Whether the line has the two numbers that start a problem, and not the three of an entry. */
    private static boolean atCounts(Text text) throws IOException {
        text.count("the number of variables");
        text.count("the number of entries");
        return text.atLineEnd();
    }

    private static Model model(int count, ListedEntries entries) {
        Model model = new Model();
        for (int j = 1; j <= count; j++) {
            model.variable(Integer.toString(j), 0, 1).setInteger(true);
        }
        List<Variable> x = model.variables();
        Expression.Builder objective = Expression.builder();
        for (int k = 0; k < entries.size(); k++) {
            if (entries.row(k) == entries.column(k)) {
                objective.add(entries.value(k), x.get(entries.row(k)));
            } else {
                objective.add(2 * entries.value(k), x.get(entries.row(k)), x.get(entries.column(k)));
            }
        }
        model.maximize(objective.build());
        return model;
    }
}

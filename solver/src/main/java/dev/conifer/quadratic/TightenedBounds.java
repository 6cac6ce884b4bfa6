package dev.conifer.quadratic;

import dev.conifer.model.Expression;
import dev.conifer.model.Model;
import dev.conifer.model.Row;
import dev.conifer.model.Variable;
import java.util.List;

/** The bounds of a model's variables, tightened by the linear rows that have a single term. */
public final class TightenedBounds {
    private final double[] lower;
    private final double[] upper;

    /** Looks at the given rows, which need not have been added to the model. */
    public TightenedBounds(Model model, List<Row> rows) {
        lower = model.variables().stream().mapToDouble(Variable::lower).toArray();
        upper = model.variables().stream().mapToDouble(Variable::upper).toArray();
        for (Row row : rows) {
            Expression function = row.expression();
            if (function.products().isEmpty() && function.terms().size() == 1) {
                Expression.Term term = function.terms().get(0);
                int index = term.variable().index();
                double fromLower = (row.lower() - function.constant()) / term.coefficient();
                double fromUpper = (row.upper() - function.constant()) / term.coefficient();
                lower[index] = Math.max(lower[index], term.coefficient() > 0 ? fromLower : fromUpper);
                upper[index] = Math.min(upper[index], term.coefficient() > 0 ? fromUpper : fromLower);
            }
        }
    }

    /** The lower bound, or minus infinity. */
    public double lower(Variable variable) {
        return lower[variable.index()];
    }

    /** The upper bound, or infinity. */
    public double upper(Variable variable) {
        return upper[variable.index()];
    }
}
